//! Products in the quotient ring. A sum of products is reduced once, and many of them together.
//!
//! `kronecker` multiplies without reducing. Each level then reduces by a constant matrix product if
//! it is small (`table`), or else by fast division (`division`). Where all the levels are
//! small, larger matrices take `evaluation` instead.

mod division;
mod dual;
mod evaluation;
mod kronecker;
mod series;
mod table;

use std::sync::OnceLock;

use adjugate_field::{Field, MatRef};
use adjugate_poly::product::Operand;

use crate::{Flat, QuotientRing};

/// What a level precomputes, most of it when it is first needed.
pub(crate) struct Tables<F: Field> {
    /// `Π (2dᵢ − 1)`: the coefficients of a product that is not reduced.
    expanded_len: usize,
    /// Where each monomial of the basis lies among those.
    places: Vec<usize>,
    /// Whether this level and all below it reduce by `overflow`.
    tabulated: bool,
    /// Whether they also multiply by `maps`.
    evaluable: bool,
    overflow: Lazy<Flat<F>>,
    maps: Lazy<evaluation::Maps<F>>,
    reciprocal: Lazy<Flat<F>>,
    traces: Lazy<Flat<F>>,
}

/// A value computed on demand. Nobody waits for it, since a rayon worker could wait for itself.
struct Lazy<T>(OnceLock<T>);

impl<T> Lazy<T> {
    fn new() -> Self {
        Self(OnceLock::new())
    }

    fn get(&self, compute: impl FnOnce() -> T) -> &T {
        self.0.get().unwrap_or_else(|| {
            let value = compute();
            self.0.get_or_init(|| value)
        })
    }
}

impl<F: Field> Tables<F> {
    pub(crate) fn ground() -> Self {
        Self {
            expanded_len: 1,
            places: vec![0],
            tabulated: true,
            evaluable: true,
            overflow: Lazy::new(),
            maps: Lazy::new(),
            reciprocal: Lazy::new(),
            traces: Lazy::new(),
        }
    }

    pub(crate) fn above(lower: &QuotientRing<F>, degree: usize) -> Self {
        let Self { expanded_len, places, tabulated, evaluable, .. } = &lower.0.tables;
        let tabulated = *tabulated && table::suits(lower, degree);
        let shifted = |e: usize| places.iter().map(move |place| e * expanded_len + place);
        Self {
            expanded_len: (2 * degree - 1) * expanded_len,
            places: (0..degree).flat_map(shifted).collect(),
            tabulated,
            evaluable: *evaluable && tabulated && evaluation::suits(lower.field(), degree),
            ..Self::ground()
        }
    }
}

impl<F: Field> QuotientRing<F> {
    pub(crate) fn expanded_len(&self) -> usize {
        self.0.tables.expanded_len
    }

    /// The product of two matrices of elements, row after row.
    #[inline(never)]
    pub(crate) fn product(&self, a: Operand<'_, F::Elem>, b: Operand<'_, F::Elem>) -> Flat<F> {
        if self.0.tables.evaluable && evaluation::pays(self, [a.rows(), a.cols(), b.cols()]) {
            return self.product_by_evaluation(a, b);
        }
        self.product_by_substitution(a, b)
    }

    /// [`product`](Self::product) for matrices that are stored row after row.
    pub(crate) fn matrix_times(
        &self,
        [rows, inner, cols]: [usize; 3],
        a: &[F::Elem],
        b: &[F::Elem],
    ) -> Flat<F> {
        let (a, b) = (self.elements(a), self.elements(b));
        self.product(MatRef::new(&a, rows, inner), MatRef::new(&b, inner, cols))
    }

    /// Each of `elements` times `factor`.
    #[inline(never)]
    pub(crate) fn times(&self, factor: &[F::Elem], elements: &[F::Elem]) -> Flat<F> {
        if self.all_zero(&factor[1..]) {
            let mut scaled = elements.to_vec();
            self.field().scale_slice(&mut scaled, &factor[0]);
            return scaled;
        }
        self.matrix_times([1, 1, elements.len() / self.dimension()], factor, elements)
    }

    /// Reduces polynomials of `2d − 1` coefficients in the lower ring modulo `T`.
    fn remainders(&self, polys: &[F::Elem]) -> Flat<F> {
        let len = 2 * self.dimension() - self.lower().dimension();
        let mut low = Vec::with_capacity(polys.len() / len * self.dimension());
        polys.chunks(len).for_each(|poly| low.extend_from_slice(&poly[..self.dimension()]));
        if self.0.tables.tabulated {
            self.add_overflow(&mut low, polys);
        } else {
            self.subtract_quotients(&mut low, polys);
        }
        low
    }
}
