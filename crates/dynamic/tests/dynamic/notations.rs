//! Roots, calls and constants, as each system writes them.

use adjugate_dynamic::text::{self, Dialect};
use adjugate_dynamic::{AnyMatrix, Format, Verdict};

use crate::matrix;

fn first(a: &AnyMatrix) -> String {
    a.get(0, 0).unwrap().to_string()
}

#[test]
fn the_notation_says_which_name_is_imaginary() {
    for text in [
        "Matrix([[I^2]])",
        "matrix([[I^2]])",
        "A := <<I^2>>;",
        "{{I^2}}",
        "Mat(I^2)",
        "matrix([%i^2, %i])",
        "[[%i^2, 1 - %i]]",
        "[1i^2 0; 0 1]",
        "[im^2 2im; 0 1]",
        ">> A = [j^2 0]",
        "np.array([[1j**2, 1.+0.j]])",
        r"\begin{pmatrix} \imath^2 \end{pmatrix}",
    ] {
        assert_eq!(
            (first(&matrix(text)), matrix(text).warnings().count()),
            ("-1".into(), 0),
            "{text}"
        );
    }
    for (text, name) in [
        ("[[I^2]]", "I"),
        ("[I^2 0; 0 1]", "I"),
        ("matrix([I^2])", "I"),
        ("Matrix([[Symbol('I')^2]])", "I"),
        ("I = symbols('I')\nMatrix([[I^2]])", "I"),
        ("[i^2 2i; 0 1]", "i"),
        ("syms i\n[i^2 0]", "i"),
    ] {
        assert_eq!(first(&matrix(text)), format!("{name}^2"), "{text}");
    }
    assert!(
        matrix("[[I]]").warnings().any(|warning| warning.to_string().contains("--imaginary I"))
    );
    assert_eq!(text::read("Matrix([[I]])").unwrap().variables(), ["I"]);
    assert!(text::read("[[sin(x)]]").is_err());
    let with = |name| {
        AnyMatrix::read_with("Matrix([[I^2 + j^2]])", &text::Options::new().with_imaginary(name))
    };
    assert_eq!([Some("j"), None].map(|name| first(&with(name).unwrap())), ["I^2 - 1", "I^2 + j^2"]);
}

#[test]
fn calls_are_read_as_their_system_means_them() {
    for (text, value) in [
        ("[[s(s + 1), sin(x)]]", "s^2 + s"),
        ("[[2√3 + ∛8]]", "2*sqrt(3) + 2"),
        ("[[sin^2(x) + cos²(x)]]", "1"),
        ("[[2*sin 2x cos y, 0]]", "2*cos(y)*sin(2*x)"),
        ("[[np.sqrt(4)*np.cos(np.pi)]]", "-2"),
        ("[[e^(x + 1)/e]]", "exp(x)"),
        ("Matrix([[E*exp(x)]])", "E*exp(x)"),
        ("Matrix([[2*cosh(1) - E - 1/E]])", "0"),
        ("Matrix([[exp((t + x)/t)/E]])", "exp(x/t)"),
        ("{{Cos[60 Degree]}}", "1/2"),
        ("Matrix([[Pow(Symbol('x'), Rational(3, 2))]])", "x*sqrt(x)"),
        ("Matrix([[Derivative(q(t), (t, 2))]])", "diff(q(t), t, t)"),
        ("Matrix([[diff(q(t), t$2)]])", "diff(q(t), t, t)"),
        ("{{q''[t] + Derivative[2][q][t] + D[q[t], {t, 2}]}}", "3*diff(q(t), t, t)"),
        ("{{E^(I Pi) ArcTan[x] Sqrt[g[0]]}}", "-sqrt(g[0])*atan(x)"),
        (r"\begin{pmatrix} \cos^2\theta + \sin^{2}{\left(\theta \right)} \end{pmatrix}", "1"),
        (r"\begin{pmatrix} \sqrt[3]{8} \sqrt{x} y e^{-t} \end{pmatrix}", "2*y*sqrt(x)*exp(-t)"),
        ("sqrt(2),1\nsqrt(3),2\n", "sqrt(2)"),
    ] {
        assert_eq!(first(&matrix(text)), value, "{text}");
    }
    let doubts = |text| Vec::from_iter(matrix(text).warnings().map(ToString::to_string)).join("\n");
    assert!(doubts("[[theta(t)]]").contains("`theta` is not a known function"));
    assert!(doubts("[[(-8)^(1/3)]]").contains("principal"));
    assert!(doubts("[[exp(i*t)]]").contains("--imaginary i"));
    assert_eq!(doubts("[[log(x), abs(x), sin(pi*x)]]"), "");
    for unclear in [
        "[[sin x y, 0]]",
        "[[sin^-1(x)]]",
        "[[log(x, 2)]]",
        "[[D(x)(t)]]",
        "[[Mod(1, 7)*sin(x)]]",
        "[[sin(NaN)]]",
    ] {
        assert!(unclear.parse::<AnyMatrix>().is_err(), "{unclear}");
    }
    for (open, close) in [("(1 + ", ")^(1/3)"), ("sin^(", ")")] {
        let deep = format!("[[{}x{}, 0]]", open.repeat(40), close.repeat(40));
        assert_eq!(matrix(&deep).shape(), (1, 2));
    }
    let matlab = text::Options::new().with_dialect(Dialect::Matlab);
    assert_eq!(first(&AnyMatrix::read_with("[4^0.5^2]", &matlab).unwrap()), "4");
}

