//! The header of a Matrix Market file, which needs a look at every entry.

use std::io;

use super::bands::Reach;
use super::grid::{Grids, Kind, stored};
use super::settings::invalid;
use super::style::Style;

/// The banner, and the line of sizes without its end. Fails on an entry that the format lacks.
pub(super) fn header(matrix: &dyn Grids, style: &Style) -> io::Result<String> {
    let (mut highest, mut nonzero) = (Kind::Zero, 0usize);
    matrix.visit(Reach::Some, &mut |grid| {
        let (rows, cols) = grid.extent();
        for cell in stored(grid, 0..rows * cols) {
            let kind = grid.kind((cell / cols, cell % cols), style);
            highest = highest.max(kind);
            nonzero += usize::from(kind != Kind::Zero);
            if highest > Kind::Decimal {
                return Ok(false);
            }
        }
        Ok(true)
    })?;
    let field = match highest {
        Kind::Zero | Kind::Integer | Kind::Decimal if style.variables.unit.is_some() => "complex",
        Kind::Zero | Kind::Integer => "integer",
        Kind::Decimal => "real",
        Kind::Fraction => {
            return Err(invalid(
                "Matrix Market has no fractions, and a decimal of this result does not end; \
                 round it with --digits, or write csv",
            ));
        }
        Kind::Symbolic => {
            return Err(invalid(
                "Matrix Market holds only numbers, and this result has variables, roots or functions",
            ));
        }
    };
    let (rows, cols) = matrix.shape();
    Ok(format!("%%MatrixMarket matrix coordinate {field} general\n{rows} {cols} {nonzero}"))
}
