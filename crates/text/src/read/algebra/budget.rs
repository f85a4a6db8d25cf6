//! Rational arithmetic that stops when a text has used its share.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use adjugate_field::{Integer, Natural, Rational, Rationals, Ring};

use crate::Limit;
use crate::limits::{BASE_STEPS, STEPS_PER_BYTE};

/// What reducing to lowest terms costs, as a multiple of a product.
const GCD_STEPS: u64 = 8;

/// The rationals, with every operation paid for before it runs. Once the steps are spent each
/// returns zero at no cost, so no result counts until [`check`](Self::check) has passed.
#[derive(Clone, Debug)]
pub(crate) struct Budget(Arc<AtomicU64>);

impl Budget {
    pub(crate) fn for_text(text: &str) -> Self {
        Self::for_len(text.len())
    }

    pub(crate) fn for_len(bytes: usize) -> Self {
        Self(Arc::new(AtomicU64::new(BASE_STEPS + STEPS_PER_BYTE * bytes as u64)))
    }

    pub(crate) fn multiply(&self, factor: u64) {
        self.0.store(self.0.load(Relaxed).saturating_mul(factor), Relaxed);
    }

    pub(crate) fn spend(&self, steps: u64) -> Result<(), Limit> {
        self.0.store(self.0.load(Relaxed).saturating_sub(steps), Relaxed);
        self.check()
    }

    pub(crate) fn check(&self) -> Result<(), Limit> {
        if self.0.load(Relaxed) > 0 { Ok(()) } else { Err(Limit::Expansion) }
    }

    /// A copy of `a`, which may be long.
    pub(super) fn copy(&self, a: &Rational) -> Rational {
        self.pay_for_copy(a).map_or(Rational::ZERO, |()| a.clone())
    }

    pub(super) fn pay_for_copy(&self, a: &Rational) -> Result<(), Limit> {
        self.spend(8 * words(a))
    }

    pub(super) fn pay_for_gcd(&self, a: &Integer, b: &Integer) -> Result<(), Limit> {
        let [m, n] = [a, b].map(|n| n.as_sign_words().1.len() as u64);
        self.spend(8 * (m + n) + GCD_STEPS * m * n)
    }

    fn paid(&self, a: &Rational, b: &Rational, result: impl FnOnce() -> Rational) -> Rational {
        let (m, n) = (words(a), words(b));
        let weight = if a.is_int() && b.is_int() { 1 } else { GCD_STEPS };
        self.spend(8 * (m + n) + weight * m * n).map_or(Rational::ZERO, |()| result())
    }
}

fn words(a: &Rational) -> u64 {
    (a.numerator().as_sign_words().1.len() + a.denominator().as_words().len()) as u64
}

impl PartialEq for Budget {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Ring for Budget {
    type Elem = Rational;

    fn zero(&self) -> Rational {
        Rational::ZERO
    }

    fn one(&self) -> Rational {
        Rational::ONE
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        self.paid(a, b, || a + b)
    }

    fn sub(&self, a: &Rational, b: &Rational) -> Rational {
        self.paid(a, b, || a - b)
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        self.paid(a, b, || a * b)
    }

    fn inv(&self, a: &Rational) -> Option<Rational> {
        Rationals.inv(a)
    }

    fn embed(&self, n: &Integer) -> Rational {
        Rationals.embed(n)
    }

    fn characteristic(&self) -> Natural {
        Natural::ZERO
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }
}
