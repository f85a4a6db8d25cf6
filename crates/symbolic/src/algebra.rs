//! The context of one computation: its ring, its options, and arithmetic within its memory limit.

use std::fmt::Display;
use std::sync::Arc;

use adjugate_field::overfield::Demand;
use adjugate_field::{Error, Random, Result, Ring};
use adjugate_matrix::order_by;
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};

use crate::cramer::Modulo;
use crate::domain::{EXTENSION_BITS, Task};
use crate::{Domain, Options, Poly};

/// What a term takes while a product is formed, beside itself: its slot, its sum and its key.
const SCRATCH_BYTES: usize = 48;
/// A field this large rarely gives an unlucky point, nor two monomials one value.
const LARGE_FIELD_BITS: usize = 29;
/// After this many unlucky attempts, a field that is merely large is replaced by an extension.
const PATIENCE: usize = 4;

#[derive(Clone)]
pub(crate) struct Algebra<R: Domain> {
    pub(crate) ring: MultiPolyRing<R>,
    pub(crate) options: Options,
    /// The bytes of a term with small exponents and a small coefficient.
    pub(crate) term_bytes: usize,
    /// What stands in for a field with too few elements.
    extension: Demand,
    /// The relations that minors and sums are reduced by. Products and gcds ignore them.
    pub(crate) modulo: Option<Arc<dyn Modulo<R>>>,
}

impl<R: Domain> Algebra<R> {
    pub(crate) fn new(ring: &MultiPolyRing<R>, options: &Options) -> Self {
        let (term_bytes, extension) = (ring.zero().term_bytes(), Demand::new(1 << EXTENSION_BITS));
        Self { ring: ring.clone(), options: options.clone(), term_bytes, extension, modulo: None }
    }

    /// The same, with no relations between the variables.
    pub(crate) fn free(&self) -> Self {
        Self { modulo: None, ..self.clone() }
    }

    pub(crate) fn reduced(&self, a: Poly<R>) -> Result<Poly<R>> {
        match &self.modulo {
            Some(relations) => relations.reduce(a),
            None => Ok(a),
        }
    }

    /// Each attempt has its own stream.
    pub(crate) fn random(&self, attempt: usize) -> Random {
        Random::new(self.options.control.seed() ^ (attempt as u64).rotate_right(16))
    }

    /// Runs `task` in a field of at least `2^bits` elements. Over the integers, each `index` has its
    /// own prime.
    pub(crate) fn in_image<T: Task<R::Elem>>(
        &self,
        index: usize,
        bits: usize,
        task: T,
    ) -> T::Output {
        self.ring.base().with_image(&self.extension, index, bits, task)
    }

    /// The bits of a field in which this attempt will probably succeed.
    pub(crate) fn lucky_bits(attempt: usize) -> usize {
        if attempt < PATIENCE { LARGE_FIELD_BITS } else { usize::MAX }
    }

    pub(crate) fn report(&self, stage: &'static str, done: usize, total: usize) -> Result<()> {
        self.options.control.report(stage, done, total)
    }

    pub(crate) fn fits(&self, bytes: f64) -> bool {
        bytes <= self.options.memory_limit as f64
    }

    /// Refuses `what` if this many terms are over the limit.
    pub(crate) fn admit(&self, what: &str, terms: f64) -> Result<()> {
        let bytes = terms * self.term_bytes as f64;
        if self.fits(bytes) {
            return Ok(());
        }
        Err(self.refusal(format_args!("{what} would have at least {terms:.1e} terms"), bytes))
    }

    pub(crate) fn refusal(&self, cause: impl Display, bytes: f64) -> Error {
        let (needed, limit) = (in_units(bytes), in_units(self.options.memory_limit as f64));
        Error::TooLarge(format!(
            "{cause}: the work needs about {needed}, over the memory limit of {limit}"
        ))
    }

    pub(crate) fn dot(&self, pairs: &[[&Poly<R>; 2]]) -> Result<Poly<R>> {
        let max_terms = self.options.memory_limit / (self.term_bytes + SCRATCH_BYTES) as u64;
        self.ring.sum_of_products(pairs, max_terms.try_into().unwrap_or(usize::MAX))
    }

    /// `a·b`, in place if `b` is one term.
    pub(crate) fn times(&self, a: Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        match (terms(&a), terms(b)) {
            (_, 1) if self.ring.is_one(b) => Ok(a),
            (_, 1) => self.ring.mul_term(a, b),
            (1, _) => self.times(b.clone(), &a),
            _ => self.dot(&[[&a, b]]),
        }
    }

    /// `a/b`, where the division is known to be exact.
    pub(crate) fn quotient(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        self.ring.div_exact(a, b).expect("the division is exact")
    }

    pub(crate) fn divides(&self, divisor: &Poly<R>, a: &Poly<R>) -> bool {
        self.ring.div_exact(a, divisor).is_some()
    }
}

pub(crate) fn terms<E>(a: &MultiPoly<E>) -> usize {
    a.coeffs().len()
}

fn in_units(bytes: f64) -> String {
    const UNITS: [&str; 5] = ["KiB", "MiB", "GiB", "TiB", "PiB"];
    match (bytes.log2() / 10.0) as usize {
        0 => format!("{bytes:.0} bytes"),
        power @ 1..=5 => format!("{:.1} {}", bytes / 1024f64.powi(power as i32), UNITS[power - 1]),
        _ => format!("{bytes:.1e} bytes"),
    }
}

/// By increasing number of terms, and otherwise in order.
pub(crate) fn shortest_first<'a, E>(polys: &[&'a MultiPoly<E>]) -> Vec<&'a MultiPoly<E>> {
    order_by(polys.len(), &|k| terms(polys[k]) as i128).iter().map(|&k| polys[k]).collect()
}
