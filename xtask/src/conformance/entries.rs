//! Entries with roots and functions: the command's results, evaluated by SymPy at random points.

use std::process::Command;

use crate::Result;

const MANIFEST: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/compare_entries.py");

/// 1 if any result differs. The script lists them.
pub(super) fn mismatches(seed: u64) -> Result<usize> {
    println!("\nEntries with roots and functions, against SymPy:");
    let has_sympy = Command::new("python3").args(["-c", "import sympy"]).output();
    if !has_sympy.is_ok_and(|output| output.status.success()) {
        println!("Missing: SymPy; install it with `pip install sympy`.");
        return Ok(0);
    }
    // Built in the profile of this program, the command is in its folder.
    let mut build = Command::new(env!("CARGO"));
    build.args(["build", "--quiet", "--package", "adjugate-cli", "--manifest-path", MANIFEST]);
    if !build.args((!cfg!(debug_assertions)).then_some("--release")).status()?.success() {
        return Err("the command could not be built".into());
    }
    let command = std::env::current_exe()?
        .with_file_name(format!("adjugate{}", std::env::consts::EXE_SUFFIX));
    let status = Command::new("python3").arg(SCRIPT).arg(command).arg(seed.to_string()).status()?;
    Ok(usize::from(!status.success()))
}
