use adjugate_text::field::{Random, Rational, Rationals, Ring};
use adjugate_text::poly::multivariate::MultiPoly;
use adjugate_text::{read, read_chain, read_number};

use crate::{assert_all_are, assert_refused, assert_warns};

/// The terms of an expression, as `coefficient[exponents]`.
pub(crate) fn terms(expression: &str) -> String {
    let a = read(format!("[[{expression}]]")).unwrap();
    let terms = a.numerator(0, 0);
    let terms = terms.terms();
    let terms = terms.map(|(m, c)| format!("{c}{:?}", m.exponents().collect::<Vec<_>>()));
    terms.collect::<Vec<_>>().join(" ")
}

#[test]
fn numbers_are_exact_and_operators_bind_as_usual() {
    for (text, value) in [
        ("0.1", "1/10"),
        (".5 + 2.", "5/2"),
        ("1.25e-3", "1/800"),
        ("12E+2", "1200"),
        ("007", "7"),
        ("18446744073709551616", "18446744073709551616"),
        ("1e40 / 1e39", "10"),
        ("-2^2", "-4"),
        ("(-2)**2", "4"),
        ("2^3^2", "512"),
        ("2^-2^2", "1/16"),
        ("2^(-1) * 3", "3/2"),
        ("1/2/3", "1/6"),
        ("1/-2*3", "-3/2"),
        ("1 - 2 - 3", "-4"),
        ("1 − -+2", "3"),
        ("0^0", "1"),
        ("0 * 5", "0"),
    ] {
        assert_eq!(read_number(text).unwrap(), value.parse::<Rational>().unwrap(), "{text}");
    }
}

#[test]
fn polynomials_are_expanded() {
    assert_eq!(terms("1 - x^2 + 2/3*x"), "-1[2] 2/3[1] 1[0]");
    assert_eq!(terms("-(x - 1)^3"), "-1[3] 3[2] -3[1] 1[0]");
    assert_eq!(terms("2*y*(x + y)*(x - y)*x/4"), "1/2[3, 1] -1/2[1, 3]");
    assert_eq!(terms("(2*R1)^2*ω^0 + R1/(R1 - R1 + 2)"), "4[2, 0] 1/2[1, 0]");
    assert_eq!(terms("x*(x + 1)*0 + x - x"), "");
    assert!(terms("(x + 1)^2000").starts_with("1[2000] 2000[1999] 1999000[1998]"));
    for base in ["x^2 - 2*x - 2", "2*x*y - y^3 + z/3 + 1", "x^5*y + x^5 - x*y^2", "x + y + z"] {
        assert_eq!(
            terms(&format!("({base})^7")),
            terms(&(1..7).fold(base.to_string(), |power, _| format!("({power} + 0)*({base})")))
        );
    }
}

#[test]
fn products_may_be_implied_and_names_have_many_spellings() {
    for (plain, texts) in [
        ("3*s^2 - 1", &["3s² − 1", "3 s^2 - 1", "3·s⋅s – 1", "(3s)s - 1", "3(s)(s) - 1"][..]),
        ("s^2 + s", &["s(s + 1)", "(s + 1)s", "s (s + 1)"]),
        ("x^12*y/2", &["x¹²y/2", "1/2 x^12y", "y/(2x⁻¹²)"]),
        ("μ*Ω/2", &["0.5(\u{B5})\u{2126}"]),
        ("2*e + 2000", &["2e + 2e3", "e + e + 2*^3"]),
        ("R1*ω*x₁", &["R1 ω x₁", "x₁ \\[Omega] R1"]),
        ("a_1_2", &["a[1,2]", "a_{1, 2}", "Subscript[a, 1, 2]", "a$1$2", "Symbol('a_1_2')"]),
    ] {
        for text in texts {
            assert_all_are(&format!("[[{plain}]]"), &[&format!("{{{{{text}}}}}")]);
        }
    }
}

#[test]
fn a_doubtful_name_is_refused_or_warned_of() {
    for call in [
        "sin(x)",
        "sin x",
        "Sin[x]",
        "Sqrt[2]",
        "exp (x + 1)",
        "x(t)",
        "gamma(x + 1)",
        "cos²x",
        "a(1, 2)",
    ] {
        assert_refused(&[(&format!("[[{call}, 1]]"), "used as a function")]);
    }
    assert_refused(&[
        ("[[sqrt(2)]]", "used as a function"),
        ("[[√2]]", "found `√`"),
        ("[[1/2x]]", "`a/b*c` or `a/(b*c)`"),
        ("[[1/s(s + 1)]]", "`a/b*c` or `a/(b*c)`"),
        ("[[0.(3)]]", "a period or an uncertainty"),
        ("[[1.234(5)]]", "a period or an uncertainty"),
        ("[[0b11]]", "a decimal number"),
        ("[[1_000]]", "a decimal number"),
        ("[[inf]]", "not a number"),
    ]);
    for (text, plain, words) in [
        ("[[2 + 3*I]]", "[[3*I + 2]]", "--imaginary I"),
        ("[[1+2j]]", "[[2*j + 1]]", "--imaginary j"),
        ("[[pi/2]]", "[[pi/2]]", "`%pi`"),
        ("[[f(x + 1)]]", "[[f*x + f]]", "is a product"),
        ("[[xy, x, y]]", "[[xy, x, y]]", "write `*`"),
    ] {
        assert_warns(text, plain, words);
    }
    assert_eq!(read("[[a, b, c], [d, e, f], [g, h, i]]").unwrap().warnings(), []);
}

