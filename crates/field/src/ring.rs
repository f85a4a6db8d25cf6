//! The ladder of domain traits.

use std::fmt::Debug;

use dashu_int::ops::BitTest;

use crate::encoding::{Encoding, Fourier};
use crate::overfield::{self, Demand, InOverfield};
use crate::small::Small;
use crate::{Integer, MatMut, MatRef, Natural, PowerBasis, Random, Result, Update, power_basis};

/// A commutative ring with 1. The ring is a value, cheap to clone; its elements are plain data.
///
/// Elements are canonical: two are equal in the ring exactly when they are `==`. The operations
/// expect elements for which [`contains`](Ring::contains) holds, and return such elements.
///
/// The methods on slices and matrices have generic defaults. Overriding them is how a domain makes
/// every algorithm fast. Those on two slices stop at the end of the shorter.
pub trait Ring: Clone + Debug + PartialEq + Send + Sync + 'static {
    /// The type of the elements.
    type Elem: Clone + Debug + PartialEq + Send + Sync + 'static;

    /// 0
    fn zero(&self) -> Self::Elem;
    /// 1
    fn one(&self) -> Self::Elem;
    /// `a + b`
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `a − b`
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `a·b`
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `1/a`, if `a` is a unit.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem>;
    /// The image of an integer.
    fn embed(&self, n: &Integer) -> Self::Elem;
    /// The least `n > 0` whose image is zero, or 0 if there is none.
    fn characteristic(&self) -> Natural;

    /// Whether `a` is an element in canonical form, such as a residue below the modulus.
    fn contains(&self, _a: &Self::Elem) -> bool {
        true
    }

    /// The image of a small integer.
    fn int(&self, n: i64) -> Self::Elem {
        self.embed(&n.into())
    }

    /// `−a`
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    /// Whether `a = 0`.
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    /// Whether `a = 1`.
    fn is_one(&self, a: &Self::Elem) -> bool {
        *a == self.one()
    }

    /// `a` to a power, with `0⁰ = 1`.
    fn pow(&self, a: &Self::Elem, exponent: &Natural) -> Self::Elem {
        (0..exponent.bit_len()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, a) } else { square }
        })
    }

    /// `dst[i] += src[i]`
    fn add_slice(&self, dst: &mut [Self::Elem], src: &[Self::Elem]) {
        dst.iter_mut().zip(src).for_each(|(d, s)| *d = self.add(d, s));
    }

    /// `dst[i] −= src[i]`
    fn sub_slice(&self, dst: &mut [Self::Elem], src: &[Self::Elem]) {
        dst.iter_mut().zip(src).for_each(|(d, s)| *d = self.sub(d, s));
    }

    /// `dst[i] *= factor`
    fn scale_slice(&self, dst: &mut [Self::Elem], factor: &Self::Elem) {
        dst.iter_mut().for_each(|d| *d = self.mul(d, factor));
    }

    /// `dst[i] += factor·src[i]`
    fn add_scaled_slice(&self, dst: &mut [Self::Elem], factor: &Self::Elem, src: &[Self::Elem]) {
        dst.iter_mut().zip(src).for_each(|(d, s)| *d = self.add(d, &self.mul(factor, s)));
    }

    /// `Σ a[i]·b[i]`
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let products = a.iter().zip(b).map(|(a, b)| self.mul(a, b));
        products.reduce(|sum, product| self.add(&sum, &product)).unwrap_or_else(|| self.zero())
    }

    /// Sets `dst` to the matrix product `a·b`, or adds or subtracts it, on the calling thread.
    ///
    /// # Panics
    /// If the shapes do not fit.
    fn matmul(
        &self,
        dst: MatMut<'_, Self::Elem>,
        a: MatRef<'_, Self::Elem>,
        b: MatRef<'_, Self::Elem>,
        update: Update,
    ) {
        matmul_by_dots(self, dst, a, b, update);
    }

    /// The way to quasi-linear polynomial products for a ring defined outside this crate. Without
    /// it they are Karatsuba's. The domains of this crate have ways of their own, and give `None`.
    fn power_basis(&self) -> Option<&dyn PowerBasis<Self::Elem>> {
        None
    }

    /// How polynomial products over this ring map to products over words or integers.
    #[doc(hidden)]
    fn encoding(&self) -> Encoding<'_, Self::Elem> {
        power_basis::encoding(self)
    }

    /// The ring as a field whose elements can be packed, if it is one.
    #[doc(hidden)]
    fn small(&self) -> Option<Small<'_, Self::Elem>> {
        Small::of_encoding(self.encoding())
    }

    /// A Fourier transform of length `len`, a power of two, if the ring has one of its own.
    #[doc(hidden)]
    fn fourier(&self, _len: usize) -> Option<Box<dyn Fourier<Self::Elem>>> {
        None
    }
}

