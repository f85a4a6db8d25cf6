//! The boxes of SymPy's `pprint` and of Maxima, in which a row may take several lines.

use super::picture::Picture;
use crate::read::grid::Grid;
use crate::read::source::{Cursor, lines, span};
use crate::{ErrorKind, Result};

const LEFT: [char; 4] = ['⎡', '⎢', '⎣', '['];
const RIGHT: [char; 4] = ['⎤', '⎥', '⎦', ']'];

/// `None` if no such matrix starts at `cursor`.
pub(crate) fn boxed<'a>(blank: &Grid<'a>, cursor: Cursor<'a>) -> Option<Result<Grid<'a>>> {
    let mut start = cursor.after_assignment();
    let is_drawn = start.rest().starts_with(LEFT[0]);
    if !is_drawn && !start.rest().starts_with("[ ") && !may_be_ascii_box(start.rest()) {
        return None;
    }
    let inside = |line: &'a str| line.trim_ascii().strip_prefix(LEFT)?.strip_suffix(RIGHT);
    let insides: Vec<_> = lines(start.rest()).map_while(inside).collect();
    let width = insides.first().map_or(0, |line| line.chars().count());
    let is_whole = insides.iter().all(|line| line.chars().count() == width);
    if is_drawn && (!is_whole || insides.len() < 2) {
        let message = "the lines of this box differ in length, or it was printed in pieces; \
            print the matrix with `print`, or with `wrap_line=False`";
        return Some(Err(start.error(ErrorKind::Syntax, message)));
    }
    (is_drawn || is_whole && is_picture(&insides, blank.rules.draws_boxes))
        .then(|| read(blank.clone(), &insides))
}

/// Whether the first line is in brackets, and has no list in it.
fn may_be_ascii_box(text: &str) -> bool {
    let inside = text
        .strip_prefix('[')
        .and_then(|rest| rest.find(['[', ']', ',', ';', '\n']).map(|len| &rest[len..]));
    inside.is_some_and(|end| end.starts_with(']'))
}

/// Whether lines in square brackets are not each a row, as Sage and PARI have them.
fn is_picture(lines: &[&str], is_expected: bool) -> bool {
    let is_blank = |line: &&str| line.trim_ascii().is_empty();
    // Those two align their columns to the right.
    let is_padded = lines.iter().any(|line| line.ends_with(' '));
    let is_list = |line: &&str| line.contains([';', '[']) || line.contains(',') && !is_expected;
    if !(is_padded || is_expected) || lines.iter().all(is_blank) || lines.iter().any(is_list) {
        return false;
    }
    match lines {
        // Maxima has two spaces between entries, and one after a sign.
        [line] => is_padded && line.starts_with(' ') && line.contains("  - "),
        _ => lines.iter().any(is_blank) || has_baseline(lines),
    }
}

/// Whether there is a line on which only bars and tall parentheses have anything above or below.
fn has_baseline(lines: &[&str]) -> bool {
    let at = |line: &str, k: usize| line.as_bytes().get(k).copied().unwrap_or(b' ');
    let is_crowded = |&k: &usize| lines.iter().filter(|line| at(line, k) != b' ').nth(1).is_some();
    let crowded: Vec<_> = (0..lines[0].len()).filter(is_crowded).collect();
    lines.iter().any(|line| crowded.iter().all(|&k| b" -|/\\".contains(&at(line, k))))
}

fn read<'a>(mut grid: Grid<'a>, insides: &[&'a str]) -> Result<Grid<'a>> {
    let text = grid.text;
    grid.format = "a box";
    for row in insides.split(|line| line.trim_ascii().is_empty()).filter(|row| !row.is_empty()) {
        let start = span(text, row[0]).start;
        let chars: Vec<Vec<char>> = row.iter().map(|line| line.chars().collect()).collect();
        for entry in Picture::new(&chars).entries() {
            let Some(transcript) = entry.transcribe() else {
                let reason = "this drawing cannot be read; print the matrix on one line";
                return Err(grid.refuse_entry(start, ErrorKind::Syntax, reason));
            };
            grid.push_transcribed(start, transcript);
        }
        grid.end_row(start)?;
    }
    let mut end = Cursor { text, at: span(text, insides[insides.len() - 1]).end };
    end.at += end.rest().chars().next().map_or(0, char::len_utf8);
    end.finish().map(|()| grid)
}
