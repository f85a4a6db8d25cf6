//! The field of rational numbers.

use super::Integers;
use crate::encoding::{Encoding, IntegerCoordinates};
use crate::long::{self, quotient};
use crate::overfield::{self, Demand, InOverfield};
use crate::ring::assert_product_shapes;
use crate::update::update_entries;
use crate::{
    EuclideanDomain, Field, Integer, MatMut, MatRef, Natural, Random, Rational, Result, Ring,
    Update,
};

/// The rational numbers.
///
/// ```
/// use adjugate_field::{Rationals, Ring};
///
/// let half = Rationals.inv(&Rationals.int(2)).expect("2 is not zero");
/// assert_eq!(Rationals.mul(&half, &half).to_string(), "1/4");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rationals;

impl Rationals {
    /// The numerators of each row over its least common denominator, and those denominators.
    fn clear_rows(&self, matrix: MatRef<'_, Rational>) -> (Vec<Integer>, Vec<Integer>) {
        let (mut numerators, mut denominators) = (Vec::new(), Vec::new());
        for i in 0..matrix.rows() {
            let row = matrix.block(i..i + 1, 0..matrix.cols()).to_vec();
            let denominator = self.denominator(&row);
            numerators.extend(self.encode(&row, &denominator));
            denominators.push(denominator);
        }
        (numerators, denominators)
    }
}

impl Ring for Rationals {
    type Elem = Rational;

    fn zero(&self) -> Rational {
        Rational::ZERO
    }

    fn one(&self) -> Rational {
        Rational::ONE
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        long::sum(a, b)
    }

    fn sub(&self, a: &Rational, b: &Rational) -> Rational {
        if b.is_int() { a - b } else { long::sum(a, &-b) }
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        long::product(a, b)
    }

    fn inv(&self, a: &Rational) -> Option<Rational> {
        (!a.is_zero()).then(|| Rational::ONE / a)
    }

    fn embed(&self, n: &Integer) -> Rational {
        n.clone().into()
    }

    fn characteristic(&self) -> Natural {
        Natural::ZERO
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    fn dot(&self, a: &[Rational], b: &[Rational]) -> Rational {
        let len = a.len().min(b.len());
        let (a, b) = (&a[..len], &b[..len]);
        let (a_denominator, b_denominator) = (self.denominator(a), self.denominator(b));
        let sum = Integers.dot(&self.encode(a, &a_denominator), &self.encode(b, &b_denominator));
        quotient(sum, long::mul(&a_denominator, &b_denominator))
    }

    fn matmul(
        &self,
        mut dst: MatMut<'_, Rational>,
        a: MatRef<'_, Rational>,
        b: MatRef<'_, Rational>,
        update: Update,
    ) {
        assert_product_shapes(&dst, &a, &b);
        let (rows, inner, cols) = (a.rows(), a.cols(), b.cols());
        let (a, row_denominators) = self.clear_rows(a);
        let (b, column_denominators) = self.clear_rows(b.transpose());
        let (a, b) = (MatRef::new(&a, rows, inner), MatRef::new(&b, cols, inner).transpose());
        let mut sums = vec![Integer::ZERO; rows * cols];
        Integers.matmul(MatMut::new(&mut sums, rows, cols), a, b, Update::Set);
        update_entries(self, &mut dst, update, |i, j| {
            let denominator = long::mul(&row_denominators[i], &column_denominators[j]);
            quotient(std::mem::take(&mut sums[i * cols + j]), denominator)
        });
    }

    fn encoding(&self) -> Encoding<'_, Rational> {
        Encoding::Integers(self)
    }
}

impl Field for Rationals {
    fn size(&self) -> Option<Natural> {
        None
    }

    /// 0, 1, −1, 2, −2, …, which keeps values at these points small.
    fn element(&self, index: u64) -> Rational {
        let magnitude = Rational::from(index.div_ceil(2));
        if index % 2 == 1 { magnitude } else { -magnitude }
    }

    fn random(&self, random: &mut Random) -> Rational {
        self.element(random.below(1 << 32))
    }

    fn with_overfield<T: InOverfield<Self>>(&self, _: &Demand, _: T) -> Result<T::Output> {
        Err(overfield::large_enough())
    }
}

impl IntegerCoordinates<Rational> for Rationals {
    fn stride(&self) -> usize {
        1
    }

    fn denominator(&self, elements: &[Rational]) -> Integer {
        let denominators = elements.iter().map(|a| a.denominator().as_ibig());
        let lcm = |lcm: Integer, next: &Integer| Integers.lcm(&lcm, next);
        denominators.filter(|next| !next.is_one()).fold(Integer::ONE, lcm)
    }

    fn encode(&self, elements: &[Rational], denominator: &Integer) -> Vec<Integer> {
        let over = |a: &Rational| long::div_rem(denominator, a.denominator().as_ibig()).0;
        elements.iter().map(|a| long::mul(&over(a), a.numerator())).collect()
    }

    fn decode(&self, integers: &[Integer], denominator: &Integer, elements: &mut [Rational]) {
        for (element, integer) in elements.iter_mut().zip(integers) {
            *element = quotient(integer.clone(), denominator.clone());
        }
    }
}
