//! A few rows and columns whose entries are far longer than the rest.
//!
//! Moved to the end they are a border, `[[B, C], [R, E]]`, around a core `B` of short entries. With
//! `B⁻¹·C = Y/y`, all that is long is the small matrix `S = y·E − R·Y`, which is `y` times the Schur
//! complement. So a long entry meets each short one only a few times.

use adjugate_field::{Error, EuclideanDomain, Result, Ring};

use super::quotient::{Divide, Quotient, scaled};
use super::source::Source;
use crate::blocks::Block;
use crate::constant::Matrix;
use crate::permutation::{is_odd, order_by};

/// A border has at most one row in this many, and this many rows.
const MIN_ROWS_PER_LINE: usize = 4;
const MAX_LINES: usize = 32;
/// Each line of a border costs a system with the core. It pays if the longest entry is this many
/// times those of the core for each. `bench-sweep` checks it, and the next.
const GAIN_PER_LINE: usize = 6;
/// A shorter entry costs as much as one of this many words or coefficients.
const MIN_LENGTH: usize = 2;

/// Solves a system with a matrix of its own, over the least denominator.
pub type Solve<'a, R> = &'a dyn Fn(&Matrix<R>, &Matrix<R>) -> Result<Quotient<R>>;

/// The lines that hold the long entries of a matrix, and the others.
#[derive(Debug)]
pub struct Border {
    /// As many rows as columns.
    pub long: Block,
    core: Block,
}

impl Border {
    /// Takes the row and the column of the longest entry that is left, for as long as that pays.
    /// `length` counts words or coefficients.
    pub fn of(
        (rows, cols): (usize, usize),
        length: &dyn Fn(usize, usize) -> usize,
    ) -> Option<Self> {
        let lengths = || (0..rows).flat_map(|i| (0..cols).map(move |j| length(i, j)));
        let most_lines = (rows.min(cols) / MIN_ROWS_PER_LINE).min(MAX_LINES);
        let longest = lengths().max().filter(|&len| len >= GAIN_PER_LINE * MIN_LENGTH)?;
        let mut long = lengths().filter(|len| GAIN_PER_LINE * len > longest);
        if long.nth(most_lines * (rows + cols)).is_some() {
            return None;
        }
        let mut core = Block { rows: (0..rows).collect(), cols: (0..cols).collect() };
        let (mut taken, mut best) = (Vec::new(), None);
        while taken.len() <= most_lines {
            let places = core.rows.iter().flat_map(|&i| core.cols.iter().map(move |&j| (i, j)));
            let (i, j) = places.max_by_key(|&(i, j)| length(i, j))?;
            let cost = taken.len() * GAIN_PER_LINE * length(i, j).max(MIN_LENGTH);
            if !taken.is_empty() && cost <= best.map_or(longest, |(_, cost)| cost - 1) {
                best = Some((taken.len(), cost));
            }
            taken.push((i, j));
            core.rows.retain(|&row| row != i);
            core.cols.retain(|&column| column != j);
        }
        let (long_rows, long_cols) = taken[..best?.0].iter().copied().unzip();
        let long = Block { rows: long_rows, cols: long_cols };
        let rest = |all, long: &[usize]| (0..all).filter(|k| !long.contains(k)).collect();
        Some(Self {
            core: Block { rows: rest(rows, &long.rows), cols: rest(cols, &long.cols) },
            long,
        })
    }

    /// The determinant of a square matrix, or `None` if its core is singular.
    #[inline(never)]
    pub fn determinant<D: EuclideanDomain>(
        &self,
        a: &dyn Source<D>,
        determinant: &dyn Fn(&Matrix<D>) -> Result<D::Elem>,
        solve: Solve<'_, D>,
    ) -> Result<Option<D::Elem>> {
        let (ring, [core, right]) = (a.ring(), self.upper_blocks(a));
        let of_core = determinant(&core)?;
        if ring.is_zero(&of_core) {
            return Ok(None);
        }
        let known = solve(&core, &right)?;
        let long = a.block(&self.long.rows, &self.long.cols);
        let multiple = ring.mul(&of_core, &determinant(&self.complement(a, long, &known)?)?);
        let excess = ring.pow(&known.denominator, &self.long.rows.len().into());
        let value = ring.div_exact(&multiple, &excess).expect("a determinant is in the ring");
        let Block { rows, cols } = self.order();
        Ok(Some(if is_odd(rows) != is_odd(cols) { ring.neg(&value) } else { value }))
    }

