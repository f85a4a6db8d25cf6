//! A matrix of any shape and our answers for it, as the scripts of other systems read them.
//!
//! The size of a case is its kind of entries, its rows and its columns. The kinds are `Z` for numbers,
//! `P` for polynomials or rational functions in `x0` and `x1`, and `A` for the field of `a = ∛2`.

use std::fmt::Display;

use adjugate::matrix::{Echelon, Weights};
use adjugate::{Field, PolyMatrix};

use super::peers::Case;
use crate::Result;

/// The entries of a matrix, row after row.
pub(super) type Listing = Vec<String>;

/// One matrix, to whose cases answers are added.
pub(super) struct Subject<'a> {
    pub(super) cases: &'a mut Vec<Case>,
    pub(super) kind: char,
    pub(super) modulus: u64,
    pub(super) shape: (usize, usize),
    pub(super) entries: Listing,
}

impl Subject<'_> {
    pub(super) fn add(&mut self, operation: &'static str, answer: Listing) {
        let size = format!("{},{},{}", self.kind, self.shape.0, self.shape.1);
        let (modulus, entries) = (self.modulus, self.entries.clone());
        self.cases.push(Case { operation, modulus, size, entries, answer });
    }

    /// Each null vector is divided by its last entry that is not zero. The general system has the
    /// last column for its right-hand side.
    pub(super) fn add_echelon<W: Weights>(
        &mut self,
        echelon: &Echelon<W>,
        fraction: &dyn Fn(W::Fraction) -> Listing,
        vectors: &dyn Fn(W::Vectors) -> Listing,
    ) -> Result<()> {
        let n = self.shape.1;
        self.add("rref", fraction(echelon.rref()?));
        let (entries, count) = (vectors(echelon.nullspace()?), n - echelon.pivots().len());
        let free = Vec::from_iter((0..n).filter(|j| !echelon.pivots().contains(j)));
        let scaled = |k: usize| {
            format!("({})/({})", entries[k], entries[free[k % count] * count + k % count])
        };
        self.add("nullspace", (0..entries.len()).map(scaled).collect());
        if n > 1 {
            let solution = echelon.general_solution(n - 1)?;
            self.add("general", solution.map(|(one, _)| fraction(one)).unwrap_or_default());
        }
        Ok(())
    }

    pub(super) fn is_square(&self) -> bool {
        self.shape.0 == self.shape.1
    }
}

pub(super) fn over(numerators: Listing, denominator: &str) -> Listing {
    numerators.iter().map(|entry| format!("({entry})/({denominator})")).collect()
}

pub(super) fn spell(coeffs: &[impl Display], name: &str) -> String {
    coeffs.iter().enumerate().fold("0".into(), |text, (k, c)| format!("{text}+({c})*{name}^{k}"))
}

pub(super) fn polynomials<F: Field<Elem: Display>>(a: &PolyMatrix<F>) -> Listing {
    a.entries().map(|coeffs| spell(coeffs, "x0")).collect()
}
