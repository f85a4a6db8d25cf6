//! Normal forms and bases of polynomials whose coefficients have roots, functions or parameters.

use adjugate_dynamic::adjugate::field::Random;
use adjugate_dynamic::{AnyMatrix, Form, Operation, Options};

use crate::{line, matrix};

fn in_s() -> Options {
    Options::new().with_variable("s")
}

fn product(factors: &[&AnyMatrix]) -> AnyMatrix {
    factors[1..].iter().fold(factors[0].clone(), |all, next| all.mul(next).unwrap())
}

#[track_caller]
fn assert_equal(a: &AnyMatrix, b: &AnyMatrix) {
    assert_eq!(a.shape(), b.shape());
    let entry = |a: &AnyMatrix, k| a.get(k / a.cols(), k % a.cols()).unwrap();
    let differences =
        (0..a.rows() * a.cols()).map(|k| format!("({}) - ({})", entry(a, k), entry(b, k)));
    let differences = matrix(&format!("[[{}]]", Vec::from_iter(differences).join(", ")));
    assert_eq!(differences.rank().ok(), Some(0), "{a}\n{b}");
}

#[track_caller]
fn assert_unimodular(u: &AnyMatrix) {
    let determinant = u.determinant().unwrap();
    let s = determinant.variables().iter().position(|name| name == "s").unwrap();
    let degrees = [determinant.numerator(), determinant.denominator()].map(|a| a.degree(s));
    assert_eq!(degrees, [Some(0); 2], "{u}");
}

/// Each result is unique, and a `variable` beside another symbol sends the work to the tower.
#[test]
fn they_agree_with_the_forms_over_the_prime_fields() {
    let random = &mut Random::new(1);
    for (case, (rows, cols)) in
        [(2, 2), (3, 2), (2, 3), (3, 3), (3, 1), (3, 3)].into_iter().enumerate()
    {
        let mut entry = |_| {
            let choices = ["0", "0", "1", "s", "2*s - 1", "s^2", "s^2 - s/3", "3 - s^3"];
            choices[random.below(choices.len() as u64) as usize]
        };
        let mut entries = Vec::from_iter((0..rows * cols).map(&mut entry));
        entries[0] = "s";
        if case == 5 {
            entries.copy_within(..cols, cols);
        }
        let text = Vec::from_iter(entries.chunks(cols).map(|row| row.join(", "))).join("], [");
        let shift = |len| Vec::from_iter((0..len).map(|k| (k * k + case as i64) % 4 - 1));
        for modulus in [None, Some("2"), Some("2^89 - 1")] {
            let [plain, tower] = ["s", "s + k - k"].map(|first| {
                let a = matrix(&format!("[[{first}{}]]", &text[1..]));
                modulus.iter().fold(a, |a, p| a.with_modulus(p.parse().unwrap()).unwrap())
            });
            let (columns, popov) = (case % 2 == 1, in_s().with_form(Form::Popov));
            let [along, across] = if columns { [cols, rows] } else { [rows, cols] };
            let basis = popov.with_columns(columns).with_shift(shift(along as i64));
            for (operation, options) in [
                (Operation::SmithForm, in_s()),
                (Operation::HermiteTransform, in_s()),
                (Operation::Reduce, basis.clone().with_shift(shift(across as i64))),
                (Operation::KernelBasis, basis.clone()),
                (Operation::ApproximantBasisForOrders((2..2 + across).collect()), basis),
            ] {
                let [expected, found] = [&plain, &tower]
                    .map(|a| a.clone().compute(operation.clone(), &options).unwrap());
                assert_eq!(found.algorithm(), "tower");
                assert_eq!(values(&found), values(&expected), "{operation:?} of {plain}");
            }
        }
    }
}

fn values(answer: &adjugate_dynamic::Answer) -> Vec<String> {
    use adjugate_dynamic::Output::{InvariantFactors, Matrix, Transformed};
    let entries = |a: &AnyMatrix| {
        Vec::from_iter(
            (0..a.rows() * a.cols())
                .map(|k| a.get(k / a.cols(), k % a.cols()).unwrap().to_string()),
        )
    };
    match answer.output() {
        Matrix(a) => entries(a),
        Transformed(both) => [entries(both.matrix()), entries(both.transform())].concat(),
        InvariantFactors(factors) => factors.iter().map(ToString::to_string).collect(),
        other => panic!("{other:?} is no form"),
    }
}