    /// The solution with a square matrix over its least denominator, or `None` if the core is
    /// singular.
    #[inline(never)]
    pub fn solve<D: EuclideanDomain>(
        &self,
        [a, b]: [&dyn Source<D>; 2],
        solve: Solve<'_, D>,
        divide: Divide<D>,
    ) -> Result<Option<Quotient<D>>> {
        let ([core, right], sides) = (self.upper_blocks(a), Vec::from_iter(0..b.shape().1));
        let known = match solve(&core, &right.augment(&b.block(&self.core.rows, &sides))?) {
            Err(Error::Singular) => return Ok(None),
            known => known?,
        };
        self.finish(a, known, &b.block(&self.long.rows, &sides), solve, divide).map(Some)
    }

    /// The same for the inverse.
    #[inline(never)]
    pub fn inverse<D: EuclideanDomain>(
        &self,
        a: &dyn Source<D>,
        invert: &dyn Fn(&Matrix<D>) -> Result<Quotient<D>>,
        solve: Solve<'_, D>,
        divide: Divide<D>,
    ) -> Result<Option<Quotient<D>>> {
        let (ring, [core, right]) = (a.ring(), self.upper_blocks(a));
        let Quotient { numerators, denominator } = match invert(&core) {
            Err(Error::Singular) => return Ok(None),
            inverse => inverse?,
        };
        // The sides are the identity, with its columns in the order of the rows here.
        let ((short, lines), n) = (right.shape(), a.shape().0);
        let zeros = Matrix::zero(ring.clone(), short, lines);
        let numerators = numerators.mul(&right)?.augment(&numerators)?.augment(&zeros)?;
        let below = zeros.transpose().augment(&Matrix::identity(ring, lines))?;
        let x = self.finish(a, Quotient { numerators, denominator }, &below, solve, divide)?;
        let rows = self.order().rows;
        let numerators = x.numerators.select_columns(order_by(n, &|k| rows[k] as i128));
        Ok(Some(Quotient { numerators, ..x }))
    }

    /// From `B⁻¹` times `C` and the sides beside it, and the sides `below` those.
    #[inline(never)]
    fn finish<D: EuclideanDomain>(
        &self,
        a: &dyn Source<D>,
        known: Quotient<D>,
        below: &Matrix<D>,
        solve: Solve<'_, D>,
        divide: Divide<D>,
    ) -> Result<Quotient<D>> {
        let (ring, lines) = (a.ring(), self.long.rows.len());
        let halves = |both: &Matrix<D>| {
            [both.select_columns(0..lines), both.select_columns(lines..both.cols())]
        };
        let long = a.block(&self.long.rows, &self.long.cols).augment(below)?;
        let [complement, sides] = halves(&self.complement(a, long, &known)?);
        let last = match complement.entries() {
            [entry] => {
                Quotient { numerators: sides, denominator: entry.clone() }.reduced(divide)?
            }
            _ => solve(&complement, &sides)?,
        };
        let [coupling, first] = halves(&known.numerators);
        let first = scaled(first, &last.denominator).sub(&coupling.mul(&last.numerators)?)?;
        let all = first.stack(&scaled(last.numerators, &known.denominator))?;
        let cols = self.order().cols;
        let mut x = Quotient {
            numerators: all.select_rows(order_by(cols.len(), &|k| cols[k] as i128)),
            denominator: ring.mul(&known.denominator, &last.denominator),
        };
        // The last unknowns are over their least denominator, so only a divisor of `y` cancels.
        x.cancel(&[known.denominator], divide)?;
        Ok(x)
    }

    /// `B` and `C`
    fn upper_blocks<R: Ring>(&self, a: &dyn Source<R>) -> [Matrix<R>; 2] {
        [&self.core.cols, &self.long.cols].map(|cols| a.block(&self.core.rows, cols))
    }

    /// `y·E − R·Y`, for `E` and `Y/y` of any width.
    fn complement<R: Ring>(
        &self,
        a: &dyn Source<R>,
        long: Matrix<R>,
        known: &Quotient<R>,
    ) -> Result<Matrix<R>> {
        let left = a.block(&self.long.rows, &self.core.cols);
        scaled(long, &known.denominator).sub(&left.mul(&known.numerators)?)
    }

    /// All lines, with the border last.
    fn order(&self) -> Block {
        Block {
            rows: [&self.core.rows[..], &self.long.rows].concat(),
            cols: [&self.core.cols[..], &self.long.cols].concat(),
        }
    }
}
