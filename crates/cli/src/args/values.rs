//! The values that options take.

use std::str::FromStr;

use adjugate_dynamic::text::{self, Dialect, Layout};
use adjugate_dynamic::{Algorithm, Form, Format};
use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum AlgorithmName {
    Auto,
    Jv,
    Lasvegas,
    Interpolation,
    Multimodular,
    Leverrier,
}

impl From<AlgorithmName> for Algorithm {
    fn from(name: AlgorithmName) -> Self {
        match name {
            AlgorithmName::Auto => Self::Auto,
            AlgorithmName::Jv => Self::Jv,
            AlgorithmName::Lasvegas => Self::LasVegas,
            AlgorithmName::Multimodular => Self::Multimodular,
            AlgorithmName::Interpolation => Self::Interpolation,
            AlgorithmName::Leverrier => Self::Leverrier,
        }
    }
}

/// At least one row, counted from 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rows {
    pub(crate) first: usize,
    pub(crate) last: usize,
}

impl FromStr for Rows {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.split_once("..").map(|(a, b)| (a.trim().parse(), b.trim().parse())) {
            Some((Ok(first), Ok(last))) if (1..=last).contains(&first) => Ok(Self { first, last }),
            _ => Err("expected A..B with 1 ≤ A ≤ B, such as 1..10"),
        }
    }
}

/// Integers with commas between them.
#[derive(Clone, Debug)]
pub(crate) struct Shift(pub(crate) Vec<i64>);

impl FromStr for Shift {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let entries = text.split_terminator(',').map(|entry| entry.trim().parse());
        let entries: Result<_, _> = entries.collect();
        entries.map(Self).map_err(|_| "expected 64-bit integers and commas, such as -1,0,4")
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum FormName {
    Reduced,
    WeakPopov,
    Popov,
}

impl From<FormName> for Form {
    fn from(name: FormName) -> Self {
        match name {
            FormName::Reduced => Self::Reduced,
            FormName::WeakPopov => Self::WeakPopov,
            FormName::Popov => Self::Popov,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum FormatName {
    Text,
    Json,
    Sympy,
    Sage,
    Maple,
    Mathematica,
    Matlab,
    Pari,
    Latex,
    Csv,
    Mtx,
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Text => Self::Text,
            FormatName::Json => Self::Json,
            FormatName::Sympy => Self::SymPy,
            FormatName::Sage => Self::Sage,
            FormatName::Maple => Self::Maple,
            FormatName::Mathematica => Self::Mathematica,
            FormatName::Matlab => Self::Matlab,
            FormatName::Pari => Self::Pari,
            FormatName::Latex => Self::Latex,
            FormatName::Csv => Self::Csv,
            FormatName::Mtx => Self::MatrixMarket,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum LayoutName {
    Auto,
    Text,
    Json,
    Sympy,
    Numpy,
    Sage,
    Maple,
    Mathematica,
    #[value(alias = "octave")]
    Matlab,
    #[value(alias = "gp")]
    Pari,
    Julia,
    Oscar,
    Magma,
    Maxima,
    #[value(alias = "m2")]
    Macaulay2,
    Singular,
    #[value(alias = "tex")]
    Latex,
    Ntl,
    Flint,
    #[value(alias = "plain")]
    Table,
    Csv,
    Tsv,
    #[value(aliases = ["matrix-market", "matrixmarket", "mm"])]
    Mtx,
    Sms,
    Triplets,
    Hex,
}

/// How to read the format that `--from` knows by this name.
pub fn reading_options(name: &str) -> Option<text::Options> {
    LayoutName::from_str(name, false).ok().map(Into::into)
}

impl From<LayoutName> for text::Options {
    fn from(name: LayoutName) -> Self {
        use LayoutName::*;
        let layout = |layout| Self::new().with_layout(layout);
        let dialect = |dialect| Self::new().with_dialect(dialect);
        match name {
            Auto => Self::new(),
            Text | Ntl => layout(Layout::Brackets),
            Json => layout(Layout::Json),
            Sympy => dialect(Dialect::SymPy),
            Numpy => dialect(Dialect::NumPy),
            Sage => dialect(Dialect::Sage),
            Maple => dialect(Dialect::Maple),
            Mathematica => dialect(Dialect::Mathematica),
            Matlab => dialect(Dialect::Matlab),
            Pari => dialect(Dialect::Pari),
            Julia | Oscar => dialect(Dialect::Julia),
            Magma => dialect(Dialect::Magma),
            Maxima => dialect(Dialect::Maxima),
            Macaulay2 => dialect(Dialect::Macaulay2),
            Singular => dialect(Dialect::Singular),
            Latex => dialect(Dialect::Latex),
            Flint => layout(Layout::Flint),
            Table => layout(Layout::Table),
            Csv => layout(Layout::Csv),
            Tsv => layout(Layout::Tsv),
            Mtx => layout(Layout::MatrixMarket),
            Sms => layout(Layout::Sms),
            Triplets => layout(Layout::Triplets),
            Hex => Self::new().with_hexadecimal(true),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum YesNo {
    Yes,
    No,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum DecimalMark {
    Point,
    Comma,
}
