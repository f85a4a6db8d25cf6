//! The time and memory of each method. The constants are estimates, and the `symbolic` benchmark sets
//! the method that they pick beside the others.

use adjugate_bivariate::Plan;
use adjugate_field::Ring;

use super::sizes::{MAX_COUNT, Sizes, binomial};
use super::{Denominator, System};
use crate::algebra::{Algebra, terms};
use crate::{Domain, Method};

/// Nanoseconds for a product of two terms, and what each product of words adds to that.
const TERM_NANOS: f64 = 8.0;
const WORD_NANOS: f64 = 2.0;
/// For a product of polynomials, whatever their size.
const CALL_NANOS: f64 = 300.0;
/// Two products, a difference and an exact division make one step of an elimination, and start as
/// slowly as this many products.
const CALLS_PER_STEP: f64 = 6.0;
/// For one pivot at one point, and for one unknown of a Vandermonde system.
const PIVOT_NANOS: f64 = 600.0;
const UNKNOWN_NANOS: f64 = 600.0;
/// At one point: to move an entry, and to evaluate a term.
const ENTRY_NANOS: f64 = 20.0;
const EVALUATION_NANOS: f64 = 4.0;
/// To lift one word of a coefficient from its residues.
const LIFT_NANOS: f64 = 100.0;
/// The proof of a determinant needs all the leading minors, which take this many eliminations.
const CHAIN_ELIMINATIONS: f64 = 3.0;
/// To start a dense interpolation, and to plan one.
const DENSE_SETUP_NANOS: f64 = 60e3;
/// A prime below this needs an extension, which is so many times slower.
const MIN_UNEXTENDED_PRIME: u32 = 1 << 29;
const EXTENSION_SLOWDOWN: f64 = 40.0;
/// No plan is drawn up for more points than this, or for more degrees of entries.
const MAX_POINTS: f64 = 1e12;
const MAX_PLAN_DEGREES: usize = 1 << 24;
/// A coefficient of up to this many words takes no memory beside its term.
const INLINE_WORDS: f64 = 2.0;
const WORD_BYTES: f64 = 8.0;

#[derive(Clone, Copy)]
pub(super) struct Cost {
    pub(super) method: Method,
    pub(super) nanos: f64,
    pub(super) bytes: f64,
}

/// What the costs depend on, apart from the sizes of the minors.
pub(super) struct Model {
    pub(super) sizes: Sizes,
    n: usize,
    width: f64,
    with_chain: bool,
    /// The terms of a nonzero entry and of a row of `A`, and of an entry and a column of `B`.
    entry_terms: f64,
    row_terms: f64,
    side_terms: [f64; 2],
    /// For each order, the minors that expansion forms and the products in each.
    minors: Vec<(f64, f64)>,
    term_bytes: f64,
    slowdown: f64,
}

impl Model {
    pub(super) fn new<R: Domain>(algebra: &Algebra<R>, system: &System<'_, R>) -> Self {
        let System { a, b, .. } = *system;
        let count = |entries: &[crate::Poly<R>]| {
            let nonzero = entries.iter().filter(|entry| !entry.is_zero());
            (nonzero.clone().map(terms).sum::<usize>() as f64, nonzero.count().max(1) as f64)
        };
        let ((a_terms, a_entries), (b_terms, b_entries)) = (count(a.entries()), count(b.entries()));
        let characteristic = algebra.ring.characteristic();
        let is_small = !characteristic.is_zero() && characteristic < MIN_UNEXTENDED_PRIME.into();
        Self {
            sizes: Sizes::new(system),
            n: a.rows(),
            width: b.cols() as f64,
            with_chain: system.wanted == Denominator::Determinant,
            entry_terms: a_terms / a_entries,
            row_terms: a_terms / a.rows() as f64,
            side_terms: [b_terms / b_entries, b_terms / b.cols().max(1) as f64],
            minors: count_minors(system),
            term_bytes: algebra.term_bytes as f64,
            slowdown: if is_small { EXTENSION_SLOWDOWN } else { 1.0 },
        }
    }

    /// The terms of the result, given those of the minors of each order.
    pub(super) fn result_terms(&self, t: &[f64]) -> f64 {
        t[self.n] + self.n as f64 * self.width * self.numerator_terms(t)
    }

    fn numerator_terms(&self, t: &[f64]) -> f64 {
        (t[self.n - 1] * self.side_terms[1]).min(t[self.n] * self.side_terms[0])
    }

    fn bytes(&self, order: usize, terms: f64) -> f64 {
        let words = self.sizes.words[order];
        terms * (self.term_bytes + if words > INLINE_WORDS { WORD_BYTES * words } else { 0.0 })
    }

    /// The costs of all methods but dense interpolation.
    pub(super) fn costs(&self, t: &[f64]) -> [Cost; 3] {
        [self.minors(t), self.elimination(t), self.sparse(t)]
    }

    fn minors(&self, t: &[f64]) -> Cost {
        let (mut nanos, mut bytes) = (0.0, self.bytes(self.n, self.result_terms(t)));
        for k in 1..=self.n {
            let ((count, products), words) = (self.minors[k], &self.sizes.words);
            let product = self.entry_terms * t[k - 1] * term_nanos(words[k], words[1]);
            nanos += count * products * (CALL_NANOS + product);
            let level = |k: usize| self.bytes(k, self.minors[k].0 * (t[k] + 2.0));
            bytes = bytes.max(if k < self.n { level(k) + level(k - 1) } else { level(k - 1) });
        }
        Cost { method: Method::Minors, nanos, bytes }
    }