#[test]
fn every_format_loads_with_its_meaning() {
    let a = matrix(
        "[[%i*I + 2^(2/3), pi*lambda^(3/4)], [cos(x - y) + exp(-1/x), diff(q(x), x) + 2^x*abs(y)]]",
    );
    let inverse = a.inverse().unwrap();
    use Format::*;
    for format in [Text, Json, SymPy, Sage, Maple, Mathematica, Matlab, Csv] {
        let mut bytes = Vec::new();
        inverse.write(&mut bytes, format).unwrap();
        let text = String::from_utf8(bytes).unwrap();
        assert_eq!(a.verify(&matrix(&text)).unwrap(), Verdict::Right, "{text}");
    }
    let (constants, mut bytes) = (matrix("[[%i, %pi], [1, sqrt(2)]]"), Vec::new());
    constants.inverse().unwrap().write(&mut bytes, Pari).unwrap();
    let loaded = AnyMatrix::read_with(bytes, &text::Options::new()).unwrap();
    assert_eq!(constants.verify(&loaded).unwrap(), Verdict::Right);
    assert!(
        inverse.write(Vec::new(), Pari).is_err()
            && inverse.write(Vec::new(), MatrixMarket).is_err()
    );
}

#[test]
fn complex_matrix_market_is_read_and_written() {
    let file = |symmetry| {
        format!(
            "%%MatrixMarket matrix coordinate complex {symmetry}\n2 2 2\n1 1 1 0\n2 1 1.5 -2e0\n"
        )
    };
    let determinant = |symmetry| matrix(&file(symmetry)).determinant().unwrap().to_string();
    assert_eq!(["hermitian", "symmetric"].map(determinant), ["-25/4", "6*sqrt(-1) + 7/4"]);
    let mut bytes = Vec::new();
    matrix(&file("general")).write(&mut bytes, Format::MatrixMarket).unwrap();
    assert_eq!(String::from_utf8(bytes).unwrap(), file("general").replace("e0", ""));
    let array = matrix("%%MatrixMarket matrix array complex general\n1 2\n0 1\n3 0\n");
    assert_eq!(array.to_string(), "[[sqrt(-1), 3]]");
    assert!(file("hermitian").replace("1 1 1 0", "1 1 1 1").parse::<AnyMatrix>().is_err());
    assert!(text::read(file("general")).is_err());
}
