//! Matrices whose cost follows their structure.

use std::fmt::Write;

use crate::run;

/// 2 on the diagonal and −1 beside it, whose determinant is `n + 1`.
fn path(n: usize) -> String {
    let mut text = format!(
        "%%MatrixMarket matrix coordinate integer symmetric\n{n} {n} {}\n1 1 2\n",
        2 * n - 1
    );
    (2..=n).for_each(|i| writeln!(text, "{i} {i} 2\n{i} {} -1", i - 1).unwrap());
    text
}

#[test]
fn a_band_too_large_to_hold_dense() {
    let a = path(20_000);
    assert_eq!(run("det - --mod 1000003 --max-memory 200M", &a).success(), "20001\n");
    run("adj - --mod 1000003 --max-memory 200M", &a).assert_fails(3, "memory limit");
}

#[test]
fn sparse_and_dense_methods_print_the_same() {
    let a = path(40);
    for (arguments, dense) in [
        ("det -", "multimodular"),
        ("inv - --rows 3..4 --lowest-terms", "multimodular"),
        ("inv - --rows 3..4", "multimodular"),
    ] {
        let expected = run(&format!("{arguments} --algorithm {dense}"), &a).success();
        assert_eq!(run(arguments, &a).success(), expected);
    }
    let a = path(200);
    let rows = run("inv - --mod 97 --rows 7..8 --to json --stats", &a);
    assert!(rows.stderr.contains("sparse"), "{}", rows.stderr);
    assert_eq!(
        rows.stdout,
        run("inv - --mod 97 --rows 7..8 --to json --algorithm jv", &a).success()
    );
    assert_eq!(run("rank -", &a).success(), "200\n");
    assert_eq!(run("rank - --mod 67", &a).success(), "199\n");
    run("inv - --mod 67", &a).assert_fails(1, "singular");
}

#[test]
fn independent_parts_too_large_to_hold_dense() {
    let n = 20_000;
    let diagonal = |entry: &dyn Fn(usize) -> &'static str, field: &str| {
        let mut text = format!("%%MatrixMarket matrix coordinate {field} general\n{n} {n} {n}\n");
        (1..=n).for_each(|i| writeln!(text, "{i} {i} {}", entry(i)).unwrap());
        text
    };
    let a = diagonal(&|i| if i == 7 { "4" } else { "1" }, "integer");
    let result = |command| run(&format!("{command} - --to mtx --max-memory 200M"), &a).success();
    assert_eq!(result("show"), a);
    assert_eq!(result("inv"), diagonal(&|i| if i == 7 { "0.25" } else { "1" }, "real"));
    assert_eq!(result("inv --mod 7"), diagonal(&|i| if i == 7 { "2" } else { "1" }, "integer"));
    assert_eq!(result("adj"), diagonal(&|i| if i == 7 { "1" } else { "4" }, "integer"));
}