#[test]
fn denominators_grow_no_more_than_they_must() {
    for (text, above, below) in [
        ("1/R1 + 1/R2 + s*C1", "C1*R1*R2*s + R1 + R2", "R1*R2"),
        ("x^-2 + 1/x", "x + 1", "x^2"),
        ("1/(x + 1) + x/(2*x + 2)^2", "5/4*x + 1", "(x + 1)^2"),
        ("1/(1 - x) + 1/(x - 1) + y/(x - 1)", "y", "x - 1"),
        ("1/(1 + 1/x)", "x", "x + 1"),
        ("(x/7)/(x/7 + 1/7)", "x", "x + 1"),
        ("(x + 1)^3/(x + 1)", "(x + 1)^2", "1"),
    ] {
        let a = read(format!("[[{text}, {above}, {below}]]")).unwrap();
        assert_eq!(
            (a.numerator(0, 0), a.denominator(0, 0)),
            (a.numerator(0, 1), a.numerator(0, 2)),
            "{text}"
        );
    }
}

/// A random expression, and its value at `point` unless a divisor vanishes there.
fn expression(
    depth: u32,
    point: &[Rational; 2],
    random: &mut Random,
) -> (String, Option<Rational>) {
    let choice = random.below(if depth == 0 { 3 } else { 10 }) as usize;
    if choice < 3 {
        let n = random.below(4);
        return [("x".into(), &point[0]), ("y".into(), &point[1]), (n.to_string(), &n.into())]
            .map(|(text, value)| (text, Some(value.clone())))[choice]
            .clone();
    }
    let [(a, u), (b, v)] = [(); 2].map(|()| expression(depth - 1, point, random));
    let both = u.clone().zip(v);
    match choice {
        3 | 4 => (format!("({a} + {b})"), both.map(|(u, v)| u + v)),
        5 => (format!("({a} - {b})"), both.map(|(u, v)| u - v)),
        6 => (format!("(-{a}*{b})"), both.map(|(u, v)| -u * v)),
        7 | 8 => (format!("({a}/{b})"), both.and_then(|(u, v)| Some(u * Rationals.inv(&v)?))),
        _ => (format!("({a}^-3)"), u.and_then(|u| Rationals.inv(&(&u * &u * &u)))),
    }
}

#[test]
fn a_rational_function_has_the_value_of_its_expression() {
    let (mut random, point) = (Random::new(5), [1009.into(), (-104729).into()]);
    let at = |a: &MultiPoly<Rational>| {
        let power = |v: usize, e: u32| Rationals.pow(&point[v], &e.into());
        a.terms().fold(Rational::ZERO, |sum, (m, c)| {
            sum + c * power(0, m.exponent(0)) * power(1, m.exponent(1))
        })
    };
    for _ in 0..2000 {
        let (text, expected) = expression(4, &point, &mut random);
        let found = read(format!("[[{text}, x*y]]")).ok();
        assert_eq!(
            found.map(|a| at(&a.numerator(0, 0)) / at(&a.denominator(0, 0))),
            expected,
            "{text}"
        );
    }
}

#[test]
fn a_chain_keeps_its_lines() {
    for (text, lines) in
        [("# a note\nx^2 - 2\n\ny^2 - x = 0\r\n", [2, 4]), ("[x^2 - 2,\n y^2 - x];", [1, 2])]
    {
        let chain = read_chain(text).unwrap();
        assert_eq!(chain.polynomials(), &read("[[x^2 - 2], [y^2 - x]]").unwrap());
        assert!(chain.sources().eq(lines.into_iter().zip(["x^2 - 2", "y^2 - x"])));
    }
    for (text, line) in [("", 1), ("x\n1/y", 2), ("x\n\ny +", 3)] {
        assert_eq!(read_chain(text).unwrap_err().line(), line);
    }
}

#[test]
fn errors_say_where_and_what() {
    for (text, line, column, message) in [
        ("", 1, 1, "expected a matrix"),
        ("[[1, 2],\r\n [3]]", 2, 2, "ragged: row 2 has length 1, row 1 has 2"),
        ("[[1],\r\r[é +]]", 3, 5, "expected a number, a variable or `(`, found `]`"),
        ("[[1,, 2]]", 1, 5, "expected a number"),
        ("[[x 2, 1]]", 1, 5, "expected an operator"),
        ("[[1, 2],\n [3, 1/(x - x)]]", 2, 8, "division by zero, in the entry in row 2, column 2"),
        ("[[1.2.3]]", 1, 6, "found `.3`"),
        ("[[1]", 1, 5, "found the end of the text"),
        ("[[1]] [[2]]", 1, 7, "expected nothing after the matrix"),
        ("[[\u{1b}]]", 1, 3, "U+001B"),
        ("[[sin(x)]]", 1, 3, "functions are not supported"),
        ("[[1/(2 - 2)]]", 1, 5, "division by zero"),
        ("[[0^-1]]", 1, 3, "division by zero"),
        ("[[x^0.5]]", 1, 5, "an exponent must be an integer"),
        ("[[2^x]]", 1, 5, "an exponent must be an integer"),
    ] {
        let error = read(text).unwrap_err();
        assert_eq!((error.line(), error.column()), (line, column), "{text}");
        assert!(error.message().contains(message), "{text}: {error}");
    }
}

#[test]
fn a_short_number_reads_as_it_does_in_parentheses() {
    for entry in [
        "0",
        "-0",
        "-1.50",
        "7.",
        "-0/3",
        "6/04",
        "999999999.999999999",
        "1.5/2",
        "007",
        "-12",
        "--3",
        "5-7",
        "-9223372036854775808",
        "9223372036854775808",
    ] {
        assert_eq!(read(format!("[[{entry},{entry}]]")), read(format!("[[({entry}),({entry})]]")));
    }
    assert!(["[[-]]", "[[1-,2]]", "[[,]]", "[[1"].iter().all(|text| read(text).is_err()));
}
