//! `verify` accepts every inverse, and nothing else.

use std::fs;

use serde_json::Value;

use crate::{Run, adjugate, run};

fn verify(options: &str, a: &str, inverse: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a"), a).unwrap();
    fs::write(folder.path().join("chain"), "i^2 + 1\nr^2 - i").unwrap();
    Run::of(adjugate(&format!("verify a - {options}")).current_dir(&folder), inverse)
}

#[test]
fn each_ring_has_its_right_and_wrong_inverses() {
    for (ring, a, right, wrong) in [
        ("", "[[0.5, 1/3], [2, -1]]", "[[6, 2], [12, -3]] / (7)", "[[6, 2], [12, -3]] / (-7)"),
        ("", "[[1, 2], [3, 4]] / 2", "[[-4, 2], [3, -1]]", "[[-2, 1], [1.5, -0.5]]"),
        ("--mod 26", "[[3, 3], [2, 5]]", "[[15, 17], [20, 9]]", "[[15, 17], [7, 9]]"),
        (
            "--mod 7",
            "[[s, 1], [0, s/2]]",
            "[[s, 5], [0, 2*s]] / (s^2)",
            "[[s, 5], [0, 2*s]] / (s^2 + 1)",
        ),
        (
            "--mod 2^89-1",
            "[[s, 1], [0, s]]",
            "[[1/s, -1/s^2], [0, 1/s]]",
            "[[1/s, 1/s^2], [0, 1/s]]",
        ),
        (
            "",
            "[[1, x^999999999], [0, 1]]",
            "[[1, -x^999999999], [0, 1]]",
            "[[1, -x^999999998], [0, 1]]",
        ),
        (
            "",
            "[[a, b], [c, d]]",
            "[[d, -b], [-c, a]] / (a*d - b*c)",
            "[[d, -c], [-b, a]] / (a*d - b*c)",
        ),
        (
            "",
            "[[1/x, 1/(y + 1)], [0, 1/(x*y)]]",
            "[[x, -x^2*y/(y + 1)], [0, x*y]]",
            "[[x, -x^2*y/(y + 1)], [0, x*z]]",
        ),
        ("--mod 2", "[[1, x + y], [0, 1]]", "[[1, x + y], [0, 1]]", "[[1, x], [0, 1]]"),
        ("--chain chain", "[[r, 1], [0, i]]", "[[-i*r, r], [0, -i]]", "[[-i*r, r], [0, i]]"),
        ("--chain chain --mod 7", "[[1/r]]", "[[r^9]]", "[[r^5]]"),
        ("--rows 1..2", "[[1, 2], [3, 4]]", "[[-4, 2], [3, -1]] / 2", "[[-4, 2], [3, 1]] / 2"),
    ] {
        assert_eq!(verify(ring, a, right).success(), "verified\n", "{a}");
        verify(ring, a, wrong).assert_fails(1, "standard input is not the inverse of a");
    }
    verify("", "[[1, 0], [0, 1]]", "[[1, 0], [5, 1]]").assert_fails(1, "row 2, column 1");
    let printed = verify("--to json", "[]", "[]").success();
    assert_eq!(serde_json::from_str::<Value>(&printed).unwrap()["verified"], true);
}

#[test]
fn some_rows_do_not_verify_an_inverse() {
    let singular = "[[1, 0], [0, 0]]";
    assert_eq!(
        verify("--rows 1..1", singular, "[[1, 0]]").success(),
        "verified rows 1..1 only: times A, they are those rows of the identity. A may still be singular.\n"
    );
    let printed = verify("--rows 2..2 --to json", "[[1, 2], [3, 4]]", "[[3, -1]] / 2").success();
    assert_eq!(printed, "{\"format\": 1, \"verified\": true, \"rows\": [2, 2]}\n");
    verify("--rows 2..2", "[[1, 2], [3, 4]]", "[[-4, 2]] / 2").assert_fails(1, "not the inverse");
}

#[test]
fn what_inv_writes_is_verified() {
    let a = "[[s + 2, -1/2, 0], [3*s^2 - 1, s, -4], [1, 5/4*s, s^2 + s + 1]]";
    for (a, ring) in
        [(a, ""), (a, "--mod 97"), (&a.replace("s^2", "1/t"), ""), (&a.replace('s', "7"), "")]
    {
        for options in
            ["", "--lowest-terms", "--to json", "--to maple", "--to matlab --lowest-terms"]
        {
            let inverse = run(&format!("inv - {ring} {options}"), a).success();
            verify(ring, a, &inverse).success();
            verify(ring, &a.replace("-4", "-5"), &inverse).assert_fails(1, "not the inverse");
        }
    }
}

#[test]
fn a_variable_that_the_format_renamed_is_recognised() {
    let a = "[[lambda, α], [gamma, x₁ + x1]]";
    for format in ["sage", "maple", "matlab", "mathematica"] {
        let inverse = run(&format!("inv - --to {format}"), a);
        assert!(inverse.stderr.contains("is written"), "{format}");
        assert_eq!(verify("", a, &inverse.stdout).stdout, "verified\n", "{format}");
        verify("", &a.replace('+', "-"), &inverse.stdout).assert_fails(1, "not the inverse");
    }
}

#[test]
fn names_that_latex_writes_alike_are_recognised_but_never_merged() {
    let a = "[[lambda, R1], [1, 2]]";
    assert_eq!(verify("", a, &run("inv - --to latex", a).stdout).stdout, "verified\n");
    verify("", "[[R1]]", "[[R1/R_1^2]]").assert_fails(1, "not the inverse");
}

#[test]
fn zero_over_zero_proves_nothing() {
    verify("", "[[0]]", "[[0]] / (0)").assert_fails(2, "denominator");
    for inverse in ["[[0]] / (7)", "[[0]] / (7*x)", "[[0]] / (7*x*y)", "[[1/(7*x)]]"] {
        verify("--mod 7", "[[0]]", inverse).assert_fails(2, "denominator");
    }
    verify("--chain chain", "[[0]]", "[[1]] / (i^2 + 1)").assert_fails(2, "denominator");
    verify("--chain chain", "[[0]]", "[[0]] / (i^2 + 1)").assert_fails(1, "not the inverse");
    verify("", "[[1, 0]]", "[[1], [0]]").assert_fails(2, "not square");
    verify("", "[[1, 0], [0, 1]]", "[[1, 0]]").assert_fails(2, "expected 2 × 2");
}
