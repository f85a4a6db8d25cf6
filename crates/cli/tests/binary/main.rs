//! The command line, tested through the real binary.

mod bases;
mod chain;
mod commands;
mod documents;
mod entries;
#[cfg(target_os = "linux")]
mod exhaustion;
mod fields;
mod files;
mod first_release;
mod formats;
mod inverse;
mod numeric;
mod packed;
mod refusals;
mod sparse;
mod symbolic;
mod systems;
mod tables;
#[cfg(target_os = "linux")]
mod terminal;
mod verify;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use adjugate::{Field, PolyMatrix, text, to_poly_matrix};

/// The binary with these arguments, run from the root of the workspace.
fn adjugate(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_adjugate"));
    command.args(arguments.split_whitespace()).current_dir(root());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// A shell that runs `script` there, with the binary on its path.
#[cfg(unix)]
fn shell(script: &str) -> Command {
    let folder = Path::new(env!("CARGO_BIN_EXE_adjugate")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    let mut command = Command::new("sh");
    command.args(["-c", script]).env("PATH", path).current_dir(root());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
}

struct Run {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Run {
    fn of(command: &mut Command, input: impl AsRef<[u8]>) -> Self {
        let mut child = command.spawn().unwrap();
        // A run that is refused may end before it reads.
        let _ = child.stdin.take().unwrap().write_all(input.as_ref());
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
        Self { status: output.status.code(), stdout, stderr }
    }

    #[track_caller]
    fn success(self) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (Some(0), ""));
        self.stdout
    }

    #[track_caller]
    fn assert_fails(&self, status: i32, message: &str) {
        assert_eq!((self.status, self.stdout.as_str()), (Some(status), ""), "{}", self.stderr);
        assert!(self.stderr.contains(message), "no {message:?} in {:?}", self.stderr);
    }
}

fn run(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    Run::of(&mut adjugate(arguments), input)
}

fn matrix<F: Field>(field: &F, text: &str) -> PolyMatrix<F> {
    to_poly_matrix(field.clone(), &text::read(text).unwrap()).unwrap()
}

/// Checks `A·N = d·I` for an inverse printed as text.
#[track_caller]
fn assert_inverse<F: Field>(field: &F, a: &str, printed: &str) {
    let (numerators, denominator) = printed.split_once('/').unwrap_or((printed, "1"));
    let (a, d) = (matrix(field, a), matrix(field, &format!("[[{denominator}]]")).get(0, 0));
    assert_eq!(d.leading(), Some(&field.one()));
    let expected = PolyMatrix::diagonal(field.clone(), &vec![d; a.rows()]);
    assert_eq!(a.mul(&matrix(field, numerators)).unwrap(), expected);
}