    fn elimination(&self, t: &[f64]) -> Cost {
        let (mut nanos, mut bytes) = (0.0, self.bytes(self.n, self.result_terms(t)));
        for k in 1..self.n {
            let (left, words) = ((self.n - k) as f64, self.sizes.words[k]);
            let entries =
                if self.width > 0.0 { self.n as f64 * (left + self.width) } else { left * left };
            let products = 2.0 * t[k] * t[k] + 2.0 * t[k + 1] * t[k - 1];
            nanos += entries * (CALLS_PER_STEP * CALL_NANOS + products * term_nanos(words, words));
            bytes = bytes.max(self.bytes(k, entries * t[k]));
        }
        Cost { method: Method::FractionFree, nanos, bytes }
    }

    fn sparse(&self, t: &[f64]) -> Cost {
        let (n, degrees, words) = (self.n as f64, &self.sizes.degrees, self.sizes.words[self.n]);
        let largest = t[self.n].max(self.numerator_terms(t));
        // The supports are taken to grow by the same factor with each variable.
        let support = |stage: usize| largest.powf(stage as f64 / degrees.len() as f64) + 1.0;
        let first: f64 = degrees.iter().enumerate().map(|(stage, d)| d * support(stage)).sum();
        let probes = 2.0 * first + (words - 1.0) * largest;

        let chain: f64 = (1..self.n).filter(|_| self.with_chain).map(|k| k as f64 * t[k]).sum();
        let unknowns = self.result_terms(t) + chain;
        let eliminations = if self.with_chain { CHAIN_ELIMINATIONS } else { 1.0 };
        let point = eliminations * n * (PIVOT_NANOS + n * (n / 2.0 + ENTRY_NANOS))
            + n * (2.0 * n * self.width + EVALUATION_NANOS * self.row_terms);
        let solving = probes * (point + unknowns / largest * UNKNOWN_NANOS) * self.slowdown;
        let proof = unknowns
            * (self.row_terms * term_nanos(words, self.sizes.words[1]) + LIFT_NANOS * words);
        let too_high = degrees.iter().any(|&d| d > crate::zippel::MAX_DEGREE as f64);
        let nanos = if too_high { f64::INFINITY } else { solving + proof };
        Cost {
            method: Method::SparseInterpolation,
            nanos,
            bytes: self.bytes(self.n, 2.0 * unknowns),
        }
    }

    /// `None` where it cannot take less than `to_beat` nanoseconds.
    pub(super) fn dense<R: Domain>(&self, system: &System<'_, R>, to_beat: f64) -> Option<Cost> {
        let degrees = self.n * self.n * system.a.ring().variables();
        if to_beat < DENSE_SETUP_NANOS
            || self.sizes.points > MAX_POINTS
            || degrees > MAX_PLAN_DEGREES
        {
            return None;
        }
        let plan = Plan::new(system.a).ok()?;
        let (nanos, bytes) = if self.width == 0.0 {
            (plan.determinant_work(), plan.determinant_bytes())
        } else {
            let products =
                self.n as f64 * self.width * self.side_terms[1] * self.sizes.terms[self.n - 1];
            let nanos = term_nanos(self.sizes.words[self.n], self.sizes.words[1]);
            (plan.inverse_work() + products * nanos, plan.inverse_bytes())
        };
        Some(Cost { method: Method::DenseInterpolation, nanos: nanos + DENSE_SETUP_NANOS, bytes })
    }
}

fn term_nanos(left_words: f64, right_words: f64) -> f64 {
    TERM_NANOS
        + if left_words > 1.0 { TERM_NANOS + WORD_NANOS * left_words * right_words } else { 0.0 }
}

/// A minor of the first rows has all the columns that end there, but perhaps one, and any of those
/// that have begun.
fn count_minors<R: Ring>(system: &System<'_, R>) -> Vec<(f64, f64)> {
    let System { b, pattern, order, .. } = system;
    let mut lens = vec![0usize; order.len()];
    pattern.iter().flatten().for_each(|&j| lens[j] += 1);
    let (mut left, mut sides) = (lens.clone(), vec![false; b.cols()]);
    let (mut begun, mut ended, mut counts) = (0, 0, vec![(1.0, 0.0)]);
    for (k, &i) in (1usize..).zip(order) {
        for &j in &pattern[i] {
            begun += usize::from(left[j] == lens[j]);
            left[j] -= 1;
            ended += usize::from(left[j] == 0);
        }
        sides.iter_mut().enumerate().for_each(|(c, side)| *side |= !b.get(i, c).is_zero());
        let choose = |taken: usize| {
            k.checked_sub(taken).map_or(0.0, |free| binomial((begun - ended) as f64, free))
        };
        let lacking = |taken: usize| {
            if b.cols() > 0 && ended > 0 { ended as f64 * choose(taken - 1) } else { 0.0 }
        };
        let ways = |taken: usize| choose(taken) + lacking(taken);
        let sides = sides.iter().filter(|&&side| side).count() as f64;
        let count = ways(ended) + if sides > 0.0 { sides * ways(ended + 1) } else { 0.0 };
        counts.push((count.min(MAX_COUNT), k.min(pattern[i].len()) as f64));
    }
    counts
}
