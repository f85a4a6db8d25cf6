//! Entries with roots and functions: the options, the warnings and the exit statuses.

use crate::run;

#[test]
fn the_imaginary_name_is_read_and_written() {
    assert_eq!(run("det - --imaginary j", "[[1, j], [2j^2, j]]").success(), "3*j\n");
    assert_eq!(run("det - --imaginary j --to sympy", "[[j]]").success(), "I\n");
    assert_eq!(run("rank - --imaginary none", "Matrix([[1, I], [I, -1]])").success(), "2\n");
    run("inv -", "Matrix([[1, I], [I, -1]])").assert_fails(1, "rank 1");
    run("det - --mod 7", "Matrix([[I]])").assert_fails(2, "--imaginary none");
    run("det - --gf 2^8", "[[sqrt(2)]]").assert_fails(2, "`sqrt` is used as a function");
    run("det -", "[[x^0.33333]]").assert_fails(3, "tower");
}

#[test]
fn an_assumption_is_a_warning() {
    let rank = run("rank - --to json", "[[sqrt(x^2), x], [1, 1]]");
    assert!(
        rank.stdout.contains(r#""variables": ["x"]"#) && rank.stdout.contains(r#""value": "2""#)
    );
    assert!(rank.stderr.starts_with("warning: the answer assumes that the branch of `sqrt(x^2)`"));
}

#[test]
fn factors_are_kept_in_every_field() {
    let a = "[[x + 1, 5], [0, 2*x + 3]]";
    assert_eq!(run("det - --factored", a).success(), "(2*x + 3)*(x + 1)\n");
    assert_eq!(run("det - --factored --mod 7", a).success(), "2*(x + 5)*(x + 1)\n");
    assert_eq!(run("det - --factored --gf 2^3", a).success(), "2*(x + 4)*(x + 1)\n");
    run("rank - --factored", a).assert_fails(2, "--factored does not apply");
}
