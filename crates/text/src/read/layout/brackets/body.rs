//! A matrix from its first bracket to its last.

use crate::limits::MAX_NESTING;
use crate::read::grid::Grid;
use crate::read::layout::ahead::read_ahead;
use crate::read::layout::row::{self, Breaks};
use crate::read::options::Layout;
use crate::read::source::Cursor;
use crate::{Error, ErrorKind, Limit, Result};

pub(crate) struct Body<'a> {
    pub(crate) grid: Grid<'a>,
    pub(crate) end: Cursor<'a>,
    /// Whether it is one list of entries, with no brackets or semicolons for rows.
    pub(super) is_flat: bool,
}

impl<'a> Body<'a> {
    /// With no entries yet.
    pub(super) fn new(blank: &Grid<'a>, start: Cursor<'a>) -> Self {
        Self { grid: blank.clone(), end: start, is_flat: false }
    }

    /// Spaces part the entries if commas never do. MATLAB lets both do so, which can be ambiguous.
    pub(super) fn read(blank: &Grid<'a>, mut start: Cursor<'a>) -> Result<Self> {
        let read = |breaks| Self::parted_by(blank, start, breaks);
        let spaces_part_entries = match blank.options.layout {
            Layout::Json => return read(Breaks::COMMAS),
            Layout::Matlab => Some(true),
            Layout::Brackets => Some(false),
            _ => blank.rules.spaces_part_entries,
        };
        let mut inside = start;
        if !inside.eat("[") {
            return read(Breaks::COMMAS);
        }
        let is_nested = inside.peek() == Some(b'[');
        // A list of lists is not MATLAB's way, even in its session.
        let is_chosen = blank.options.dialect.is_some() || blank.options.layout == Layout::Matlab;
        if spaces_part_entries == Some(true) && (is_chosen || !is_nested)
            || !has_comma(inside, is_nested)
        {
            return read(Breaks::SPACES);
        }
        let by_commas = read(Breaks::COMMAS);
        let is_settled = by_commas.as_ref().is_ok_and(|body| body.grid.parts.is_empty());
        if is_nested || is_settled || spaces_part_entries.is_some() {
            return by_commas;
        }
        match (by_commas, read(Breaks::SPACES)) {
            (Ok(a), Ok(b)) if a.grid.cols != b.grid.cols => {
                start.rest();
                let message = "it is not clear whether spaces part entries here, as commas do; \
                    if so, use --from matlab, and if not, --from text";
                Err(start.error(ErrorKind::Ambiguous, message))
            }
            (Err(_), Ok(body)) => Ok(body),
            (by_commas, _) => by_commas,
        }
    }

    pub(crate) fn parted_by(
        blank: &Grid<'a>,
        mut start: Cursor<'a>,
        breaks: Breaks,
    ) -> Result<Self> {
        let [open, close] = if start.peek() == Some(b'{') { ["{", "}"] } else { ["[", "]"] };
        let mut inside = start;
        inside.expect(open)?;
        let mut deepest = inside;
        if (0..MAX_NESTING).all(|_| deepest.eat(open)) {
            return Err(Error::over(start.text, deepest.at, Limit::Nesting));
        }
        if inside.rest().starts_with(open) {
            nested(Self::new(blank, inside), [open, close], breaks)
        } else {
            listed(Self::new(blank, start), [open, close], breaks)
        }
    }

    pub(super) fn entries(&mut self, breaks: Breaks) -> Result<()> {
        row::scan(&mut self.grid, &mut self.end, breaks)
    }

    pub(super) fn close(&mut self, bracket: &str) -> Result<()> {
        close_entries(&mut self.end, bracket)
    }
}

/// Whether any comma stands between two entries.
fn has_comma(mut inside: Cursor<'_>, is_nested: bool) -> bool {
    if !inside.rest().contains(',') {
        return false;
    }
    inside.eat(if is_nested { "[" } else { "" });
    loop {
        inside.until(b",");
        if inside.eat(",") {
            return true;
        }
        inside.eat("]");
        _ = inside.eat(",") || inside.eat(";");
        if !inside.eat("[") {
            return false;
        }
    }
}

