//! The prime field with a run-time, word-size modulus.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

use dashu_int::Sign;
use dashu_int::ops::UnsignedAbs;

use super::{Modulus, is_prime};
use crate::encoding::{Encoding, WordCoordinates};
use crate::gf::Tower;
use crate::kernel::matmul::{self, Right};
use crate::kernel::slices;
use crate::overfield::{Demand, InOverfield};
use crate::ring::{assert_product_shapes, matmul_by_dots, with_contiguous_rows};
use crate::small::SmallField;
use crate::{Error, Field, Integer, Kernel, MatMut, MatRef, Natural, Random, Result, Ring, Update};

/// A product of fewer multiplications is not worth packing. Set by the `sigma_basis` benchmark.
const MIN_PACKED_PRODUCT: usize = 96;

/// The integers modulo a prime below 2⁶⁴. An element is its residue in `0..p`.
///
/// ```
/// use adjugate_field::{Ring, Zp};
///
/// let f = Zp::new(u64::MAX - 58)?;
/// assert_eq!(f.mul(&f.int(-1), &f.int(-5)), 5);
/// assert!(Zp::new(91).is_err());
/// # Ok::<(), adjugate_field::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Zp {
    pub(crate) modulus: Modulus,
    kernel: Kernel,
}

impl Zp {
    /// The field with `p` elements, or [`Error::NotPrime`].
    pub fn new(p: u64) -> Result<Self> {
        if !is_prime(p) {
            return Err(Error::NotPrime(p.into()));
        }
        Ok(Self { modulus: Modulus::new(p), kernel: Kernel::current() })
    }

    /// The integers modulo any `m ≥ 2`, to be used only for sums, and for products of elements and
    /// of matrices.
    #[doc(hidden)]
    pub fn modulo_any(m: u64) -> Self {
        Self { modulus: Modulus::new(m), kernel: Kernel::current() }
    }

    /// The prime.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.modulus.value()
    }

    /// The same field, computing with `kernel`. Results do not depend on it.
    #[must_use]
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel, ..self }
    }

    /// The kernel that this field computes with.
    pub fn kernel(&self) -> Kernel {
        self.kernel
    }

    /// The passes of the 32-bit multiplier that a matrix product takes, for estimates of cost.
    #[doc(hidden)]
    pub fn matmul_passes(&self) -> usize {
        matmul::passes(&self.modulus)
    }
}

impl PartialEq for Zp {
    fn eq(&self, other: &Self) -> bool {
        self.modulus() == other.modulus()
    }
}

impl Eq for Zp {}

impl Hash for Zp {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.modulus().hash(state);
    }
}

impl fmt::Debug for Zp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Zp({}, {})", self.modulus(), self.kernel)
    }
}

