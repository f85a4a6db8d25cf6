//! Results of several parts, and the hints of the commands that have none.

use crate::run;

const SINGULAR: &str = "[[2, 1], [4, 2]]";

fn json(arguments: &str, input: &str) -> serde_json::Value {
    serde_json::from_str(&run(&format!("{arguments} --to json"), input).success()).unwrap()
}

#[test]
fn each_part_has_its_key() {
    let rref = json("rref -", SINGULAR);
    let expected = serde_json::json!({
        "format": 1, "ring": {"modulus": null, "variables": []},
        "denominator": "2", "numerators": [["2", "1"], ["0", "0"]], "pivots": [1],
    });
    assert_eq!(rref, expected);
    for (arguments, keys) in [
        ("nullspace - --left", "matrix"),
        ("rref - --mod 7", "denominator numerators pivots"),
        ("solve docs/example.txt - --general", "denominator nullspace numerators"),
        ("charpoly -", "value"),
        ("hermite - --transform", "matrix transform"),
        ("reduce - --transform --gf 4", "matrix transform"),
        ("smith - --transform", "invariant_factors left right"),
    ] {
        let object = json(arguments, "[[1, 0, 1], [0, 1, 1], [1, 1, 2]]");
        let found = object.as_object().unwrap().keys().map(String::as_str);
        let mut found = Vec::from_iter(found.filter(|key| !["format", "ring"].contains(key)));
        found.sort_unstable();
        assert_eq!(found.join(" "), keys);
    }
    assert_eq!(json("smith -", "[[1/s]]")["invariant_factors"], serde_json::json!(["1/s"]));
}

#[test]
fn a_system_gets_a_list_and_a_table_one_matrix() {
    for (format, written) in [
        ("pari", "[[2, 1; 0, 0]/(2), [1]]\n"),
        ("matlab", "{str2sym('[2, 1; 0, 0]/(2)'), [1]}\n"),
        ("mathematica", "{{{2, 1},\n {0, 0}}/(2),\n {1}}\n"),
        ("csv", "1,1/2\n0,0\n"),
    ] {
        assert_eq!(run(&format!("rref - --to {format}"), SINGULAR).success(), written);
    }
    for format in ["text", "json"] {
        let rref = run(&format!("rref - --to {format}"), SINGULAR).success();
        assert_eq!(run("nullspace -", rref).success(), "[[-1],\n [ 2]]\n");
    }
    run("hermite - --transform --to csv", SINGULAR).assert_fails(2, "other than a table");
}

#[test]
fn a_failure_says_what_to_try() {
    run("inv -", SINGULAR).assert_fails(1, "it has rank 1, not 2; try `nullspace`, `rref` or");
    run("solve - docs/example.txt", "[[1], [2], [3]]").assert_fails(2, "`solve --general` takes");
    run("solve - docs/example.txt --general", "[[1], [2], [3]]").assert_fails(1, "no solution");
    run("rank - --chain docs/chains/double.txt", "[[x]]").assert_fails(1, "--split");
    let empty = run("kernel -", "[[1, x]]");
    assert!(empty.status == Some(0) && empty.stderr.contains("--columns"), "{}", empty.stderr);
    for misplaced in ["det - --left", "det - --general", "det - --transform", "det - --variable t"]
    {
        run(misplaced, SINGULAR).assert_fails(2, "does not apply");
    }
}
