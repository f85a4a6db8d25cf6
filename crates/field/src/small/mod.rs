//! Fields whose elements are packed several to a word inside long computations: GF(2ᵏ) up to
//! `k = 64`, and the primes below 2¹⁶.

mod binary;
mod exchange;
mod ring;
mod rows;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

pub use binary::Binary;
pub(crate) use binary::Folds;
pub use ring::Small;
use rows::Rows;

use crate::kernel::small::{residues, xor};
use crate::{Kernel, MatMut, MatRef, Ring, Update, Zp};

/// The least product that is packed. Set by the `small_fields` benchmark.
const MIN_SIDE: usize = 8;
const MIN_COLUMNS: usize = 32;
const MIN_ENTRIES: usize = 512;
const MIN_PRODUCTS: usize = 1 << 14;

/// The arithmetic of a small field. An element is its index, as for [`Gf`](crate::Gf).
#[derive(Clone, Copy, Debug)]
pub enum SmallField<'a> {
    /// GF(2ᵏ)
    Binary(Binary<'a>),
    /// An odd prime below 2¹⁶.
    Prime(Zp),
}

impl SmallField<'_> {
    pub(crate) fn of_prime(field: Zp) -> Option<Self> {
        match field.modulus() {
            2 => Some(Self::Binary(Binary::prime_field(field.kernel()))),
            ..0x1_0000 => Some(Self::Prime(field)),
            _ => None,
        }
    }

    fn kernel(&self) -> Kernel {
        match self {
            Self::Binary(field) => field.kernel,
            Self::Prime(field) => field.kernel(),
        }
    }

    /// The bits that an element takes in a row.
    fn width(&self) -> usize {
        match self {
            Self::Binary(field) => field.format().width,
            Self::Prime(_) => 16,
        }
    }

    /// `1/a` and its negative, for `a ≠ 0`.
    fn inverses(&self, a: u64) -> [u64; 2] {
        let inverses = match self {
            Self::Binary(field) => field.inv(a).map(|inverse| [inverse; 2]),
            Self::Prime(field) => field.inv(&a).map(|inverse| [inverse, field.neg(&inverse)]),
        };
        inverses.expect("a pivot is not zero")
    }

    /// `dst += a·b` on packed rows.
    fn add_product(&self, dst: &mut MatMut<'_, u64>, a: MatRef<'_, u64>, b: MatRef<'_, u64>) {
        match self {
            Self::Binary(field) => xor::add_product(field.kernel, field.format(), dst, a, b),
            Self::Prime(f) => residues::add_product(f.kernel(), f.modulus() as u16, dst, a, b),
        }
    }

    /// `dst = factor·row` on packed rows.
    fn set_multiple(&self, dst: &mut [u64], factor: u64, row: &[u64]) {
        dst.fill(0);
        let (factor, mut dst) = ([factor], MatMut::new(dst, 1, row.len()));
        self.add_product(&mut dst, MatRef::new(&factor, 1, 1), MatRef::new(row, 1, row.len()));
    }

    /// Whether a product of this shape over a prime field is faster than on whole words.
    pub(crate) fn pays(&self, [rows, inner, cols]: [usize; 3]) -> bool {
        rows.min(inner) >= MIN_SIDE
            && cols >= MIN_COLUMNS
            && rows * cols >= MIN_ENTRIES
            && rows * inner * cols >= MIN_PRODUCTS
    }

    /// [`Ring::matmul`], for shapes that fit.
    pub(crate) fn matmul(
        self,
        mut dst: MatMut<'_, u64>,
        a: MatRef<'_, u64>,
        b: MatRef<'_, u64>,
        update: Update,
    ) {
        let pack = |m: MatRef<'_, u64>| Rows::pack(self, m.rows(), &[(m.cols(), &|i| row(m, i))]);
        let (mut a, mut b) = (pack(a), pack(b));
        let mut product = Rows::zero(self, dst.rows(), &[dst.cols()]);
        self.add_product(&mut product.view(), a.view().as_ref(), b.view().as_ref());
        let mut terms = vec![0; if update == Update::Set { 0 } else { dst.cols() }];
        for i in 0..dst.rows() {
            let dst = dst.row(i);
            product.unpack(i, if update == Update::Set { dst } else { &mut terms });
            match (self, update) {
                (_, Update::Set) => {}
                (Self::Binary(_), _) => dst.iter_mut().zip(&terms).for_each(|(d, t)| *d ^= t),
                (Self::Prime(field), Update::Add) => field.add_slice(dst, &terms),
                (Self::Prime(field), Update::Subtract) => field.sub_slice(dst, &terms),
            }
        }
    }
}

fn row<E: Clone>(matrix: MatRef<'_, E>, i: usize) -> Cow<'_, [E]> {
    let gathered = || matrix.block(i..i + 1, 0..matrix.cols()).to_vec().into();
    matrix.row(i).map_or_else(gathered, Cow::Borrowed)
}