/// A ring in which every element but zero is a unit.
pub trait Field: Ring {
    /// The number of elements, if it is finite.
    fn size(&self) -> Option<Natural>;

    /// Lists the field: indices below its size give distinct elements, starting with 0 and 1.
    fn element(&self, index: u64) -> Self::Elem;

    /// A random element: uniform in a finite field, else uniform among at least 2³² elements.
    fn random(&self, random: &mut Random) -> Self::Elem;

    /// Whether the field has at least `count` elements.
    fn has_at_least(&self, count: u64) -> bool {
        self.size().is_none_or(|size| size >= Natural::from(count))
    }

    /// Runs `task` in a larger field, for one that has too few elements.
    #[doc(hidden)]
    fn with_overfield<T: InOverfield<Self>>(&self, demand: &Demand, task: T) -> Result<T::Output> {
        overfield::in_extension(self, demand, task)
    }
}

/// An integral domain with division with remainder: the integers, or polynomials over a field.
///
/// Among the associates of an element one is *normal*: the non-negative integer, the monic
/// polynomial.
pub trait EuclideanDomain: Ring {
    /// The quotient and the remainder, or `None` if `b = 0`. The remainder depends only on the
    /// class of `a` modulo `b`: over the integers it lies in `0..|b|`.
    fn div_rem(&self, a: &Self::Elem, b: &Self::Elem) -> Option<(Self::Elem, Self::Elem)>;

    /// The unit `u` that makes `u·a` normal; 1 if `a = 0`.
    fn normalizer(&self, a: &Self::Elem) -> Self::Elem;

    /// `(g, u, v)` with `g = u·a + v·b` the normal greatest common divisor.
    fn xgcd(&self, a: &Self::Elem, b: &Self::Elem) -> (Self::Elem, Self::Elem, Self::Elem);

    /// The normal greatest common divisor.
    fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.xgcd(a, b).0
    }

    /// The normal associate of `a`.
    fn normalize(&self, a: &Self::Elem) -> Self::Elem {
        self.mul(&self.normalizer(a), a)
    }

    /// `a/b`, if `b` is not zero and divides `a`.
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        let (quotient, remainder) = self.div_rem(a, b)?;
        self.is_zero(&remainder).then_some(quotient)
    }

    /// The normal least common multiple.
    fn lcm(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        match self.div_rem(a, &self.gcd(a, b)) {
            Some((cofactor, _)) => self.normalize(&self.mul(&cofactor, b)),
            None => self.zero(),
        }
    }
}

/// Panics unless `dst` has the shape of `a·b`.
pub fn assert_product_shapes<E>(dst: &MatMut<'_, E>, a: &MatRef<'_, E>, b: &MatRef<'_, E>) {
    let fit = a.cols() == b.rows() && dst.rows() == a.rows() && dst.cols() == b.cols();
    assert!(fit, "the shapes of a matrix product do not fit");
}

/// One dot product an entry, so that a ring that reduces a sum once gains that here too.
#[inline(never)]
pub(crate) fn matmul_by_dots<R: Ring>(
    ring: &R,
    mut dst: MatMut<'_, R::Elem>,
    a: MatRef<'_, R::Elem>,
    b: MatRef<'_, R::Elem>,
    update: Update,
) {
    assert_product_shapes(&dst, &a, &b);
    if dst.rows() == 0 || dst.cols() == 0 {
        return;
    }
    let (mut row_copy, mut column_copy) = (Vec::new(), Vec::new());
    let rows = with_contiguous_rows(a, &mut row_copy);
    let columns = with_contiguous_rows(b.transpose(), &mut column_copy);
    for i in 0..dst.rows() {
        let row = rows.row(i).unwrap_or_default();
        for (j, entry) in dst.row(i).iter_mut().enumerate() {
            let sum = ring.dot(row, columns.row(j).unwrap_or_default());
            *entry = match update {
                Update::Set => sum,
                Update::Add => ring.add(entry, &sum),
                Update::Subtract => ring.sub(entry, &sum),
            };
        }
    }
}

/// `view`, which has a row, or if need be a copy of it.
pub(crate) fn with_contiguous_rows<'a, E: Clone>(
    view: MatRef<'a, E>,
    copy: &'a mut Vec<E>,
) -> MatRef<'a, E> {
    if view.row(0).is_some() {
        return view;
    }
    *copy = view.to_vec();
    MatRef::new(copy, view.rows(), view.cols())
}
