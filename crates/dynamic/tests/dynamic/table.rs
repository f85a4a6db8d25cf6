//! Each cell of the table of ring against operation, judged by identities or a known value.

use adjugate_dynamic::{AnyMatrix, ErrorKind, Format, Operation, Options, Verdict};

use crate::{line, matrix};

const BIG_PRIME: &str = "2^127 - 1";

/// A ring, an invertible 2 × 2 matrix in it, and the determinant of that.
pub(crate) struct Case {
    pub(crate) modulus: Option<&'static str>,
    pub(crate) chain: Option<&'static str>,
    pub(crate) entries: &'static str,
    pub(crate) determinant: &'static str,
}

impl Case {
    pub(crate) fn read(&self, text: &str) -> AnyMatrix {
        let mut a = matrix(text);
        if let Some(modulus) = self.modulus {
            a = a.with_modulus(modulus.parse().unwrap()).unwrap();
        }
        self.chain.into_iter().fold(a, |a, chain| a.with_chain(chain.parse().unwrap()))
    }

    fn is_composite(&self) -> bool {
        self.modulus == Some("26")
    }

    pub(crate) fn has_rank(&self) -> bool {
        !self.is_composite()
    }

    pub(crate) fn has_normal_forms(&self) -> bool {
        self.has_rank()
            && self.chain.is_none()
            && !self.entries.contains("1/s")
            && !self.entries.contains('t')
    }
}

pub(crate) fn cases() -> Vec<Case> {
    let (entries, determinant) = ("[[3, 3], [2, 5]]", "9");
    let mut all = vec![Case { modulus: Some("26"), chain: None, entries, determinant }];
    for modulus in [None, Some("97"), Some(BIG_PRIME)] {
        for (chain, entries, determinant) in [
            (None, entries, determinant),
            (None, "[[s, -1], [2, s + 3]]", "s^2 + 3*s + 2"),
            (None, "[[1/s, -1], [2, 3]]", "(2*s + 3)/s"),
            (None, "[[s, -t], [2, s]]", "s^2 + 2*t"),
            (Some("s^2 - 2"), "[[s, -1], [s, s]]", "s + 2"),
        ] {
            all.push(Case { modulus, chain, entries, determinant });
        }
    }
    all
}

#[test]
fn inverse_adjugate_determinant_product_and_verdict_agree() {
    for case in cases() {
        let (a, identity) = (case.read(case.entries), "[[1, 0], [0, 1]]");
        assert_eq!(a.determinant().unwrap().to_string(), case.determinant, "{a:?}");
        for lowest_terms in [false, true] {
            let inverse = a.inverse_with(&Options::new().with_lowest_terms(lowest_terms)).unwrap();
            assert_eq!(line(a.mul(&inverse).unwrap()), identity, "{a:?}");
            assert_eq!(a.verify(&inverse).unwrap(), Verdict::Right, "{a:?}");
        }
        assert_ne!(a.verify(&a).unwrap(), Verdict::Right, "{a:?}");
        let scaled = a.adjugate().unwrap().mul(&a).unwrap();
        assert_eq!(line(scaled), identity.replace('1', case.determinant), "{a:?}");

        let second = Options::new().with_rows(1..2);
        let row = a.inverse_with(&second).unwrap();
        assert_eq!(line(row.mul(&a).unwrap()), "[[0, 1]]", "{a:?}");
        assert_eq!(a.verify_with(&row, &second).unwrap(), Verdict::Right, "{a:?}");
        let beyond = a.inverse_with(&Options::new().with_rows(1..3));
        assert_eq!(beyond.unwrap_err().kind(), ErrorKind::Invalid);
    }
}

#[test]
fn rank_solution_and_singularity() {
    for case in cases() {
        let (a, b) = (case.read(case.entries), matrix("[[4], [7]]"));
        let singular = a.mul(&matrix("[[1, 2], [2, 4]]")).unwrap();
        assert_eq!(singular.inverse().unwrap_err().kind(), ErrorKind::Singular, "{a:?}");
        assert!(singular.determinant().unwrap().is_zero());
        let ranks = [&a, &singular].map(|a| a.rank().map_err(|error| error.kind()));
        let refused = Err(ErrorKind::Invalid);
        assert_eq!(ranks, if case.has_rank() { [Ok(2), Ok(1)] } else { [refused; 2] }, "{a:?}");
        assert_eq!(singular.inverse().unwrap_err().rank(), ranks[1].ok(), "{a:?}");
        if case.is_composite() {
            assert!(a.solve(&b).unwrap_err().to_string().contains("26 is not prime"));
            continue;
        }
        assert_eq!(line(a.mul(&a.solve(&b).unwrap()).unwrap()), "[[4], [7]]", "{a:?}");
        assert_eq!(singular.solve(&b).unwrap_err().kind(), ErrorKind::Singular, "{a:?}");
    }
}

