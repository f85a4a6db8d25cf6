//! What the fields of long primes share on their way to the kernels.

use super::Format;
use super::plan::{Plan, Shape};
use crate::MatRef;
use crate::memory::Scratch;

/// The coordinates of a ring as residues modulo a long number, each in as many words as that has.
pub trait LongCoordinates<E>: Sync {
    /// The words of the modulus.
    fn modulus(&self) -> &[u64];
    /// Writes the coordinates of `elements`, end to end.
    fn write(&self, elements: &[E], words: &mut [u64]);
    /// Reads back `elements` from the reduced coordinates of sums of products.
    fn read(&self, words: &[u64], elements: &mut [E]);
}

/// What a field's own arithmetic costs, in the cycles of a [`Plan`].
pub(crate) struct ScalarCosts {
    /// A term of a dot product.
    pub(crate) term: usize,
    /// The end of a dot product.
    pub(crate) sum: usize,
    /// From an element to its words.
    pub(crate) write: usize,
    /// From words to an element.
    pub(crate) read: usize,
}

/// The plan of a product modulo `modulus`, if it beats dot products.
pub(crate) fn modular_plan<'a>(
    shape: Shape,
    modulus: &'a [u64],
    costs: &ScalarCosts,
) -> Option<Plan<'a>> {
    /// No plan costs less, and making one takes time too.
    const LEAST_COST: f64 = 1500.0;
    let [rows, inner, cols] = shape.map(|size| size as f64);
    let by_dots = rows * cols * (inner * costs.term as f64 + costs.sum as f64);
    let conversions = inner * (rows + cols) * costs.write as f64 + rows * cols * costs.read as f64;
    if shape.contains(&0) || by_dots < conversions + LEAST_COST {
        return None;
    }
    let plan = Plan::cheapest(shape, [Format::modulo(modulus); 2], Some(modulus))?;
    (plan.cost + conversions < by_dots).then_some(plan)
}

/// The entries row after row, each written to `words` words.
pub(crate) fn flatten<E>(
    matrix: MatRef<'_, E>,
    words: usize,
    write: impl Fn(&E, &mut [u64]),
) -> Scratch {
    let mut flat = Scratch::new(matrix.rows() * matrix.cols() * words);
    for (i, row) in flat.words().chunks_exact_mut(matrix.cols() * words).enumerate() {
        row.chunks_exact_mut(words).enumerate().for_each(|(j, dst)| write(matrix.get(i, j), dst));
    }
    flat
}

/// Replaces `x` by `y − x` modulo `modulus`. `y` may lack its leading zeros.
#[inline]
pub(crate) fn sub_modulo(x: &mut [u64], y: &[u64], modulus: &[u64]) {
    let mut carry = 0i128;
    for (k, x) in x.iter_mut().enumerate() {
        carry += i128::from(y.get(k).copied().unwrap_or(0)) - i128::from(*x);
        (*x, carry) = (carry as u64, carry >> 64);
    }
    add_masked(x, modulus, carry as u64);
}

/// Replaces `x` by `y + x` modulo `modulus`. `y` may lack its leading zeros.
#[inline]
pub(crate) fn add_modulo(x: &mut [u64], y: &[u64], modulus: &[u64]) {
    let mut carry = 0i128;
    for (k, (x, &m)) in x.iter_mut().zip(modulus).enumerate() {
        carry += i128::from(y.get(k).copied().unwrap_or(0)) + i128::from(*x) - i128::from(m);
        (*x, carry) = (carry as u64, carry >> 64);
    }
    add_masked(x, modulus, carry as u64);
}

#[inline]
fn add_masked(x: &mut [u64], y: &[u64], mask: u64) {
    let mut carry = 0u128;
    for (x, &y) in x.iter_mut().zip(y) {
        carry += u128::from(*x) + u128::from(y & mask);
        (*x, carry) = (carry as u64, carry >> 64);
    }
}
