//! Matrices modulo a regular chain.

use serde_json::{Value, json};

use crate::{Run, adjugate};

const TWO: &str = "x^2 - 1\ny^2 - x - 3";

/// Runs a command whose operands `A` and `B` are these matrices, with the chain on standard input.
fn modulo(chain: &str, arguments: &str, matrices: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (name, matrix) in ["A", "B"].into_iter().zip(matrices) {
        std::fs::write(folder.path().join(name), matrix).unwrap();
    }
    Run::of(adjugate(&format!("{arguments} --chain -")).current_dir(&folder), chain)
}

fn json(chain: &str, arguments: &str, matrices: &[&str]) -> Value {
    serde_json::from_str(&modulo(chain, &format!("{arguments} --to json"), matrices).success())
        .unwrap()
}

#[test]
fn gaussian_rationals() {
    let (chain, a) = ("i^2 + 1", "[[1, i], [2, 1 + i]]");
    let inverse = json(chain, "inv A", &[a]);
    assert_eq!(inverse["numerators"], json!([["2*i", "-i + 1"], ["-2*i - 2", "i + 1"]]));
    assert_eq!(inverse["denominator"], "2");
    let row = json(chain, "inv A --lowest-terms --rows 2..2", &[a]);
    assert_eq!(row["matrix"], json!([["-i - 1", "1/2*i + 1/2"]]));
    assert_eq!(json(chain, "det A", &[a])["value"], "-i + 1");
    assert_eq!(json(chain, "adj A", &[a])["matrix"], json!([["i + 1", "-i"], ["-2", "1"]]));
    assert_eq!(
        json(chain, "mul A B", &[a, "[[i^7], [1/i]]"])["matrix"],
        json!([["-i + 1"], ["-3*i + 1"]])
    );
    let solution = json(chain, "solve A B", &[a, "[[1 - i], [1 - 3*i]]"]);
    assert_eq!(
        (&solution["numerators"], &solution["denominator"]),
        (&json!([["-i"], ["-i"]]), &json!("1"))
    );
}

#[test]
fn the_field_of_the_aes() {
    let chain = "x^8 + x^4 + x^3 + x + 1";
    let mix = "[[x, x+1, 1, 1], [1, x, x+1, 1], [1, 1, x, x+1], [x+1, 1, 1, x]]";
    let first = ["x^3 + x^2 + x", "x^3 + x + 1", "x^3 + x^2 + 1", "x^3 + 1"];
    assert_eq!(json(chain, "inv A --mod 2", &[mix])["numerators"][0], json!(first));
    modulo(chain, "inv A --mod 2 --algorithm leverrier", &[mix])
        .assert_fails(2, "characteristic is 2");
}

#[test]
fn what_is_printed_is_the_inverse() {
    // The variables are not in alphabetical order, and the chain is neither monic nor radical.
    let chain = "5*z^3 - 5*z^2\n(z + 1)*a^2 - z^4\nb - a*z";
    let a = "[[z + b, 1 - z, 1/7], [1 - z, z, a], [0, 0, 1]]";
    for modulus in ["", "--mod 97", "--mod 2^127-1"] {
        let printed = modulo(chain, &format!("inv A {modulus}"), &[a]).success();
        let product = json(chain, &format!("mul A B {modulus}"), &[a, &printed]);
        assert_eq!(product["matrix"], json!([["1", "0", "0"], ["0", "1", "0"], ["0", "0", "1"]]));
        let named = modulo(chain, &format!("inv A {modulus} --algorithm leverrier --stats"), &[a]);
        assert_eq!(named.stdout, printed);
        assert_eq!(serde_json::from_str::<Value>(&named.stderr).unwrap()["algorithm"], "leverrier");
    }
}

#[test]
fn a_matrix_with_no_invertible_entry() {
    for modulus in ["", "--mod 2", "--mod 3"] {
        let inverse = json("x^2 + x", &format!("inv A {modulus}"), &["[[x, 1 + x], [1 + x, x]]"]);
        assert_eq!(inverse["numerators"], json!([["x", "x + 1"], ["x + 1", "x"]]));
    }
}

#[test]
fn splitting() {
    let a = "[[y, 2], [2, y]]";
    modulo(TWO, "inv A", &[a]).assert_fails(1, "not invertible");
    let expected = json!([
        {"chain": ["x + 1", "y^2 - 2"], "matrix": [["-1/2*y", "1"], ["1", "-1/2*y"]]},
        {"chain": ["x - 1", "y^2 - 4"], "matrix": null},
    ]);
    assert_eq!(json(TWO, "inv A --split", &[a])["components"], expected);
    let expected =
        json!([{"chain": ["x + 1"], "matrix": [["1"]]}, {"chain": ["x^2"], "matrix": null}]);
    assert_eq!(json("x^3 + x^2", "inv A --split --mod 2", &["[[x]]"])["components"], expected);
    let nowhere = json!([{"chain": ["x^2"], "matrix": null}]);
    assert_eq!(json("x^2", "inv A --split", &["[[x]]"])["components"], nowhere);
}

#[test]
fn a_bad_chain_is_refused_by_its_line() {
    for (chain, status, message) in [
        ("x^2 - 1\n\nx^3 - x", 2, "line 3, `x^3 - x`: it adds no variable"),
        ("x*y - 1\nx + y", 2, "line 1, `x*y - 1`: it adds `x` and `y` at once"),
        ("x^2 - 1\ny*z - x", 2, "line 2, `y*z - x`: `y` has no polynomial of its own"),
        ("y^2 - 1", 2, "`x` has no polynomial of its own, so the chain is not zero-dimensional"),
        ("x^2 - 1\n(x - 1)*y + 1", 2, "line 2, `(x - 1)*y + 1`: its initial"),
    ] {
        modulo(chain, "inv A --gf 49", &["[[x]]"]).assert_fails(status, message);
    }
}

#[test]
fn only_the_part_of_the_chain_that_is_used_counts() {
    modulo("x^30000 - 2\ny^30000 - x", "inv A", &["[[y]]"]).assert_fails(3, "");
    let roots = Vec::from_iter((0..30).map(|k| format!("r{k}^2 - {}", k + 2))).join("\n");
    let chain = format!("{roots}\nt^2 - r1");
    assert_eq!(modulo(&chain, "det A", &["[[t^3, r0], [r0, t]]"]).success(), "1\n");
}

#[test]
fn other_refusals() {
    for (arguments, a, status, message) in [
        (
            "det A",
            "[[1, 1/(x - 1)]]",
            2,
            "A: the entry in row 1, column 2 has a denominator with no inverse",
        ),
        ("det A", "[[y^1000000000]]", 3, "too many digits"),
        ("inv A", "[[1, y]]", 2, "not square"),
        ("mul A A", "[[1, y]]", 2, "cannot multiply"),
        ("smith A --variable y", "[[y]]", 2, "or the chain, so it cannot be the variable"),
        ("inv A --algorithm jv", "[[y]]", 2, "jv does not apply"),
        ("inv A --algorithm multimodular --mod 7", "[[y]]", 2, "multimodular does not apply"),
        ("inv A --mod 26", "[[y]]", 2, "26"),
        ("inv A --rows 1..2", "[[y]]", 2, "--rows ends at 2"),
    ] {
        modulo(TWO, arguments, &[a]).assert_fails(status, message);
    }
}
