//! The shortcuts for long polynomials, against the general ways.

use adjugate_text::field::{Field, Gf, Random, Zp};
use adjugate_text::matrix::{Matrix, PolyMatrix, PolyRing};
use adjugate_text::poly::multivariate::MultiPolyRing;
use adjugate_text::{Entry, Format, Options, Writer, read, read_with};

use crate::writing::written;

#[test]
fn dense_polynomials_are_spelled_as_sparse_ones() {
    let random = &mut Random::new(1);
    for p in [2, 3, 962_592_769, u64::MAX - 58] {
        let field = Zp::new(p).unwrap();
        for (len, name) in [(9, "x"), (12, "λ"), (35, "long_name"), (103, "eight_of"), (2100, "s")]
        {
            let coeffs = (0..len).map(|_| field.random(random) >> (random.below(3) * 29));
            let coeffs = Vec::from_iter(coeffs);
            let terms = (0u32..).zip(&coeffs).map(|(k, &c)| ([k], c));
            let ring = MultiPolyRing::new(field, 1);
            let sparse = Matrix::from_fn(ring, 1, 1, |_, _| ring.poly(terms.clone()).unwrap());
            let dense =
                PolyMatrix::diagonal(field, &[PolyRing::new(field).poly(coeffs.clone()).unwrap()]);
            for format in [Format::Text, Format::SymPy, Format::Latex, Format::Pari] {
                let writer = Writer::new(format).with_variables([name]);
                assert_eq!(
                    written(|out| writer.matrix(out, &dense)),
                    written(|out| writer.matrix(out, sparse.as_ref().unwrap())),
                );
            }
        }
    }
}

#[test]
fn a_long_entry_ends_where_a_short_one_would() {
    for len in 0..70 {
        let sum =
            format!("{}*x^2 + 3*x - 12345678901234567890*y^7 + y/2 - x*y", "7".repeat(len + 1));
        let expected = read(format!("[[{sum}, -y, 5], [1, 2, {sum}]]")).unwrap();
        for text in [format!("[{sum} -y 5\n1 2 {sum}]"), format!("{sum}  -y  5\n1  2  {sum}\n")] {
            assert_eq!(read(&text).unwrap(), expected, "{text}");
        }
        assert_eq!(expected.shape(), (2, 3));
    }
}

#[test]
fn expanded_sums_have_the_value_that_they_have_as_factors() {
    let random = &mut Random::new(2);
    let mut any = |choices: &'static str| {
        let choices = Vec::from_iter(choices.split('~'));
        choices[random.below(choices.len() as u64) as usize]
    };
    for round in 0..600 {
        let mut sum = any("~~-").to_string();
        for term in 0..1 + round % 7 {
            sum += if term > 0 { any(" + ~ - ~+~-~ + ~ +") } else { "" };
            sum += any(
                "~~0*~1*~007*~1234567*~12345678*~123456789*~9999999999999999999*~18446744073709551616*",
            );
            sum += if round % 2 == 0 {
                any("x~x^0~x^2~x**99999999~5")
            } else {
                any("x~y^3~x*y~y*x^2*y~a_1^0*a_1~3")
            };
        }
        let [plain, enclosed] = [format!("[[x, {sum}]]"), format!("[[x, ({sum})*1]]")].map(read);
        assert_eq!(plain.unwrap(), enclosed.unwrap(), "{sum}");
    }
}

#[test]
fn dense_entries_have_the_value_or_the_fault_that_they_have_as_factors() {
    let (random, mut dense) = (&mut Random::new(3), 0);
    let mut any = |choices: &'static str| {
        let choices = Vec::from_iter(choices.split('~'));
        choices[random.below(choices.len() as u64) as usize]
    };
    let fields = [Gf::new(3, 5).unwrap(), Gf::new(2, 64).unwrap()];
    for round in 0..900 {
        let (mut sum, name) = (any("~-").to_string(), any("x~x~t_1~x~xy"));
        for term in 0..1 + round % 5 {
            sum += if term > 0 { any(" + ~ - ~+~-") } else { "" };
            let size = any("0~1~2~242~243~9223372036854775808~18446744073709551615");
            sum += &match any("c~~~^0~^2~**3~^4~^5~^6~^7~^8~^9~^40") {
                "c" => size.into(),
                power => format!("{size}*{name}{power}"),
            };
        }
        sum = any("S~S~(S)~((S) + (-x^10))~(x^10 - (S))~-(S)~(x^10)+(S) - x^11").replace('S', &sum);
        let options = fields.get(round % 4).cloned().into_iter();
        let options = options.fold(Options::new(), Options::with_field);
        let other = any("1~x~x~1/x");
        let [plain, enclosed] = [format!(" {sum}"), format!("({sum})*1")].map(|entry| {
            let text = format!(r#"{{"numerators": [[{other}, {entry}]], "denominator": 2}}"#);
            read_with(text, &options).map_err(|error| error.to_string())
        });
        assert_eq!(plain, enclosed, "{sum}");
        dense += usize::from(plain.is_ok_and(|a| matches!(a.entry(0, 1), Entry::Dense(_))));
    }
    assert!(dense > 100, "{dense}");
}

#[test]
fn a_new_name_is_found_anywhere_in_a_long_entry() {
    for len in 1..100 {
        for (odd, name) in [("y", "y"), ("x2", "x2"), ("xx", "xx")] {
            let text = format!("[[x, {}*{odd} + {}*x]]", "1".repeat(len), "2".repeat(70));
            assert_eq!(read(&text).unwrap().variables(), ["x", name], "{text}");
        }
    }
}
