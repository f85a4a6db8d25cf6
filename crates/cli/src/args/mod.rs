//! The grammar of the command line.

mod command;
mod values;

use std::path::PathBuf;

use adjugate_dynamic::{ByteCount, Options, text};
use clap::Parser;

use crate::failure::{self, Failure};
pub(crate) use command::Command;
pub use values::reading_options;
pub(crate) use values::*;

/// Far above any core count, and below what makes starting the threads a job of its own.
const MAX_THREADS: i64 = 1024;

const AFTER_HELP: &str = "\
A matrix is a list of rows, such as [[1, x], [2/3, x^2 + 1]], or whatever your algebra system
prints or your spreadsheet saves. Its entries are exact numbers, polynomials or rational functions,
perhaps with roots, sines and exponentials. The file - is standard input.

Examples:
  echo '[[1, 1/2], [0.5, 1/3]]' | adjugate inv -
  echo '[s+1 2; 1/R s*C]' | adjugate inv - --lowest-terms --to matlab
  echo '[cos(q) -sin(q); sin(q) cos(q)]' | adjugate inv -
  adjugate det data.csv
  echo '[[a, -b], [-a, b]]' | adjugate nullspace -
  adjugate inv a.txt --mod 2^61-1 --to json -o inverse.json
  adjugate verify a.txt inverse.json
  adjugate inv a.txt --chain chain.txt --split
  adjugate reduce a.txt --mod 2 --form popov --shift -1,0,4

Exit status: 0 done, 1 no inverse, no solution or a wrong inverse, 2 bad usage or input, 3 over a limit.";

/// Exact inverses, determinants, solutions, bases and reduced forms of matrices
#[derive(Debug, Parser)]
#[command(name = "adjugate", version, after_help = AFTER_HELP)]
pub(crate) struct Args {
    #[command(subcommand)]
    pub(crate) command: Command,

    /// Take coefficients modulo this number, such as 26 or 2^61-1; polynomials need a prime
    #[arg(long = "mod", value_name = "M", global = true, allow_negative_numbers = true)]
    pub(crate) modulus: Option<String>,

    /// Work in this finite field, such as 3^2 or 2^8:x^8+x^4+x^3+x+1; an integer is the element with its base-P digits
    #[arg(long, value_name = "P^K[:POLY]", global = true)]
    pub(crate) gf: Option<String>,

    /// Work modulo a regular chain: one polynomial a line, each adding one variable
    #[arg(long, value_name = "FILE", global = true)]
    pub(crate) chain: Option<PathBuf>,

    /// With inv --chain: split the chain where the matrix is singular on part of it
    #[arg(long, global = true)]
    pub(crate) split: bool,

    /// The method, for inv, adj and det
    #[arg(long, value_name = "NAME", global = true, default_value = "auto")]
    pub(crate) algorithm: AlgorithmName,

    /// Only these rows of the inverse, counted from 1, both included
    #[arg(long, value_name = "A..B", global = true)]
    pub(crate) rows: Option<Rows>,

    /// Each entry as its own reduced fraction, for inv, solve and rref
    #[arg(long, global = true)]
    pub(crate) lowest_terms: bool,

    /// Keep the factors that the computation knows, for inv, adj, det, charpoly, solve and mul
    #[arg(long, global = true)]
    factored: bool,

    /// With solve: any shape and rank; the solution whose free unknowns are 0, and the nullspace
    #[arg(long, global = true)]
    pub(crate) general: bool,

    /// With nullspace: the rows v with v·A = 0
    #[arg(long, global = true)]
    left: bool,

    /// The variable of charpoly, or the symbol that hermite, smith, reduce, kernel and approx take for theirs
    #[arg(long, value_name = "NAME", global = true)]
    variable: Option<String>,

    /// Also the unimodular matrices that give the form, for hermite, reduce and smith
    #[arg(long, global = true)]
    pub(crate) transform: bool,

    /// Work with columns in place of rows, for kernel, approx and reduce
    #[arg(long, global = true)]
    pub(crate) columns: bool,

    /// Add these to the degrees of a vector's entries, for kernel, approx and reduce
    #[arg(long, value_name = "A,B,...", global = true, allow_hyphen_values = true)]
    pub(crate) shift: Option<Shift>,

    /// The form of the result of kernel, approx and reduce [default: reduced]
    #[arg(long, value_name = "FORM", global = true)]
    pub(crate) form: Option<FormName>,

    /// The format of the matrices, or of each in turn [default: detected]
    #[arg(long, value_name = "FORMAT", global = true, value_delimiter = ',')]
    from: Vec<LayoutName>,

    /// Whether the first row of a table is a header [default: detected]
    #[arg(long, value_name = "ANSWER", global = true)]
    header: Option<YesNo>,

    /// The decimal mark in a table [default: detected]
    #[arg(long, value_name = "MARK", global = true)]
    decimal: Option<DecimalMark>,

    /// The name of the square root of -1, or none [default: that of the notation]
    #[arg(long, value_name = "NAME", global = true)]
    pub(crate) imaginary: Option<String>,

    /// The format of the result
    #[arg(long, value_name = "FORMAT", global = true, default_value = "text")]
    pub(crate) to: FormatName,

    /// Write numbers as decimals, correctly rounded to this many significant digits
    #[arg(long, value_name = "N", global = true)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=100_000))]
    pub(crate) digits: Option<u32>,

    /// Write to this file, which is replaced only once the result is whole
    #[arg(short, long, value_name = "FILE", global = true)]
    pub(crate) output: Option<PathBuf>,

    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", global = true)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    pub(crate) threads: Option<u16>,

    /// The seed of random choices; the answer never depends on it
    #[arg(long, value_name = "N", global = true, default_value_t = 0)]
    pub(crate) seed: u64,

