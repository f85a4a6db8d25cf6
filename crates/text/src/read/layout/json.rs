//! The JSON object that the writer makes, with its keys in any order.

use super::brackets;
use super::row::Breaks;
use crate::read::grid::{Grid, Modulus, Part};
use crate::read::source::{Cursor, is_among, span, unquoted};
use crate::{ErrorKind, Result};

/// Keys that would change the matrix, if they mean what they say.
const TELLING_KEYS: &str = "mod prime field characteristic scale factor divisor \
    transpose transposed order layout sparse symmetric base";

pub(super) fn is_object(text: &str) -> bool {
    let mut cursor = Cursor::new(text);
    cursor.eat("{")
        && cursor.peek() == Some(b'"')
        && !cursor.until(b":,").is_empty()
        && cursor.eat(":")
}

pub(super) fn read(blank: Grid<'_>) -> Result<Grid<'_>> {
    let (text, mut cursor) = (blank.text, Cursor::new(blank.text));
    let (mut grid, mut divisor, mut modulus, mut others) = (None, None, None, Vec::new());
    let mut polynomial = None;
    let (mut has_numerators, mut is_ours) = (false, false);
    object(&mut cursor, &mut |key, cursor| {
        match key {
            "matrix" | "numerators" if grid.is_none() => {
                let breaks = Breaks { trusts_strings: is_ours, ..Breaks::COMMAS };
                let body = brackets::Body::parted_by(&blank, *cursor, breaks)?;
                (grid, *cursor, has_numerators) = (Some(body.grid), body.end, key != "matrix");
            }
            "matrix" | "numerators" => {
                return Err(cursor.error(ErrorKind::Syntax, "the object has two matrices"));
            }
            "denominator" => divisor = Some(Part::plain(span(text, scalar(cursor)))),
            "modulus" => modulus = Some(scalar(cursor)),
            "ring" => object(cursor, &mut |key, cursor| {
                match (key, scalar(&mut { *cursor })) {
                    ("variables", _) | (_, "null") => {}
                    ("modulus", value) => modulus = Some(value),
                    ("polynomial", value) => polynomial = Some(span(text, value)),
                    _ => {
                        let message = format!("a ring with the key `{key:.24}` cannot be read");
                        return Err(cursor.error(ErrorKind::Value, message));
                    }
                }
                scalar(cursor);
                Ok(())
            })?,
            "format" if scalar(&mut { *cursor }) != "1" => {
                return Err(cursor.unexpected("format 1"));
            }
            _ => {
                is_ours |= key == "format";
                others.extend(Some(key).filter(|&key| key != "format"));
                scalar(cursor);
            }
        }
        Ok(())
    })?;
    if cursor.peek().is_some() {
        return Err(cursor.unexpected("nothing after the object"));
    }
    let message = "the object needs the key `matrix`, or `numerators` and `denominator`";
    let grid = grid.filter(|_| has_numerators == divisor.is_some());
    let mut grid = grid.ok_or_else(|| Cursor::new(text).error(ErrorKind::Syntax, message))?;
    for key in others {
        grid.skip(key);
        if is_among(TELLING_KEYS, key) {
            grid.warn(format!("the key `{key}` is ignored"));
        }
    }
    let modulus = modulus.filter(|&value| value != "null");
    grid.modulus = modulus.map(|value| Modulus { span: span(text, value), is_field: false });
    grid.rules.name = "";
    Ok(Grid { format: "JSON", divisor, polynomial, ..grid })
}

type Member<'a, 'b> = dyn FnMut(&'a str, &mut Cursor<'a>) -> Result<()> + 'b;

/// Calls `member` with each key, and with the cursor at its value.
fn object<'a>(cursor: &mut Cursor<'a>, member: &mut Member<'a, '_>) -> Result<()> {
    cursor.expect("{")?;
    while !cursor.eat("}") {
        let key = unquoted(cursor.until(b":,"));
        cursor.expect(":")?;
        member(key, cursor)?;
        if !cursor.eat(",") {
            return cursor.expect("}");
        }
    }
    Ok(())
}

/// Moves past a value of any kind.
fn scalar<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    unquoted(cursor.until(b","))
}
