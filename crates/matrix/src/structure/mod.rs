//! The look at the zeros and the lengths of a matrix that comes before an operation, and the operations that it
//! reduces to blocks. They serve every ring and every storage: the caller says only what to do with
//! one block that does not split.
//!
//! A square matrix falls into independent *parts*, and each part is block triangular. A block may
//! still be narrow, or have all its long entries in a [`Border`].

mod border;
mod continuants;
mod determinant;
mod expansion;
mod forms;
mod product;
mod quotient;
mod source;
mod substitution;
mod systems;

use adjugate_field::{Control, Error, Result, Ring};

use crate::blocks::{Block, Pattern, is_odd_order, matching, triangular_form};
use crate::constant::Matrix;
pub use border::{Border, Solve};
pub use continuants::{is_tridiagonal, tridiagonal_adjugate, tridiagonal_determinant};
pub use determinant::determinant;
pub use forms::{characteristic_factors, hermite_form, invariant_factors};
pub use product::{SparseProduct, product};
pub use quotient::{Denominators, Divide, Placed, Quotient, common_multiple};
pub use source::Source;
use substitution::{Substitution, joined};
pub use systems::{Eliminated, echelon};

/// An inverse gains too little from the blocks if one leaves fewer than one row in this many to the
/// others. `bench-sweep` checks it.
const MIN_SHARE_BESIDE_LARGEST: usize = 8;

/// A square matrix of more than one block, which its zeros alone do not make singular.
pub struct Structure<'a, R: Ring> {
    a: &'a dyn Source<R>,
    /// The blocks of each part. The rows of a block are zero in the columns of later ones.
    parts: Vec<Vec<Block>>,
}

impl<'a, R: Ring> Structure<'a, R> {
    /// `None` for any other matrix. A dense one costs `O(n)`.
    pub fn of(a: &'a dyn Source<R>) -> Option<Self> {
        let pattern = a.telling_pattern()?;
        let blocks = triangular_form(&pattern).filter(|blocks| blocks.len() > 1)?;
        Some(Self { a, parts: into_parts(&pattern, blocks) })
    }

    /// The same, where the blocks are small enough to speed up an inverse or an adjugate.
    pub fn for_inverse(a: &'a dyn Source<R>) -> Option<Self> {
        let n = a.shape().0;
        let is_small = |block: &Block| (n - block.rows.len()) * MIN_SHARE_BESIDE_LARGEST >= n;
        Self::of(a).filter(|structure| structure.parts.iter().flatten().all(is_small))
    }

    /// The same, with each part as one block. A single part is no structure then.
    pub fn of_parts(a: &'a dyn Source<R>) -> Option<Self> {
        Self::of(a)?.with_whole_parts_above(1)
    }

    /// Takes each part of more than `size` rows as one block.
    pub fn with_whole_parts_above(mut self, size: usize) -> Option<Self> {
        for part in &mut self.parts {
            let mut whole = joined(part);
            if whole.rows.len() > size {
                whole.rows.sort_unstable();
                whole.cols.sort_unstable();
                *part = vec![whole];
            }
        }
        (self.blocks().count() > 1).then_some(self)
    }

