//! Results whose denominators are still products of small factors.

mod atoms;
mod cancel;
mod expand;
mod factors;
mod products;
mod scaled;

use std::fmt;

use adjugate_field::Result;
use adjugate_matrix::Matrix;

use crate::{Domain, Fraction, FunctionMatrix};
pub(crate) use atoms::Atoms;
pub(crate) use expand::TERM_WORK;
pub(crate) use factors::Factors;
pub use products::{Group, Products};
pub(crate) use scaled::{Rows, Scaled};

/// A computed matrix, before its denominators are cancelled and multiplied out in one of two ways.
///
/// For a matrix of one block the common denominator is cheaper. For one of many blocks it is the
/// product of their determinants, and lowest terms can be exponentially smaller.
///
/// ```
/// use adjugate_symbolic::{Matrix, MultiPolyRing, FunctionMatrix, Ring, Zp, inverse};
///
/// let kxy = MultiPolyRing::new(Zp::new(97)?, 2);
/// let (x, y) = (kxy.variable(0)?, kxy.variable(1)?);
/// let a = Matrix::from_rows(kxy, vec![vec![x.clone(), kxy.zero()], vec![kxy.zero(), y.clone()]])?;
/// let inverse = inverse(&FunctionMatrix::from_polynomials(&a))?;
/// assert_eq!(inverse.clone().common_denominator()?.denominator(), &kxy.mul(&x, &y));
/// assert_eq!(inverse.lowest_terms()?.denominator(1, 1), &y);
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
#[derive(Clone)]
pub struct Factored<R: Domain> {
    pub(crate) atoms: Atoms<R>,
    pub(crate) shape: (usize, usize),
    pub(crate) entries: Vec<Scaled<R>>,
}

impl<R: Domain> Factored<R> {
    pub(crate) fn new(atoms: Atoms<R>, rows: Rows<R>, cols: usize) -> Self {
        Self { atoms, shape: (rows.len(), cols), entries: rows.into_iter().flatten().collect() }
    }

    /// The matrix over its least common denominator. Fails if that is over the memory limit.
    #[inline(never)]
    pub fn common_denominator(self) -> Result<Fraction<R>> {
        let Self { mut atoms, shape: (rows, cols), mut entries } = self;
        let common = atoms.cancel(&mut entries)?;
        let nonzero = entries.iter().filter(|entry| !entry.is_zero()).count();
        let parts: Vec<_> = common.iter().filter_map(|(atom, _)| atoms.get(atom)).collect();
        let what = "unlike its entries in lowest terms, the result over a common denominator";
        atoms.admit_product(what, parts.into_iter(), 1)?;

        // An entry meets its own small factors before its share of the denominator.
        let is_shared =
            |atom| common.exponent(atom) > 0 && atoms.get(atom).is_some_and(|a| !a.is_constant());
        let (mut polys, factors) = expand::unzip(entries);
        let (mut own, mut shared) = (Vec::with_capacity(nonzero), Vec::with_capacity(nonzero + 1));
        let positions: Vec<usize> = (0..polys.len()).filter(|&k| !polys[k].is_zero()).collect();
        for &k in &positions {
            let factors = factors[k].times(&common);
            own.push(factors.map(&|atom, e| if is_shared(atom) { 0 } else { e }));
            shared.push(factors.map(&|atom, e| if is_shared(atom) { e } else { 0 }));
        }
        shared.push(common.clone());
        let mut numerators: Vec<_> =
            positions.iter().map(|&k| take(&atoms, &mut polys[k])).collect();
        atoms.scale_all(&mut numerators, &atoms.expand(&own)?)?;
        let mut shares = atoms.expand(&shared)?;
        atoms.scale_all(&mut numerators, &shares)?;
        positions.iter().zip(numerators).for_each(|(&k, numerator)| polys[k] = numerator);

        let denominator = shares.0.swap_remove(shares.1[nonzero]);
        let numerators = Matrix::from_entries(atoms.algebra.ring, rows, cols, polys);
        Ok(Fraction { numerators, denominator })
    }

    /// Each entry as its own reduced fraction. Fails if that is over the memory limit.
    #[inline(never)]
    pub fn lowest_terms(self) -> Result<FunctionMatrix<R>> {
        let Self { mut atoms, shape: (rows, cols), mut entries } = self;
        for (k, entry) in entries.chunks_mut(1).enumerate().filter(|(_, entry)| !entry[0].is_zero())
        {
            atoms.algebra.report("lowest terms", k, rows * cols)?;
            atoms.cancel(entry)?;
        }
        let (mut polys, factors) = expand::unzip(entries);
        let side = |part: fn(&Factors) -> Factors| {
            atoms.expand(&factors.iter().map(part).collect::<Vec<_>>())
        };
        atoms.scale_all(&mut polys, &side(Factors::numerator)?)?;
        let (denominators, places) = side(Factors::denominator)?;
        let numerators = Matrix::from_entries(atoms.algebra.ring, rows, cols, polys);
        Ok(FunctionMatrix { numerators, denominators, places })
    }
}

fn take<R: Domain>(atoms: &Atoms<R>, a: &mut crate::Poly<R>) -> crate::Poly<R> {
    std::mem::replace(a, adjugate_field::Ring::zero(&atoms.algebra.ring))
}

impl<R: Domain> fmt::Debug for Factored<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Factored").field("shape", &self.shape).finish_non_exhaustive()
    }
}
