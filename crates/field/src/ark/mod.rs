//! The adapter for arkworks fields.

mod convert;
mod encoding;
mod fourier;
mod matmul;
mod power_basis;
mod small_fp;

use std::fmt;
use std::sync::Arc;

use self::convert::{from_word, modulus, to_word};
use self::power_basis::PowerBasis;
use crate::encoding::{Encoding, Fourier};
use crate::overfield::{self, Demand, InOverfield};
use crate::{
    Error, Field, Integer, Kernel, MatMut, MatRef, Natural, Random, Result, Ring, Update, Zp,
};

/// Any `ark_ff::Field`, prime or an extension, as a domain whose elements are the arkworks ones.
///
/// Products of matrices and of polynomials run on the SIMD kernels: with a characteristic below 2⁶⁴
/// on those of [`Zp`], and above it through residues modulo small primes.
///
/// ```
/// use adjugate_field::{Ark, Ring};
/// use ark_bls12_381::Fr;
///
/// let f = Ark::<Fr>::new()?;
/// assert_eq!(f.dot(&[Fr::from(2), Fr::from(3)], &[Fr::from(5), Fr::from(7)]), Fr::from(31));
/// # Ok::<(), adjugate_field::Error>(())
/// ```
#[derive(Clone)]
pub struct Ark<F: ark_ff::Field> {
    /// The prime field, if it is of word size.
    word: Option<Zp>,
    /// Absent for a prime field, which needs none.
    basis: Option<Arc<PowerBasis<F>>>,
}

impl<F: ark_ff::Field> Ark<F> {
    /// The domain of `F`.
    ///
    /// Fails if `F` is not really a field, and for the moduli at which `SmallFp` (the type
    /// that `define_field!` chooses below 2⁶⁴) multiplies wrongly in `ark-ff` 0.6.0: most primes
    /// below 2¹⁶, and those from about 0.62·2³² to 2³². `Fp64<MontBackend<_, 1>>` works for all.
    pub fn new() -> Result<Self> {
        let p = modulus::<F>();
        let word = u64::try_from(&p).ok().map(Zp::new).transpose()?;
        match word {
            Some(zp) => small_fp::check(zp.modulus(), size_of::<F::BasePrimeField>())?,
            None if crate::big::is_probable_prime(&p) => {}
            None => return Err(Error::NotPrime(p)),
        }
        let basis = (degree::<F>() > 1).then(PowerBasis::find).transpose()?;
        Ok(Self { word, basis: basis.map(Arc::new) })
    }

    /// The domain with no check made and nothing precomputed, for work that multiplies nothing.
    #[doc(hidden)]
    pub fn unprepared() -> Self {
        Self { word: None, basis: None }
    }

    /// The same field, computing with `kernel` if it is of word size. Results do not depend on it.
    #[must_use]
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        Self { word: self.word.map(|zp| zp.with_kernel(kernel)), ..self }
    }
}

impl<F: ark_ff::Field> PartialEq for Ark<F> {
    fn eq(&self, _other: &Self) -> bool {
        true
    }
}

impl<F: ark_ff::Field> Eq for Ark<F> {}

impl<F: ark_ff::Field> fmt::Debug for Ark<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Ark({}^{})", modulus::<F>(), degree::<F>())
    }
}

impl<F: ark_ff::Field> Ring for Ark<F> {
    type Elem = F;

    fn zero(&self) -> F {
        F::ZERO
    }

    fn one(&self) -> F {
        F::ONE
    }

    fn add(&self, a: &F, b: &F) -> F {
        *a + b
    }

    fn sub(&self, a: &F, b: &F) -> F {
        *a - b
    }

    fn mul(&self, a: &F, b: &F) -> F {
        *a * b
    }

    fn inv(&self, a: &F) -> Option<F> {
        match self.word {
            Some(zp) if degree::<F>() == 1 => {
                let inverse = zp.inv(&to_word(a.to_base_prime_field_elements().next()?))?;
                Some(F::from_base_prime_field(from_word(inverse)))
            }
            _ => a.inverse(),
        }
    }

    fn embed(&self, n: &Integer) -> F {
        F::from_base_prime_field(match self.word {
            Some(zp) => from_word(zp.embed(n)),
            None => convert::from_integer(n, &modulus::<F>().into()),
        })
    }

    fn characteristic(&self) -> Natural {
        modulus::<F>()
    }

    fn dot(&self, a: &[F], b: &[F]) -> F {
        // `sum_of_products` reduces once for as many terms as the modulus leaves room for.
        let len = a.len().min(b.len());
        let ((a, a_rest), (b, b_rest)) = (a[..len].as_chunks::<8>(), b[..len].as_chunks::<8>());
        let blocks = a.iter().zip(b).map(|(a, b)| F::sum_of_products(a, b));
        blocks.chain(a_rest.iter().zip(b_rest).map(|(a, b)| *a * b)).sum()
    }

    fn matmul(&self, dst: MatMut<'_, F>, a: MatRef<'_, F>, b: MatRef<'_, F>, update: Update) {
        matmul::matmul(self, dst, a, b, update);
    }

    fn encoding(&self) -> Encoding<'_, F> {
        match self.word {
            _ if degree::<F>() > 1 && self.basis.is_none() => Encoding::Opaque,
            Some(zp) => Encoding::Words(zp, self),
            None => Encoding::Integers(self),
        }
    }

    fn fourier(&self, len: usize) -> Option<Box<dyn Fourier<F>>> {
        if self.word.is_some() { None } else { fourier::radix_2(len) }
    }
}

impl<F: ark_ff::Field> Field for Ark<F> {
    fn size(&self) -> Option<Natural> {
        Some(modulus::<F>().pow(degree::<F>()))
    }

    /// The digits of `index`, in the characteristic, list the coordinates.
    fn element(&self, mut index: u64) -> F {
        convert::from_coordinates(|_| match self.word {
            Some(zp) => {
                let digit = index % zp.modulus();
                index /= zp.modulus();
                from_word(digit)
            }
            None => std::mem::take(&mut index).into(),
        })
    }

    fn random(&self, random: &mut Random) -> F {
        convert::random(random)
    }

    fn with_overfield<T: InOverfield<Self>>(&self, demand: &Demand, task: T) -> Result<T::Output> {
        if const { <F::BasePrimeField as ark_ff::PrimeField>::MODULUS_BIT_SIZE > u64::BITS } {
            Err(overfield::large_enough())
        } else {
            overfield::in_extension(self, demand, task)
        }
    }
}

/// The degree of `F` over its prime field.
fn degree<F: ark_ff::Field>() -> usize {
    F::extension_degree() as usize
}
