//! Linear systems and determinants, block by block.

use adjugate_field::{Error, Result, Ring};
use adjugate_matrix::Matrix;
use adjugate_matrix::blocks::{Block, is_odd_order, pattern, triangular_form};

use crate::contents::{Cleared, select, transpose};
use crate::cramer::{Cramer, Denominator};
use crate::factored::{Atoms, Factors, Rows, Scaled};
use crate::{Domain, Method, Polynomials};

/// `A⁻¹·B`, and `det A` if it was asked for.
pub(crate) struct Solved<R: Ring> {
    pub(crate) solution: Rows<R>,
    pub(crate) determinant: Scaled<R>,
}

impl<R: Domain> Atoms<R> {
    /// Solves for a square `a` by substitution through its blocks, or proves it singular.
    #[inline(never)]
    pub(crate) fn solve(
        &mut self,
        a: &Rows<R>,
        b: &Rows<R>,
        wanted: Denominator,
    ) -> Result<Solved<R>> {
        let (n, width) = (a.len(), b.first().map_or(0, Vec::len));
        let pattern = pattern((n, n), &|i, j| !a[i][j].is_zero());
        let mut blocks = triangular_form(&pattern).ok_or(Error::Singular)?;
        if self.algebra.options.method == Method::DenseInterpolation && n > 0 {
            blocks = vec![Block { rows: (0..n).collect(), cols: (0..n).collect() }];
        }
        let odd = is_odd_order(&blocks);
        let mut determinant = if odd { self.neg(&self.one) } else { self.one.clone() };

        // A single entry needs no clearing, and triangular matrices have nothing else.
        let is_dense = self.algebra.options.method == Method::DenseInterpolation;
        let mut cores = Vec::with_capacity(blocks.len());
        for Block { rows, cols } in &blocks {
            let is_single = rows.len() == 1 && !is_dense;
            cores.push(
                (!is_single).then(|| self.clear(select(a, rows, cols), cols.len())).transpose()?,
            );
        }
        let mut solution: Rows<R> = vec![Vec::new(); n];
        for (k, Block { rows, cols }) in blocks.iter().enumerate() {
            self.algebra.report("blocks", k, blocks.len())?;
            let mut sides = Vec::with_capacity(rows.len());
            for &i in rows {
                let known = pattern[i].iter().filter(|&&j| !solution[j].is_empty());
                let known: Vec<_> = known.map(|&j| (self.neg(&a[i][j]), &solution[j])).collect();
                sides.push(self.substitute(&b[i], &known)?);
            }
            let solved = match &cores[k] {
                None => self.solve_single(&a[rows[0]][cols[0]], sides),
                Some(core) => self.solve_block(core, sides, width, wanted),
            };
            let solved = solved.map_err(|error| {
                // A later block may settle what this one is too large to.
                let singular =
                    |cleared: &Cleared<R>| self.algebra.is_singular(&cleared.core) == Ok(true);
                let settled = matches!(error, Error::TooLarge(_))
                    && cores[k + 1..].iter().flatten().any(singular);
                if settled { Error::Singular } else { error }
            })?;
            cols.iter().zip(solved.solution).for_each(|(&j, row)| solution[j] = row);
            if wanted == Denominator::Determinant {
                determinant = self.mul(determinant, &solved.determinant)?;
            }
        }
        Ok(Solved { solution, determinant })
    }

    /// `row + Σ factor·known row`
    fn substitute(
        &self,
        row: &[Scaled<R>],
        known: &[(Scaled<R>, &Vec<Scaled<R>>)],
    ) -> Result<Vec<Scaled<R>>> {
        if known.is_empty() {
            return Ok(row.to_vec());
        }
        let entry = |(c, entry)| {
            let products = known.iter().map(|(factor, row)| [factor, &row[c]]);
            self.dot(products.chain([[&self.one, entry]]))
        };
        row.iter().enumerate().map(entry).collect()
    }

    fn solve_single(&mut self, entry: &Scaled<R>, mut sides: Rows<R>) -> Result<Solved<R>> {
        let determinant = self.factor((*entry.poly).clone()).times(&entry.factors);
        let reciprocal = self.invert(determinant.clone());
        for side in sides[0].iter_mut().filter(|side| !side.is_zero()) {
            *side = self.mul(side.clone(), &reciprocal)?;
        }
        Ok(Solved { solution: sides, determinant })
    }

