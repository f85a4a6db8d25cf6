//! Nullspaces, echelon forms, general solutions, characteristic polynomials and transforms, in
//! every cell of the table.

use adjugate_dynamic::adjugate::field::{Random, word_fields};
use adjugate_dynamic::{AnyMatrix, ErrorKind, Form, Integer, Options};

use crate::table::{Case, cases};
use crate::{line, matrix};

#[test]
fn an_invertible_factor_changes_no_echelon_form() {
    for case in cases().iter().filter(|case| case.has_rank()) {
        let tall = matrix("[[1, 0], [0, 1], [1, 1]]").mul(&case.read(case.entries)).unwrap();
        let rows = "[[0, 1, 2, 0, 3], [0, 0, 0, 1, 4]]";
        let a = tall.mul(&matrix(rows)).unwrap();
        for lowest_terms in [false, true] {
            let rref = a.rref_with(&Options::new().with_lowest_terms(lowest_terms)).unwrap();
            assert_eq!(line(rref.matrix()), rows.replace("]]", "], [0, 0, 0, 0, 0]]"), "{a:?}");
            assert_eq!(rref.pivots(), [1, 3]);
        }
        let nullspace =
            line(case.read("[[1, 0, 0], [0, -2, -3], [0, 1, 0], [0, 0, -4], [0, 0, 1]]"));
        assert_eq!(line(a.nullspace().unwrap()), nullspace, "{a:?}");
        let left = a.nullspace_with(&Options::new().with_left(true)).unwrap();
        assert_eq!(line(left), line(case.read("[[-1, -1, 1]]")), "{a:?}");

        let all = a.solve_general(&tall).unwrap();
        assert_eq!(line(all.particular()), "[[0, 0], [1, 0], [0, 0], [0, 1], [0, 0]]", "{a:?}");
        assert_eq!(line(all.nullspace()), nullspace);
        let none = a.solve_general(&matrix("[[0, 1], [0, 0], [0, 0]]")).unwrap_err();
        assert_eq!(none.kind(), ErrorKind::Inconsistent);
        assert!(none.to_string().contains("column 2 of"), "{none}");
        assert_eq!(a.solve_general(&matrix("[[1]]")).unwrap_err().kind(), ErrorKind::Invalid);
    }
}

#[test]
fn null_vectors_have_no_denominator_and_no_common_factor() {
    for (chain, entries, vectors) in [
        (None, "[[1/2, 1/3, 4]]", "[[-2, -8], [3, 0], [0, 1]]"),
        (None, "[[a, -b], [-a, b]]", "[[b], [a]]"),
        (None, "[[2*a*c, 4*c*(a + b), 0]]", "[[-2*a - 2*b, 0], [a, 0], [0, 1]]"),
        (None, "[[1/s, 1/(2*s + 2)], [t/s, t/(2*s + 2)]]", "[[-s], [2*s + 2]]"),
        (Some("i^2 + 1"), "[[1 + i, 1], [2, 1 - i]]", "[[i - 1], [2]]"),
    ] {
        let a = chain.into_iter().fold(matrix(entries), |a, t| a.with_chain(t.parse().unwrap()));
        assert_eq!(line(a.nullspace().unwrap()), vectors);
    }
}

#[test]
fn unlucky_primes_and_points_move_no_pivot() {
    let p = word_fields().next().unwrap().modulus();
    let unlucky = [
        matrix(&format!("[[{p}*s, s, t], [0, 1, 1]]")),
        matrix(&format!("[[{p}, 1, i], [0, 1, 1]]")).with_chain("i^2 + 1".parse().unwrap()),
        matrix("[[s^2 + s, s, t], [0, 1, 1]]").with_modulus("2".parse().unwrap()).unwrap(),
        matrix("[[s^2 + s, s, 1], [0, 1, 1]]").with_modulus("2".parse().unwrap()).unwrap(),
    ];
    for a in unlucky {
        assert_eq!(a.rref().unwrap().pivots(), [0, 1], "{a}");
        assert_eq!(line(a.mul(&a.nullspace().unwrap()).unwrap()), "[[0], [0]]");
    }
}

#[test]
fn a_zero_divisor_is_named_if_a_pivot_would_have_to_be_one() {
    let modulo = |entries| matrix(entries).with_chain("x^2 - x".parse().unwrap());
    let error = modulo("[[1, 1], [1, x]]").rank().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::ZeroDivisor);
    assert!(error.to_string().contains("x - 1 is a zero divisor"), "{error}");
    assert_eq!(line(modulo("[[x, x^2], [1, x]]").nullspace().unwrap()), "[[-x], [1]]");
}

#[test]
fn the_characteristic_polynomial_is_a_determinant() {
    for case in cases() {
        let (a, options) = (case.read(case.entries), Options::new().with_variable("u"));
        let polynomial = a.characteristic_polynomial_with(&options).unwrap();
        let [first, second] = [0, 1].map(|i| a.get(i, i).unwrap());
        let expected = format!("[[u^2 - u*({first} + {second}) + {}]]", case.determinant);
        if !case.has_rank() {
            assert_eq!(line(polynomial), "u^2 + 18*u + 9");
            continue;
        }
        let expected = Case { chain: None, ..case }.read(&expected).determinant().unwrap();
        assert_eq!(line(polynomial), line(expected));
    }
    assert_eq!(
        line(matrix("[[x, t], [0, 1]]").characteristic_polynomial().unwrap()),
        "s^2 - s*x - s + x"
    );
    for name in ["x", "2", ""] {
        let refusal =
            matrix("[[x]]").characteristic_polynomial_with(&Options::new().with_variable(name));
        assert_eq!(refusal.unwrap_err().kind(), ErrorKind::Invalid);
    }
}

