//! Each command gives the right answer.

use adjugate::field::Natural;
use adjugate::{BigZp, Zp};
use serde_json::{Value, json};

use crate::{Run, adjugate, assert_inverse, matrix, run};

const A: &str = "[[t^2 + 1, t, 1/5], [1, (t + 1)^3, 0], [t, 0.2, t^4 + t + 1]]";

#[test]
fn inverses_over_small_and_large_primes() {
    for p in [2, 3, 97, 962592769, (1 << 60) - 93, u64::MAX - 58] {
        for a in [A, "[]", "[[7]]", "[[1, t], [0, 1]]"] {
            assert_inverse(&Zp::new(p).unwrap(), a, &run(&format!("inv - --mod {p}"), a).success());
        }
    }
    let field = BigZp::new((Natural::ONE << 255) - 19u8).unwrap();
    assert_inverse(&field, A, &run("inv - --mod 2^255-19", A).success());
}

#[test]
fn the_answer_does_not_depend_on_how_it_is_computed() {
    let expected = run("inv - --mod 97", A).success();
    for options in
        ["--algorithm jv", "--threads 1", "--threads 3", "--seed 5", "--max-memory 1.5GiB", "-o -"]
    {
        assert_eq!(run(&format!("{options} inv - --mod 97"), A).success(), expected);
    }
    for cap in ["portable", "avx2", "avx512"] {
        let run = Run::of(adjugate("inv - --mod 97").env("ADJUGATE_KERNEL", cap), A);
        assert_eq!(run.success(), expected);
    }
}

#[test]
fn json_has_the_ring_and_the_least_denominator() {
    let printed = run("inv - --mod 7 --to json", "[[2*s, 0], [0, s]]").success();
    let expected = json!({
        "format": 1,
        "ring": {"modulus": "7", "variables": ["s"]},
        "numerators": [["4", "0"], ["0", "1"]],
        "denominator": "s",
    });
    assert_eq!(serde_json::from_str::<Value>(&printed).unwrap(), expected);
    for (command, variables) in [("inv", json!([])), ("approx --order 2", json!(["x"]))] {
        let printed = run(&format!("{command} - --mod 7 --to json"), "[[3]]").success();
        assert_eq!(
            serde_json::from_str::<Value>(&printed).unwrap()["ring"]["variables"],
            variables
        );
    }
}

#[test]
fn determinants_and_ranks_are_single_values() {
    for (arguments, input, value) in [
        ("det - --mod 97", "[[1, s], [s, 1]]", "96*s^2 + 1"),
        ("det - --mod 97 --algorithm jv", "[[0, s], [1, 0]]", "96*s"),
        ("det - --mod 2^89-1", "[[2^89, s], [0, s]]", "s"),
        ("det - --mod 97", "[[1, s], [s, s^2]]", "0"),
        ("det - --mod 97", "[]", "1"),
        ("rank - --mod 2", "[[s^2 + s, 0, 0], [0, 1, 0], [0, 0, 1]]", "3"),
        ("rank - --mod 97", "[[1, s, 2], [s, s^2, 2*s]]", "1"),
        ("rank - --mod 97", "[]", "0"),
    ] {
        assert_eq!(run(arguments, input).success(), format!("{value}\n"));
        let printed = run(&format!("{arguments} --to json"), input).success();
        let object: Value = serde_json::from_str(&printed).unwrap();
        let variables = if input == "[]" { json!([]) } else { json!(["s"]) };
        assert_eq!((&object["value"], &object["ring"]["variables"]), (&json!(value), &variables));
    }
}

#[test]
fn a_solution_satisfies_its_system() {
    let (a, b) = (include_str!("../../../../docs/example.txt"), "[[1, x], [0, x^5], [x + 1, 0]]");
    for p in [3, 97, (1 << 60) - 93] {
        let field = Zp::new(p).unwrap();
        let printed = run(&format!("solve docs/example.txt - --mod {p}"), b).success();
        let (numerators, denominator) = printed.split_once('/').unwrap();
        let d = matrix(&field, &format!("[[{denominator}]]")).get(0, 0);
        let image = matrix(&field, a).mul(&matrix(&field, numerators)).unwrap();
        assert_eq!(image, matrix(&field, b).scale(&d));
    }
    let printed = run("solve docs/example.txt - --mod 97 --to json", a).success();
    let object: Value = serde_json::from_str(&printed).unwrap();
    assert_eq!(object["numerators"], json!([["1", "0", "0"], ["0", "1", "0"], ["0", "0", "1"]]));
    assert_eq!(object["denominator"], "1");
}

#[test]
fn a_product_takes_its_variable_from_either_factor() {
    let printed = run("mul - docs/example.txt --mod 97", "[[1, 0, 1]]").success();
    assert_eq!(printed, "[[x + 2, 3, x^2 + 1]]\n");
}

#[test]
fn kernels_and_approximants_are_minimal() {
    let (field, a) = (Zp::new(97).unwrap(), "[[x^2], [x + 1], [x^2 + x + 1]]");
    let kernel = matrix(&field, &run("kernel - --mod 97", a).success());
    assert!(kernel.mul(&matrix(&field, a)).unwrap().is_zero());
    assert_eq!((kernel.rows(), kernel.row_degrees().into_iter().flatten().sum()), (2, 2));
    assert_eq!(run("kernel - --mod 97", "[[x]]").stdout, "[]\n");

    let basis = matrix(&field, &run("approx - --order 7 --mod 97", a).success());
    let residual = basis.mul(&matrix(&field, a)).unwrap();
    assert!(residual.entries().all(|entry| entry.iter().take(7).all(|c| *c == 0)));
    assert_eq!((basis.rows(), basis.row_degrees().into_iter().flatten().sum()), (3, 7));
}

#[test]
fn stats_are_one_json_line() {
    let run = Run::of(adjugate("inv - --mod 97 --stats").env("ADJUGATE_KERNEL", "portable"), A);
    assert_eq!((run.status, run.stderr.lines().count()), (Some(0), 1));
    let stats: Value = serde_json::from_str(&run.stderr).unwrap();
    let facts = ["algorithm", "attempts", "kernel"].map(|key| stats[key].clone());
    assert_eq!(facts, [json!("blocks"), json!(1), json!("portable")]);
    assert!(["read", "compute", "write"].iter().all(|key| stats["seconds"][key].is_f64()));
}