#[test]
fn normal_forms_need_one_variable_and_a_field() {
    for case in cases() {
        let a = case.read(case.entries);
        let tall = matrix("[[1, 0], [0, 1], [1, 1]]").mul(&a).unwrap();
        if !case.has_normal_forms() {
            if a.chain().is_some() {
                assert_eq!(Vec::from_iter(tall.smith_form().unwrap().iter().map(line)), ["1", "1"]);
                continue;
            }
            use Operation::{ApproximantBasis, HermiteForm, KernelBasis, Reduce, SmithForm};
            let smith = (!case.entries.contains("1/s")).then_some(SmithForm);
            for operation in
                [HermiteForm, Reduce, KernelBasis, ApproximantBasis(3)].into_iter().chain(smith)
            {
                let refusal = a.clone().compute(operation, &Options::new()).unwrap_err();
                assert_eq!(refusal.kind(), ErrorKind::Invalid, "{a:?}");
            }
            continue;
        }
        let is_unit = case.modulus.is_some() && a.variables().is_empty();
        let last = if is_unit { "1" } else { case.determinant };
        assert_eq!(Vec::from_iter(a.smith_form().unwrap().iter().map(line)), ["1", last]);

        let kernel = tall.kernel_basis().unwrap();
        assert_eq!(line(kernel.mul(&tall).unwrap()), "[[0, 0]]", "{a:?}");
        assert_eq!(kernel.rank().unwrap(), 1);

        let reduced = tall.reduce().unwrap();
        assert!(line(&reduced).ends_with("[0, 0]]") && reduced.rank().unwrap() == 2, "{reduced}");

        let residual = tall.approximant_basis(3).unwrap().mul(&tall).unwrap();
        assert_eq!(residual.rank().unwrap(), 2);
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1), (2, 0), (2, 1)] {
            let entry = residual.get(i, j).unwrap();
            assert!(entry.numerator().terms().all(|(x, _)| x.exponent(0) >= 3), "{residual}");
        }
    }
}

#[test]
fn only_a_chain_splits() {
    for case in cases() {
        let parts = case.read(case.entries).split_inverse();
        if case.chain.is_none() {
            assert_eq!(parts.unwrap_err().kind(), ErrorKind::Invalid);
            continue;
        }
        let parts = parts.unwrap();
        let product = parts[0].inverse().unwrap().mul(&matrix(case.entries)).unwrap();
        assert_eq!((parts.len(), line(product)), (1, "[[1, 0], [0, 1]]".into()));
    }
}

#[test]
fn every_format_reads_back_as_the_inverse() {
    use Format::{Json, Maple, Mathematica, Matlab, Pari, Sage, SymPy, Text};
    for case in cases() {
        let a = case.read(case.entries);
        let inverse = a.inverse().unwrap();
        for format in [Text, Json, SymPy, Sage, Maple, Mathematica, Matlab, Pari] {
            let mut bytes = Vec::new();
            inverse.write(&mut bytes, format).unwrap();
            let stored = matrix(std::str::from_utf8(&bytes).unwrap());
            assert_eq!(a.verify(&stored).unwrap(), Verdict::Right, "{format:?} {a:?}");
        }
    }
}

#[test]
fn a_matrix_shows_its_entries_in_their_ring() {
    for (modulus, chain, entries, shown) in [
        (None, None, "[[0.5, 2/4]]", "[[1/2, 1/2]]"),
        (Some("26"), None, "[[-1, 1/3]]", "[[25, 9]]"),
        (Some("7"), None, "[[-1, 1/2]]", "[[6, 4]]"),
        (Some("7"), None, "[[8*s, 7*s]]", "[[s, 0]]"),
        (Some("7"), None, "[[t/(7*s + 2), 1/s]]", "[[4*t, 1/s]]"),
        (None, None, "[[s/2, t/(s + 1)]]", "[[1/2*s, t/(s + 1)]]"),
        (None, Some("i^2 + 1"), "[[i^3, 1/i]]", "[[-i, -i]]"),
        (
            Some("7"),
            None,
            "[[1/7]]",
            "<the entry in row 1, column 1 has a denominator that is zero modulo 7>",
        ),
    ] {
        assert_eq!(line(Case { modulus, chain, entries, determinant: "" }.read(entries)), shown);
    }
}

#[test]
fn operands_must_agree_on_modulus_and_chain() {
    let modulo = |m: &str| matrix("[[s]]").with_modulus(m.parse().unwrap()).unwrap();
    let clash = modulo("5").mul(&modulo("7").with_label("B")).unwrap_err();
    assert_eq!(clash.to_string(), "B: its entries are modulo 7, and the work is modulo 5");
    assert!(modulo("5").with_modulus("7".parse().unwrap()).is_err());
    let [a, b] = ["s^2 - 2", "s^2 - 3"].map(|t| matrix("[[s]]").with_chain(t.parse().unwrap()));
    assert!(a.mul(&b).unwrap_err().to_string().contains("different chains"));
}
