//! Matrices in brackets, as algebra systems print them and people type them.

mod angles;
mod body;
mod closing;
mod opening;

pub(super) use body::Body;
use opening::{Form, Opening};

use super::row::Breaks;
use super::sparse;
use crate::read::dialect::Constants;
use crate::read::grid::Grid;
use crate::read::options::Layout;
use crate::read::source::{Cursor, span};
use crate::{ErrorKind, Result};

/// `None` if no such matrix starts at `cursor`.
pub(super) fn read<'a>(blank: &Grid<'a>, cursor: Cursor<'a>) -> Option<Result<Grid<'a>>> {
    let opening = Opening::at(cursor)?;
    let blank = Grid { format: "brackets", ..blank.clone() };
    Some(body(&blank, &opening).and_then(|mut body| {
        if blank.rules.name.is_empty() && blank.options.layout != Layout::Brackets {
            body.grid.rules.constants = constants(&opening, &body);
        }
        opening.close(body.grid, body.end)
    }))
}

/// Those of the systems that write a matrix in this way.
fn constants(opening: &Opening<'_>, body: &Body<'_>) -> Constants {
    let mut inside = opening.cursor;
    let is_nested = inside.eat("[") && inside.eat("[");
    match opening.constructor {
        name if name.ends_with("Matrix") => Constants::CONSTRUCTED,
        // Maxima gives it the rows themselves.
        "matrix" if is_nested || !opening.sizes.is_empty() => Constants::CONSTRUCTED,
        "array" | "asarray" | "mat" | "tensor" => Constants::NUMPY,
        "sym" | "str2sym" => Constants::MATLAB,
        "" if opening.form == Form::Angles => Constants::MAPLE,
        "" if { opening.cursor }.eat("{") => Constants::MATHEMATICA,
        "" if !is_nested && !body.is_flat => Constants::SEMICOLONS,
        _ => Constants::NONE,
    }
}

fn body<'a>(blank: &Grid<'a>, opening: &Opening<'a>) -> Result<Body<'a>> {
    let (start, mut body) = (opening.cursor, Body::new(blank, opening.cursor));
    match (opening.form, &opening.sizes[..]) {
        (Form::List, _) => body = Body::read(blank, start)?,
        (Form::Angles, _) => body = angles::read(body)?,
        (Form::Places, sizes) => {
            let shape = sizes.first().zip(sizes.last()).map(|(&rows, &cols)| (rows, cols));
            body.grid = sparse::dictionary(body.grid, &mut body.end, shape)?;
            return Ok(body);
        }
        (Form::Nothing, _) => {}
        (Form::Scalar, _) => {
            body.grid.push(span(start.text, body.end.until(b"")));
            body.grid.end_row(start.at)?;
        }
        (Form::Sequence, sizes) => {
            body.entries(Breaks::COMMAS)?;
            body.grid.end_row(start.at)?;
            (body.is_flat, body.grid.may_have_short_monomials) = (true, true);
            if sizes.is_empty() {
                body.end.expect(")")?;
                let mut size = |what| body.end.expect(",").and_then(|()| body.end.count(what));
                let sizes = [size("the number of rows")?, size("the number of columns")?];
                return shaped(body, &sizes, opening);
            }
        }
    }
    shaped(body, &opening.sizes, opening)
}

/// Gives the entries the shape that the constructor does.
fn shaped<'a>(mut body: Body<'a>, sizes: &[usize], opening: &Opening<'a>) -> Result<Body<'a>> {
    let (grid, start) = (&mut body.grid, opening.cursor);
    let (found, len) = ((grid.rows, grid.cols), grid.len());
    let is_list = body.is_flat && found.0 == 1 && len > 1;
    let shape = match *sizes {
        [] if is_list && opening.constructor.ends_with("Matrix") => {
            match grid.rules.list_is_column.or(grid.options.prefers_column.then_some(true)) {
                Some(is_column) => {
                    if is_column {
                        (len, 1)
                    } else {
                        found
                    }
                }
                None => {
                    let message = "one list is a column to SymPy and a row to Maple; \
                        put each row in brackets, or use --from sympy or --from maple";
                    return Err(start.error(ErrorKind::Ambiguous, message));
                }
            }
        }
        [] => found,
        [size] => {
            let other = len / size.max(1);
            let may_be_magma = is_list && opening.constructor == "Matrix" && size != other;
            if may_be_magma && grid.rules.size_counts_columns.is_none() {
                grid.warn(
                    "the one size is taken for that of the rows, as in Sage; \
                    for the columns, use --from magma",
                );
            }
            let counts_columns = may_be_magma && grid.rules.size_counts_columns == Some(true);
            if counts_columns { (other, size) } else { (size, other) }
        }
        [rows, cols, ..] => (rows, cols),
    };
    let fits =
        shape.0.checked_mul(shape.1) == Some(len) && (body.is_flat || shape == found || len == 0);
    let fault = (!fits).then(|| grid.misshapen(start.at, shape));
    grid.set_shape(start.at, shape.0, shape.1)?;
    fault.map_or(Ok(body), Err)
}
