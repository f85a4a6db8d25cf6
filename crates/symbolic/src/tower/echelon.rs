//! The rank and the reduced row echelon form.
//!
//! A minor that is not zero is bordered until the other rows are exactly combinations of its own.
//! One that a point modulo a prime suggests nearly always needs no border.

use adjugate_field::{Error, Integers, Result};

use super::Tower;
use super::doubts::{Conditional, zero_divisor};
use crate::contents::select;
use crate::cramer::Denominator;
use crate::factored::{Atoms, Rows};
use crate::{Factored, FunctionMatrix};

/// How the other columns of a matrix depend on its first independent ones.
pub struct Echelon {
    atoms: Atoms<Integers>,
    pivots: Vec<usize>,
    free: Vec<usize>,
    /// A row for each pivot, and a column for each free one.
    weights: Rows<Integers>,
}

impl Tower {
    /// The rank of a matrix of any shape.
    pub fn rank(&self, a: &FunctionMatrix<Integers>) -> Result<Conditional<usize>> {
        let minor = self.likely_minor(a);
        let rank = minor[0].len();
        if rank == a.rows().min(a.cols())
            && self.is_proved(&self.relations.closure(a.numerators.entries()))
        {
            return Ok(Conditional { value: rank, assumptions: Vec::new() });
        }
        let Conditional { value, assumptions } = self.echelon_from(a, minor)?;
        Ok(Conditional { value: value.pivots.len(), assumptions })
    }

    /// The echelon form of a matrix of any shape.
    pub fn echelon(&self, a: &FunctionMatrix<Integers>) -> Result<Conditional<Echelon>> {
        self.echelon_from(a, self.likely_minor(a))
    }

    fn echelon_from(
        &self,
        a: &FunctionMatrix<Integers>,
        [mut rows, mut pivots]: [Vec<usize>; 2],
    ) -> Result<Conditional<Echelon>> {
        let (width, (mut atoms, a)) = (a.cols(), self.import(a)?);
        'bordering: loop {
            pivots.sort_unstable();
            let free = Vec::from_iter((0..width).filter(|j| !pivots.contains(j)));
            let [minor, others] = [&pivots, &free].map(|cols| select(&a, &rows, cols));
            let solved = atoms.solve(&minor, &others, Denominator::Determinant);
            let solved = solved
                .map_err(|error| if error == Error::Singular { zero_divisor() } else { error })?;
            for (c, &j) in free.iter().enumerate() {
                let weights = Vec::from_iter(solved.solution.iter().map(|row| atoms.neg(&row[c])));
                for i in (0..a.len()).filter(|i| !rows.contains(i)) {
                    let products =
                        pivots.iter().zip(&weights).map(|(&k, weight)| [&a[i][k], weight]);
                    if !self
                        .is_zero(&atoms, &atoms.dot(products.chain([[&atoms.one, &a[i][j]]]))?)?
                    {
                        rows.push(i);
                        pivots.push(j);
                        continue 'bordering;
                    }
                }
                // A column that needs a later pivot takes its place.
                for k in (0..pivots.len()).rev().take_while(|&k| pivots[k] > j) {
                    if !self.is_zero(&atoms, &weights[k])? {
                        pivots[k] = j;
                        continue 'bordering;
                    }
                }
            }
            let assumptions = self.pivot(&atoms, &solved.determinant)?.ok_or_else(zero_divisor)?;
            let value = Echelon { atoms, pivots, free, weights: solved.solution };
            return Ok(Conditional { value, assumptions });
        }
    }
}

impl Echelon {
    /// The first independent columns.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The reduced row echelon form, with zero rows up to this `height`.
    pub fn reduced_rows(&self, height: usize) -> Factored<Integers> {
        let width = self.pivots.len() + self.free.len();
        let mut rows = vec![vec![self.atoms.zero.clone(); width]; height];
        for ((row, &pivot), weights) in rows.iter_mut().zip(&self.pivots).zip(&self.weights) {
            row[pivot] = self.atoms.one.clone();
            self.free.iter().zip(weights).for_each(|(&j, weight)| row[j] = weight.clone());
        }
        Factored::new(self.atoms.clone(), rows, width)
    }

    /// As rows, a basis of the relations between the first `width` columns.
    pub fn kernel(&self, width: usize) -> Factored<Integers> {
        let vector = |(c, &j): (usize, &usize)| {
            let mut vector = vec![self.atoms.zero.clone(); width];
            vector[j] = self.atoms.one.clone();
            for (&pivot, weights) in self.pivots.iter().zip(&self.weights).filter(|(k, _)| **k < j)
            {
                vector[pivot] = self.atoms.neg(&weights[c]);
            }
            vector
        };
        let vectors = self.free.iter().enumerate().filter(|(_, j)| **j < width).map(vector);
        Factored::new(self.atoms.clone(), vectors.collect(), width)
    }

    /// The later columns as combinations of the pivots among the first `width`, if they all are.
    pub fn solution(&self, width: usize) -> Option<Factored<Integers>> {
        let first = self.free.partition_point(|&j| j < width);
        let sides = self.free.len() - first;
        let mut rows = vec![vec![self.atoms.zero.clone(); sides]; width];
        for (&pivot, weights) in self.pivots.iter().zip(&self.weights) {
            *rows.get_mut(pivot)? = weights[first..].to_vec();
        }
        Some(Factored::new(self.atoms.clone(), rows, sides))
    }
}

impl std::fmt::Debug for Echelon {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Echelon").field("pivots", &self.pivots).finish_non_exhaustive()
    }
}