    /// Stop rather than use more memory than this, such as 500M or 8G [default: what is available]
    #[arg(long, value_name = "SIZE", global = true)]
    pub(crate) max_memory: Option<ByteCount>,

    /// End with one JSON line on standard error: algorithm, attempts, kernel and times
    #[arg(long, global = true)]
    pub(crate) stats: bool,
}

impl Args {
    /// Refuses an option that the command would otherwise ignore.
    pub(crate) fn check_options_apply(&self) -> failure::Result<()> {
        if self.gf.is_some() && self.modulus.is_some() {
            return Err(Failure::bad_input("--gf and --mod cannot be used together"));
        }
        use Command::{Adj, Approx, Charpoly, Det, Hermite, Inv, Kernel, Nullspace, Reduce, Rref};
        use Command::{Smith, Solve, Verify};
        let names_its_own_method =
            matches!((&self.command, self.algorithm), (Smith { .. }, AlgorithmName::Lasvegas))
                && !self.transform;
        let methods = (
            names_its_own_method || matches!(self.command, Inv { .. } | Adj { .. } | Det { .. }),
            "`inv`, `adj` or `det`",
        );
        let fractions = (
            matches!(self.command, Inv { .. } | Solve { .. } | Rref { .. }),
            "`inv`, `solve` or `rref`",
        );
        let products = (
            matches!(
                self.command,
                Inv { .. }
                    | Adj { .. }
                    | Det { .. }
                    | Charpoly { .. }
                    | Solve { .. }
                    | Command::Mul { .. }
            ) && !self.general
                && !self.split,
            "`inv`, `adj`, `det`, `charpoly`, `solve` or `mul`, with no --general or --split",
        );
        let bases = (
            matches!(self.command, Kernel { .. } | Approx { .. } | Reduce { .. }),
            "`kernel`, `approx` or `reduce`",
        );
        let forms = (
            matches!(self.command, Hermite { .. } | Reduce { .. } | Smith { .. }),
            "`hermite`, `reduce` or `smith`",
        );
        let several_parts =
            (!matches!(self.to, FormatName::Csv | FormatName::Mtx), "a format other than a table");
        for (option, given, (applies, commands)) in [
            ("--algorithm", self.algorithm != AlgorithmName::Auto, methods),
            (
                "--algorithm leverrier",
                self.algorithm == AlgorithmName::Leverrier,
                (self.chain.is_some(), "--chain"),
            ),
            (
                "--split",
                self.split,
                (self.chain.is_some() && matches!(self.command, Inv { .. }), "`inv` and --chain"),
            ),
            (
                "--rows",
                self.rows.is_some(),
                (matches!(self.command, Inv { .. } | Verify { .. }), "`inv` or `verify`"),
            ),
            (
                "a list after --from",
                self.from.len() > 1,
                (self.from.len() == self.command.files().len(), "a file for each format"),
            ),
            ("--digits", self.digits.is_some(), (self.modulus.is_none(), "numbers with no --mod")),
            ("--split", self.split, several_parts),
            ("--general", self.general, (matches!(self.command, Solve { .. }), "`solve`")),
            ("--general", self.general, several_parts),
            ("--transform", self.transform, forms),
            ("--transform", self.transform, several_parts),
            ("--left", self.left, (matches!(self.command, Nullspace { .. }), "`nullspace`")),
            (
                "--variable",
                self.variable.is_some(),
                (
                    bases.0 || forms.0 || matches!(self.command, Charpoly { .. }),
                    "`charpoly`, `hermite`, `smith`, `reduce`, `kernel` or `approx`",
                ),
            ),
            ("--factored", self.factored, products),
            ("--lowest-terms", self.lowest_terms, fractions),
            ("--columns", self.columns, bases),
            ("--shift", self.shift.is_some(), bases),
            ("--form", self.form.is_some(), bases),
        ] {
            if given && !applies {
                return Err(Failure::bad_input(format!(
                    "{option} does not apply to this command; it needs {commands}"
                )));
            }
        }
        Ok(())
    }

    /// How to read the operand with this index. One format is for all, but for a stored inverse.
    pub(crate) fn reading(&self, index: usize) -> text::Options {
        let shared = self.from.first().filter(|_| !matches!(self.command, Command::Verify { .. }));
        let named = self.from.get(index).or(shared);
        let mut options = named.map_or_else(text::Options::new, |&name| name.into());
        if matches!(self.command, Command::Solve { .. }) && index == 1 {
            options = options.preferring_column();
        }
        if let Some(name) = self.imaginary.as_deref() {
            options = options.with_imaginary(Some(name).filter(|&name| name != "none"));
        }
        if let Some(header) = self.header {
            options = options.with_header(header == YesNo::Yes);
        }
        if let Some(mark) = self.decimal {
            options = options.with_decimal_comma(mark == DecimalMark::Comma);
        }
        options
    }

    /// The choices for a first operand with this many rows.
    pub(crate) fn options(&self, rows: usize) -> failure::Result<Options> {
        let mut options = Options::new()
            .with_algorithm(self.algorithm.into())
            .with_lowest_terms(self.lowest_terms)
            .with_factored(self.factored)
            .with_columns(self.columns)
            .with_left(self.left)
            .with_form(self.form.map(Into::into).unwrap_or_default());
        if let Some(name) = &self.variable {
            options = options.with_variable(name);
        }
        if let Some(Shift(shift)) = &self.shift {
            options = options.with_shift(shift.clone());
        }
        match self.rows {
            None => Ok(options),
            Some(Rows { first, last }) if last <= rows => Ok(options.with_rows(first - 1..last)),
            Some(Rows { last, .. }) => {
                Err(Failure::bad_input(format!("--rows ends at {last}, but the matrix has {rows}")))
            }
        }
    }
}
