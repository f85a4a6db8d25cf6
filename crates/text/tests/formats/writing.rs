use adjugate_text::field::{Rationals, Zp};
use adjugate_text::matrix::{Fraction, Matrix, PolyMatrix, PolyRing};
use adjugate_text::poly::multivariate::MultiPolyRing;
use adjugate_text::{Format, Writer, read};
use serde_json::{Value, json};

pub(crate) fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn each_system_gets_its_own_notation() {
    let parsed = read("[[1/2, -x^2*y], [x - 3/4*y, 0], [x + 1, 0]]").unwrap();
    let entry = |i, j| parsed.numerator(i, j).into_owned();
    let a = Matrix::from_fn(MultiPolyRing::new(Rationals, 2), 2, 2, entry).unwrap();
    for (format, expected) in [
        (Format::Text, "[[      1/2, -s^2*I],\n [s - 3/4*I,      0]]\n/ (s + 1)"),
        (
            Format::SymPy,
            "Matrix([\n [Rational(1, 2), -s**2*Symbol('I')],\n [s - Rational(3, 4)*Symbol('I'), 0]])/(s + 1)",
        ),
        (Format::Sage, "_.<s, I> = QQ[]\nmatrix([\n [1/2, -s^2*I],\n [s - 3/4*I, 0]])/(s + 1)"),
        (Format::Maple, "Matrix([\n [1/2, -s^2*I_],\n [s - 3/4*I_, 0]])/(s + 1)"),
        (Format::Mathematica, "{{1/2, -s^2*Global`I},\n {s - 3/4*Global`I, 0}}/(s + 1)"),
        (Format::Matlab, "str2sym('[1/2, -s^2*I; s - 3/4*I, 0]/(s + 1)')"),
        (Format::Pari, "[1/2, -s^2*varlower(\"I\",'x); s - 3/4*varlower(\"I\",'x), 0]/(s + 1)"),
        (
            Format::Latex,
            "\\frac{1}{s + 1}\n\\begin{pmatrix}\n\\frac{1}{2} & -s^{2} I \\\\\ns - \\frac{3}{4} I & 0\n\\end{pmatrix}",
        ),
    ] {
        let writer = Writer::new(format).with_variables(["s", "I"]);
        assert_eq!(
            written(|out| writer.matrix_over(out, &a, &entry(2, 0))),
            format!("{expected}\n")
        );
    }
}

#[test]
fn names_stay_distinct_symbols() {
    let names = ["lambda", "λ", "lambda_", "R1", "x_1", "x₂", "pi", "Vin"];
    let sum = read("[[a + b + c + d + e + f + g + h]]").unwrap();
    for (format, expected) in [
        (Format::Sage, "lambda__ + λ + lambda_ + R1 + x_1 + x2 + pi + Vin"),
        (Format::Maple, "lambda + lambda__ + lambda_ + R1 + x_1 + x2 + pi + Vin"),
        (Format::Matlab, "lambda + lambda__ + lambda_ + R1 + x_1 + x2 + pi_ + Vin"),
        (Format::Mathematica, "lambda + λ + lambda$ + R1 + x$1 + x2 + pi + Global`Vin"),
        (Format::Latex, r"R_{1} + x_{1} + x_{2} + \pi + \mathit{Vin}"),
    ] {
        let writer = Writer::new(format).with_variables(names);
        let text = written(|out| writer.value(out, &Rationals, &*sum.numerator(0, 0)));
        assert!(text.contains(expected), "{text}");
    }
}

#[test]
fn components_have_a_chain_and_perhaps_a_matrix() {
    let ring = MultiPolyRing::new(Zp::new(7).unwrap(), 1);
    let chain = |c| vec![ring.poly([([1], 1), ([0], c)]).unwrap()];
    let components = [(chain(1), Some(Matrix::identity(ring, 1))), (chain(0), None)];
    let [text, json] = [Format::Text, Format::Json]
        .map(|format| written(|out| Writer::new(format).components(out, ring.base(), &components)));
    assert_eq!(text, "modulo [x + 1]:\n[[1]]\n\nmodulo [x]:\nnot invertible\n");
    let expected =
        json!([{"chain": ["x + 1"], "matrix": [["1"]]}, {"chain": ["x"], "matrix": null}]);
    assert_eq!(serde_json::from_str::<Value>(&json).unwrap()["components"], expected);
}

#[test]
fn a_fraction_in_each_format() {
    let f = Zp::new(97).unwrap();
    let numerators = PolyMatrix::from_ints(f, &[&[&[1], &[0, 1]], &[&[0, -1], &[]]]).unwrap();
    let a = Fraction::new(&numerators, &PolyRing::new(f).ints(&[2, 0, 1])).unwrap();
    let [text, json] = [Format::Text, Format::Json].map(|format| {
        let mut bytes = Vec::new();
        Writer::new(format).with_variables(["ω"]).fraction(&mut bytes, &a).unwrap();
        String::from_utf8(bytes).unwrap()
    });
    assert_eq!(text, "[[   1, ω],\n [96*ω, 0]]\n/ (ω^2 + 2)\n");
    let expected = json!({
        "format": 1,
        "ring": {"modulus": "97", "variables": ["ω"]},
        "numerators": [["1", "ω"], ["96*ω", "0"]],
        "denominator": "ω^2 + 2",
    });
    assert_eq!(serde_json::from_str::<Value>(&json).unwrap(), expected);
}

#[test]
fn a_variable_must_be_a_name() {
    let a = PolyMatrix::identity(Zp::new(2).unwrap(), 1);
    for name in ["", "2x", "x\"", "a b"] {
        assert!(Writer::new(Format::Json).with_variables([name]).matrix(Vec::new(), &a).is_err());
    }
    let a = Matrix::identity(MultiPolyRing::new(Rationals, 2), 1);
    for names in [&["x"][..], &["x", "x"]] {
        assert!(
            Writer::new(Format::Text)
                .with_variables(names.to_vec())
                .matrix(Vec::new(), &a)
                .is_err()
        );
    }
}

#[test]
fn signed_coefficients_are_joined_by_their_signs() {
    use adjugate_text::field::{Integers, Rational};
    let a = PolyMatrix::from_ints(Integers, &[&[&[-1, 1, -1], &[-7], &[0, -1, 0, 12]]]).unwrap();
    let mut bytes = Vec::new();
    Writer::new(Format::Text).matrix(&mut bytes, &a).unwrap();
    let half = |c: &adjugate_text::field::Integer| Rational::from_parts(c.clone(), 2u8.into());
    let halves = a.map_unchecked(Rationals, |p| {
        adjugate_text::poly::Poly::trimmed(&Rationals, p.coeffs().iter().map(half).collect())
    });
    Writer::new(Format::Text).matrix(&mut bytes, &halves).unwrap();
    assert_eq!(
        String::from_utf8(bytes).unwrap(),
        "[[-x^2 + x - 1, -7, 12*x^3 - x]]\n[[-1/2*x^2 + 1/2*x - 1/2, -7/2, 6*x^3 - 1/2*x]]\n"
    );
}
