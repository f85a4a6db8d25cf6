//! Cramer's rule for one block of polynomials: `det A` and `adj A · B`, by the cheapest method.

mod bareiss;
mod choice;
mod cost;
mod dense;
mod minors;
mod modulo;
mod sizes;
mod sparse;

use adjugate_field::{Error, Result, Ring};
use adjugate_matrix::blocks::{Pattern, pattern};
use adjugate_matrix::{Matrix, is_odd};

use crate::algebra::{Algebra, terms};
use crate::{Domain, Method, Poly, Polynomials};
pub(crate) use modulo::Modulo;

/// What the denominator of a solution must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Denominator {
    Determinant,
    /// Any that serves, which can be cheaper to prove.
    Any,
}

/// `A·numerators = denominator·B`, with the numerators row by row and a nonzero denominator.
pub(crate) struct Cramer<R: Ring> {
    pub(crate) denominator: Poly<R>,
    pub(crate) numerators: Vec<Poly<R>>,
}

/// `A·X = B`, and an order to take the rows in.
pub(crate) struct System<'a, R: Ring> {
    a: &'a Polynomials<R>,
    b: &'a Polynomials<R>,
    wanted: Denominator,
    pattern: Pattern,
    order: Vec<usize>,
}

impl<R: Domain> Algebra<R> {
    /// For a square `a` that is not empty. Fails with [`Error::Singular`] if it is that.
    pub(crate) fn cramer(
        &self,
        a: &Polynomials<R>,
        b: &Polynomials<R>,
        wanted: Denominator,
    ) -> Result<Cramer<R>> {
        let result = if let Some(relations) = &self.modulo {
            relations.cramer(self, a, b)?
        } else if b.cols() == 0 && wanted == Denominator::Any {
            let denominator = self.ring.int((!self.is_singular(a)?).into());
            Cramer { denominator, numerators: Vec::new() }
        } else {
            let system = System::new(a, b, wanted);
            self.run(self.choose(&system)?, &system)?
        };
        if result.denominator.is_zero() { Err(Error::Singular) } else { Ok(result) }
    }

    fn run(&self, method: Method, system: &System<'_, R>) -> Result<Cramer<R>> {
        let in_order = || system.permuted(&Vec::from_iter(0..system.order.len()));
        match method {
            Method::Minors => self.expand_minors(&in_order()),
            Method::FractionFree => self.eliminate(in_order()),
            Method::SparseInterpolation => self.interpolate_sparsely(system),
            Method::Auto | Method::DenseInterpolation => self.interpolate_densely(system),
        }
    }

    /// An order of the columns for which no leading minor is zero, as near to `preferred` as can be.
    fn pivots(&self, system: &System<'_, R>, preferred: &[usize]) -> Result<Vec<usize>> {
        let a = system.a.submatrix(system.order.iter().copied(), preferred.iter().copied());
        let mut attempt = 0;
        loop {
            let pivots = self.profile(&a, attempt).pivots;
            if pivots.len() == a.rows() {
                return Ok(pivots.into_iter().map(|j| preferred[j]).collect());
            }
            if attempt == 0 && self.is_singular(&a)? {
                return Err(Error::Singular);
            }
            attempt += 1;
        }
    }
}

impl<'a, R: Ring> System<'a, R> {
    /// Each next row is one that brings the fewest new columns, and then the fewest terms. That
    /// keeps the minors few in a sparse matrix, and small for as long as possible.
    fn new(a: &'a Polynomials<R>, b: &'a Polynomials<R>, wanted: Denominator) -> Self {
        let (n, pattern) = (a.rows(), pattern(a.shape(), &|i, j| !a.get(i, j).is_zero()));
        let weight = |entry: &Poly<R>| terms(entry) + usize::from(!entry.is_constant());
        let key =
            |i: usize| (pattern[i].len(), pattern[i].iter().map(|&j| weight(a.get(i, j))).sum());
        let mut keys: Vec<(usize, usize)> = (0..n).map(key).collect();
        let (mut order, mut seen) = (Vec::from_iter(0..n), vec![false; n]);
        for k in 0..n {
            let best = (k..n).min_by_key(|&at| (keys[order[at]], order[at])).unwrap_or(k);
            order.swap(k, best);
            for &j in pattern[order[k]].iter().filter(|&&j| !std::mem::replace(&mut seen[j], true))
            {
                (0..n).filter(|&i| !a.get(i, j).is_zero()).for_each(|i| keys[i].0 -= 1);
            }
        }
        Self { a, b, wanted, pattern, order }
    }

    /// `[A | B]` with its rows in order and the columns of `A` in this one. A change of sign in the
    /// first row keeps the determinant.
    fn permuted(&self, cols: &[usize]) -> Polynomials<R> {
        let Self { a, b, order, .. } = self;
        let odd = is_odd(order.iter().copied()) != is_odd(cols.iter().copied());
        let mut entries = Vec::with_capacity(a.rows() * (a.cols() + b.cols()));
        for (k, &i) in order.iter().enumerate() {
            let row = cols.iter().map(|&j| a.get(i, j)).chain((0..b.cols()).map(|j| b.get(i, j)));
            entries.extend(row.map(|c| if odd && k == 0 { a.ring().neg(c) } else { c.clone() }));
        }
        Matrix::from_entries(a.ring().clone(), a.rows(), a.cols() + b.cols(), entries)
    }
}