    /// The blocks, part by part.
    pub fn blocks(&self) -> impl Iterator<Item = &Block> + use<'_, R> {
        self.parts.iter().flatten()
    }

    /// How many entries the blocks have.
    pub fn area(&self) -> usize {
        self.blocks().fold(0, |area, block| area.saturating_add(block.rows.len().saturating_pow(2)))
    }

    /// The inverse, from that of each block.
    #[inline(never)]
    pub fn inverse(
        &self,
        denominators: Denominators<R>,
        invert: &dyn Fn(&Block) -> Result<Quotient<R>>,
        control: &Control,
    ) -> Result<Placed<R>> {
        let mut substitution = Substitution::new(self.a, &denominators, control);
        let mut inverses = Vec::new();
        for part in &self.parts {
            let Block { rows, cols } = joined(part);
            inverses.push((Block { rows: cols, cols: rows }, substitution.invert(part, invert)?));
        }
        Ok(denominators.join(self.a.shape(), inverses))
    }

    /// The adjugate over the determinant, from the adjugate of each block. It takes no division, so
    /// any of them may be singular.
    #[inline(never)]
    pub fn adjugate(
        &self,
        of_block: &dyn Fn(&Block) -> Result<Matrix<R>>,
        control: &Control,
    ) -> Result<Placed<R>> {
        let ring = self.a.ring();
        let with_determinant = |block: &Block| {
            let numerators = match block.rows.len() {
                1 => Matrix::identity(ring.clone(), 1),
                _ => of_block(block)?,
            };
            let first_row = self.a.block(&block.rows[..1], &block.cols);
            let denominator = first_row.mul(&numerators.select_columns(0..1))?.get(0, 0).clone();
            Ok(Quotient { numerators, denominator })
        };
        let adjugate = self.inverse(Denominators::multiplied(), &with_determinant, control)?;
        let is_odd = is_odd_order(&Vec::from_iter(self.blocks().cloned()));
        Ok(if is_odd { adjugate.negated() } else { adjugate })
    }

    /// The solution for the right-hand sides `b`, which have as many rows as the matrix.
    #[inline(never)]
    pub fn solve(
        &self,
        b: &dyn Source<R>,
        denominators: Denominators<R>,
        solve: &SolveBlock<'_, R>,
        control: &Control,
    ) -> Result<Placed<R>> {
        let mut substitution = Substitution::new(self.a, &denominators, control);
        let (sides, mut solutions) = (Vec::from_iter(0..b.shape().1), Vec::new());
        for part in &self.parts {
            let Block { rows, cols } = joined(part);
            let solution = substitution.solve(part, b.block(&rows, &sides), solve)?;
            solutions.push((Block { rows: cols, cols: sides.clone() }, solution));
        }
        Ok(denominators.join(b.shape(), solutions))
    }
}

/// Fails with [`Error::Singular`] if the zeros of a square matrix alone make it that.
pub fn ensure_regular_pattern<R: Ring>(a: &dyn Source<R>) -> Result<()> {
    let is_unmatched = |pattern: Pattern| matching(&pattern, pattern.len()).contains(&None);
    if a.telling_pattern().is_some_and(is_unmatched) { Err(Error::Singular) } else { Ok(()) }
}

/// Solves a system with one block.
pub type SolveBlock<'a, R> = dyn Fn(&Block, &Matrix<R>) -> Result<Quotient<R>> + 'a;

impl<R: Ring> std::fmt::Debug for Structure<'_, R> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries(&self.parts).finish()
    }
}

/// The rank of a matrix of any shape over an integral domain, from the ranks of submatrices.
/// `None` if it does not split.
#[inline(never)]
pub fn rank<R: Ring>(
    a: &dyn Source<R>,
    of_block: &dyn Fn(&Block) -> Result<usize>,
) -> Option<Result<usize>> {
    let of_any = |block: &Block| {
        if block.rows.len().min(block.cols.len()) == 1 { Ok(1) } else { of_block(block) }
    };
    let Some(structure) = Structure::of(a) else {
        let parts = a.parts(a.shape().1);
        return (parts.len() > 1).then(|| parts.iter().map(of_any).sum());
    };
    let of_part = |part: &Vec<Block>| {
        let (whole, rank) = (joined(part), part.iter().map(of_any).sum::<Result<usize>>()?);
        // Singular blocks make the part singular, but what lies beside them may add to its rank.
        if part.len() == 1 || rank + 1 >= whole.rows.len() { Ok(rank) } else { of_block(&whole) }
    };
    Some(structure.parts.iter().map(of_part).sum())
}

/// Groups the blocks that entries join, and keeps their order.
fn into_parts(pattern: &Pattern, blocks: Vec<Block>) -> Vec<Vec<Block>> {
    fn root(parents: &mut [usize], mut column: usize) -> usize {
        while parents[column] != column {
            parents[column] = parents[parents[column]];
            column = parents[column];
        }
        column
    }
    let mut parents = Vec::from_iter(0..pattern.len());
    for row in pattern {
        let first = root(&mut parents, row[0]);
        for &column in row {
            let other = root(&mut parents, column);
            parents[other] = first;
        }
    }
    let mut parts = vec![Vec::new(); pattern.len()];
    blocks.into_iter().for_each(|block| parts[root(&mut parents, block.cols[0])].push(block));
    parts.retain(|part| !part.is_empty());
    parts
}
