//! What the first release wrote, and the programs that were written for it, still work.
//!
//! `tests/first-release/FORMAT.session` has commands, each followed by what that release printed.

use std::fs;
use std::path::PathBuf;

use crate::{Run, adjugate, root};

const FORMATS: [&str; 9] =
    ["text", "json", "sympy", "sage", "maple", "mathematica", "matlab", "pari", "latex"];

/// The examples of that release, and their checksums. `cargo test` compiles every example.
const EXAMPLES: [(&str, u32); 13] = [
    ("adjugate/examples/from_text.rs", 0x11d5b40e),
    ("approx/examples/parity_check.rs", 0xac88001d),
    ("bivariate/examples/transfer_function.rs", 0xb74f4f28),
    ("field/examples/chinese_remainders.rs", 0xcffe1f9d),
    ("intinv/examples/hilbert.rs", 0xa4407c54),
    ("inverse-jv/examples/arkworks.rs", 0x5660a33d),
    ("inverse-jv/examples/program_lengths.rs", 0x029ad1b5),
    ("inverse-lasvegas/examples/one_entry.rs", 0x6cb9a832),
    ("matrix/examples/power_series.rs", 0x8aeb8350),
    ("poly/examples/erasure_code.rs", 0x16986e7e),
    ("regchains/examples/gaussian.rs", 0x94ec17d1),
    ("symbolic/examples/filter.rs", 0xa8a02d96),
    ("text/examples/translate.rs", 0x6d564599),
];

fn folder() -> PathBuf {
    root().join("crates/cli/tests/first-release")
}

/// The arguments of each command, and what it printed.
fn sessions() -> Vec<(String, String)> {
    let mut sessions = Vec::new();
    for format in FORMATS {
        let text = fs::read_to_string(folder().join(format).with_extension("session")).unwrap();
        for session in text.replace("\r\n", "\n").split("$ adjugate ").skip(1) {
            let (arguments, printed) = session.split_once('\n').unwrap();
            sessions.push((arguments.into(), printed.into()));
        }
    }
    sessions
}

/// Warnings may change, and are left out.
#[track_caller]
fn output(arguments: &str, input: &str) -> String {
    let run = Run::of(adjugate(arguments).current_dir(folder()), input);
    assert_eq!(run.status, Some(0), "{arguments}: {}", run.stderr);
    run.stdout
}

#[test]
fn its_inverses_verify() {
    let mut count = 0;
    for (arguments, printed) in sessions() {
        let Some(operands) = arguments.strip_prefix("inv ") else { continue };
        if operands.contains("--split") {
            continue;
        }
        let (operands, _format) = operands.split_once(" --to ").unwrap();
        let operands = operands.replace("--lowest-terms", "");
        let verdict = output(&format!("verify {operands} -"), &printed);
        assert!(verdict.starts_with("verified"), "{arguments}: {verdict}");
        count += 1;
    }
    assert!(count >= 10 * FORMATS.len());
}

/// Each of these results is unique. Indexed names now keep their spelling, so they are left out.
#[test]
fn its_commands_print_the_same() {
    for (arguments, printed) in sessions().into_iter().filter(|(a, _)| !a.contains("indexed")) {
        assert_eq!(output(&arguments, ""), printed, "{arguments}");
    }
}

#[test]
fn its_examples_are_as_they_were() {
    for (example, expected) in EXAMPLES {
        let bytes = fs::read(root().join("crates").join(example)).unwrap();
        let text = bytes.into_iter().filter(|byte| !byte.is_ascii_whitespace());
        let sum = text.fold(0u32, |sum, byte| sum.wrapping_mul(31).wrapping_add(byte.into()));
        assert_eq!(sum, expected, "{example} must compile as it is; add a new example beside it");
    }
}