    fn solve_block(
        &mut self,
        block: &Cleared<R>,
        sides: Rows<R>,
        width: usize,
        wanted: Denominator,
    ) -> Result<Solved<R>> {
        let divide = |(row, scale): (Vec<Scaled<R>>, &Factors)| {
            let reciprocal = scale.pow(-1);
            row.into_iter().map(|entry| entry.times(&reciprocal)).collect()
        };
        let sides: Rows<R> = sides.into_iter().zip(&block.rows).map(divide).collect();
        let n = sides.len();
        let live: Vec<_> =
            (0..width).filter(|&c| sides.iter().any(|row| !row[c].is_zero())).collect();
        let used: Vec<_> =
            (0..n).filter(|&i| sides[i].iter().any(|entry| !entry.is_zero())).collect();
        // With as many sides as rows in use, those columns of the inverse are the smaller job.
        let by_inverse = used.len() <= live.len();
        let ring = self.algebra.ring.clone();
        let (b, scales) = if by_inverse {
            let unit = |i, c: usize| if i == used[c] { ring.one() } else { ring.zero() };
            (Matrix::from_fn(ring.clone(), n, used.len(), unit)?, Vec::new())
        } else {
            self.clear_columns(&sides, &live)?
        };
        let Cramer { denominator, numerators } = self.algebra.cramer(&block.core, &b, wanted)?;

        let reciprocal = self.reciprocal(denominator);
        let mut numerators = numerators.into_iter();
        let mut solution = vec![vec![self.zero.clone(); width]; n];
        for (row, scale) in solution.iter_mut().zip(&block.cols) {
            let factor = reciprocal.clone().times(&scale.pow(-1));
            let entries =
                numerators.by_ref().take(b.cols()).map(|a| self.mul(Scaled::new(a), &factor));
            let entries = entries.collect::<Result<Vec<_>>>()?;
            for (k, &c) in live.iter().enumerate() {
                row[c] = if by_inverse {
                    self.dot(entries.iter().zip(&used).map(|(entry, &i)| [entry, &sides[i][c]]))?
                } else {
                    entries[k].clone().times(&scales[k])
                };
            }
        }
        if wanted == Denominator::Any {
            return Ok(Solved { solution, determinant: self.one.clone() });
        }
        let unit = Scaled::new(ring.inv(&reciprocal.poly).expect("it is a unit"));
        let scales = block.rows.iter().chain(&block.cols);
        let factors = scales.fold(reciprocal.factors.pow(-1), |all, scale| all.times(scale));
        Ok(Solved { solution, determinant: unit.times(&factors) })
    }

    /// These columns as polynomials, and the scale of each.
    fn clear_columns(
        &mut self,
        a: &Rows<R>,
        cols: &[usize],
    ) -> Result<(Polynomials<R>, Vec<Factors>)> {
        let cleared =
            cols.iter().map(|&j| self.clear_line(a.iter().map(|row| row[j].clone()).collect()));
        let (columns, scales): (Vec<_>, Vec<_>) = cleared.collect::<Result<_>>()?;
        let entries = transpose(columns, a.len()).into_iter().flatten().collect();
        Ok((Matrix::from_entries(self.algebra.ring.clone(), a.len(), cols.len(), entries), scales))
    }

    pub(crate) fn determinant(&mut self, a: &Rows<R>) -> Result<Scaled<R>> {
        match self.solve(a, &vec![Vec::new(); a.len()], Denominator::Determinant) {
            Err(Error::Singular) => Ok(self.zero.clone()),
            solved => Ok(solved?.determinant),
        }
    }

    /// These columns of the identity matrix of size `n`.
    pub(crate) fn units(&self, n: usize, cols: &[usize]) -> Rows<R> {
        let entry = |i, j| if i == j { self.one.clone() } else { self.zero.clone() };
        (0..n).map(|i| cols.iter().map(|&j| entry(i, j)).collect()).collect()
    }
}
