//! From images modulo primes to polynomials over the rationals.

use adjugate_field::encoding::IntegerCoordinates;
use adjugate_field::multimodular::{Fractions, Images, Outlined, Verdict};
use adjugate_field::{
    Control, EuclideanDomain, Integer, Integers, Natural, Rationals, Result, Ring, Zp,
};
use adjugate_matrix::{Builder, PolyMatrix};
use dashu_int::ops::{BitTest, UnsignedAbs};

type Polynomials = PolyMatrix<Rationals>;

/// The matrix with these images, for all but finitely many primes, that `judge` accepts. Its entries
/// have the degrees of those of its images.
pub(super) fn reconstruct(
    image: &(dyn Fn(Zp, &Control) -> Result<PolyMatrix<Zp>> + Sync),
    work: usize,
    judge: &dyn Fn(Polynomials) -> Result<Verdict<Polynomials>>,
    control: &Control,
) -> Result<Polynomials> {
    let flattened = |field, control: &Control| {
        let a = image(field, control)?;
        let outline = [a.rows(), a.cols()].into_iter().chain(a.entries().map(<[u64]>::len));
        let residues = Vec::from_iter(a.entries()).concat();
        Ok(Some(Outlined { outline: outline.collect(), residues }))
    };
    let assembled = |outline: &[usize], fractions: &Fractions| {
        let coeffs = fractions.rationals();
        let (mut candidate, mut start) = (Builder::new(Rationals, coeffs.len()), 0);
        for len in &outline[2..] {
            candidate.push(&coeffs[start..start + len]);
            start += len;
        }
        judge(candidate.finish(outline[0], outline[1]))
    };
    Images::new("primes", control).reconstruct(work, &flattened, &assembled)
}

/// A matrix with each row scaled to integers.
pub(super) struct Integral(pub(super) PolyMatrix<Integers>);

impl Integral {
    pub(super) fn new(a: &PolyMatrix<Rationals>) -> Self {
        let mut scaled = Builder::new(Integers, a.coefficient_count());
        for i in 0..a.rows() {
            let each = (0..a.cols()).map(|j| Rationals.denominator(a.coeffs(i, j)));
            let common = each.fold(Integer::ONE, |lcm, next| Integers.lcm(&lcm, &next));
            (0..a.cols()).for_each(|j| scaled.push(&Rationals.encode(a.coeffs(i, j), &common)));
        }
        Self(scaled.finish(a.rows(), a.cols()))
    }

    /// The numerators of `a` over its least common denominator, and that.
    pub(super) fn over_common_denominator(a: &Polynomials) -> (PolyMatrix<Integers>, Integer) {
        let each = a.entries().map(|entry| Rationals.denominator(entry));
        let common = each.fold(Integer::ONE, |lcm, next| Integers.lcm(&lcm, &next));
        let mut scaled = Builder::new(Integers, a.coefficient_count());
        a.entries().for_each(|entry| scaled.push(&Rationals.encode(entry, &common)));
        (scaled.finish(a.rows(), a.cols()), common)
    }

    pub(super) fn modulo(&self, field: Zp) -> PolyMatrix<Zp> {
        let mut image = Builder::new(field, self.0.coefficient_count());
        for entry in self.0.entries() {
            image.push(&entry.iter().map(|c| field.embed(c)).collect::<Vec<_>>());
        }
        image.finish(self.0.rows(), self.0.cols())
    }

    /// About how many products an image takes.
    pub(super) fn work(&self) -> usize {
        const PER_COEFFICIENT_AND_PIVOT: usize = 100;
        let pivots = self.0.rows().min(self.0.cols());
        self.0.coefficient_count().saturating_mul(PER_COEFFICIENT_AND_PIVOT * pivots)
    }

    /// For each `k` from 1, bounds on the bits and the degree of a minor of order `k`.
    pub(super) fn minor_bounds(&self) -> Vec<(usize, usize)> {
        let a = &self.0;
        let norm = |i| norm_bits((0..a.cols()).flat_map(|j| a.coeffs(i, j)));
        let mut bits: Vec<_> = (0..a.rows()).map(norm).collect();
        let mut degrees: Vec<_> =
            a.row_degrees().into_iter().map(Option::unwrap_or_default).collect();
        bits.sort_unstable();
        degrees.sort_unstable();
        let add = |sums: &mut (usize, usize), (bits, degree): (usize, usize)| {
            *sums = (sums.0 + bits, sums.1 + degree);
            Some(*sums)
        };
        bits.into_iter().zip(degrees).rev().take(a.cols()).scan((0, 0), add).collect()
    }
}

/// The bits of the sum of the magnitudes.
pub(super) fn norm_bits<'a>(coeffs: impl IntoIterator<Item = &'a Integer>) -> usize {
    coeffs.into_iter().map(UnsignedAbs::unsigned_abs).sum::<Natural>().bit_len()
}