#[test]
fn a_form_is_found_again_behind_unimodular_factors() {
    for [a, b] in
        [["sqrt(2)", "%i"], ["cos(q)", "sin(q)"], ["sqrt(k/m)", "m"], ["cbrt(2)", "exp(-t)"]]
    {
        let of = |text: &str| matrix(&text.replace('A', a).replace('B', b));
        let left = product(&[&of("[[1, A*s], [0, 1/B]]"), &of("[[A, 0], [s + B, 1]]")]);
        let right = of("[[1, B], [s, B*s + A]]");

        let hermite = of("[[s - A, B, 1/A], [0, s^2 + B, s]]");
        let a = product(&[&left, &hermite]);
        let found = a.hermite_transform_with(&in_s()).unwrap();
        assert_equal(found.matrix(), &hermite);
        assert_equal(&product(&[found.transform(), &a]), &hermite);

        let popov = of("[[s + A, B], [1, s - 1/A]]");
        let a = product(&[&left, &popov]);
        let found = a.reduce_transform_with(&in_s()).unwrap();
        assert_equal(found.matrix(), &popov);
        assert_equal(&product(&[found.transform(), &a]), &popov);

        for [hidden, diagonal] in [
            ["[[s - A, 0], [0, A*s^2 - A^3]]", "[[s - A, 0], [0, s^2 - A^2]]"],
            ["[[s + B, 0], [0, 1/(B*s - A)]]", "[[1/(s - A/B), 0], [0, s + B]]"],
            ["[[s, 0], [0, s - A]]", "[[1, 0], [0, s^2 - A*s]]"],
        ] {
            let (a, diagonal) = (product(&[&left, &of(hidden), &right]), of(diagonal));
            let smith = a.smith_transform_with(&in_s()).unwrap();
            assert_equal(&product(&[smith.left(), &a, smith.right()]), &diagonal);
            [smith.left(), smith.right()].into_iter().for_each(assert_unimodular);
            let [first, second] = smith.invariant_factors() else { panic!("it has two rows") };
            assert_equal(&matrix(&format!("[[{first}, 0], [0, {second}]]")), &diagonal);
        }
    }
}

#[test]
fn common_factors_that_only_the_relations_show_are_found() {
    let smith =
        |text: &str| line(matrix(text).compute(Operation::SmithForm, &Options::new()).unwrap());
    assert_eq!(smith("[[s^2 - 2, s^2 - sqrt(8)*s + 2]]"), "[s - sqrt(2)]");
    assert_eq!(smith("[[(s^3 + %i)/(s^2 + 1)]]"), "[(s^2 + s*sqrt(-1) - 1)/(s + sqrt(-1))]");
    assert_eq!(smith("[[s - cos(t), sin(t)], [-sin(t), s - cos(t)]]"), "[1, s^2 - 2*s*cos(t) + 1]");
    let column = matrix("[[s^2 + 1], [s + %i]]");
    assert_eq!(line(column.kernel_basis().unwrap()), "[[-1, s - sqrt(-1)]]");
    let series = matrix("[[1 + sqrt(2)*s + 2*s^2 + sqrt(8)*s^3], [-1]]");
    assert!(
        line(series.approximant_basis(4).unwrap()).starts_with("[[(2*s - sqrt(2))/2, -sqrt(2)/2]")
    );
    let reduced = matrix("[[sqrt(2)*s, s], [1, 0]]");
    assert_equal(&reduced.reduce().unwrap(), &reduced);
    let modulo = matrix("[[s^2 + 1, s - i]]").with_chain("i^2 + 1".parse().unwrap());
    assert_eq!(modulo.smith_form().unwrap()[0].to_string(), "-i + s");
}

#[test]
fn the_variable_is_never_guessed_and_assumptions_are_named() {
    let hermite =
        |text: &str, options: &Options| matrix(text).compute(Operation::HermiteForm, options);
    for (text, options, cause) in [
        ("[[s, k*sqrt(2)]]", Options::new(), "each of `k`, `s` could be"),
        ("[[s, k]]", Options::new(), "--variable"),
        ("[[s, exp(-s)]]", Options::new(), "polynomials in no variable"),
        ("[[s, sqrt(s)]]", in_s(), "`s` is in a root"),
        ("[[sqrt(2), 1/s]]", Options::new(), "column 2 is not a polynomial in `s`"),
        ("[[sqrt(k^2) - k, 0], [0, s*(sqrt(k^2) + k)]]", Options::new(), "zero divisor"),
    ] {
        assert!(hermite(text, &options).unwrap_err().to_string().contains(cause), "{text}");
    }
    for (text, options, form, warning) in [
        ("[[s + k], [sqrt(k)*s]]", Options::new(), "[[1], [0]]", ""),
        ("[[s + sqrt(k^2)], [s + k]]", Options::new(), "[[1], [0]]", "branch of `sqrt(k^2)`"),
        ("[[log(k)*s + 1]]", Options::new(), "[[(s*log(k) + 1)/log(k)]]", "`log(k)`"),
        ("[[sqrt(4)], [6*cos(0)]]", Options::new(), "[[2], [0]]", ""),
        ("[[2], [1 + %i]]", Options::new(), "[[1], [0]]", "not over a ring of integers"),
        ("[[2*x]]", in_s(), "[[1]]", "has no `s`"),
    ] {
        let answer = hermite(text, &options).unwrap();
        let warnings = answer.warnings().concat();
        assert_eq!(line(&answer), form);
        assert_eq!(matrix(text).hermite_form_with(&options).is_err(), warnings.contains("assumes"));
        assert!(
            warnings.contains(warning) && warnings.is_empty() == warning.is_empty(),
            "{text}: {warnings}"
        );
    }
}
