//! Entries with roots, sines and exponentials: what is proved, and how it is written.

use adjugate_dynamic::{AnyMatrix, ErrorKind, Formula, Operation, Options, Output, Verdict};

use crate::{line, matrix};

fn rank(text: &str) -> (usize, String) {
    let answer = matrix(text).compute(Operation::Rank, &Options::new()).unwrap();
    let Output::Count(rank) = answer.output() else { panic!("a rank is a count") };
    (*rank, answer.warnings().join("\n"))
}

#[test]
fn identities_make_a_matrix_singular_with_no_assumption() {
    for [left, right] in [
        ["sqrt(2)*sqrt(3)", "sqrt(6)"],
        ["sqrt(8)", "2*sqrt(2)"],
        ["sqrt(1009*1031)*sqrt(1031*1033)", "1031*sqrt(1009*1033)"],
        ["sqrt(1031^2*1033)", "1031*sqrt(1033)"],
        ["4^(1/3)*sqrt(2)", "2*sqrt(2^(1/3))"],
        ["sqrt(-4)", "2*%i"],
        ["(-8)^(1/3)", "1 + sqrt(-3)"],
        ["sqrt(2*%i)", "1 + %i"],
        ["sqrt(2/%i)", "1 - %i"],
        ["(-8*%i)^(1/3)", "sqrt(3) - %i"],
        ["sqrt(3 - 2*sqrt(2))", "sqrt(2) - 1"],
        ["x^(1/2)*x^(1/3)", "x^(5/6)"],
        ["sqrt(8*k/m)", "2*sqrt(2)*sqrt(k/m)"],
        ["sin(2*t)", "2*sin(t)*cos(t)"],
        ["cos(p + q)", "cos(p)*cos(q) - sin(p)*sin(q)"],
        ["tan(t/2)", "csc(t) - cot(t)"],
        ["sech(t)^2", "1 - tanh(t)^2"],
        ["exp(%i*w)", "cos(w) + %i*sin(w)"],
        ["cos(%i*w)", "(exp(w) + exp(-w))/2"],
        ["exp(a)^3*exp(0.5*b - a)", "exp(2*a + b/2)"],
        ["sin(t/sqrt(x))", "sin(t*sqrt(x)/x)"],
        ["cos(t - 2*pi/3) + cos(t + 2*pi/3)", "-cos(t)"],
        ["exp(t*cos(pi/3))", "exp(t/2)"],
        ["4*cos(pi/5)", "1 + sqrt(5)"],
        ["4*sin(pi/12)", "sqrt(6) - sqrt(2)"],
        ["cos(pi/7) - cos(2*pi/7) + cos(3*pi/7)", "1/2"],
        ["exp(2*pi*%i/9)^3 + exp(4*pi*%i/3)", "-1"],
        ["log((x + 1)^2) - ln(x^2 + 2*x + 1)", "diff(f(t), t, 2) - f''(t)"],
    ] {
        let text = format!("[[{left}, 1], [{right}, 1]]");
        assert_eq!(rank(&text), (1, String::new()), "{text}");
        assert_eq!(matrix(&text).inverse().unwrap_err().kind(), ErrorKind::Singular, "{text}");
        assert_eq!(rank(&format!("[[{left}, 1], [{right} + z, 1]]")), (2, String::new()), "{text}");
    }
}

