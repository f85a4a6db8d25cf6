//! The shortcuts for long polynomials, against the general ways.

use adjugate_text::field::{Field, Random, Zp};
use adjugate_text::matrix::{Matrix, PolyMatrix, PolyRing};
use adjugate_text::poly::multivariate::MultiPolyRing;
use adjugate_text::{Format, Writer, read};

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