impl Ring for Zp {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.sub(*a, *b)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.mul(*a, *b)
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        self.modulus.inv(*a)
    }

    #[inline]
    fn embed(&self, n: &Integer) -> u64 {
        let residue = match n.as_sign_words().1 {
            [] => 0,
            &[word] if self.contains(&widen(word)) => widen(word),
            &[word] => self.modulus.reduce_pair(0, widen(word)),
            _ => n.unsigned_abs() % self.modulus(),
        };
        std::hint::select_unpredictable(n.sign() == Sign::Negative, self.neg(&residue), residue)
    }

    fn characteristic(&self) -> Natural {
        self.modulus().into()
    }

    #[inline]
    fn contains(&self, a: &u64) -> bool {
        *a < self.modulus()
    }

    #[inline]
    fn int(&self, n: i64) -> u64 {
        // Signs come at random, so the usual case must not branch on them.
        if n.unsigned_abs() < self.modulus() {
            return (n as u64).wrapping_add(self.modulus() & (n >> 63) as u64);
        }
        let residue = self.modulus.reduce_pair(0, n.unsigned_abs());
        if n < 0 { self.neg(&residue) } else { residue }
    }

    fn add_slice(&self, dst: &mut [u64], src: &[u64]) {
        slices::add(self.kernel, &self.modulus, dst, src);
    }

    fn sub_slice(&self, dst: &mut [u64], src: &[u64]) {
        slices::sub(self.kernel, &self.modulus, dst, src);
    }

    fn scale_slice(&self, dst: &mut [u64], factor: &u64) {
        slices::scale(self.kernel, &self.modulus, dst, *factor);
    }

    fn add_scaled_slice(&self, dst: &mut [u64], factor: &u64, src: &[u64]) {
        slices::add_scaled(self.kernel, &self.modulus, dst, *factor, src);
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        slices::dot(self.kernel, &self.modulus, a, b)
    }

    fn matmul(
        &self,
        mut dst: MatMut<'_, u64>,
        a: MatRef<'_, u64>,
        b: MatRef<'_, u64>,
        update: Update,
    ) {
        assert_product_shapes(&dst, &a, &b);
        let (rows, inner, cols) = (a.rows(), a.cols(), b.cols());
        let products = (rows * inner).saturating_mul(cols);
        if products == 0 || cols <= 2 {
            return matmul_by_dots(self, dst, a, b, update);
        }
        if let Some(small) = SmallField::of_prime(*self).filter(|f| f.pays([rows, inner, cols])) {
            return small.matmul(dst, a, b, update);
        }
        let (mut a_copy, mut b_copy) = (Vec::new(), Vec::new());
        let b = with_contiguous_rows(b, &mut b_copy);
        if inner == 1 || products < MIN_PACKED_PRODUCT {
            return matmul_by_rows(self, dst, a, b, update);
        }
        let a = with_contiguous_rows(a, &mut a_copy);
        matmul::matmul(
            self.kernel,
            &self.modulus,
            dst.block(0..rows, 0..cols),
            a,
            Right::Plain(b),
            update,
        );
    }

    fn encoding(&self) -> Encoding<'_, u64> {
        Encoding::Words(*self, self)
    }
}

fn widen(word: impl Into<u64>) -> u64 {
    word.into()
}

/// Adds up multiples of the rows of `b`, which are contiguous.
fn matmul_by_rows(
    f: &Zp,
    mut dst: MatMut<'_, u64>,
    a: MatRef<'_, u64>,
    b: MatRef<'_, u64>,
    update: Update,
) {
    for i in 0..a.rows() {
        let row = dst.row(i);
        if update == Update::Set {
            row.fill(0);
        }
        for k in 0..a.cols() {
            let factor = if update == Update::Subtract { f.neg(a.get(i, k)) } else { *a.get(i, k) };
            f.add_scaled_slice(row, &factor, b.row(k).expect("rows are contiguous"));
        }
    }
}

impl Field for Zp {
    fn size(&self) -> Option<Natural> {
        Some(self.characteristic())
    }

    fn element(&self, index: u64) -> u64 {
        self.modulus.reduce_pair(0, index)
    }

    fn random(&self, random: &mut Random) -> u64 {
        random.below(self.modulus())
    }

    fn with_overfield<T: InOverfield<Self>>(&self, demand: &Demand, task: T) -> Result<T::Output> {
        Ok(Tower::find(self, None, demand.degree(self)?)?.run(self, task))
    }
}

impl WordCoordinates<u64> for Zp {
    fn stride(&self) -> usize {
        1
    }

    fn encode<'a>(&self, elements: &'a [u64]) -> Cow<'a, [u64]> {
        Cow::Borrowed(elements)
    }

    fn decode(&self, words: &[u64], elements: &mut [u64]) {
        elements.copy_from_slice(words);
    }

    fn in_place<'a>(&self, elements: &'a mut [u64]) -> Option<&'a mut [u64]> {
        Some(elements)
    }

    fn as_words<'a>(&self, entries: MatRef<'a, &'a [u64]>) -> Option<MatRef<'a, &'a [u64]>> {
        Some(entries)
    }
}