#[test]
fn a_rank_that_is_not_proved_names_its_assumption() {
    for [left, right, named] in [
        ["sqrt(x^2)", "x", "branch of `sqrt(x^2)`"],
        ["sqrt(x*y)", "sqrt(x)*sqrt(y)", "branch of"],
        ["sqrt(1 - cos(t)^2)", "sin(t)", "branch of"],
        ["sqrt(10 + 2*sqrt(6) + 2*sqrt(10) + 2*sqrt(15))", "sqrt(2) + sqrt(3) + sqrt(5)", "branch"],
        ["log(x*y)", "log(x) + log(y)", "`log(x*y)`"],
        ["sin(asin(x))", "x", "`sin(asin(x))`"],
        ["2^(x + 1)", "2*2^x", "`2^x`"],
        ["exp(x/(x + 1))*exp(1/(x + 1))", "exp(1)", "`exp(1/(x + 1))`"],
        ["exp(t*sqrt(x^2))", "exp(t*x)", "sqrt(x^2)"],
        ["sin(1000*t)", "2*sin(500*t)*cos(500*t) + sin(t)^2 + cos(t)^2 - 1", "500*t"],
        ["sin(t + exp(t))", "sin(t)*cos(exp(t)) + cos(t)*sin(exp(t))", "exp(t))`"],
        ["exp(1)", "pi", "`exp(1)`"],
    ] {
        let text = format!("[[{left}, 1], [{right}, 1]]");
        let (rank, warnings) = rank(&text);
        assert!(rank == 2 && warnings.contains(named), "{text}: {rank}, {warnings}");
        assert!(matrix(&text).rank().unwrap_err().to_string().contains(named));
        assert!(matrix(&text).nullspace().unwrap_err().to_string().contains(named));
        assert_eq!(
            matrix(&text).compute(Operation::Inverse, &Options::new()).unwrap().warnings().len(),
            1
        );
    }
    for proved in
        ["[[sqrt(1 + sqrt(x)), 1], [1, 1]]", "[[cos(f(t)), -sin(f(t))], [sin(f(t)), cos(f(t))]]"]
    {
        assert_eq!(rank(proved), (2, String::new()));
    }
    let opposite = "[[sqrt(x^2) - x, 0], [0, sqrt(x^2) + x]]";
    assert_eq!(matrix(opposite).inverse().unwrap_err().kind(), ErrorKind::Singular);
}

#[test]
fn answers_are_short_and_in_the_terms_of_the_entries() {
    let arm =
        "[[-a*sin(p) - b*sin(p + q), -b*sin(p + q)], [a*cos(p) + b*cos(p + q), b*cos(p + q)]]";
    for [text, inverse] in [
        ["[cos(q) -sin(q); sin(q) cos(q)]", "[[cos(q), sin(q)], [-sin(q), cos(q)]]"],
        [
            arm,
            "[[b*cos(p + q), b*sin(p + q)], [-a*cos(p) - b*cos(p + q), -a*sin(p) - b*sin(p + q)]] / (a*b*sin(q))",
        ],
        ["[[1 + sqrt(6)]]", "[[sqrt(6) - 1]] / (5)"],
        ["[[sqrt(k/m)]]", "[[1]] / (sqrt(k/m))"],
        ["[[exp(2*t)*x^(1/3)/sqrt(x)]]", "[[x^(1/6)*exp(-2*t)]]"],
        ["[[(1 - cos(t)^2)/sin(t)]]", "[[1]] / (sin(t))"],
        ["[[(s^2 + 1)/(s + %i)]]", "[[1]] / (s - sqrt(-1))"],
    ] {
        assert_eq!(line(matrix(text).inverse().unwrap()), inverse);
    }
    let pendulum = matrix("[[M + m, m*cos(t)], [m*cos(t), m]]");
    assert_eq!(line(pendulum.determinant().unwrap()), "M*m + m^2*sin(t)^2");
}

#[test]
fn every_operation_takes_them() {
    let a = matrix("[[0, 1, sqrt(2), 2], [0, sqrt(2), 2, sqrt(3)]]");
    let rref = a.rref().unwrap();
    assert_eq!(
        (rref.pivots(), &*line(rref.matrix())),
        (&[1, 3][..], "[[0, 1, sqrt(2), 0], [0, 0, 0, 1]]")
    );
    assert_eq!(line(a.nullspace().unwrap()), "[[1, 0], [0, -sqrt(2)], [0, 1], [0, 0]]");
    let singular = matrix("[[cos(t), 1 - sin(t)], [1 + sin(t), cos(t)]]");
    assert_eq!(line(singular.adjugate().unwrap()), "[[cos(t), sin(t) - 1], [-sin(t) - 1, cos(t)]]");
    assert_eq!(line(singular.characteristic_polynomial().unwrap()), "x^2 - 2*x*cos(t)");
    let sides = singular.mul(&matrix("[[1], [x]]")).unwrap();
    let all = singular.solve_general(&sides).unwrap();
    assert_eq!(line(singular.mul(all.particular()).unwrap()), line(&sides));
    assert_eq!(line(singular.mul(all.nullspace()).unwrap()), "[[0], [0]]");
    assert_eq!(
        singular.solve_general(&matrix("[[1], [0]]")).unwrap_err().kind(),
        ErrorKind::Inconsistent
    );
    assert_eq!(singular.verify(&singular).unwrap(), Verdict::Wrong { row: 0, column: 0 });
}

#[test]
fn a_rank_needs_no_point_where_all_the_roots_exist() {
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71];
    let row = |k: usize| primes.map(|p| format!("sqrt({})", p * primes[k])).join(", ");
    let text = format!("[[0, {}], [0, {}], [1, {}]]", row(0), row(1), row(2));
    assert_eq!(matrix(&text).rref().unwrap().pivots(), [0, 1]);
}

