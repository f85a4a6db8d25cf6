//! Integer matrices modulo any number, which is never factored.

mod elimination;

use adjugate_field::{
    BigZp, Control, Error, EuclideanDomain, Integer, Integers, Natural, Result, Ring, Zp,
};
use adjugate_inverse_lasvegas::outer::Domain;
use adjugate_matrix::blocks::Block;
use adjugate_matrix::structure::{self, Source, Structure};
use adjugate_matrix::{Matrix, ensure_square};
use dashu_int::ops::{RemEuclid, UnsignedAbs};

use crate::bounds::{bits, mean_bits};
use crate::{Ints, Method, Options, adjugate_with, compact_inverse_with, determinant_by};
use elimination::Factors;

/// Rows are expanded over the integers this many at a time.
const BLOCK_ROWS: usize = 32;
/// Entries this many times shorter than a long modulus are left as integers. Set by the `long`
/// benchmark.
const SHORT_ENTRY_RATIO: usize = 8;

/// The inverse of `a` modulo `modulus`, prime or not, with entries in `0..modulus`.
///
/// If there is none, [`Error::NotInvertible`] gives the gcd of the determinant and the modulus. It
/// costs `O(n³)` operations modulo that number, which is never factored. Modulo a prime,
/// [`Matrix::inverse`] over that field is about twice as fast.
///
/// ```
/// use adjugate_intinv::{Error, Integers, Matrix, inverse_modulo};
///
/// let key = Matrix::from_ints(Integers, &[&[3, 3], &[2, 5]])?;
/// let expected = Matrix::from_ints(Integers, &[&[15, 17], &[20, 9]])?;
/// assert_eq!(inverse_modulo(&key, &26u8.into())?, expected);
/// assert_eq!(inverse_modulo(&key, &24u8.into()), Err(Error::NotInvertible(3u8.into())));
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
pub fn inverse_modulo(a: &Matrix<Integers>, modulus: &Natural) -> Result<Matrix<Integers>> {
    inverse_modulo_with(a, modulus, &Options::new())
}

/// [`inverse_modulo`] with [`Options`]. A named method finds the inverse over the rationals.
pub fn inverse_modulo_with(
    a: &Matrix<Integers>,
    modulus: &Natural,
    options: &Options,
) -> Result<Matrix<Integers>> {
    compute(Wanted::Inverse, a, modulus, options)
}

/// The adjugate of `a` modulo `modulus`, in the same way as [`inverse_modulo`], for any square `a`.
///
/// ```
/// use adjugate_intinv::{Integers, Matrix, adjugate_modulo};
///
/// let a = Matrix::from_ints(Integers, &[&[2, 3], &[4, 6]])?;
/// assert_eq!(adjugate_modulo(&a, &8u8.into())?, Matrix::from_ints(Integers, &[&[6, 5], &[4, 2]])?);
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
pub fn adjugate_modulo(a: &Matrix<Integers>, modulus: &Natural) -> Result<Matrix<Integers>> {
    adjugate_modulo_with(a, modulus, &Options::new())
}

/// [`adjugate_modulo`] with [`Options`]. A named method finds the adjugate over the integers.
pub fn adjugate_modulo_with(
    a: &Matrix<Integers>,
    modulus: &Natural,
    options: &Options,
) -> Result<Matrix<Integers>> {
    compute(Wanted::Adjugate, a, modulus, options)
}

/// The determinant of `a` modulo `modulus`, in the same way as [`inverse_modulo`].
///
/// ```
/// use adjugate_intinv::{Integers, Matrix, determinant_modulo};
///
/// let a = Matrix::from_ints(Integers, &[&[2, 3], &[3, 2]])?;
/// assert_eq!(determinant_modulo(&a, &6u8.into())?, 1.into());
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
pub fn determinant_modulo(a: &Matrix<Integers>, modulus: &Natural) -> Result<Integer> {
    determinant_modulo_with(a, modulus, &Options::new())
}

/// [`determinant_modulo`] with [`Options`]. A named method finds the determinant over the integers.
pub fn determinant_modulo_with(
    a: &Matrix<Integers>,
    modulus: &Natural,
    options: &Options,
) -> Result<Integer> {
    Ok(compute(Wanted::Determinant, a, modulus, options)?.into_entries().swap_remove(0))
}

/// `a·b` modulo `modulus`, with entries in `0..modulus`.
///
/// ```
/// use adjugate_intinv::{Integers, Matrix, product_modulo};
///
/// let a = Matrix::from_ints(Integers, &[&[-2]])?;
/// assert_eq!(product_modulo(&a, &a, &4u8.into())?, Matrix::zero(Integers, 1, 1));
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
pub fn product_modulo(
    a: &Matrix<Integers>,
    b: &Matrix<Integers>,
    modulus: &Natural,
) -> Result<Matrix<Integers>> {
    ensure_modulus(modulus)?;
    a.ensure_compatible("multiply", b, a.cols() == b.rows())?;
    if let Some(product) = structure::product(a, b)? {
        return Ok(residues(&product, modulus));
    }
    if let Ok(word) = u64::try_from(modulus) {
        let [a, b] = [a, b].map(|side| image(&Zp::modulo_any(word), side));
        return Ok(a.mul(&b)?.map_unchecked(Integers, |&entry| entry.into()));
    }
    let [a, b] = [a, b].map(|side| Integers.rem_all(side.clone(), modulus.as_ibig()));
    Ok(residues(&a?.mul(&b?)?, modulus))
}

