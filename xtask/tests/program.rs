//! Having a test here also makes `cargo test` build both programs, one of which `.ci/run` then uses.

#![cfg(feature = "bench")]

use std::process::Command;

#[test]
fn an_unknown_algorithm_is_refused_with_the_known_ones() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask-bench"));
    let output = command.args(["bench-scaling", "gauss"]).output().unwrap();
    assert!(!output.status.success());
    assert!(String::from_utf8(output.stderr).unwrap().contains("jv, lasvegas"));
}
