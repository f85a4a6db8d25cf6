//! The quotient ring, as a tower: each level is `A[X]/⟨T⟩` over the level `A` below it.

mod arithmetic;

use std::fmt;
use std::sync::Arc;

use adjugate_field::{
    Error, Field, Integer, MatMut, MatRef, Natural, Result, Ring, Update, assert_product_shapes,
};
use adjugate_matrix::ensure_length;
use adjugate_poly::multivariate::MultiPolyRing;

use crate::{Flat, Options};
use arithmetic::Tables;

/// The ring `k[X₁, …, Xₙ]/⟨T₁, …, Tₙ⟩` of a zero-dimensional regular chain.
///
/// It is a [`Ring`], so `add`, `mul` and `inv` come from that trait, and a
/// [`Matrix`](crate::Matrix) over it multiplies with one reduction for each entry.
///
/// ```
/// use adjugate_regchains::{MultiPolyRing, QuotientRing, Ring, Zp};
///
/// // GF(2⁸), as the AES has it
/// let kx = MultiPolyRing::new(Zp::new(2)?, 1);
/// let ring = QuotientRing::new(&kx, &[kx.poly([8, 4, 3, 1, 0].map(|e| ([e], 1)))?])?;
/// let byte = |bits: u64| ring.residue((0..8).map(|i| bits >> i & 1).collect());
/// assert_eq!(ring.inv(&byte(0x53)?), Some(byte(0xca)?));
/// # Ok::<(), adjugate_regchains::Error>(())
/// ```
#[derive(Clone)]
pub struct QuotientRing<F: Field>(pub(crate) Arc<Level<F>>);

pub(crate) struct Level<F: Field> {
    polys: MultiPolyRing<F>,
    /// The level below, and the variable that this one adds. The field itself has neither.
    step: Option<(QuotientRing<F>, usize)>,
    dimension: usize,
    /// `T − Xᵈ`
    pub(crate) tail: Flat<F>,
    pub(crate) tables: Tables<F>,
}

/// An element of a [`QuotientRing`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Residue<E>(pub(crate) Vec<E>);

impl<E> Residue<E> {
    /// The `δ` coefficients on the monomial basis. That of `X₁^e₁·X₂^e₂⋯` has the index
    /// `e₁ + d₁·(e₂ + d₂·(…))`.
    pub fn coeffs(&self) -> &[E] {
        &self.0
    }
}

impl<F: Field> QuotientRing<F> {
    /// The field itself: the ring of the empty chain.
    pub(crate) fn ground(polys: MultiPolyRing<F>) -> Self {
        let (tail, tables) = (vec![polys.base().zero()], Tables::ground());
        Self(Arc::new(Level { polys, step: None, dimension: 1, tail, tables }))
    }

    /// The level above this one, whose polynomial is `Xᵈ + tail`.
    #[inline(never)]
    pub(crate) fn extended(&self, variable: usize, tail: Flat<F>) -> Self {
        Self(Arc::new(Level {
            polys: self.0.polys.clone(),
            step: Some((self.clone(), variable)),
            dimension: tail.len(),
            tables: Tables::above(self, tail.len() / self.dimension()),
            tail,
        }))
    }

    /// The field `k` of the coefficients.
    pub fn field(&self) -> &F {
        self.0.polys.base()
    }

    /// The ring of polynomials that this is a quotient of.
    pub fn polynomial_ring(&self) -> &MultiPolyRing<F> {
        &self.0.polys
    }

    /// `δ = d₁⋯dₙ`, the dimension as a vector space over `k`.
    pub fn dimension(&self) -> usize {
        self.0.dimension
    }

    /// `d₁, …, dₙ`: the degree of each polynomial of the chain in the variable that it adds.
    pub fn degrees(&self) -> Vec<usize> {
        self.levels().into_iter().map(Self::degree).collect()
    }

    /// `X₁, …, Xₙ`: the variable that each polynomial of the chain adds.
    pub fn main_variables(&self) -> Vec<usize> {
        self.levels().into_iter().filter_map(Self::variable).collect()
    }

    /// The ring of the chain without its last polynomial. That of the empty chain is itself.
    pub fn lower(&self) -> &Self {
        self.0.step.as_ref().map_or(self, |(lower, _)| lower)
    }

    /// The element with these [coefficients](Residue::coeffs). Fails unless they are `δ` elements
    /// of the field.
    pub fn residue(&self, coeffs: Vec<F::Elem>) -> Result<Residue<F::Elem>> {
        let residue = Residue(coeffs);
        self.ensure_contains(&residue)?;
        Ok(residue)
    }

    pub(crate) fn ensure_contains(&self, a: &Residue<F::Elem>) -> Result<()> {
        ensure_length("the list of coefficients", a.0.len(), self.dimension())?;
        match a.0.iter().find(|c| !self.field().contains(c)) {
            Some(c) => Err(Error::InvalidArgument(format!("{c:?} is not in {:?}", self.field()))),
            None => Ok(()),
        }
    }

    /// The variable that this level adds.
    pub(crate) fn variable(&self) -> Option<usize> {
        self.0.step.as_ref().map(|(_, variable)| *variable)
    }