#[test]
fn a_chain_may_have_free_parameters() {
    let modulo = |text: &str, chain: &str| matrix(text).with_chain(chain.parse().unwrap());
    assert_eq!(line(modulo("[[r, 1], [k, m*r + 1]]", "m*r^2 - k").determinant().unwrap()), "r");
    assert_eq!(line(modulo("[[s, i], [i, s]]", "i^2 + 1").determinant().unwrap()), "s^2 + 1");
    assert_eq!(line(modulo("[[x^2]]", "x^2 + y^2 - 1\ny^2 - t").determinant().unwrap()), "-t + 1");
    assert_eq!(modulo("[[c, s], [-s, c]]", "s^2 + c^2 - 1").rank().unwrap(), 2);
    assert_eq!(line(modulo("Matrix([[I^2]])", "I^2 - 5").determinant().unwrap()), "5");
    assert_eq!(modulo("[[r - x]]", "r^2 - x^2").inverse().unwrap_err().kind(), ErrorKind::Singular);
    for (text, chain, cause) in [
        ("[[1/(r - x)]]", "r^2 - x^2", "no inverse modulo the chain"),
        ("[[r - x]]", "r^2 - x^2", "zero divisor"),
        ("[[q]]", "r^2 - x^2\n(r - x)*q^2 - 1", "initial"),
    ] {
        assert!(modulo(text, chain).rank().unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn known_factors_are_kept_and_multiply_out_to_the_same() {
    let factored = Options::new().with_factored(true);
    let n = 40;
    let entry = |k: usize| {
        let symbol = Formula::Symbol(format!("a{k}"));
        if k.is_multiple_of(n + 1) {
            Formula::Sum(vec![symbol, Formula::Number(1.into())])
        } else {
            Formula::Sum(Vec::new())
        }
    };
    let diagonal = AnyMatrix::from_formulas(n, n, &Vec::from_iter((0..n * n).map(entry))).unwrap();
    assert_eq!(
        diagonal.determinant_with(&factored).unwrap().to_string().matches('*').count(),
        n - 1
    );
    let singular = matrix("[[cos(t), 1 - sin(t), 0], [1 + sin(t), cos(t), 0], [0, 0, x]]");
    assert!(singular.adjugate_with(&factored).unwrap().get(2, 2).unwrap().is_zero());
    for text in
        ["[[x + 1, 2/y], [0, (x - y)/3]]", "[[1 - sin(t), sqrt(2)], [0, exp(t) + sqrt(x/2)]]"]
    {
        for options in [factored.clone(), factored.clone().with_lowest_terms(true)] {
            let inverse = matrix(text).inverse_with(&options).unwrap();
            assert!(inverse.to_string().contains(")*("), "{inverse}");
            assert_eq!(matrix(text).verify(&inverse).unwrap(), Verdict::Right);
            assert_eq!(matrix(text).verify(&matrix(&inverse.to_string())).unwrap(), Verdict::Right);
        }
    }
}

#[test]
fn what_has_no_value_or_no_room_is_refused() {
    for (text, kind) in [
        ("[[1/(sin(t)^2 + cos(t)^2 - 1)]]", ErrorKind::Invalid),
        ("[[tan(pi/2)]]", ErrorKind::Invalid),
        ("[[2^(1/1000003)]]", ErrorKind::TooLarge),
        ("[[x^(1/4093) + x^(1/4091)]]", ErrorKind::TooLarge),
        ("[[sqrt(3)^999999999]]", ErrorKind::TooLarge),
        ("[[sin((x + y)^999999)]]", ErrorKind::TooLarge),
    ] {
        assert_eq!(matrix(text).determinant().unwrap_err().kind(), kind, "{text}");
    }
    assert_eq!(
        matrix("[[exp(20000*t) - exp(t)^20000]]").inverse().unwrap_err().kind(),
        ErrorKind::Invalid
    );
    let modular = matrix("[[sin(t)]]").with_modulus("7".parse().unwrap()).unwrap();
    assert!(
        modular.determinant().unwrap_err().to_string().contains("`sin(t)` has no value modulo")
    );
    assert!(AnyMatrix::from_formulas(1, 2, &[Formula::Pi]).is_err());
    assert!(AnyMatrix::from_formulas(1, 1, &[Formula::Symbol("a b".into())]).is_err());
}
