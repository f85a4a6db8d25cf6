//! Results on entries with roots and functions, against floating-point values at a complex point.

use adjugate_dynamic::adjugate::field::Random;
use adjugate_dynamic::adjugate::poly::multivariate::MultiPoly;
use adjugate_dynamic::{AnyMatrix, AnyValue, Formula, Options, Rational};

type Complex = [f64; 2];

fn add(a: Complex, b: Complex) -> Complex {
    [a[0] + b[0], a[1] + b[1]]
}

fn mul(a: Complex, b: Complex) -> Complex {
    [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]]
}

fn exp(a: Complex) -> Complex {
    [a[0].exp() * a[1].cos(), a[0].exp() * a[1].sin()]
}

fn power(a: Complex, exponent: Complex) -> Complex {
    exp(mul(exponent, [a[0].hypot(a[1]).ln(), (a[1] + 0.0).atan2(a[0])]))
}

fn evaluate(formula: &Formula) -> Complex {
    match formula {
        Formula::Number(c) => [c.to_f64().value(), 0.0],
        // Their arguments add up to more than π, so that √(xy) is not √x·√y.
        Formula::Symbol(name) => {
            if name == "x" {
                [-0.7, 0.4]
            } else {
                [-0.3, 0.9]
            }
        }
        Formula::Imaginary => [0.0, 1.0],
        Formula::Pi => [std::f64::consts::PI, 0.0],
        Formula::Sum(terms) => terms.iter().map(evaluate).fold([0.0; 2], add),
        Formula::Product(factors) => factors.iter().map(evaluate).fold([1.0, 0.0], mul),
        Formula::Power(base, exponent) => power(evaluate(base), evaluate(exponent)),
        Formula::Call(name, arguments) => {
            let unit = if name.len() == 3 { [0.0, 1.0] } else { [1.0, 0.0] };
            let [forward, backward] =
                [1.0, -1.0].map(|sign| exp(mul(mul(unit, [sign, 0.0]), evaluate(&arguments[0]))));
            match &**name {
                "exp" => exp(evaluate(&arguments[0])),
                "cos" | "cosh" => mul(add(forward, backward), [0.5, 0.0]),
                "sin" | "sinh" => {
                    mul(add(forward, mul(backward, [-1.0, 0.0])), [unit[0] / 2.0, -unit[1] / 2.0])
                }
                _ => panic!("no value for {name}"),
            }
        }
        _ => panic!("no value for {formula:?}"),
    }
}

fn value(a: &AnyValue) -> Complex {
    let variable = |(k, name): (usize, &String)| {
        a.meaning(k).cloned().unwrap_or(Formula::Symbol(name.clone()))
    };
    let variables = Vec::from_iter(a.variables().iter().enumerate().map(variable));
    let at = |a: &MultiPoly<Rational>| evaluate(&Formula::of_polynomial(a, &variables));
    mul(at(a.numerator()), power(at(a.denominator()), [-1.0, 0.0]))
}

/// Each term as it was read, before any relation is applied.
fn terms(list: &str) -> Vec<Formula> {
    let term = |text: &str| {
        let a: AnyMatrix = format!("[[{text}]]").parse().unwrap();
        let meaning = a.parsed().unwrap().meanings().last().cloned().flatten();
        meaning.unwrap_or(Formula::Symbol(text.into()))
    };
    list.split("; ").map(term).collect()
}

#[test]
fn inverses_have_the_right_values_on_the_principal_branches() {
    let random = &mut Random::new(1);
    // The sizes pass from minors to primes, and from reduced minors to those of free polynomials.
    for (list, sizes) in [
        ("%i; sqrt(2); sqrt(6); sqrt(12)", &[1, 4, 5][..]),
        ("x; %i", &[9]),
        ("4^(1/3); sqrt(2); (-8)^(1/3)", &[2]),
        ("x; sqrt(x); x^(2/3); sqrt(y/(x + 1)); sqrt(2*x)", &[2, 2]),
        ("sqrt(x^2); sqrt(x*y); sqrt(x); sqrt(y); sqrt(x + sqrt(y))", &[2, 2]),
        ("sin(x); cos(x + y); sin(x + y); cos(y - x); sin(2*y)", &[2, 2, 3]),
        ("exp(x); exp(-2*x); cosh(x); sinh(x/2); exp(-y); exp(1 - y)", &[2, 3]),
        ("exp(%i*x); cos(x); sin(3*x); exp((1 - %i)*x); cos(%i*y)", &[2, 3]),
        ("cos(x + pi/3); sin(x - pi/4); exp(2*%i*pi/5); cos(3*pi/8)", &[1, 2]),
        ("exp(-6*%i*pi/7); cos(pi/7); sin(3*pi/7)", &[2]),
    ] {
        let terms = terms(list);
        for &n in sizes {
            let mut term = |_| {
                let c = Formula::Number((1 + random.below(7)).into());
                Formula::Product(vec![c, terms[random.below(terms.len() as u64) as usize].clone()])
            };
            let entries =
                Vec::from_iter((0..n * n).map(|_| Formula::Sum((0..2).map(&mut term).collect())));
            let a = AnyMatrix::from_formulas(n, n, &entries).unwrap();
            let is_small = n < 3;
            for options in
                [Options::new().with_lowest_terms(is_small), Options::new().with_factored(true)]
                    .iter()
                    .take(1 + usize::from(is_small))
            {
                let inverse = a.inverse_with(options).unwrap();
                let inverse =
                    Vec::from_iter((0..n * n).map(|k| value(&inverse.get(k / n, k % n).unwrap())));
                for (i, j) in (0..n * n).map(|k| (k / n, k % n)) {
                    let products =
                        (0..n).map(|k| mul(evaluate(&entries[i * n + k]), inverse[k * n + j]));
                    let [real, imaginary] = products.fold([-f64::from(i == j), 0.0], add);
                    assert!(real.hypot(imaginary) < 1e-6, "{list}, size {n}: {real}, {imaginary}");
                }
            }
        }
    }
}