    /// The degree over the level below.
    pub(crate) fn degree(&self) -> usize {
        self.dimension() / self.lower().dimension()
    }

    /// One level for each polynomial of the chain, the lowest first.
    pub(crate) fn levels(&self) -> Vec<&Self> {
        let all = std::iter::successors(Some(self), |level| Some(level.lower()));
        let mut levels: Vec<_> = all.take_while(|level| level.variable().is_some()).collect();
        levels.reverse();
        levels
    }

    /// `count` zeros of this ring.
    pub(crate) fn zeros(&self, count: usize) -> Flat<F> {
        vec![self.field().zero(); count * self.dimension()]
    }

    /// The element whose first coefficients are these, such as one of a lower level.
    pub(crate) fn padded(&self, mut coeffs: Flat<F>) -> Flat<F> {
        coeffs.resize(self.dimension(), self.field().zero());
        coeffs
    }

    /// Each element of `flat`.
    pub(crate) fn elements<'a>(&self, flat: &'a [F::Elem]) -> Vec<&'a [F::Elem]> {
        flat.chunks(self.dimension()).collect()
    }

    pub(crate) fn residues(&self, flat: &[F::Elem]) -> Vec<Residue<F::Elem>> {
        flat.chunks(self.dimension()).map(|coeffs| Residue(coeffs.to_vec())).collect()
    }

    pub(crate) fn all_zero(&self, flat: &[F::Elem]) -> bool {
        flat.iter().all(|c| self.field().is_zero(c))
    }

    pub(crate) fn negated(&self, flat: &[F::Elem]) -> Flat<F> {
        flat.iter().map(|c| self.field().neg(c)).collect()
    }

    /// `(−1)^exponent·flat`
    pub(crate) fn signed(&self, exponent: usize, flat: &[F::Elem]) -> Flat<F> {
        if exponent % 2 == 1 { self.negated(flat) } else { flat.to_vec() }
    }
}

pub(crate) fn flatten<E: Clone>(residues: &[Residue<E>]) -> Vec<E> {
    residues.iter().map(Residue::coeffs).collect::<Vec<_>>().concat()
}

impl<F: Field> PartialEq for QuotientRing<F> {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        Arc::ptr_eq(a, b) || a.polys == b.polys && a.tail == b.tail && a.step == b.step
    }
}

impl<F: Field> fmt::Debug for QuotientRing<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "QuotientRing({:?}, degrees {:?})", self.field(), self.degrees())
    }
}

impl<F: Field> Ring for QuotientRing<F> {
    type Elem = Residue<F::Elem>;

    fn zero(&self) -> Self::Elem {
        Residue(self.zeros(1))
    }

    fn one(&self) -> Self::Elem {
        Residue(self.padded(vec![self.field().one()]))
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut sum = a.clone();
        self.field().add_slice(&mut sum.0, &b.0);
        sum
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut difference = a.clone();
        self.field().sub_slice(&mut difference.0, &b.0);
        difference
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Residue(self.times(&a.0, &b.0))
    }

    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        self.inv_with(a, &Options::new()).ok().flatten()
    }

    fn embed(&self, n: &Integer) -> Self::Elem {
        Residue(self.padded(vec![self.field().embed(n)]))
    }

    fn characteristic(&self) -> Natural {
        self.field().characteristic()
    }

    fn contains(&self, a: &Self::Elem) -> bool {
        self.ensure_contains(a).is_ok()
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        self.all_zero(&a.0)
    }

    fn scale_slice(&self, dst: &mut [Self::Elem], factor: &Self::Elem) {
        dst.clone_from_slice(&self.residues(&self.times(&factor.0, &flatten(dst))));
    }

    fn add_scaled_slice(&self, dst: &mut [Self::Elem], factor: &Self::Elem, src: &[Self::Elem]) {
        self.add_slice(dst, &self.residues(&self.times(&factor.0, &flatten(src))));
    }

    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let len = a.len().min(b.len());
        Residue(self.matrix_times([1, len, 1], &flatten(&a[..len]), &flatten(&b[..len])))
    }

    fn matmul(
        &self,
        mut dst: MatMut<'_, Self::Elem>,
        a: MatRef<'_, Self::Elem>,
        b: MatRef<'_, Self::Elem>,
        update: Update,
    ) {
        fn slices<E>(m: MatRef<'_, Residue<E>>) -> Vec<&[E]> {
            (0..m.rows()).flat_map(|i| (0..m.cols()).map(move |j| m.get(i, j).coeffs())).collect()
        }
        assert_product_shapes(&dst, &a, &b);
        let (rows, inner, cols) = (a.rows(), a.cols(), b.cols());
        let (a, b) = (slices(a), slices(b));
        let product = self.product(MatRef::new(&a, rows, inner), MatRef::new(&b, inner, cols));
        let mut terms = product.chunks(self.dimension());
        for i in 0..rows {
            for (Residue(entry), term) in dst.row(i).iter_mut().zip(&mut terms) {
                match update {
                    Update::Set => term.clone_into(entry),
                    Update::Add => self.field().add_slice(entry, term),
                    Update::Subtract => self.field().sub_slice(entry, term),
                }
            }
        }
    }
}
