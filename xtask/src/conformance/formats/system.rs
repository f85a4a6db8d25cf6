//! Another system, and how a program is run in it.

use std::io::Write;
use std::process::{Command, Stdio};

use adjugate::text::{Dialect, Format, Options};

use super::samples::{Kind, Sample};
use crate::Result;

/// What a program prints on a line before each case, and after the last.
const MARK: &str = "@@@";

pub(super) struct System {
    pub(super) name: &'static str,
    pub(super) installation: &'static str,
    pub(super) dialect: Dialect,
    /// It reads a program from standard input.
    pub(super) command: &'static [&'static str],
    pub(super) prelude: &'static str,
    /// Prints the [`MARK`].
    pub(super) mark: &'static str,
    /// What comes before, between and after the rows, to assign a matrix to `A`. `ROWS` and `COLS`
    /// are its sizes.
    pub(super) assignment: fn(Kind) -> [&'static str; 3],
    pub(super) kinds: &'static [Kind],
    pub(super) ways: &'static [Way],
    pub(super) answers: &'static [Answer],
}

/// A way to print `A`.
pub(super) struct Way {
    pub(super) name: &'static str,
    pub(super) code: &'static str,
    pub(super) kinds: &'static [Kind],
    /// What a user would say, beside the system.
    pub(super) options: fn(Options) -> Options,
    /// The cause that we must give where this way shows less than the matrix, or shows it in pieces.
    pub(super) refusal: Option<&'static str>,
}

impl Way {
    pub(super) const fn new(
        name: &'static str,
        code: &'static str,
        kinds: &'static [Kind],
    ) -> Self {
        Self { name, code, kinds, options: |options| options, refusal: None }
    }

    pub(super) const fn with(self, options: fn(Options) -> Options) -> Self {
        Self { options, ..self }
    }

    pub(super) const fn or_refused(self, cause: &'static str) -> Self {
        Self { refusal: Some(cause), ..self }
    }
}

/// A format of ours that the system loads.
pub(super) struct Answer {
    pub(super) format: Format,
    /// Prints `same` if our text is `A`, and else `other`. It has the text in place of `OURS`, and
    /// as a string in place of `QUOTED`.
    pub(super) code: &'static str,
    pub(super) kinds: &'static [Kind],
}

impl System {
    pub(super) fn is_installed(&self) -> bool {
        self.run(&[]).is_ok()
    }

    /// What each piece of code prints, with `A` its sample.
    pub(super) fn run(&self, cases: &[(&Sample, String)]) -> Result<Vec<String>> {
        let mut program = format!("{}\n{}\n", self.prelude, self.mark);
        for (sample, code) in cases {
            let [rows, cols] = [sample.rows.len(), sample.rows[0].len()].map(|n| n.to_string());
            let assignment = sample.typed((self.assignment)(sample.kind));
            let case = format!("{assignment}\n{code}\n{}\n", self.mark);
            program.push_str(&case.replace("ROWS", &rows).replace("COLS", &cols));
        }
        let mut command = Command::new(self.command[0]);
        command.args(&self.command[1..]).env("PYTHONIOENCODING", "utf-8");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn()?;
        let mut input = child.stdin.take().ok_or("no pipe")?;
        // A system that stops early shows that in its output.
        let feeder = std::thread::spawn(move || input.write_all(program.as_bytes()).is_ok());
        let output = child.wait_with_output()?;
        _ = feeder.join();
        let printed = String::from_utf8(output.stdout)?;
        let lines = Vec::from_iter(printed.lines());
        let pieces = Vec::from_iter(lines.split(|line| line.trim_end().ends_with(MARK)));
        if pieces.len() != cases.len() + 2 {
            let errors = String::from_utf8_lossy(&output.stderr);
            return Err(format!("{} did not print every case: {errors}", self.name).into());
        }
        Ok(pieces[1..=cases.len()].iter().map(|lines| lines.join("\n")).collect())
    }
}

/// For a way that prints TeX.
pub(super) fn latex(options: Options) -> Options {
    options.with_dialect(Dialect::Latex)
}
