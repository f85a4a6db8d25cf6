//! Decimals, and the two formats of tables.

use adjugate_text::field::{Integer, Integers, Natural, Random, Rational, Rationals, Zp};
use adjugate_text::matrix::{Matrix, PolyMatrix, PolyRing};
use adjugate_text::poly::multivariate::MultiPolyRing;
use adjugate_text::{Format, Writer, read};

use crate::writing::written;

fn rounded(format: Format, digits: usize, value: &Rational) -> String {
    let writer = Writer::new(format).with_digits(digits);
    written(|out| writer.value(out, &Rationals, value)).trim_end().into()
}

fn number(text: &str) -> Rational {
    let parsed = read(format!("[[{text}]]")).unwrap();
    parsed.numerator(0, 0).terms().next().map_or(Rational::ZERO, |(_, c)| c.clone())
}

/// A matrix of polynomials, written in `format` with its own variables.
pub(crate) fn translated(writer: Writer, text: &str) -> String {
    let parsed = read(text).unwrap();
    let ring = MultiPolyRing::new(Rationals, parsed.variables().len());
    let entry = |i, j| parsed.numerator(i, j).into_owned();
    let a = Matrix::from_fn(ring, parsed.rows(), parsed.cols(), entry).unwrap();
    written(|out| writer.with_variables(parsed.variables()).matrix(out, &a))
}

#[test]
fn decimals_are_rounded_to_nearest_with_ties_to_even() {
    for (value, digits, expected) in [
        ("0", 3, "0"),
        ("2/3", 3, "0.667"),
        ("-1/8", 2, "-0.12"),
        ("3/8", 2, "0.38"),
        ("1/8 + 1/10^90", 2, "0.13"),
        ("1/2", 9, "0.5"),
        ("915", 3, "915"),
        ("915", 2, "9.2e2"),
        ("900", 5, "900"),
        ("9995/10", 3, "1e3"),
        ("9995/10000", 3, "1"),
        ("1/8000", 3, "0.000125"),
        ("1/80000", 3, "1.25e-5"),
        ("10^400/7", 4, "1.429e399"),
    ] {
        assert_eq!(rounded(Format::Text, digits, &number(value)), expected, "{value}");
    }
    let small = number("1/300000");
    assert_eq!(rounded(Format::Mathematica, 2, &small), "3.3*^-6");
    assert_eq!(rounded(Format::Latex, 2, &small), "3.3 \\cdot 10^{-6}");
    assert_eq!(rounded(Format::SymPy, 2, &small), "3.3e-6");
    assert_eq!(rounded(Format::SymPy, 16, &small), "Float('3.333333333333333e-6')");
}

#[test]
fn rounding_agrees_with_that_of_floats() {
    let random = &mut Random::new(1);
    for _ in 0..2000 {
        let (mantissa, exponent) = (random.word() >> (11 + random.below(50)), random.below(400));
        let float = (mantissa + 1) as f64 * 2f64.powi(exponent as i32 - 200);
        let exact = Rational::from_parts(
            Integer::from(mantissa + 1) << exponent as usize,
            Natural::ONE << 200,
        );
        let places = random.below(25) as usize;
        let ours = rounded(Format::Text, places + 1, &exact);
        assert_eq!(number(&ours), number(&format!("{float:.places$e}")), "{ours}");
    }
}

