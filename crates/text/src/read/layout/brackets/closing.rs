//! What follows the entries of a matrix in brackets: options, a denominator, closing brackets.

use super::opening::Opening;
use crate::Result;
use crate::read::grid::{Grid, Modulus, Part};
use crate::read::source::{Cursor, is_among, span, unquoted};

/// The options of constructors that change no entry, and the only values of those that could.
const OPTIONS: &str = "dtype sparse datatype order immutable copy";
const SETTINGS: [&str; 3] = ["storage=sparse", "storage=rectangular", "shape=[]"];

impl<'a> Opening<'a> {
    /// Reads all that follows the entries, which end at `cursor`.
    pub(super) fn close(mut self, mut grid: Grid<'a>, mut cursor: Cursor<'a>) -> Result<Grid<'a>> {
        loop {
            if grid.divisor.is_none() && !cursor.rest().starts_with("//") && cursor.eat("/") {
                grid.divisor = Some(Part::plain(span(cursor.text, divisor(&mut cursor)?)));
            }
            let Some(closer) = self.closers.pop() else { break };
            while cursor.eat(",") {
                self.trailing_argument(&mut cursor, closer)?;
            }
            cursor.expect(closer)?;
        }
        if cursor.eat("//") {
            cursor.expect("MatrixForm")?;
        }
        if let Some(name) = self.operation {
            grid.warn(format!("`{name}[…]` is not applied: the matrix inside it is read"));
        }
        grid.ring = self.ring;
        grid.modulus =
            self.modulus.map(|m| Modulus { span: span(cursor.text, m), is_field: false });
        while cursor.eat(";") || cursor.eat(":") || cursor.eat("$") {}
        cursor.finish().map(|()| grid)
    }

    fn trailing_argument(&mut self, cursor: &mut Cursor<'a>, closer: &str) -> Result<()> {
        let start = *cursor;
        let argument = cursor.until(b",");
        let mut inside = Cursor::new(argument);
        match inside.word() {
            "Modulus" if inside.eat("->") => self.modulus = Some(inside.rest()),
            _ if self.constructor == "nmod_mat" => self.modulus = Some(argument),
            name if is_among(OPTIONS, name) => {}
            _ if SETTINGS.contains(&&*argument.replace(' ', "")) => {}
            _ if argument.is_empty() || unquoted(argument) != argument => {}
            _ => return Err(start.unexpected(&format!("`{closer}`"))),
        }
        Ok(())
    }
}

/// One operand, since in `[…]/2*x` only the 2 would divide.
fn divisor<'a>(cursor: &mut Cursor<'a>) -> Result<&'a str> {
    if cursor.eat("(") {
        let inside = cursor.until(b"");
        return cursor.expect(")").map(|()| inside);
    }
    Ok(cursor.until(b"+-*/,;:'\" \n"))
}