/// `[[1, 2], [3, 4]]`, from after its first bracket.
fn nested<'a>(mut body: Body<'a>, [open, close]: [&str; 2], breaks: Breaks) -> Result<Body<'a>> {
    let text = body.end.text;
    let next_row = |grid: &mut Grid<'a>, at| {
        let mut cursor = Cursor { text, at };
        _ = cursor.eat(",") || cursor.eat(";");
        let is_row = cursor.rest().starts_with(open);
        is_row
            .then(|| row(grid, &mut cursor, [open, close], breaks).map(|()| cursor.at))
            .transpose()
    };
    while !body.end.eat(close) {
        let start = body.end.at;
        row(&mut body.grid, &mut body.end, [open, close], breaks)?;
        let is_side_by_side = body.end.text[body.end.at..].starts_with(" [");
        if is_side_by_side && body.grid.rows == 1 && body.end.text[start..body.end.at].contains(',')
        {
            body.grid.warn(
                "the inner lists are taken for rows, and to Julia lists side by side are columns; \
                 for rows, put commas between them",
            );
        }
        if body.grid.rows == 1 {
            let mark = char::from(close.as_bytes()[0]);
            body.end.at = read_ahead(&mut body.grid, start..body.end.at, mark, &next_row);
        }
        _ = body.end.eat(",") || body.end.eat(";");
    }
    Ok(body)
}

/// Adds the `[1, 2]` at `cursor`.
fn row(
    grid: &mut Grid<'_>,
    cursor: &mut Cursor<'_>,
    [open, close]: [&str; 2],
    breaks: Breaks,
) -> Result<()> {
    let start = cursor.at;
    if !cursor.eat(open) {
        return Err(cursor.unexpected(&format!("`{open}` to start a row, or `{close}`")));
    }
    row::scan(grid, cursor, breaks)?;
    close_entries(cursor, close)?;
    grid.end_row(start)
}

fn close_entries(cursor: &mut Cursor<'_>, bracket: &str) -> Result<()> {
    if cursor.eat(bracket) {
        return Ok(());
    }
    Err(cursor.unexpected(&format!("an operator, `,` or `{bracket}`")))
}

/// `[1, 2; 3, 4]`, or rows that each have their own brackets and none around them all.
fn listed<'a>(mut body: Body<'a>, [open, close]: [&str; 2], breaks: Breaks) -> Result<Body<'a>> {
    let mut first = body.end;
    first.eat(open);
    let list = first.until(close.as_bytes());
    let has_more = |mut cursor: Cursor<'_>| {
        cursor.eat(",");
        cursor.eat(open)
    };
    let is_one_list = !(first.eat(close) && has_more(first));
    // In MATLAB a line is a row. Elsewhere a long row is wrapped, after a comma.
    let is_wrapped =
        list.contains(';') && list.split('\n').any(|line| line.trim_ascii_end().ends_with(','));
    let breaks = Breaks { lines: open == "[" && is_one_list && !is_wrapped, ..breaks };
    body.is_flat = is_one_list && !list.contains(';');
    while body.end.eat(open) {
        loop {
            let (start, before) = (body.end.at, body.grid.len());
            body.entries(breaks)?;
            if body.grid.len() > before || !is_one_list {
                body.grid.end_row(start)?;
            }
            if !body.end.text[body.end.at..].starts_with([';', '\n']) {
                break;
            }
            body.end.at += 1;
        }
        body.close(close)?;
        if has_more(body.end) {
            body.end.eat(",");
        }
    }
    if body.grid.cols == 1 && list.trim_ascii_end().trim_end_matches(';').contains(";;") {
        let message = "to Julia `;;` parts columns; write the matrix by rows";
        return Err(body.end.error(ErrorKind::Ambiguous, message));
    }
    if body.end.eat("~") {
        body.grid.transpose();
    }
    Ok(body)
}
