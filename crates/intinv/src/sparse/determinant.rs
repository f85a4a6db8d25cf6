//! The determinant of each block. As for a dense matrix, the denominator of a random system is most
//! of it, and primes give the rest.

use adjugate_field::multimodular::{Images, primes_for};
use adjugate_field::{Control, Error, Integer, Natural, Rationals, Result, Ring, Zp};
use adjugate_matrix::blocks::Block;
use adjugate_matrix::structure;
use dashu_int::ops::BitTest;

use super::lifting::{Lifting, modulo};
use super::rank::ensure_nonsingular;
use super::solution::{DIGIT_BITS, WEIGHT_BITS, combination};
use super::{Sparse, is_dense};
use crate::bounds::hadamard_bits;

pub(super) fn by_blocks(a: &Sparse, control: &Control) -> Result<Integer> {
    let of_part = |Block { rows, cols }: &Block| of_block(&a.submatrix(rows, cols), control);
    structure::determinant(a, &of_part, control)?.map_or_else(|| of_block(a, control), Ok)
}

fn of_block(a: &Sparse, control: &Control) -> Result<Integer> {
    if is_dense(a) {
        return crate::determinant::determinant_with(&a.to_dense()?, control);
    }
    let lifting = match ensure_nonsingular(a, control) {
        Err(Error::Singular) => return Ok(Integer::ZERO),
        lifting => lifting?,
    };
    let by_rows =
        |a: &Sparse| hadamard_bits((0..a.rows()).map(|i| a.row(i).iter().map(|(_, entry)| entry)));
    let bits = by_rows(a).min(by_rows(&a.transpose()));
    let divisor = divisor(&lifting, a.rows(), bits, control)?;
    let cofactor = |field: Zp, control: &Control| {
        let Some(reciprocal) = field.inv(&field.embed(&divisor)) else { return Ok(None) };
        Ok(Some(vec![field.mul(&modulo(a, field).determinant_with(control)?, &reciprocal)]))
    };
    let mut images = Images::new("eliminating modulo primes", control);
    let count = primes_for((bits + 2).saturating_sub(divisor.bit_len()));
    images.extend_to(count, lifting.work().saturating_mul(ELIMINATION_WORK), &cofactor)?;
    Ok(images.integers()?.pop().unwrap_or_default() * divisor)
}

/// An elimination takes at least as long as this many solutions.
const ELIMINATION_WORK: usize = 32;

/// The denominator of a random combination of the entries of `A⁻¹`, whose minors have at most `bits`
/// bits. It lifts far enough for that fraction to be the only one, so it divides the determinant.
fn divisor(lifting: &Lifting, n: usize, bits: usize, control: &Control) -> Result<Integer> {
    let random = &mut control.random();
    let b = Vec::from_iter((0..n).map(|_| Integer::from(random.below(1 << WEIGHT_BITS))));
    let numerator_bits = bits + 2 * (WEIGHT_BITS + n.ilog2() as usize + 1);
    let len = (numerator_bits + bits + 2).div_ceil(DIGIT_BITS);
    let mut series = lifting.series(b.iter());
    lifting.extend(&mut series, len, control)?;
    let (sum, modulus) = combination(&[series], lifting.prime(), len, random);
    let bound = Natural::ONE << numerator_bits;
    let fraction = Rationals.reconstruct_parts(&sum, &modulus, &bound);
    Ok(fraction.expect("Cramer's rule bounds it").1)
}
