//! An inverse or a solution in lowest terms, for a matrix of independent parts. Each part keeps its
//! own result, so no denominator that is common to all is ever formed.

use std::ops::Range;

use adjugate::matrix::blocks::Block;
use adjugate::matrix::structure::{Source, Structure};
use adjugate::text::Entries;
use adjugate::text::bands::Terms;
use adjugate::{Algorithm, Ring};

use crate::error::Result;
use crate::held::{Band, Held};
use crate::job::Job;
use crate::scalars::Scalars;

/// A matrix that is zero outside some submatrices, no two of which share a row.
struct Scattered<R: Ring> {
    /// The columns of each, and its entries.
    parts: Vec<(Vec<usize>, Band<R>)>,
    /// For each row, its part and its place in that.
    rows: Vec<(usize, usize)>,
    cols: usize,
    one: [R::Elem; 1],
}

/// The independent parts of a square matrix, if it has several and lowest terms are asked for.
pub(super) fn of<R: Ring>(job: &Job<'_>, a: &dyn Source<R>) -> Option<Vec<Block>> {
    let looks = job.options.lowest_terms && job.algorithm() == Algorithm::Auto;
    Some(looks.then(|| Structure::of_parts(a))??.blocks().cloned().collect())
}

/// The `rows` of the inverse, from that of each of the `parts`. If there are `sides`, it is the
/// solution for so many instead.
#[inline(never)]
pub(super) fn lowest_terms<R: Scalars>(
    parts: &[Block],
    rows: Range<usize>,
    sides: Option<usize>,
    of_part: &dyn Fn(&Block) -> Result<Band<R>>,
) -> Result<Held> {
    let (mut results, mut owners, mut size) = (Vec::new(), vec![(0, 0); rows.len()], 0);
    for part in parts {
        for (place, row) in part.cols.iter().enumerate().filter(|(_, row)| rows.contains(row)) {
            owners[row - rows.start] = (results.len(), place);
        }
        let cols = sides.map_or_else(|| part.rows.clone(), |sides| (0..sides).collect());
        results.push((cols, of_part(part)?));
        size += part.rows.len();
    }
    let one = [results[0].1.coefficient_ring().one()];
    Ok(Held::new(Scattered { parts: results, rows: owners, cols: sides.unwrap_or(size), one }))
}

impl<R: Ring> Scattered<R> {
    fn locate(&self, i: usize, j: usize) -> Option<(&Band<R>, usize, usize)> {
        let (part, row) = self.rows[i];
        let (cols, entries) = &self.parts[part];
        Some((entries, row, cols.binary_search(&j).ok()?))
    }
}

impl<R: Ring> Entries<R> for Scattered<R> {
    fn coefficient_ring(&self) -> &R {
        self.parts[0].1.coefficient_ring()
    }

    fn extent(&self) -> (usize, usize) {
        (self.rows.len(), self.cols)
    }

    fn above(&self, i: usize, j: usize) -> Terms<'_, R::Elem> {
        self.locate(i, j).map_or(Terms::Dense(&[]), |(part, i, j)| part.above(i, j))
    }

    fn below(&self, i: usize, j: usize) -> Option<Terms<'_, R::Elem>> {
        self.locate(i, j).map_or(Some(Terms::Dense(&self.one)), |(part, i, j)| part.below(i, j))
    }

    fn variables_used(&self) -> usize {
        self.parts.iter().map(|(_, part)| part.variables_used()).max().unwrap_or(0)
    }
}
