//! Rows between bars, as Macaulay2 shows them: `| x2 1 |`.

use crate::Result;
use crate::read::grid::Grid;
use crate::read::layout::row::{self, Breaks};
use crate::read::source::{Cursor, lines, span};

/// `None` if no such matrix starts at `cursor`.
pub(crate) fn barred<'a>(blank: &Grid<'a>, cursor: Cursor<'a>) -> Option<Result<Grid<'a>>> {
    let mut start = cursor.after_assignment();
    matches!(start.peek()?, b'|' | b'{').then_some(())?;
    let rows: Vec<_> = lines(start.rest()).map_while(inside).collect();
    // A table in Markdown has bars between its cells too, and may have spaces in them.
    let is_expression = |row: &&str| row.contains(" + ") || row.contains(" - ");
    (!rows.is_empty() && !rows.iter().all(is_expression)).then(|| read(blank.clone(), &rows))
}

/// What is between the two bars of a line. The degree of its row may come first.
fn inside(line: &str) -> Option<&str> {
    let line = line.trim_ascii();
    let line =
        if line.starts_with('{') { line.split_once("} ")?.1.trim_ascii_start() } else { line };
    line.strip_prefix("| ")?.strip_suffix(" |").filter(|inside| !inside.contains('|'))
}

fn read<'a>(mut grid: Grid<'a>, rows: &[&'a str]) -> Result<Grid<'a>> {
    let (text, mut end) = (grid.text, Cursor::new(grid.text));
    for row in rows {
        let range = span(text, row);
        let mut cursor = Cursor { text: &text[..range.end], at: range.start };
        row::scan(&mut grid, &mut cursor, Breaks::SPACES)?;
        cursor.finish()?;
        grid.end_row(range.start)?;
        end.at = range.end + " |".len();
    }
    (grid.format, grid.may_have_short_monomials) = ("rows between bars", true);
    // The type follows, `o2 : Matrix R <-- R`, with its exponents and subscripts above and below.
    let is_script = |line: &str| line.chars().all(|c| c.is_ascii_digit() || matches!(c, ' ' | 'Z'));
    let mut others = lines(&text[end.at..]).filter(|line| !is_script(line));
    let Some((_, kind)) = others.next().and_then(|line| line.split_once(" : ")) else {
        return end.finish().map(|()| grid);
    };
    let ring = kind.strip_prefix("Matrix ").and_then(|map| map.split("<-").next());
    grid.ring = ring.map(str::trim_ascii);
    others.next().map_or(Ok(()), |line| Cursor::on(text, line).finish()).map(|()| grid)
}
