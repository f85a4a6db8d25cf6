//! Blanks out comments, and removes the variety of spaces, dashes and line ends.
//!
//! Each character becomes one character, so that lines and columns stay those of the file. A line
//! that is continued ends in a vertical tab, which counts as a line and reads as a space.

use std::borrow::Cow;

use super::comments::{self, Before, Comment};
use super::search::{any_piece, has, has_mark};
use crate::read::dialect::Rules;

/// What is made of ordinary bytes, and may start a comment or continue a line.
const MARKS: [&str; 5] = ["...", "//", "(*", "/*", "```"];
const LONGEST_MARK: usize = 3;

pub(super) fn clean<'a>(text: Cow<'a, str>, rules: &Rules) -> (Cow<'a, str>, Vec<Comment>) {
    let is_clean = |block: &[u8]| block.iter().fold(true, |all, &byte| all & is_ordinary(byte));
    let has_dashes = rules.comments.contains(&"--") && has_mark(&text, &["--"]);
    let needs_cleaning = |piece: &str| {
        // One look settles a piece that has none of the bytes that start a mark.
        let is_mark = |byte: u8| (byte | 1 == b'/') | (byte == b'(') | (byte == b'`');
        !piece.bytes().fold(true, |all, byte| all & is_ordinary(byte) & !is_mark(byte))
            && (!is_clean(piece.as_bytes()) || MARKS.iter().any(|mark| has(piece, mark)))
    };
    if !has_dashes && !any_piece(&text, LONGEST_MARK, &needs_cleaning) {
        return (text, Vec::new());
    }
    let has_marks = has_dashes || has_mark(&text, &MARKS);
    let mut cleaner = Cleaner { plain: String::with_capacity(text.len()), ..Cleaner::default() };
    // Most files have their comments at the top, and the rest is copied at once.
    let blocks = text.as_bytes().chunks(256);
    let plain_tail =
        if has_marks { 0 } else { blocks.rev().take_while(|b| is_clean(b)).map(<[u8]>::len).sum() };
    let has_dots = has_marks && has_mark(&text, &["..."]);
    let is_plain: [bool; 256] = std::array::from_fn(|byte| match byte as u8 {
        b'\n' | b'/' | b'(' | b'`' | b'[' | b']' | b'{' | b'}' => false,
        b'.' => !has_dots,
        b'-' => !has_dashes,
        byte => is_ordinary(byte),
    });
    let mut rest = &*text;
    while rest.len() > plain_tail {
        let (plain, marked) =
            rest.split_at(rest.bytes().take_while(|&byte| is_plain[usize::from(byte)]).count());
        cleaner.plain.push_str(plain);
        cleaner.line_has_text = cleaner.line_has_text || !plain.trim_ascii().is_empty();
        rest = &marked[cleaner.take(marked, rules)..];
    }
    cleaner.plain.push_str(rest);
    (cleaner.plain.into(), cleaner.comments)
}

#[derive(Default)]
struct Cleaner {
    plain: String,
    comments: Vec<Comment>,
    line_start: usize,
    line_has_text: bool,
    open_brackets: usize,
}

impl Cleaner {
    /// Takes the comment or the character that starts `text`, and returns its length.
    fn take(&mut self, text: &str, rules: &Rules) -> usize {
        let c = match text.as_bytes() {
            [] => return 0,
            [b'\r', b'\n', ..] => return self.push('\n', 2),
            [b'\n', ..] => return self.push('\n', 1),
            _ => text.chars().next().expect("it is not empty"),
        };
        let before = Before {
            line: &self.plain[self.line_start..],
            is_blank: !self.line_has_text,
            is_in_brackets: self.open_brackets > 0,
        };
        let stands_alone = || {
            (before.is_blank || before.line.ends_with(' '))
                && text[c.len_utf8()..].chars().next().is_none_or(char::is_whitespace)
        };
        if let Some(len) = comments::len(text, &before, rules) {
            self.blank_out(&text[..len]);
            len
        } else if let Some(len) = continuation_len(text).filter(|_| self.line_has_text) {
            self.push('\x0B', len)
        } else if let Some(escaped) = unicode_escape(text) {
            self.push(plain_form(escaped), r"\u0000".len())
        } else if Some(c) == rules.zero && !before.is_in_brackets && stands_alone() {
            self.push('0', c.len_utf8())
        } else {
            self.push(plain_form(c), c.len_utf8())
        }
    }

    /// Writes `c` for `len` bytes of the file, and returns `len`.
    #[inline]
    fn push(&mut self, c: char, len: usize) -> usize {
        self.plain.push(c);
        match c {
            '\n' => self.line_start = self.plain.len(),
            '[' | '{' => self.open_brackets += 1,
            ']' | '}' => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        self.line_has_text = c != '\n' && (self.line_has_text || c != ' ');
        len
    }

    fn blank_out(&mut self, comment: &str) {
        let text = comment.replace("\r\n", "\n");
        let at = self.plain.len();
        for c in text.chars() {
            self.push(if matches!(c, '\n' | '\r') { '\n' } else { ' ' }, 0);
        }
        self.comments.push(Comment { at, text });
    }
}

fn is_ordinary(byte: u8) -> bool {
    let is_mark = (byte == b'#') | (byte == b'%') | (byte == b'\\');
    (byte == b'\n') | (byte == b'\t') | ((b' '..=b'~').contains(&byte) & !is_mark)
}

/// The length of MATLAB's `...` at the end of a line, with that end.
fn continuation_len(text: &str) -> Option<usize> {
    let rest = text.strip_prefix("...")?.trim_start_matches([' ', '\t']);
    let rest = rest.strip_prefix("\r\n").or(rest.strip_prefix(['\n', '\r']))?;
    Some(text.len() - rest.len())
}

/// How JSON libraries write a Greek letter.
fn unicode_escape(text: &str) -> Option<char> {
    let code = u32::from_str_radix(text.strip_prefix(r"\u")?.get(..4)?, 16).ok()?;
    char::from_u32(code).filter(|c| !c.is_ascii())
}

fn plain_form(c: char) -> char {
    match c {
        '\n' | '\r' | '\u{2028}' | '\u{2029}' => '\n',
        '\t' => c,
        '−' | '–' | '‐' | '‑' | '‒' => '-',
        '·' | '⋅' | '∗' | '×' => '*',
        // The signs for micro and ohm look like these letters.
        '\u{B5}' => 'μ',
        '\u{2126}' => 'Ω',
        '÷' | '⁄' | '∕' => '/',
        '“' | '”' | '„' => '"',
        '‘' | '’' => '\'',
        // The full-width forms of East Asian keyboards.
        '！'..='～' => char::from((u32::from(c) - 0xFEE0) as u8),
        // Editors and web pages leave zero-width spaces, byte-order marks and DOS end marks behind.
        '\u{200B}' | '\u{200E}' | '\u{2060}' | '\u{FEFF}' | '\u{1A}' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}
