//! Removes what a terminal adds to a matrix: colours and prompts.

use std::borrow::Cow;

use super::cursor::is_among;
use super::search::has_mark;
use crate::name::is_name;
use crate::read::dialect::{self, HEAD_LINES, Rules};

/// The commands that only show a matrix.
const SHOWING: &str = "print pprint pretty_print disp display show";

/// The text without them, and the system whose prompts it had.
pub(super) fn strip(text: Cow<'_, str>) -> (Cow<'_, str>, Option<&'static Rules>) {
    let has_colours = has_mark(&text, &["\x1B"]);
    let text = if has_colours { without_colours(&text).into() } else { text };
    let Some(rules) = system(&text) else { return (text, None) };
    let mut stripped = String::with_capacity(text.len());
    let mut lines = text.split_inclusive(['\n', '\r']).peekable();
    let is_input = |line: &str| {
        prompt_len(line, rules.prompts).is_some() && !line.contains("Out[") && !line.contains('%')
    };
    let mut open_brackets = 0;
    while let Some(line) = lines.next() {
        let len = prompt_len(line, rules.prompts).or(prompt_len(line, rules.continuations));
        let mut len = len.unwrap_or(0);
        let is_answered = lines.peek().is_some_and(|next| !is_input(next));
        if is_input(line) && is_answered && open_brackets == 0 && only_shows(&line[len..]) {
            len = line.trim_ascii_end().len();
        }
        open_brackets += line.matches(['[', '{']).count() as isize;
        open_brackets -= line.matches([']', '}']).count() as isize;
        stripped.extend(line[..len].chars().map(|_| ' '));
        stripped.push_str(&line[len..]);
    }
    (stripped.into(), Some(rules))
}

/// The system of the first prompt.
fn system(text: &str) -> Option<&'static Rules> {
    let head = dialect::start(text);
    for line in head.split(['\n', '\r']).take(HEAD_LINES) {
        // In Matrix Market `%1 = …` is a comment.
        if line.starts_with('%') && line.to_ascii_lowercase().contains("matrixmarket") {
            break;
        }
        if line.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '[' | '-')) {
            continue;
        }
        let prompted = |rules: &&Rules| prompt_len(line, rules.prompts).is_some();
        if let Some(rules) = dialect::ALL.into_iter().find(prompted) {
            return Some(rules);
        }
        // After Maple's `<`, a `>` closes it.
        if line.contains('<') {
            break;
        }
    }
    None
}

/// Where the one of `prompts` that starts `line` ends.
fn prompt_len(line: &str, prompts: &[&str]) -> Option<usize> {
    let after = |prompt: &&str| {
        let mut pieces = prompt.split('#');
        let rest = line.trim_ascii_start().strip_prefix(pieces.next()?)?;
        pieces.try_fold(rest, |rest, piece| {
            let after_number = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            after_number.strip_prefix(piece).filter(|_| after_number.len() < rest.len())
        })
    };
    // `i1 := …` is an assignment.
    let rest = prompts.iter().find_map(after).filter(|rest| !rest.starts_with('='))?;
    Some(line.len() - rest.len())
}

/// Whether a command is `A` or `print(A)`, so that the matrix comes after it.
fn only_shows(command: &str) -> bool {
    let command = command.trim_ascii().trim_end_matches(';');
    match command.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some((function, name)) => is_among(SHOWING, function) && is_name(name),
        None => is_name(command),
    }
}

/// Without the sequences `ESC [ … letter`, which take no room on a screen.
fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\x1B[");
    let mut plain = String::from(pieces.next().unwrap_or(""));
    for piece in pieces {
        let rest = piece.trim_start_matches(|c| matches!(c, '0'..='?'));
        match rest.strip_prefix(['m', 'K', 'h', 'l']) {
            Some(rest) => plain.push_str(rest),
            // What moves the cursor may have changed what was seen, and stays as an error.
            None => plain.extend(["\x1B[", piece]),
        }
    }
    plain
}
