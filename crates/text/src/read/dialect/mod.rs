//! The systems whose notation is known, and how a text gives its system away.

mod constants;
mod rules;
mod systems;

pub(super) use constants::Constants;
pub(super) use rules::{Rules, UNKNOWN};
use systems::*;

/// A system shows itself within this many bytes, lines, and characters of each line.
const HEAD_BYTES: usize = 1 << 13;
pub(super) const HEAD_LINES: usize = 60;
const HEAD_WIDTH: usize = 120;

/// The system that wrote a text, or that it was typed for. Systems read the same text in different
/// ways.
///
/// ```
/// use adjugate_text::{Dialect, Options, read, read_with};
///
/// let matlab = Options::new().with_dialect(Dialect::Matlab);
/// assert_eq!(read_with("[2^3^2 1d1]", &matlab)?, read("[[64, 10]]")?);
/// # Ok::<(), adjugate_text::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// Julia, with Oscar, Nemo and Symbolics.
    Julia,
    /// LaTeX and plain TeX.
    Latex,
    /// Macaulay2.
    Macaulay2,
    /// Magma.
    Magma,
    /// Maple.
    Maple,
    /// Mathematica.
    Mathematica,
    /// MATLAB and Octave.
    Matlab,
    /// Maxima.
    Maxima,
    /// NumPy, SciPy and python-flint.
    NumPy,
    /// PARI/GP.
    Pari,
    /// Sage.
    Sage,
    /// Singular.
    Singular,
    /// SymPy.
    SymPy,
}

impl Dialect {
    pub(super) fn rules(self) -> &'static Rules {
        match self {
            Self::Julia => &JULIA,
            Self::Latex => &LATEX,
            Self::Macaulay2 => &MACAULAY2,
            Self::Magma => &MAGMA,
            Self::Maple => &MAPLE,
            Self::Mathematica => &MATHEMATICA,
            Self::Matlab => &MATLAB,
            Self::Maxima => &MAXIMA,
            Self::NumPy => &NUMPY,
            Self::Pari => &PARI,
            Self::Sage => &SAGE,
            Self::Singular => &SINGULAR,
            Self::SymPy => &SYMPY,
        }
    }
}

/// Where a text has the signs of two, the earlier one is taken.
pub(super) const ALL: [&Rules; 15] = [
    &LATEX,
    &SAGE,
    &NUMPY,
    &SYMPY,
    &MACAULAY2,
    &SINGULAR,
    &MATHEMATICA,
    &MAGMA,
    &MAPLE,
    &JULIA,
    &MATLAB,
    &MAXIMA,
    &PARI,
    &NESTED_LISTS,
    &UNKNOWN,
];

/// The system of `text`, whose prompts, if it had any, were those of `session`.
pub(super) fn recognise(text: &str, session: Option<&'static Rules>) -> &'static Rules {
    // The plain form is the commonest, and its marks are not worth a search.
    if session.is_none() && text.starts_with("[[") {
        return &NESTED_LISTS;
    }
    let head = skeleton(text);
    let is_marked = |rules: &&Rules| {
        let is_session = session.is_some_and(|known| known.name == rules.name);
        is_session && !rules.name.is_empty() || rules.marks.iter().any(|mark| head.contains(mark))
    };
    ALL.into_iter().find(is_marked).unwrap_or(&UNKNOWN)
}

/// Whether some system lists `word` among these words.
pub(super) fn any_has(words: fn(&Rules) -> &'static str, word: &str) -> bool {
    !word.is_empty() && ALL.into_iter().any(|rules| words(rules).split(' ').any(|own| own == word))
}

/// As much of `text` as is searched for prompts and marks.
pub(super) fn start(text: &str) -> &str {
    let end = (0..=HEAD_BYTES.min(text.len())).rfind(|&end| text.is_char_boundary(end));
    &text[..end.unwrap_or(0)]
}

/// The start of `text` as [`Rules::marks`] are written, without its lines of comment.
fn skeleton(text: &str) -> String {
    let lines = start(text).split(['\n', '\r']).map(str::trim_ascii);
    let is_comment = |line: &str| ["#", "%", "//", r"\\", "--"].iter().any(|m| line.starts_with(m));
    let mut head = String::from("\n");
    for line in lines.filter(|line| !line.is_empty() && !is_comment(line)).take(HEAD_LINES) {
        for c in line.chars().take(HEAD_WIDTH) {
            match c {
                ' ' => {}
                '0'..='9' if head.ends_with('#') => {}
                '0'..='9' => head.push('#'),
                _ => head.push(c),
            }
        }
        head.push_str(if line.len() > HEAD_WIDTH { "…\n" } else { "\n" });
    }
    head
}
