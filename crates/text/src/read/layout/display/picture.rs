//! A formula that is drawn with characters: exponents above the line, fractions over a bar.

use std::ops::Range;

const BARS: [char; 2] = ['─', '-'];
/// The tops of tall parentheses, and their bottoms.
const OPENINGS: [(char, char); 2] = [('⎛', '⎝'), ('/', '\\')];
const CLOSINGS: [(char, char); 2] = [('⎞', '⎠'), ('\\', '/')];
/// Each level looks at its characters once more.
const MAX_DEPTH: usize = 16;

/// A rectangle of characters.
#[derive(Clone)]
pub(super) struct Picture<'a> {
    chars: &'a [Vec<char>],
    rows: Range<usize>,
    columns: Range<usize>,
}

/// A part of a formula in plain notation, the row that it stands on, and the column after it.
type Piece = (String, usize, usize);

impl<'a> Picture<'a> {
    /// The lines are equally long, and there is one.
    pub(super) fn new(chars: &'a [Vec<char>]) -> Self {
        Self { chars, rows: 0..chars.len(), columns: 0..chars[0].len() }
    }

    /// The parts that two blank columns keep apart.
    pub(super) fn entries(&self) -> Vec<Self> {
        let mut entries: Vec<Self> = Vec::new();
        for column in self.columns.clone().filter(|&column| self.marks(column).next().is_some()) {
            match entries.last_mut() {
                Some(entry) if column <= entry.columns.end + 1 => entry.columns.end = column + 1,
                _ => entries.push(self.part(self.rows.clone(), column..column + 1)),
            }
        }
        entries
    }

    pub(super) fn transcribe(&self) -> Option<String> {
        self.formula(MAX_DEPTH).map(|(plain, _)| plain)
    }

    fn part(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        Self { chars: self.chars, rows, columns }
    }

    /// The rows in which `column` is not blank.
    fn marks(&self, column: usize) -> impl DoubleEndedIterator<Item = usize> + use<'a> {
        let chars = self.chars;
        self.rows.clone().filter(move |&row| chars[row][column] != ' ')
    }

    fn is_blank(&self) -> bool {
        self.columns.clone().all(|column| self.marks(column).next().is_none())
    }

    /// The formula in plain notation, and the row that it stands on.
    fn formula(&self, depth: usize) -> Option<(String, usize)> {
        let (mut plain, mut line, mut column) = (String::new(), None::<usize>, self.columns.start);
        let depth = depth.checked_sub(1)?;
        while column < self.columns.end {
            let mut marks = self.marks(column);
            let Some(top) = marks.next() else {
                plain.push(' ');
                column += 1;
                continue;
            };
            let bottom = marks.next_back().unwrap_or(top);
            let (piece, row, end) = match line {
                Some(line) if self.chars[line][column] == ' ' => {
                    self.scripts(line, column, depth)?
                }
                _ if OPENINGS.contains(&(self.chars[top][column], self.chars[bottom][column])) => {
                    self.parentheses(top..bottom + 1, column, depth)?
                }
                _ => match self.bar(column) {
                    Some((row, end)) => self.fraction(row, column..end, depth)?,
                    None => (top == bottom)
                        .then(|| (self.chars[top][column].into(), top, column + 1))?,
                },
            };
            (*line.get_or_insert(row) == row).then_some(())?;
            // SymPy parts the indices of `a₁ ₂` by a space.
            let is_index = |c| matches!(c, '₀'..='₉');
            if piece.starts_with(is_index)
                && plain.strip_suffix(' ').is_some_and(|p| p.ends_with(is_index))
            {
                plain.replace_range(plain.len() - 1.., "_");
            }
            plain.push_str(&piece);
            column = end;
        }
        Some((plain.trim().into(), line?))
    }

    /// The row and the end of the longest bar from `column` that has something above it and below.
    fn bar(&self, column: usize) -> Option<(usize, usize)> {
        let starts = |&row: &usize| {
            BARS.contains(&self.chars[row][column])
                && (column == self.columns.start || !BARS.contains(&self.chars[row][column - 1]))
        };
        let end = |row: usize| {
            let rest = &self.chars[row][column..self.columns.end];
            column + rest.iter().take_while(|c| BARS.contains(c)).count()
        };
        let (row, end) = self
            .rows
            .clone()
            .filter(starts)
            .map(|row| (row, end(row)))
            .max_by_key(|&(_, end)| end)?;
        let sides = [self.rows.start..row, row + 1..self.rows.end];
        sides.into_iter().all(|rows| !self.part(rows, column..end).is_blank()).then_some((row, end))
    }

    fn fraction(&self, row: usize, columns: Range<usize>, depth: usize) -> Option<Piece> {
        let [above, below] = [self.rows.start..row, row + 1..self.rows.end].map(|rows| {
            // Bars of one length do not show which divides first.
            let is_bar =
                |row: usize| self.chars[row][columns.clone()].iter().all(|c| BARS.contains(c));
            (!rows.clone().any(is_bar)).then(|| self.part(rows, columns.clone()).formula(depth))?
        });
        Some((format!("(({})/({}))", above?.0, below?.0), row, columns.end))
    }

    fn parentheses(&self, rows: Range<usize>, column: usize, depth: usize) -> Option<Piece> {
        let ends =
            |column: usize| (self.chars[rows.start][column], self.chars[rows.end - 1][column]);
        let mut open = 0;
        let close = (column..self.columns.end).find(|&column| {
            open += i32::from(OPENINGS.contains(&ends(column)))
                - i32::from(CLOSINGS.contains(&ends(column)));
            open == 0
        })?;
        let (inside, row) = self.part(self.rows.clone(), column + 1..close).formula(depth)?;
        Some((format!("({inside})"), row, close + 1))
    }

    /// The subscript and the exponent that start at `column`, below and above the `line`.
    fn scripts(&self, line: usize, column: usize, depth: usize) -> Option<Piece> {
        // Maxima has a space after the comma of two indices, and after a minus sign.
        let goes_on = |column: usize| {
            self.marks(column).next().is_some()
                || self
                    .marks(column - 1)
                    .any(|row| matches!(self.chars[row][column - 1], ',' | '-'))
        };
        let is_script = |&column: &usize| self.chars[line][column] == ' ' && goes_on(column);
        let end = column + (column..self.columns.end).take_while(is_script).count();
        let mut plain = String::new();
        for (rows, [open, close]) in
            [(line + 1..self.rows.end, ["[", "]"]), (self.rows.start..line, ["^(", ")"])]
        {
            let script = self.part(rows, column..end);
            if !script.is_blank() {
                plain.extend([open, &script.formula(depth)?.0, close]);
            }
        }
        Some((plain, line, end))
    }
}
