//! The points on which systems differ.

use super::Constants;

/// How one system writes a matrix. Where a rule is `None`, the reader finds the likelier reading,
/// and says so if the other is plausible too.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub(crate) name: &'static str,
    /// What only this system writes, without its spaces and with `#` for any number.
    pub(crate) marks: &'static [&'static str],
    /// What starts a line of a session, with `#` for any number.
    pub(crate) prompts: &'static [&'static str],
    /// The prompts that count only after one of those.
    pub(crate) continuations: &'static [&'static str],
    /// What starts a comment in the middle of a line, beside `#`.
    pub(crate) comments: &'static [&'static str],
    /// The first words of statements that cannot change a matrix.
    pub(crate) harmless: &'static str,
    /// The functions that make a matrix of a list.
    pub(crate) constructors: &'static str,
    /// Whether it prints or saves rows with no brackets around them.
    pub(crate) has_tables: bool,
    /// Whether it draws exponents and fractions on several lines.
    pub(crate) draws_boxes: bool,
    /// Whether a space parts two entries even in a row that has commas.
    pub(crate) spaces_part_entries: Option<bool>,
    /// Whether `Matrix([1, 2])` is a column.
    pub(crate) list_is_column: Option<bool>,
    /// Whether the 2 of `Matrix(2, […])` counts columns.
    pub(crate) size_counts_columns: Option<bool>,
    /// The number of the first row, where entries are listed with their places.
    pub(crate) first_index: usize,
    /// What its displays have for a zero, beside `0`.
    pub(crate) zero: Option<char>,
    /// Whether its displays write 3x²y as `3x2y`.
    pub(crate) short_monomials: Option<bool>,
    /// Whether `a^b^c` is `(a^b)^c`.
    pub(crate) powers_group_left: Option<bool>,
    /// What may stand for the `e` of `1.5e-3`.
    pub(crate) exponent_marks: Option<&'static [&'static str]>,
    /// Its other spellings of `*`, `/` and `^`, beside `**`.
    pub(crate) operators: &'static [(&'static str, char)],
    pub(crate) constants: Constants,
}

/// For a text whose system is not known.
pub(crate) const UNKNOWN: Rules = Rules {
    name: "",
    marks: &[],
    prompts: &[">"],
    continuations: &[],
    comments: &["%", r"\\"],
    harmless: "",
    constructors: "",
    has_tables: true,
    draws_boxes: false,
    spaces_part_entries: None,
    list_is_column: None,
    size_counts_columns: None,
    first_index: 1,
    zero: None,
    short_monomials: None,
    powers_group_left: None,
    exponent_marks: None,
    operators: &[("//", '/'), (".*", '*'), ("./", '/'), (".^", '^')],
    constants: Constants::NONE,
};

/// What most systems do.
pub(super) const USUAL: Rules = Rules {
    prompts: &[],
    comments: &[],
    has_tables: false,
    spaces_part_entries: Some(false),
    list_is_column: Some(false),
    size_counts_columns: Some(false),
    short_monomials: Some(false),
    powers_group_left: Some(false),
    exponent_marks: Some(&[]),
    operators: &[],
    ..UNKNOWN
};
