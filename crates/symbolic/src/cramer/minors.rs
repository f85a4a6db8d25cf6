//! Expansion by minors, each computed once: Gentleman and Johnson, "Analysis of algorithms, a case
//! study: determinants of matrices with polynomial entries".
//!
//! The minors of the first `k + 1` rows of `[A | B]` are sums of entries times minors of the first
//! `k`, so no product has two large factors and nothing is divided. Only those with at most one
//! column of `B` are needed, and only those that later rows can complete. A dense matrix has
//! `O(2ⁿ)` of them, and a banded one `O(n)`.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use adjugate_field::{Natural, Result, Ring, parallel};
use dashu_int::ops::BitTest;

use super::Cramer;
use crate::algebra::{Algebra, terms};
use crate::factored::TERM_WORK;
use crate::{Domain, Poly, Polynomials};

/// The nonzero minors of the first rows, by increasing set of columns.
struct Minors<R: Ring> {
    columns: Vec<Natural>,
    values: Vec<Poly<R>>,
}

/// One term of a minor: the entry of the next row in this column, times this earlier minor.
struct Product {
    column: usize,
    minor: usize,
    is_negated: bool,
}

impl<R: Domain> Algebra<R> {
    pub(super) fn expand_minors(&self, augmented: &Polynomials<R>) -> Result<Cramer<R>> {
        let (n, width) = augmented.shape();
        let last_row = |j| (0..n).rev().find(|&i| !augmented.get(i, j).is_zero()).unwrap_or(0);
        let last_rows: Vec<usize> = (0..n).map(last_row).collect();
        let mut minors = Minors { columns: vec![Natural::ZERO], values: vec![self.ring.one()] };
        for (k, row) in augmented.entries().chunks(width).enumerate() {
            self.report("minors", k, n)?;
            let mut finished = Natural::ZERO;
            (0..n).filter(|&j| last_rows[j] <= k).for_each(|j| finished.set_bit(j));
            minors = self.add_row(&minors, row, n, &finished)?;
        }

        let all = (Natural::ONE << n) - 1u8;
        let mut take = |columns: &Natural| match minors.columns.binary_search(columns) {
            Ok(k) => std::mem::replace(&mut minors.values[k], self.ring.zero()),
            Err(_) => self.ring.zero(),
        };
        let denominator = take(&all);
        let mut numerators = Vec::with_capacity(n * (width - n));
        for j in 0..n {
            for c in n..width {
                let mut columns = all.clone();
                columns.clear_bit(j);
                columns.set_bit(c);
                numerators.push(take(&columns));
            }
        }
        Ok(Cramer { denominator, numerators })
    }

    /// Later rows are zero in the columns `finished`.
    fn add_row(
        &self,
        minors: &Minors<R>,
        row: &[Poly<R>],
        n: usize,
        finished: &Natural,
    ) -> Result<Minors<R>> {
        let nonzero = Vec::from_iter((0..row.len()).filter(|&j| !row[j].is_zero()));
        let negated = Vec::from_iter(row.iter().map(|entry| self.ring.neg(entry)));
        let sums = expansions(&minors.columns, &nonzero, (n, row.len()), finished);
        let factors = |product: &Product| {
            let row = if product.is_negated { &negated } else { row };
            [&row[product.column], &minors.values[product.minor]]
        };
        let mut work = 0usize;
        for [entry, minor] in sums.iter().flat_map(|(_, sum)| sum).map(factors) {
            work = work.saturating_add(terms(entry) * terms(minor) * TERM_WORK);
        }
        let held = AtomicUsize::new(minors.values.iter().map(terms).sum());
        let values = parallel::map(work, sums.len(), |k| {
            self.admit("the minors", held.load(Ordering::Relaxed) as f64)?;
            let minor = self.reduced(self.dot(&Vec::from_iter(sums[k].1.iter().map(factors)))?)?;
            held.fetch_add(terms(&minor), Ordering::Relaxed);
            Result::<_>::Ok(minor)
        });
        let mut larger = Minors { columns: Vec::new(), values: Vec::new() };
        for ((columns, _), minor) in sums.into_iter().zip(values) {
            let minor = minor?;
            if !minor.is_zero() {
                larger.columns.push(columns);
                larger.values.push(minor);
            }
        }
        Ok(larger)
    }
}

/// The larger minors that can be completed, by increasing set of columns, each along its last row.
/// That has entries in the columns `nonzero`.
fn expansions(
    minors: &[Natural],
    nonzero: &[usize],
    (n, width): (usize, usize),
    finished: &Natural,
) -> Vec<(Natural, Vec<Product>)> {
    let (may_lack, is_last) = (usize::from(width > n), finished.count_ones() == n);
    let mut sums = BTreeMap::<_, Vec<_>>::new();
    for (minor, columns) in minors.iter().enumerate() {
        let is_free = |&&j: &&usize| !columns.bit(j) && (j < n || columns.bit_len() <= n);
        for &column in nonzero.iter().filter(is_free) {
            let mut larger = columns.clone();
            larger.set_bit(column);
            let lacking = finished ^ (finished & &larger);
            if lacking.count_ones() > may_lack {
                continue;
            }
            let mut swaps = (columns >> column).count_ones();
            // In the end the column of B moves to the place of the one that it replaces.
            if is_last && larger.count_ones() == n && !lacking.is_zero() {
                swaps += n - lacking.bit_len();
            }
            sums.entry(larger).or_default().push(Product {
                column,
                minor,
                is_negated: swaps % 2 == 1,
            });
        }
    }
    sums.into_iter().collect()
}