/// Whether the functions that take `options` eliminate modulo `modulus`, and leave the integers.
#[doc(hidden)]
pub fn eliminates_modulo(a: &Matrix<Integers>, modulus: &Natural, options: &Options) -> bool {
    let size = bits(modulus.as_ibig());
    let mean = || Integers.rem_all(a.clone(), modulus.as_ibig()).map_or(0, |a| mean_bits(&a));
    options.method == Method::Auto && (size <= 64 || SHORT_ENTRY_RATIO * mean() >= size)
}

#[derive(Clone, Copy)]
enum Wanted {
    /// As a matrix of one entry.
    Determinant,
    Adjugate,
    Inverse,
}

fn compute(wanted: Wanted, a: &Ints, modulus: &Natural, options: &Options) -> Result<Ints> {
    ensure_modulus(modulus)?;
    ensure_square(a.shape())?;
    if !eliminates_modulo(a, modulus, options) {
        return over_the_integers(wanted, a, modulus, options);
    }
    match u64::try_from(modulus) {
        Ok(word) => {
            eliminate(wanted, image(&Zp::modulo_any(word), a), |&c| c.into(), &options.control)
        }
        Err(_) => {
            let a = image(&BigZp::modulo_any(modulus.clone()), a);
            eliminate(wanted, a, |c| c.clone().into(), &options.control)
        }
    }
}

fn eliminate<R: Ring>(
    wanted: Wanted,
    a: Matrix<R>,
    lift: fn(&R::Elem) -> Integer,
    control: &Control,
) -> Result<Ints> {
    let ring = a.ring().clone();
    let factor = |a: Matrix<R>| Factors::new(a, lift, control);
    let factor_block = |Block { rows, cols }: &Block| factor(a.block(rows, cols));
    let as_matrix = |determinant| Matrix::from_entries(Integers, 1, 1, vec![lift(&determinant)]);
    if let Wanted::Determinant = wanted {
        let of_block = |block: &Block| Ok(factor_block(block)?.determinant());
        return Ok(as_matrix(match structure::determinant(&a, &of_block, control)? {
            Some(determinant) => determinant,
            None => factor(a)?.determinant(),
        }));
    }
    let multiplier = |determinant: &R::Elem| match wanted {
        Wanted::Inverse => match Integers.xgcd(&lift(determinant), ring.characteristic().as_ibig())
        {
            (gcd, reciprocal, _) if gcd.is_one() => Ok(ring.embed(&reciprocal)),
            (gcd, ..) => Err(Error::NotInvertible(gcd.unsigned_abs())),
        },
        _ => Ok(ring.one()),
    };
    let result = if let Some(structure) = Structure::for_inverse(&a) {
        let of_block = |block: &Block| factor_block(block)?.scaled_adjugate(&ring.one(), control);
        let adjugate = structure.adjugate(&of_block, control)?.into_dense()?;
        adjugate.numerators.scale(&multiplier(&adjugate.denominator)?)
    } else {
        let factors = factor(a)?;
        factors.scaled_adjugate(&multiplier(&factors.determinant())?, control)?
    };
    Ok(result.map_unchecked(Integers, lift))
}

fn over_the_integers(
    wanted: Wanted,
    a: &Ints,
    modulus: &Natural,
    options: &Options,
) -> Result<Ints> {
    let (m, n) = (modulus.as_ibig(), a.rows());
    let a = Integers.rem_all(a.clone(), m)?;
    let determinant = || determinant_by(&a, options).map(|(determinant, _)| determinant);
    let inverse = match wanted {
        Wanted::Determinant => {
            return Ok(residues(
                &Matrix::from_entries(Integers, 1, 1, vec![determinant()?]),
                modulus,
            ));
        }
        Wanted::Adjugate => return Ok(residues(&adjugate_with(&a, options)?, modulus)),
        Wanted::Inverse => match compact_inverse_with(&a, options) {
            Err(Error::Singular) => return Err(Error::NotInvertible(modulus.clone())),
            inverse => inverse?,
        },
    };
    // The denominator has the same prime factors as the determinant.
    let Some(reciprocal) = Integers.inverse_modulo(inverse.denominator(), m) else {
        return Err(Error::NotInvertible(Integers.gcd(&determinant()?, m).unsigned_abs()));
    };
    let mut entries = Vec::with_capacity(n * n);
    for first in (0..n).step_by(BLOCK_ROWS) {
        options.control.report("expanding", first, n)?;
        let rows = Integers.rem_all(inverse.rows(first..n.min(first + BLOCK_ROWS))?, m)?;
        entries.extend(residues(&rows.scale(&reciprocal), modulus).into_entries());
    }
    Ok(Matrix::from_entries(Integers, n, n, entries))
}

fn ensure_modulus(modulus: &Natural) -> Result<()> {
    if *modulus < Natural::from(2u8) {
        return Err(Error::InvalidArgument(format!("the modulus {modulus} is below 2")));
    }
    Ok(())
}

fn image<R: Ring>(ring: &R, a: &Ints) -> Matrix<R> {
    a.map_unchecked(ring.clone(), |entry| ring.embed(entry))
}

fn residues(a: &Ints, modulus: &Natural) -> Ints {
    a.map_unchecked(Integers, |entry| entry.rem_euclid(modulus.as_ibig()).into())
}
