//! `--to csv`, `--to mtx` and `--digits`, and names that come back.

use std::fs;

use crate::{Run, adjugate, run};

#[test]
fn tables_of_inverses_are_verified() {
    let folder = tempfile::tempdir().unwrap();
    for (a, options) in [
        ("[[1, 2], [3, 4]]", "--to mtx"),
        ("[[1, 2], [3, 4]]", "--to mtx --algorithm lasvegas"),
        ("[[1, 2], [3, 4]]", "--to mtx --mod 26^2+1"),
        ("[[1, 2], [3, 13]]", "--to csv"),
        ("[[x, 1], [3, x]]", "--to csv"),
        ("[[x, 1], [3, x]]", "--to csv --mod 97 --algorithm lasvegas"),
        ("[[x, 1/y], [3, x]]", "--to csv --lowest-terms"),
    ] {
        fs::write(folder.path().join("a"), a).unwrap();
        let run =
            |arguments: &str, input: &str| Run::of(adjugate(arguments).current_dir(&folder), input);
        let inverse = run(&format!("inv a {options}"), "").success();
        let ring = options.split("--").find(|option| option.starts_with("mod"));
        let verify = format!("verify a - {}", ring.map_or(String::new(), |m| format!("--{m}")));
        assert_eq!(run(&verify, &inverse).success(), "verified\n", "{inverse}");
    }
}

#[test]
fn digits_round_numbers_and_not_counts() {
    assert_eq!(run("det - --digits 3", "[[1/3, 0], [0, -2]]").success(), "-0.667\n");
    assert_eq!(run("det - --digits 2", "[[x/3 + 1]]").success(), "0.33*x + 1\n");
    assert_eq!(
        run("inv - --digits 2 --to csv", "[[3, 1], [0, 7]]").success(),
        "0.33,-0.048\n0,0.14\n"
    );
    assert_eq!(run("smith - --to csv", "[[2, 0], [0, 3]]").success(), "1\n6\n");
    assert_eq!(run("rank - --digits 1", "[[1]]").success(), "1\n");
}

#[test]
fn what_a_format_cannot_hold_is_refused() {
    run("inv - --to mtx", "[[3]]").assert_fails(2, "--digits");
    run("inv - --to mtx", "[[x]]").assert_fails(2, "only numbers");
    run("inv - --digits 3 --mod 7", "[[0]]").assert_fails(2, "--digits does not apply");
    run("inv - --digits 3", "Mod(1, 7)*[3, 0; 0, 1]").assert_fails(2, "residues");
    run("inv - --digits 0", "[[3]]").assert_fails(2, "--digits");
    run("inv - --chain absent --split --to csv", "[[3]]").assert_fails(2, "--split");
}

#[test]
fn indexed_names_come_back_as_they_went_in() {
    let a = "{{g[0, 0], 3/2}, {2, Subscript[h, 1]}}";
    assert_eq!(run("det - --to mathematica", a).success(), "g[0, 0]*Subscript[h, 1] - 3\n");
    assert_eq!(run("det - --to sympy", a).success(), "g_0_0*h_1 - 3\n");
    for format in ["text", "mathematica", "maple", "latex", "csv"] {
        let inverse = run(&format!("inv - --to {format}"), a).success();
        assert_eq!(run("det - --to sympy", &inverse).success(), "1/(g_0_0*h_1 - 3)\n", "{inverse}");
    }
}