#[test]
fn a_number_below_a_matrix_is_divided_in_and_a_polynomial_is_not() {
    let (zx, writer) = (PolyRing::new(Integers), Writer::new(Format::Text).with_digits(2));
    let a = PolyMatrix::from_ints(Integers, &[&[&[1, -3], &[]]]).unwrap();
    let over = |writer: &Writer, below| written(|out| writer.matrix_over(out, &a, &zx.ints(below)));
    assert_eq!(over(&writer, &[-3]), "[[x - 0.33, 0]]\n");
    assert_eq!(over(&writer, &[0, 123]), "[[-3*x + 1, 0]]\n/ (1.2e2*x)\n");
    let json = over(&Writer::new(Format::Json).with_digits(2), &[-3]);
    assert!(json.contains(r#""denominator": "1""#) && json.contains(r#"["x - 0.33", "0"]"#));
    assert_eq!(over(&Writer::new(Format::Csv), &[6]), "(-1/2*x + 1/6),0\n");
    assert_eq!(over(&Writer::new(Format::Csv), &[1, 1]), "(-3*x + 1)/(x + 1),0\n");
}

#[test]
fn what_cannot_be_written_is_refused_before_a_byte() {
    let (field, mut bytes) = (Zp::new(7).unwrap(), Vec::new());
    let (third, x) = (number("1/3"), PolyRing::new(field).x());
    let (text, market) = (Writer::new(Format::Text), Writer::new(Format::MatrixMarket));
    for (result, words) in [
        (text.clone().with_digits(3).value(&mut bytes, &field, &x), "residues"),
        (text.with_digits(0).value(&mut bytes, &Rationals, &third), "from 1"),
        (market.value(&mut bytes, &Rationals, &third), "--digits"),
        (market.value(&mut bytes, &field, &x), "variables"),
        (Writer::new(Format::Csv).components(&mut bytes, &field, &[]), "not one table"),
    ] {
        assert!(result.unwrap_err().to_string().contains(words), "{words}");
    }
    assert!(bytes.is_empty());
}

#[test]
fn no_cell_starts_a_formula() {
    let text = "[[-5, -1/2, -x, -e], [1/2, x - 1, -2*e, 0], [-2*x + 1, 1, 2, -1*e - 2]]";
    let csv = translated(Writer::new(Format::Csv), text);
    assert_eq!(csv, "-5,(-1/2),(-x),(-e)\n1/2,x - 1,(-2*e),0\n(-2*x + 1),1,2,(-e - 2)\n");
    assert!(read(&csv).unwrap() == read(text).unwrap());
    let decimals = translated(Writer::new(Format::Csv).with_digits(2), "[[-1/2, -1/300000]]");
    assert_eq!(decimals, "-0.5,-3.3e-6\n");
}

#[test]
fn matrix_market_is_exact_unless_it_is_rounded() {
    let (writer, banner) = (Writer::new(Format::MatrixMarket), "%%MatrixMarket matrix coordinate");
    for (text, expected) in [
        ("[[1, 0], [-20, 0]]", "integer general\n2 2 2\n1 1 1\n2 1 -20\n"),
        ("[[0, -1/8, 1/10^6, 30]]", "real general\n1 4 3\n1 2 -0.125\n1 3 1e-6\n1 4 30\n"),
        ("[[0]]", "integer general\n1 1 0\n"),
    ] {
        let market = translated(writer.clone(), text);
        assert_eq!(market, format!("{banner} {expected}"));
        assert!(read(&market).unwrap() == read(text).unwrap());
    }
    let rounded = translated(writer.with_digits(3), "[[1/3]]");
    assert_eq!(rounded, format!("{banner} real general\n1 1 1\n1 1 0.333\n"));
}

#[test]
fn large_tables_come_back() {
    let entry = |i: usize, j: usize| Integer::from((i * j) % 7) - 3;
    let a = Matrix::from_fn(Integers, 150, 120, entry).unwrap();
    let over_four = |format| {
        read(written(|out| Writer::new(format).matrix_over(out, &a, &Integer::from(4)))).unwrap()
    };
    let [csv, market] = [Format::Csv, Format::MatrixMarket].map(over_four);
    assert!(csv == market && (csv.rows(), csv.cols()) == a.shape());
    assert_eq!(csv.numerator(149, 0).terms().next().unwrap().1, &number("-3/4"));
}

#[test]
fn decimals_and_long_integers_come_back_from_every_format() {
    use Format::*;
    let text = "[[x/3 - 10^30/7, -1/300000], [10^400/3, 1/8]]";
    for digits in [3, 20] {
        let expected = read(translated(Writer::new(Text).with_digits(digits), text)).unwrap();
        for format in [Json, SymPy, Sage, Maple, Mathematica, Matlab, Pari, Latex, Csv] {
            let rounded = translated(Writer::new(format).with_digits(digits), text);
            assert!(read(&rounded).is_ok_and(|back| back == expected), "{rounded}");
        }
    }
    let long = "[[7^6000, -x/11^5000, 1, 2, 3, 4, 5, 6, 7, 8, 9]]";
    for format in [SymPy, Latex] {
        assert!(read(translated(Writer::new(format), long)).unwrap() == read(long).unwrap());
    }
}
