//! The reduced Gröbner basis of some rows of polynomials in one variable over a tower.
//!
//! Rows cancel each other's leading terms, as in Mulders and Storjohann, "On lattice reduction for
//! polynomial matrices". They are added one at a time, and the basis is reduced after each, as in
//! Kannan and Bachem's algorithm, which keeps the degrees down. A row counts only up to a factor
//! from the tower, so it needs no denominator.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use adjugate_field::{Error, Result, Ring};

use super::doubts::{Assumption, zero_divisor};
use super::{Poly, Tower};
use crate::algebra::terms;
use crate::cramer::Modulo;

/// How the terms in a column rank: above all in the blocks after theirs, then by shifted degree,
/// and then above those to their left.
#[derive(Clone, Copy)]
pub(super) struct Rank {
    pub(super) block: usize,
    pub(super) shift: i64,
}

/// A power of the variable in one column. The fields are in the order of comparison.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    block: Reverse<usize>,
    weight: i128,
    column: usize,
}

/// The coefficients that are not zero.
type Row = BTreeMap<Place, Poly>;

/// A row of a basis.
pub(super) struct Line {
    pub(super) entries: Vec<Poly>,
    /// That of its leading term.
    pub(super) column: usize,
    /// The coefficient of that.
    pub(super) leading: Poly,
}

/// Polynomials in one symbol over a tower, and what the work on them has assumed so far.
#[derive(Debug)]
pub struct Univariate<'a> {
    pub(super) tower: &'a Tower,
    pub(super) variable: usize,
    pub(super) assumptions: Vec<Assumption>,
    /// The product of the zero divisors that were taken for nonzero.
    pub(super) doubtful: Poly,
}

impl Univariate<'_> {
    /// By blocks, and within each by the columns of the leading terms.
    pub(super) fn basis(&mut self, rows: &[Vec<Poly>], order: &[Rank]) -> Result<Vec<Line>> {
        let mut pivots = vec![Row::new(); order.len()];
        for (k, entries) in rows.iter().enumerate() {
            let stage = || self.tower.relations.free.report("reducing", k, rows.len());
            let mut row = self.row(entries, order);
            loop {
                self.divide(&mut row, &pivots, &stage)?;
                let Some((&Place { column, .. }, _)) = row.last_key_value() else { break };
                self.normalise(&mut row)?;
                std::mem::swap(&mut row, &mut pivots[column]);
            }
            for column in 0..order.len() {
                let mut row = std::mem::take(&mut pivots[column]);
                let first = row.keys().next_back().copied();
                if self.divide(&mut row, &pivots, &stage)? {
                    if row.keys().next_back().copied() != first {
                        return Err(zero_divisor());
                    }
                    self.normalise(&mut row)?;
                }
                pivots[column] = row;
            }
        }
        let mut lines = Vec::new();
        for row in pivots.iter().filter(|row| !row.is_empty()) {
            lines.push(self.line(row, order)?);
        }
        lines.sort_by_key(|line| order[line.column].block);
        Ok(lines)
    }

    /// Whether `a` is a multiple of a `divisor` whose leading coefficient is not in doubt.
    pub(super) fn divides(&self, divisor: &Poly, a: &Poly) -> Result<bool> {
        let [divisor, mut rest] =
            [divisor, a].map(|a| self.row(std::slice::from_ref(a), &[Rank { block: 0, shift: 0 }]));
        self.divide(&mut rest, &[divisor], &|| self.tower.relations.free.report("reducing", 0, 1))?;
        Ok(rest.is_empty())
    }

    /// Notes what it takes for `c` not to be zero.
    pub(super) fn assume_nonzero(&mut self, c: &Poly) -> Result<()> {
        let (tower, math) = (self.tower, &self.tower.relations);
        let new = tower.assumptions(std::slice::from_ref(c))?;
        if new.iter().any(|assumption| matches!(assumption, Assumption::Branch(_))) {
            self.doubtful = math.times(&self.doubtful, c)?;
            if self.doubtful.is_zero() || tower.is_no_unit_modulo_chain(c)? {
                return Err(zero_divisor());
            }
        }
        self.assumptions.extend(new);
        self.assumptions.sort();
        self.assumptions.dedup();
        Ok(())
    }

    fn normalise(&mut self, row: &mut Row) -> Result<()> {
        let (places, coeffs): (Vec<_>, Vec<_>) = std::mem::take(row).into_iter().unzip();
        self.assume_nonzero(&coeffs[coeffs.len() - 1])?;
        row.extend(places.into_iter().zip(self.tower.primitive(coeffs)?));
        Ok(())
    }

    /// Leaves the remainder by the `pivots`, one for each column. Tells whether it differs.
    fn divide(
        &self,
        row: &mut Row,
        pivots: &[Row],
        stage: &dyn Fn() -> Result<()>,
    ) -> Result<bool> {
        let (math, mut has_changed) = (&self.tower.relations, false);
        let is_reducible = |place: &&Place| {
            pivots[place.column].last_key_value().is_some_and(|(first, _)| first <= *place)
        };
        let mut next = row.keys().rev().find(is_reducible).copied();
        while let Some(place) = next {
            stage()?;
            let mut pivot = pivots[place.column].iter().rev();
            let (first, leading) = pivot.next().expect("it is not empty");
            let own = row.remove(&place).expect("it was found there");
            let pair = math.coprime(vec![leading.clone(), math.ring().neg(&own)])?;
            let (scale, multiple) = (&pair[0], &pair[1]);
            if !math.ring().is_one(scale) {
                for c in row.values_mut() {
                    *c = math.times(c, scale)?;
                }
                row.retain(|_, c| !c.is_zero());
            }
            for (other, c) in pivot {
                let target = Place { weight: other.weight + place.weight - first.weight, ..*other };
                let product = math.free.dot(&[[c, multiple]])?;
                let sum = match row.remove(&target) {
                    Some(old) => math.ring().add(&old, &product),
                    None => product,
                };
                row.extend(Some((target, math.reduce(sum)?)).filter(|(_, c)| !c.is_zero()));
            }
            next = row.range(..place).map(|(place, _)| place).rev().find(is_reducible).copied();
            has_changed = true;
        }
        math.free.admit("a row of the result", row.values().map(terms).sum::<usize>() as f64)?;
        Ok(has_changed)
    }

    fn row(&self, entries: &[Poly], order: &[Rank]) -> Row {
        let mut row = Row::new();
        for (column, (entry, rank)) in entries.iter().zip(order).enumerate() {
            for (degree, c) in self.tower.relations.ring().coefficients_in(entry, &[self.variable])
            {
                let weight = i128::from(degree[0]) + i128::from(rank.shift);
                row.insert(Place { block: Reverse(rank.block), weight, column }, c);
            }
        }
        row
    }

    fn line(&self, row: &Row, order: &[Rank]) -> Result<Line> {
        let (math, mut terms) = (&self.tower.relations, vec![Vec::new(); order.len()]);
        for (place, c) in row {
            let degree = u32::try_from(place.weight - i128::from(order[place.column].shift))
                .map_err(|_| Error::TooLarge("an exponent of the result reaches 2^32".into()))?;
            terms[place.column].push((c, math.monomial(self.variable, degree)));
        }
        let entry = |terms: &Vec<(&Poly, Poly)>| {
            math.free.dot(&Vec::from_iter(terms.iter().map(|(c, power)| [*c, power])))
        };
        let (first, leading) = row.last_key_value().expect("it is not empty");
        let entries = terms.iter().map(entry).collect::<Result<_>>()?;
        Ok(Line { entries, column: first.column, leading: leading.clone() })
    }
}
