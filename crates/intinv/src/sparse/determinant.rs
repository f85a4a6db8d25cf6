//! The determinant of each block. As for a dense matrix, the denominator of a random system is most
//! of it, and primes give the rest.

use adjugate_field::multimodular::{Images, primes_for};
use adjugate_field::{Control, Error, Integer, Integers, Natural, Result, Ring, Zp};
use adjugate_matrix::SparseMatrix;
use adjugate_matrix::blocks::{self, Block};
use dashu_int::ops::BitTest;

use super::lifting::{Lifting, modulo};
use super::rank::ensure_nonsingular;
use super::solution::{DIGIT_BITS, Powers, WEIGHT_BITS, combination};

/// A block with more than one entry in this many is held dense. `bench-sweep` checks it.
const MIN_SPARSITY: usize = 8;

type Sparse = SparseMatrix<Integers>;

pub(super) fn by_blocks(a: &Sparse, control: &Control) -> Result<Integer> {
    blocks::determinant(&Integers, &a.pattern(), &|Block { rows, cols }| {
        let block = a.submatrix(rows, cols);
        match rows.len() {
            1 => Ok(block.row(0)[0].1.clone()),
            n if block.nonzero_count() * MIN_SPARSITY > n * n => dense(&block, control),
            _ => of_block(&block, control),
        }
    })
}

fn dense(a: &Sparse, control: &Control) -> Result<Integer> {
    crate::determinant::determinant_with(&a.to_dense()?, control)
}

fn of_block(a: &Sparse, control: &Control) -> Result<Integer> {
    let lifting = match ensure_nonsingular(a, control) {
        Err(Error::Singular) => return Ok(Integer::ZERO),
        lifting => lifting?,
    };
    let bits = hadamard_bits(a).min(hadamard_bits(&a.transpose()));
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
    let (powers, bound) = (Powers::new(lifting.prime(), len), Natural::ONE << numerator_bits);
    let fraction =
        combination(&[series], &powers, &bound, random).expect("Cramer's rule bounds it");
    Ok(fraction.into_parts().1.into())
}

/// Hadamard's bound on every minor, by the norms of the rows.
fn hadamard_bits(a: &Sparse) -> usize {
    let log_norm = |i| {
        let squares: Natural = a.row(i).iter().map(|(_, entry)| entry.sqr()).sum();
        // Only the leading bits matter, and they are rounded up.
        let shift = squares.bit_len().saturating_sub(52);
        let leading = (squares >> shift).to_f64().value() + f64::from(shift > 0);
        (shift as f64 + leading.max(1.0).log2()) / 2.0
    };
    // The extra bit covers all rounding errors many times over.
    (0..a.rows()).map(log_norm).sum::<f64>() as usize + 2
}
