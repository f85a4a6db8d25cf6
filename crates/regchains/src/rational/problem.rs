//! A chain and some elements over the rationals, modulo primes.

use adjugate_field::multimodular::{Cleared, Fractions, Images, Outlined, Verdict};
use adjugate_field::{Control, Rational, Result, Zp};
use adjugate_poly::multivariate::MultiPolyRing;

use super::Q;
use crate::{Options, QuotientRing};

const STAGE: &str = "images modulo primes";

/// The ring and the input modulo a prime that divides none of their denominators.
pub(super) struct Reduction {
    pub(super) ring: QuotientRing<Zp>,
    pub(super) a: Vec<u64>,
    pub(super) options: Options,
}

/// The answer modulo one prime, or `None` if that is seen to be unlucky.
pub(super) type Solver<'a, T> = &'a (dyn Fn(Reduction) -> Result<Option<T>> + Sync);

pub(super) struct Problem<'a> {
    ring: &'a Q,
    options: &'a Options,
    tails: Vec<Cleared>,
    /// The elements of the input, each over its own denominator.
    input: Vec<Cleared>,
}

impl<'a> Problem<'a> {
    pub(super) fn new(ring: &'a Q, a: &[Rational], options: &'a Options) -> Self {
        let tails = ring.levels().into_iter().map(|level| Cleared::new(&level.0.tail)).collect();
        Self { ring, options, tails, input: a.chunks(ring.dimension()).map(Cleared::new).collect() }
    }

    /// None yet.
    pub(super) fn images<T: Send>(&self) -> Images<'a, T> {
        Images::new(STAGE, &self.options.control)
    }

    pub(super) fn extend<T: Send>(
        &self,
        images: &mut Images<'_, T>,
        count: usize,
        solve: Solver<'_, T>,
    ) -> Result<()> {
        images.extend_to(count, self.work(), &|field, control| {
            self.reduce(field, control).map_or(Ok(None), solve)
        })
    }

    /// Takes more and more primes until the fractions that they give are confirmed.
    pub(super) fn reconstruct(
        &self,
        solve: Solver<'_, Outlined>,
        confirms: &dyn Fn(&Cleared) -> bool,
    ) -> Result<Cleared> {
        let judge = |_: &[usize], fractions: &Fractions| {
            Ok(Some(fractions.cleared()).filter(confirms).map_or(Verdict::Wrong, Verdict::Right))
        };
        let image = |field, control: &Control| self.reduce(field, control).map_or(Ok(None), solve);
        self.images().reconstruct(self.work(), &image, &judge)
    }

    fn work(&self) -> usize {
        const PRODUCTS_PER_COEFFICIENT: usize = 1 << 10;
        (self.input.len() * self.ring.expanded_len()).saturating_mul(PRODUCTS_PER_COEFFICIENT)
    }

    fn reduce(&self, field: Zp, control: &Control) -> Option<Reduction> {
        let variables = self.ring.polynomial_ring().variables();
        let mut ring = QuotientRing::ground(MultiPolyRing::new(field, variables));
        for (variable, tail) in self.ring.main_variables().into_iter().zip(&self.tails) {
            ring = ring.extended(variable, tail.modulo(&field)?);
        }
        let a: Option<Vec<_>> = self.input.iter().map(|element| element.modulo(&field)).collect();
        let options = self.options.clone().with_control(control.clone());
        Some(Reduction { ring, a: a?.concat(), options })
    }
}
