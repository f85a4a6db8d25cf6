//! Linear p-adic lifting (Dixon, "Exact solution of linear equations using p-adic expansions").
//!
//! `p` is a product of word-size primes with about the size of an entry, and the residual is kept
//! modulo a few others, so that both products of a step run on the word kernels (Chen and
//! Storjohann, "A BLAS based C library for exact linear algebra on integer matrices").

use adjugate_field::multimodular::primes_for;
use adjugate_field::{Control, EuclideanDomain, Integer, Integers, Packed, Result, Ring, Zp};
use adjugate_inverse_lasvegas::outer::{Domain, Side};
use adjugate_matrix::Matrix;

use crate::Ints;
use crate::bounds::{bits, growth, mean_bits};
use crate::images::Images;
use crate::radix::{from_digits, times};
use crate::residues::Basis;

/// The residual of a matrix of small entries fits modulo this, which takes a third of the passes.
const SMALL_PRIME: u64 = (1 << 29) - 3;

/// A nonsingular matrix, prepared for lifting. Columns are held as rows, and multiply transposes.
#[derive(Debug)]
pub(crate) struct Lifting {
    p: Basis,
    /// Modulo the primes of `p`.
    inverses: Vec<Packed>,
    q: Basis,
    /// The matrix, and `1/p`, modulo the primes of `q`.
    matrices: Vec<(Packed, u64)>,
    /// [`growth`] of the matrix.
    pub(crate) growth: usize,
}

impl Lifting {
    /// For systems with the matrix, or on the left side with its transpose.
    pub(crate) fn new(images: &mut Images<'_>, side: Side) -> Result<Self> {
        let (a, growth) = (images.a, growth(images.a));
        let pack = |matrix: &Matrix<Zp>| {
            Packed::new(
                *matrix.ring(),
                if side == Side::Right { matrix.view().transpose() } else { matrix.view() },
            )
        };
        let (p, first) = images.first(primes_for(mean_bits(a)))?;
        let inverses = first.iter().map(|image| pack(&image.inverse)).collect();
        let q = if growth + 2 < SMALL_PRIME.ilog2() as usize {
            Basis::new([Zp::new(SMALL_PRIME)?])
        } else {
            Basis::new(images.spare_fields().take(primes_for(growth + 2)))
        };
        let with_reciprocal = |matrix: &Matrix<Zp>| {
            let reciprocal = matrix.ring().inv(&matrix.ring().embed(p.modulus()));
            (pack(matrix), reciprocal.expect("the primes are distinct"))
        };
        let matrices = q.reduce(a).iter().map(with_reciprocal).collect();
        Ok(Self { p, inverses, q, matrices, growth })
    }

    /// The expansion of `A⁻¹·b`, with no digits yet.
    pub(crate) fn series(&self, b: &Ints) -> Series<'_> {
        let value = Matrix::zero(Integers, b.rows(), b.cols());
        Series {
            lifting: self,
            rest: b.transpose(),
            carry: value.transpose(),
            multiple: None,
            value,
            modulus: Integer::ONE,
        }
    }

    /// The expansion of `A⁻¹·b·factor`, which costs no more, for a `b` of at most
    /// [`growth`](Self::growth) bits. A longer one would overflow the residual.
    pub(crate) fn series_of_multiple(&self, b: &Ints, factor: Integer) -> Series<'_> {
        let images = [&self.p, &self.q].map(|basis| basis.reduce(&b.transpose()));
        let zero = Matrix::zero(Integers, b.rows(), b.cols());
        Series {
            multiple: Some(Multiple { factor, digit: Integer::ZERO, images }),
            ..self.series(&zero)
        }
    }

    /// `x = Rem(A⁻¹·r, p)` and `(r − A·x)/p`, where `r` is `carry` and a digit of `multiple`.
    fn step(&self, carry: &Ints, multiple: Option<&Multiple>) -> Result<(Ints, Ints)> {
        let mut residues = [&self.p, &self.q].map(|basis| basis.reduce(carry));
        if let Some(Multiple { digit, images, .. }) = multiple {
            for (r, b) in residues.iter_mut().flatten().zip(images.iter().flatten()) {
                *r = r.add(&b.scale(&b.ring().embed(digit)))?;
            }
        }
        let [modulo_p, modulo_q] = residues;
        let times = |matrix: &Packed, x: Matrix<Zp>| {
            Matrix::from_entries(
                *matrix.field(),
                x.rows(),
                x.cols(),
                matrix.left_mul(x.entries(), x.rows()),
            )
        };
        let x: Vec<_> =
            self.inverses.iter().zip(modulo_p).map(|(inverse, r)| times(inverse, r)).collect();
        let x = self.p.lift(&x);
        let operands = self.matrices.iter().zip(modulo_q).zip(self.q.reduce(&x));
        let carries =
            operands.map(|(((a, reciprocal), r), x)| Ok(r.sub(&times(a, x))?.scale(reciprocal)));
        Ok((x, self.q.lift(&carries.collect::<Result<Vec<_>>>()?)))
    }
}

/// A right side `b·factor`, which enters one digit of `factor` at a time.
struct Multiple {
    /// The digits that are yet to come.
    factor: Integer,
    digit: Integer,
    /// The transpose of `b` modulo the primes of `p`, and of `q`.
    images: [Vec<Matrix<Zp>>; 2],
}

/// `A·value = b − modulus·(rest + carry)`, where `carry` is small. Those two are transposed.
pub(crate) struct Series<'a> {
    lifting: &'a Lifting,
    rest: Ints,
    carry: Ints,
    /// Counts as a part of `rest`.
    multiple: Option<Multiple>,
    pub(crate) value: Ints,
    pub(crate) modulus: Integer,
}

impl Series<'_> {
    /// Lifts until the modulus is at least `2^precision`.
    pub(crate) fn extend(&mut self, precision: usize, control: &Control) -> Result<()> {
        let p = self.lifting.p.modulus();
        let steps = (precision + 1).saturating_sub(bits(&self.modulus)).div_ceil(bits(p) - 1);
        let mut digits = Vec::with_capacity(steps);
        for step in 0..steps {
            control.report("lifting", step, steps)?;
            if !self.rest.is_zero() {
                let [rest, digit] = Integers.divide_all(&self.rest, p)?;
                (self.rest, self.carry) = (rest, self.carry.add(&digit)?);
            }
            if let Some(Multiple { factor, digit, .. }) = &mut self.multiple {
                (*factor, *digit) = Integers.div_rem(factor, p).expect("p is not zero");
            }
            let (digit, carry) = self.lifting.step(&self.carry, self.multiple.as_ref())?;
            digits.push(digit.into_entries());
            self.carry = carry;
        }

        if digits.is_empty() {
            return Ok(());
        }
        let ((rows, cols), (sums, power)) = (self.value.shape(), from_digits(digits, p));
        let new = Matrix::from_entries(Integers, cols, rows, times(&sums, &self.modulus));
        self.value = self.value.add(&new.transpose())?;
        self.modulus = Integers.mul(&self.modulus, &power);
        Ok(())
    }
}