/// With the entries that `entry` spells.
fn build(rows: usize, cols: usize, entry: &mut dyn FnMut(usize, usize) -> String) -> AnyMatrix {
    let mut row = |i| format!("[{}]", Vec::from_iter((0..cols).map(|j| entry(i, j))).join(", "));
    matrix(&format!("[{}]", Vec::from_iter((0..rows).map(&mut row)).join(", ")))
}

#[test]
fn a_dense_polynomial_matrix_goes_by_its_values() {
    let entry =
        |i: usize, j: usize| format!("{}*t/{} - {}", (i * j + i) % 7, i + 1, (i + 5 * j * j) % 11);
    let shifted = |i, j| format!("{}*x - ({})", usize::from(i == j), entry(i, j));
    // The field of 11 elements just has enough points.
    for modulus in [None, Some("11")] {
        let [a, b] = [&entry as &dyn Fn(_, _) -> _, &shifted].map(|entry| {
            let a = build(8, 8, &mut |i, j| entry(i, j));
            modulus.into_iter().fold(a, |a, m| a.with_modulus(m.parse().unwrap()).unwrap())
        });
        assert_eq!(line(a.characteristic_polynomial().unwrap()), line(b.determinant().unwrap()));
    }
}

fn assert_unimodular(u: &AnyMatrix) {
    let determinant = u.determinant().unwrap();
    assert!(determinant.to_rational().is_some() && !determinant.is_zero(), "{u}");
}

/// Each entry in lowest terms.
fn entries(a: &AnyMatrix) -> String {
    line(
        build(a.rows(), a.rows(), &mut |i, j| format!("{} + 0*s", usize::from(i == j)))
            .mul(a)
            .unwrap(),
    )
}

#[test]
fn transforms_give_their_forms() {
    let random = &mut Random::new(1);
    let mut entry = |_, _| format!("{}*s/2 - {}", random.below(3), random.below(4));
    let mut all = Vec::from_iter([(3, 3), (2, 4), (4, 2)].map(|(m, n)| build(m, n, &mut entry)));
    all.push(all[2].mul(&all[1]).unwrap());
    all.push(matrix("[[s, 0, 0], [0, 2*s + 1, 0], [0, 0, s^2]]"));
    for case in cases().iter().filter(|case| case.has_normal_forms()) {
        all.push(matrix("[[1, 0], [0, 1], [1, 1]]").mul(&case.read(case.entries)).unwrap());
    }
    for a in all {
        let hermite = a.hermite_transform().unwrap();
        assert_eq!(line(hermite.matrix()), line(a.hermite_form().unwrap()));
        assert_eq!(line(hermite.transform().mul(&a).unwrap()), line(hermite.matrix()));

        let smith = a.smith_transform().unwrap();
        let factors = Vec::from_iter(a.smith_form().unwrap().iter().map(line));
        assert_eq!(Vec::from_iter(smith.invariant_factors().iter().map(line)), factors);
        let diagonal = build(a.rows(), a.cols(), &mut |i, j| {
            if i == j { factors[i].clone() } else { "0".into() }
        });
        assert_eq!(line(smith.left().mul(&a).unwrap().mul(smith.right()).unwrap()), line(diagonal));
        [hermite.transform(), smith.left(), smith.right()].into_iter().for_each(assert_unimodular);

        let shift = Vec::from_iter([i64::MAX, -1, 2, i64::MIN].into_iter().take(a.rows()));
        let columns = Options::new().with_columns(true).with_form(Form::Popov).with_shift(shift);
        for (options, by_columns) in [(Options::new(), false), (columns, true)] {
            let reduction = a.reduce_transform_with(&options).unwrap();
            let u = reduction.transform();
            let product = if by_columns { a.mul(u) } else { u.mul(&a) };
            assert_eq!(line(product.unwrap()), line(reduction.matrix()));
            assert_eq!(line(reduction.matrix()), line(a.reduce_with(&options).unwrap()));
            assert_unimodular(u);
        }
    }
}

#[test]
fn the_smith_mcmillan_form_has_monic_fractions_in_lowest_terms() {
    // Modulo each of the first primes, the two poles are one.
    let p: Integer = word_fields().take(3).map(|field| Integer::from(field.modulus())).product();
    let unlucky = format!("[[1/s, 0], [0, 1/(s + {p})]]");
    for (modulus, text, factors) in [
        (None, "[[1/s, 0], [0, 1/s]]", ["1/s", "1/s"]),
        (None, "[[3/(2*s + 1), 0], [0, 5*s]]", ["1/(s + 1/2)", "s"]),
        (None, "[[1/s, 1/(s + 1)], [2/s, 2/(s + 1)]]", ["1/(s^2 + s)", "0"]),
        (None, &unlucky, [&format!("1/(s^2 + {p}*s)"), "1"]),
        (Some("2"), "[[1/(s^2 + 1), 1/(s + 1)], [0, s]]", ["1/(s^2 + 1)", "s"]),
    ] {
        let a = modulus
            .into_iter()
            .fold(matrix(text), |a, m| a.with_modulus(m.parse().unwrap()).unwrap());
        assert_eq!(Vec::from_iter(a.smith_form().unwrap().iter().map(line)), factors);
        let smith = a.smith_transform().unwrap();
        let product = smith.left().mul(&a).unwrap().mul(smith.right()).unwrap();
        let diagonal = matrix(&format!("[[{}, 0], [0, {}]]", factors[0], factors[1]));
        assert_eq!(entries(&product), entries(&diagonal));
        [smith.left(), smith.right()].into_iter().for_each(assert_unimodular);
    }
}
