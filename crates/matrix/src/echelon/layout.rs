//! A result as an arrangement of zeros, ones and weights, and its entries in the rings of this crate.

use adjugate_field::{EuclideanDomain, Field, Result, Ring};

use super::Weights;
use crate::{Fraction, Matrix, PolyMatrix, ensure_fits};

/// One entry of a result. The weights are numbered row after row.
#[derive(Clone, Copy)]
pub(super) enum Slot {
    Zero,
    One,
    Weight(usize),
    MinusWeight(usize),
}

impl Slot {
    pub(super) fn unit(is_one: bool) -> Self {
        if is_one { Self::One } else { Self::Zero }
    }
}

/// The shape of a result, and what each of its entries is.
#[expect(missing_debug_implementations, reason = "holds a closure")]
pub struct Layout<'a> {
    /// The numbers of rows and of columns.
    pub shape: (usize, usize),
    slot: &'a dyn Fn(usize, usize) -> Slot,
}

impl<'a> Layout<'a> {
    pub(super) fn new(
        shape: (usize, usize),
        slot: &'a dyn Fn(usize, usize) -> Slot,
    ) -> Result<Self> {
        ensure_fits::<[usize; 3]>("the result", &[shape.0, shape.1])?;
        Ok(Self { shape, slot })
    }

    /// The entries, row after row.
    #[inline(never)]
    pub fn entries<T: Clone>(
        &self,
        [zero, one]: [&T; 2],
        weights: &[T],
        neg: &dyn Fn(&T) -> T,
    ) -> Vec<T> {
        let (rows, cols) = self.shape;
        let entry = |k| match (self.slot)(k / cols, k % cols) {
            Slot::Zero => zero.clone(),
            Slot::One => one.clone(),
            Slot::Weight(index) => weights[index].clone(),
            Slot::MinusWeight(index) => neg(&weights[index]),
        };
        (0..rows * cols).map(entry).collect()
    }

    /// The numerators of the result, given those of the weights, over the same denominator.
    pub fn numerators<R: Ring>(&self, weights: &Matrix<R>, denominator: &R::Elem) -> Matrix<R> {
        let ring = weights.ring();
        let entries =
            self.entries([&ring.zero(), denominator], weights.entries(), &|a| ring.neg(a));
        Matrix::from_entries(ring.clone(), self.shape.0, self.shape.1, entries)
    }

    /// Those numerators with each column divided by its gcd, for [`Weights::vectors`].
    #[inline(never)]
    pub fn primitive_columns<D: EuclideanDomain>(
        &self,
        weights: &Matrix<D>,
        denominator: &D::Elem,
    ) -> Matrix<D> {
        let (ring, (rows, cols)) = (weights.ring(), self.shape);
        let mut entries = self.numerators(weights, denominator).into_entries();
        for j in 0..cols {
            let common = common_factor(ring, denominator, &mut entries[j..].iter().step_by(cols));
            for entry in entries[j..].iter_mut().step_by(cols).filter(|_| !ring.is_one(&common)) {
                *entry = ring.div_exact(entry, &common).expect("it is a common divisor");
            }
        }
        Matrix::from_entries(ring.clone(), rows, cols, entries)
    }
}

/// The gcd of a normal `start` and `entries`, with a division in place of most gcds.
pub(crate) fn common_factor<D: EuclideanDomain>(
    ring: &D,
    start: &D::Elem,
    entries: &mut dyn Iterator<Item = &D::Elem>,
) -> D::Elem {
    let mut common = start.clone();
    while !ring.is_one(&common)
        && let Some(entry) = entries.next()
    {
        if ring.div_exact(entry, &common).is_none() {
            common = ring.gcd(&common, entry);
        }
    }
    common
}

impl<R: Ring> Weights for Matrix<R> {
    type Fraction = Self;
    type Vectors = Self;

    fn fraction(&self, layout: &Layout<'_>) -> Result<Self> {
        Ok(layout.numerators(self, &self.ring().one()))
    }

    fn vectors(&self, layout: &Layout<'_>) -> Result<Self> {
        self.fraction(layout)
    }
}

impl<F: Field> Weights for Fraction<F> {
    type Fraction = Self;
    type Vectors = PolyMatrix<F>;

    fn fraction(&self, layout: &Layout<'_>) -> Result<Self> {
        let numerators = layout.numerators(&self.numerators().to_matrix(), self.denominator());
        Self::new(&PolyMatrix::from_matrix(&numerators), self.denominator())
    }

    fn vectors(&self, layout: &Layout<'_>) -> Result<PolyMatrix<F>> {
        let vectors = layout.primitive_columns(&self.numerators().to_matrix(), self.denominator());
        Ok(PolyMatrix::from_matrix(&vectors))
    }
}
