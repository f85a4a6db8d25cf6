//! Products of polynomials with very long integer coefficients, by their values at a power of two.

use adjugate_field::long::{read_signed, sum_bits, write_signed};
use adjugate_field::{Integer, Integers, MatMut, MatRef, Update, parallel};

use super::job::Shape;

/// The window of each entry of the product, given the entries of the left operand and then the
/// right, and the bits of the coefficients of each.
pub(super) fn multiply(entries: &[Vec<Integer>], shape: &Shape, bits: [usize; 2]) -> Vec<Integer> {
    let Shape { rows, inner, cols, ref window, .. } = *shape;
    let slot = (bits[0] + bits[1] + sum_bits(shape.terms()) + 2).div_ceil(64);
    let values = Vec::from_iter(entries.iter().map(|entry| value(entry, slot)));
    let (a, b) = values.split_at(rows * inner);
    let mut products = vec![Integer::ZERO; rows * cols];
    let (a, b) = (MatRef::new(a, rows, inner), MatRef::new(b, inner, cols));
    parallel::matmul(&Integers, MatMut::new(&mut products, rows, cols), a, b, Update::Set);

    let (mut words, mut coeffs) = (vec![0; window.end * slot], Vec::new());
    for product in products {
        write_signed(&product, &mut words);
        // A negative value has borrowed from the coefficient above it.
        let top = |k: usize| words[k * slot + slot - 1] >> 63;
        let borrows = Vec::from_iter(window.clone().map(|k| k.checked_sub(1).map_or(0, top)));
        let slots = words.chunks_exact_mut(slot).skip(window.start);
        coeffs.extend(slots.zip(borrows).map(|(slot, borrow)| read_signed(slot) + borrow));
    }
    coeffs
}

/// The value at `2^(64·slot)`.
fn value(coeffs: &[Integer], slot: usize) -> Integer {
    let (mut words, mut borrow) = (vec![0; coeffs.len() * slot], 0);
    for (c, words) in coeffs.iter().zip(words.chunks_exact_mut(slot)) {
        write_signed(&(c - borrow), words);
        borrow = words[slot - 1] >> 63;
    }
    read_signed(&mut words)
}
