//! The ways to ask for an inverse, and the Smith form.

use adjugate::field::Random;
use adjugate::text::{Format, Writer};
use adjugate::{PolyMatrix, Zp};
use serde_json::{Value, json};

use crate::{assert_inverse, run};

const P: u64 = 962_592_769;

fn spelled(a: &PolyMatrix<Zp>) -> String {
    let mut bytes = Vec::new();
    Writer::new(Format::Text).matrix(&mut bytes, a).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn random(n: usize, degree: usize) -> String {
    spelled(&PolyMatrix::random(Zp::new(P).unwrap(), n, n, degree, &mut Random::new(1)))
}

fn object(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&run(&format!("{arguments} --to json"), input).success()).unwrap()
}

fn stats(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&run(&format!("{arguments} --stats"), input).stderr).unwrap()
}

#[test]
fn both_algorithms_write_the_same_bytes() {
    let inputs = [
        "[]",
        "[[3]]",
        "[[1, 2], [0, 1]]",
        "[[x, 1, 0], [0, x, x^3], [0, 0, x + 1]]",
        &random(4, 9),
    ];
    for (input, p) in inputs.into_iter().zip([2, 2, 3, 2, P]) {
        for options in ["", "--to json", "--lowest-terms", "--lowest-terms --to json"] {
            let [jv, lasvegas] = ["jv", "lasvegas"].map(|name| {
                run(&format!("inv - --mod {p} --algorithm {name} {options}"), input).success()
            });
            assert_eq!(jv, lasvegas);
            if options.is_empty() {
                assert_inverse(&Zp::new(p).unwrap(), input, &lasvegas);
            }
        }
    }
}

#[test]
fn rows_are_those_of_the_whole_inverse() {
    let input = "[[x, 1, 0], [0, x, x^3], [0, 0, x + 1]]";
    for name in ["jv", "lasvegas"] {
        for (options, key) in [("", "numerators"), ("--lowest-terms", "matrix")] {
            let arguments = format!("inv - --mod 101 --algorithm {name} {options}");
            let mut expected = object(&arguments, input);
            expected[key] = expected[key].as_array().unwrap()[1..].into();
            assert_eq!(object(&format!("{arguments} --rows 2..3"), input), expected);
        }
    }
}

/// Its entries are short, so the columns are aligned across bands.
#[test]
fn a_result_over_the_memory_limit_is_streamed() {
    let field = Zp::new(P).unwrap();
    let kx = adjugate::PolyRing::new(field);
    let shifts = |i, j| match (j + 120 - i) % 120 {
        0 => kx.monomial(1, 4),
        1 => kx.ints(&[1]),
        _ => kx.ints(&[]),
    };
    let cycle = spelled(&PolyMatrix::from_fn(field, 120, 120, shifts).unwrap());
    let arguments = format!("inv - --mod {P} --threads 1");
    let limited = format!("{arguments} --max-memory 48M");
    run(&format!("{limited} --algorithm jv"), &cycle).assert_fails(3, "the inverse needs");
    assert_eq!(stats(&limited, &cycle)["algorithm"], "lasvegas");
    let whole = run(&format!("{arguments} --algorithm jv"), &cycle).success();
    assert!(run(&limited, &cycle).success() == whole);
}

#[test]
fn stats_name_the_algorithm_and_count_the_attempts() {
    let arguments = format!("inv - --mod {P}");
    assert_eq!(stats(&arguments, &random(16, 4))["algorithm"], "lasvegas");
    assert_eq!(stats(&arguments, &random(5, 2))["algorithm"], "jv");
    assert_eq!(stats(&arguments, &random(3, 4))["algorithm"], "blocks");
    assert_eq!(stats(&format!("{arguments} --rows 1..1"), &random(3, 4))["algorithm"], "lasvegas");
    let attempts = |seed| {
        stats(&format!("inv - --mod 11 --algorithm lasvegas --seed {seed}"), "[[x]]")["attempts"]
            .as_u64()
    };
    assert!((0..30).any(|seed| attempts(seed) > Some(1)));
}

#[test]
fn lowest_terms_and_invariant_factors_as_json() {
    let terms = object("inv - --mod 7 --lowest-terms", "[[s, 1], [0, s + 1]]");
    assert_eq!(terms["matrix"], json!([["1/s", "6/(s^2 + s)"], ["0", "1/(s + 1)"]]));
    let solution = object("solve docs/example.txt docs/example.txt --mod 97 --lowest-terms", "");
    assert_eq!(solution["matrix"][1], json!(["0", "1", "0"]));
    for (input, factors) in [
        ("[[x, 0], [0, x + 1]]", json!(["1", "x^2 + x"])),
        ("[[x, x, x], [x^2, x^2, x^2]]", json!(["x", "0"])),
        ("[]", json!([])),
    ] {
        assert_eq!(
            object("smith - --mod 2 --algorithm lasvegas", input)["invariant_factors"],
            factors
        );
    }
}

#[test]
fn refusals() {
    for (arguments, message) in [
        ("inv - --rows 0..1", "1 ≤ A ≤ B"),
        ("inv - --rows 2..1", "1 ≤ A ≤ B"),
        ("inv - --rows 2", "such as 1..10"),
        ("inv - --rows 1..3", "the matrix has 2"),
        ("det - --rows 1..1", "needs `inv`"),
        ("smith - --lowest-terms", "needs `inv`, `solve` or `rref`"),
        ("smith - --algorithm jv", "does not apply"),
        ("det - --algorithm lasvegas", "not determinants"),
    ] {
        run(&format!("{arguments} --mod 7"), "[[x, 1], [1, x]]").assert_fails(2, message);
    }
    run("inv - --mod 7 --algorithm lasvegas", "[[x, 1], [x^2, x]]").assert_fails(1, "singular");
    run("inv - --mod 7 --algorithm lasvegas", "[[x, 1]]").assert_fails(2, "not square");
}
