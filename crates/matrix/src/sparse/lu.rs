//! A factored sparse matrix, and substitution through its blocks.

use std::ops::Range;

use adjugate_field::{Control, Error, Field, Result, parallel};

use super::elimination::{Core, Steps, eliminate};
use super::storage::SparseMatrix;
use crate::blocks::triangular_form;
use crate::check::ensure_square;
use crate::constant::Matrix;

/// A nonsingular sparse matrix, factored for any number of systems.
#[derive(Debug)]
pub struct SparseLu<F: Field> {
    field: F,
    steps: Steps<F::Elem>,
    stages: Vec<Stage<F>>,
    /// The entries outside the blocks, with the rows in the order of the blocks.
    outside: SparseMatrix<F>,
    row_order: Vec<usize>,
}

/// One block of the triangular form.
#[derive(Debug)]
struct Stage<F: Field> {
    rows: Range<usize>,
    pivots: Range<usize>,
    core: Option<Box<DenseLu<F>>>,
}

/// A core as two triangles, whose rows serve one right-hand side at a time by dot products.
#[derive(Debug)]
struct DenseLu<F: Field> {
    rows: Vec<usize>,
    cols: Vec<usize>,
    lower: Matrix<F>,
    inverse_diagonal: Vec<F::Elem>,
    upper: Matrix<F>,
}

/// A dense solver makes this many products in the time of one here. `bench-sweep` checks it.
const DENSE_SOLVER_GAIN: f64 = 12.0;

impl<F: Field> SparseLu<F> {
    /// Fails with [`Error::Singular`] if the square matrix `a` is.
    #[inline(never)]
    pub fn new(a: &SparseMatrix<F>, control: &Control) -> Result<Self> {
        let (n, field) = (ensure_square(a.shape())?, a.ring().clone());
        let mut lu = Self {
            steps: Steps { pivots: Vec::new(), entries: Vec::new() },
            stages: Vec::new(),
            outside: SparseMatrix::without_rows(field.clone(), n),
            row_order: Vec::new(),
            field,
        };
        for block in triangular_form(&a.pattern()).ok_or(Error::Singular)? {
            let (first_row, first_pivot) = (lu.row_order.len(), lu.steps.pivots.len());
            let core = eliminate(a, &block, &mut lu.steps, control)?;
            let pivots = first_pivot..lu.steps.pivots.len();
            let left = block.rows.len() - pivots.len();
            let core = if left == 0 { None } else { Some(Box::new(DenseLu::new(core, left)?)) };
            for &i in &block.rows {
                let is_outside =
                    |entry: &&(usize, F::Elem)| block.cols.binary_search(&entry.0).is_err();
                lu.outside.push_row(a.row(i).iter().filter(is_outside).cloned());
                lu.row_order.push(i);
            }
            lu.stages.push(Stage { rows: first_row..lu.row_order.len(), pivots, core });
        }
        Ok(lu)
    }

    /// The products that one system takes.
    pub fn work(&self) -> usize {
        let cores = self.stages.iter().flat_map(|stage| &stage.core);
        let dense: usize = cores.map(|core| core.rows.len().pow(2)).sum();
        self.row_order.len() + self.steps.entries.len() + self.outside.nonzero_count() + dense
    }

    /// Whether dense elimination would solve this many systems sooner.
    pub fn loses_to_dense(&self, systems: usize) -> bool {
        let (n, systems) = (self.row_order.len() as f64, systems as f64);
        DENSE_SOLVER_GAIN * systems * self.work() as f64 > n * n * (n / 3.0 + systems)
    }

    /// The solutions for the rows of `b` as right-hand sides, as rows.
    #[inline(never)]
    pub fn solve_rows(&self, b: &Matrix<F>, control: &Control) -> Result<Matrix<F>> {
        let n = self.row_order.len();
        let solutions = parallel::map(self.work().saturating_mul(b.rows()), b.rows(), |k| {
            control.report("solving", k, b.rows())?;
            Ok(self.solve_vector(b.entries()[k * n..][..n].to_vec()))
        });
        let mut entries = Vec::with_capacity(b.rows() * n);
        for solution in solutions {
            entries.append(&mut (solution as Result<_>)?);
        }
        Ok(Matrix::from_entries(self.field.clone(), b.rows(), n, entries))
    }

    /// The solution for one right-hand side.
    #[inline(never)]
    pub fn solve_vector(&self, mut b: Vec<F::Elem>) -> Vec<F::Elem> {
        let (field, entries) = (&self.field, &self.steps.entries);
        let mut x = vec![field.zero(); b.len()];
        let less = |start: &F::Elem, row: &[(usize, F::Elem)], x: &[F::Elem]| {
            row.iter().fold(start.clone(), |rest, (j, a)| field.sub(&rest, &field.mul(a, &x[*j])))
        };
        for stage in &self.stages {
            for k in stage.rows.clone() {
                b[self.row_order[k]] = less(&b[self.row_order[k]], self.outside.row(k), &x);
            }
            let pivots = &self.steps.pivots[stage.pivots.clone()];
            for pivot in pivots {
                let value = b[pivot.row].clone();
                if !field.is_zero(&value) {
                    for (i, factor) in &entries[pivot.lower.clone()] {
                        b[*i] = field.sub(&b[*i], &field.mul(factor, &value));
                    }
                }
            }
            stage.core.iter().for_each(|core| core.solve(&b, &mut x));
            for pivot in pivots.iter().rev() {
                let rest = less(&b[pivot.row], &entries[pivot.upper.clone()], &x);
                x[pivot.column] = field.mul(&rest, &pivot.inverse);
            }
        }
        x
    }
}

impl<F: Field> DenseLu<F> {
    /// Fails unless the core has this rank.
    fn new(Core { place, matrix }: Core<F>, n: usize) -> Result<Self> {
        let pluq = matrix.pluq();
        if pluq.rank() < n {
            return Err(Error::Singular);
        }
        let (lower, upper) = (pluq.lower(), pluq.upper());
        let inverse_diagonal = (0..n).flat_map(|i| matrix.ring().inv(lower.get(i, i))).collect();
        let cols = pluq.column_order().iter().map(|&j| place.cols[j]).collect();
        Ok(Self { rows: place.rows, cols, lower, inverse_diagonal, upper })
    }

    fn solve(&self, b: &[F::Elem], x: &mut [F::Elem]) {
        let (field, n) = (self.lower.ring(), self.rows.len());
        let mut y = Vec::with_capacity(n);
        for (i, row) in self.lower.entries().chunks(n).enumerate() {
            let rest = field.sub(&b[self.rows[i]], &field.dot(&row[..i], &y));
            y.push(field.mul(&rest, &self.inverse_diagonal[i]));
        }
        for (i, row) in self.upper.entries().chunks(n).enumerate().rev() {
            y[i] = field.sub(&y[i], &field.dot(&row[i + 1..], &y[i + 1..]));
        }
        self.cols.iter().zip(y).for_each(|(&j, value)| x[j] = value);
    }
}
