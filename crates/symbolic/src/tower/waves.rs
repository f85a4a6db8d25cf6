//! Short forms of polynomials in sines and cosines.
//!
//! Each coefficient of a monomial in the other generators is rewritten alone, in whichever form has
//! the fewest terms: with a square of the sine for one of the cosine, or as a Fourier series.

use std::collections::BTreeMap;

use adjugate_field::{Integer, Natural, Rational};
use adjugate_poly::Formula;

use super::build::combination;
use super::{Angle, Cluster, Kind, Tower};

/// A Fourier series is not tried for a monomial whose own has more terms, or squares of a sine for
/// a higher degree.
const MAX_SERIES_TERMS: usize = 1 << 10;
const MAX_DEGREE: i64 = 1 << 9;

/// An exponent for each variable, then a wave for each cluster; and a coefficient. A wave is 0 for
/// none, or else its place among the [`Waves`], from 1.
pub(super) type Term = (Vec<i64>, Rational);

/// The sines and cosines that Fourier series have brought.
#[derive(Default)]
pub(super) struct Waves {
    pub(super) formulas: Vec<Formula>,
    /// By cluster, multiples of its angles, and whether it is a sine: the wave, and its sign.
    places: BTreeMap<(usize, Vec<i64>, bool), (i64, i8)>,
}

impl Tower {
    pub(super) fn shortened(&self, mut terms: Vec<Term>, waves: &mut Waves) -> Vec<Term> {
        for (index, cluster) in self.clusters.iter().enumerate() {
            let variables = cluster.pairs.concat();
            if terms.iter().all(|(m, _)| variables.iter().map(|&v| m[v]).sum::<i64>() < 2) {
                continue;
            }
            if !cluster.has_waves {
                terms = with_squares(terms, cluster);
                continue;
            }
            terms = by_coefficient(terms, &variables, &mut |terms| {
                let is_linear =
                    terms.iter().all(|(m, _)| variables.iter().map(|&v| m[v]).sum::<i64>() < 2);
                let series = (!is_linear).then(|| series(&terms, cluster)).flatten();
                let terms = with_squares(terms, cluster);
                match series.filter(|series| series.len() < terms.len().max(2)) {
                    Some(series) => self.as_waves(series, &terms[0].0, index, waves),
                    None => terms,
                }
            });
        }
        terms
    }

    /// A series of the cluster with this `index`, times the other variables of `monomial`.
    fn as_waves(
        &self,
        series: Series,
        monomial: &[i64],
        index: usize,
        waves: &mut Waves,
    ) -> Vec<Term> {
        let (cluster, mut monomial) = (&self.clusters[index], monomial.to_vec());
        cluster.pairs.iter().flatten().for_each(|&v| monomial[v] = 0);
        let slot = self.relations.ring().variables() + index;
        let mut terms = Vec::new();
        for ((multiples, is_sine), c) in series {
            let Waves { formulas, places } = waves;
            let key = (index, multiples, is_sine);
            let (wave, sign) = *places.entry(key).or_insert_with_key(|(_, multiples, _)| {
                let Some((formula, sign)) = self.wave(cluster, multiples, is_sine) else {
                    return (0, 1);
                };
                formulas.push(formula);
                (formulas.len() as i64, sign)
            });
            monomial[slot] = wave;
            terms.push((monomial.clone(), c * Rational::from(sign)));
        }
        terms
    }

    /// A cosine or sine whose angle starts positive, and the sign that makes up for that.
    fn wave(&self, cluster: &Cluster, multiples: &[i64], is_sine: bool) -> Option<(Formula, i8)> {
        let mut sum = Angle::new();
        for (&[cosine, _], &k) in cluster.pairs.iter().zip(multiples) {
            if let Kind::Exponential { angle, .. } = &self.generators[cosine].kind {
                sum = combination(&sum, &k.into(), angle);
            }
        }
        let sign = if sum.first()?.1 < Rational::ZERO { -1 } else { 1 };
        let angle = self
            .angle_formula(&combination(&Angle::new(), &sign.into(), &sum), cluster.is_circular);
        let names = if cluster.is_circular { ["cos", "sin"] } else { ["cosh", "sinh"] };
        Some((Formula::call(names[usize::from(is_sine)], angle), if is_sine { sign } else { 1 }))
    }
}

/// Rewrites each set of terms that differ only in these `variables`.
fn by_coefficient(
    terms: Vec<Term>,
    variables: &[usize],
    rewrite: &mut dyn FnMut(Vec<Term>) -> Vec<Term>,
) -> Vec<Term> {
    let mut sets = BTreeMap::<Vec<i64>, Vec<Term>>::new();
    for term in terms {
        let mut rest = term.0.clone();
        variables.iter().for_each(|&v| rest[v] = 0);
        sets.entry(rest).or_default().push(term);
    }
    sets.into_values().flat_map(rewrite).collect()
}

fn with_squares(mut terms: Vec<Term>, cluster: &Cluster) -> Vec<Term> {
    for &[cosine, sine] in &cluster.pairs {
        if terms.len() > 1 && terms.iter().any(|(m, _)| m[cosine] > 1) {
            terms = by_coefficient(terms, &[cosine], &mut |terms| {
                let (even, odd) = terms.into_iter().partition(|(m, _)| m[cosine] % 2 == 0);
                let parts =
                    [even, odd].map(|part| in_squares(part, [cosine, sine], cluster.is_circular));
                parts.into_iter().flatten().collect()
            });
        }
    }
    terms
}

/// Terms that differ by even powers of a cosine, with all the squares of its sine that divide them
/// taken out, and the rest in the squares of either.
fn in_squares(terms: Vec<Term>, [cosine, sine]: [usize; 2], is_circular: bool) -> Vec<Term> {
    let exponents = terms.iter().map(|(m, _)| m[cosine]);
    let (low, high) = (exponents.clone().min().unwrap_or(0), exponents.max().unwrap_or(0));
    if low == high || high - low > MAX_DEGREE {
        return terms;
    }
    let mut in_cosine = vec![Rational::ZERO; (high - low) as usize / 2 + 1];
    terms.iter().for_each(|(m, c)| in_cosine[(m[cosine] - low) as usize / 2] = c.clone());
    // Synthetic division by cos² − 1 leaves the remainder in front, and the quotient after it.
    let (mut coeffs, mut best) = (in_cosine, terms);
    let (mut monomial, mut is_divisible) = (best[0].0.clone(), true);
    monomial[cosine] = low;
    let term = |squares: [usize; 2], c: &Rational| {
        let mut monomial = monomial.clone();
        monomial[cosine] += 2 * squares[0] as i64;
        monomial[sine] += 2 * squares[1] as i64;
        (!c.is_zero())
            .then(|| (monomial, if is_circular && squares[1] % 2 == 1 { -c } else { c.clone() }))
    };
    for done in 0..coeffs.len() {
        for k in (done..coeffs.len() - 1).rev() {
            coeffs[k] = &coeffs[k] + &coeffs[k + 1];
        }
        is_divisible &= coeffs[done].is_zero();
        let quotient =
            coeffs[done + 1..].iter().enumerate().filter_map(|(k, c)| term([k, done + 1], c));
        if is_divisible && quotient.clone().count() < best.len() {
            best = quotient.collect();
        }
    }
    let in_sine = coeffs.iter().enumerate().filter_map(|(k, c)| term([0, k], c));
    if in_sine.clone().count() < best.len() { in_sine.collect() } else { best }
}

/// Coefficients, by the multiples of the angles and whether the wave is a sine.
type Series = BTreeMap<(Vec<i64>, bool), Rational>;

/// Of terms that differ only in the variables of `cluster`. With `z = exp u`, a cosine is
/// `(z + 1/z)/2`, and a sine `(z − 1/z)/2`, over `i` if it is circular.
fn series(terms: &[Term], cluster: &Cluster) -> Option<Series> {
    let mut series = Series::new();
    for (monomial, c) in terms {
        let (mut product, mut degree, mut sines) = (vec![(Vec::new(), Integer::ONE)], 0, 0);
        for &[cosine, sine] in &cluster.pairs {
            let own = usize::try_from(monomial[cosine] + monomial[sine]).ok()?;
            (product.len().checked_mul(own + 1)? <= MAX_SERIES_TERMS).then_some(())?;
            let mut weights = vec![Integer::ZERO; own + 1];
            weights[0] = Integer::ONE;
            for done in 0..own {
                let sign = if (done as i64) < monomial[sine] { -1 } else { 1 };
                (0..=done)
                    .rev()
                    .for_each(|k| weights[k + 1] = &weights[k + 1] + sign * &weights[k]);
            }
            let mut longer = Vec::new();
            for (multiples, w) in &product {
                for (k, weight) in
                    weights.iter().enumerate().filter(|(_, weight)| !weight.is_zero())
                {
                    longer.push((
                        [&multiples[..], &[own as i64 - 2 * k as i64]].concat(),
                        w * weight,
                    ));
                }
            }
            (product, degree, sines) = (longer, degree + own, sines + monomial[sine]);
        }
        let sign = if cluster.is_circular && sines / 2 % 2 == 1 { -1 } else { 1 };
        let scale = c * Rational::from_parts(sign.into(), Natural::ONE << degree);
        for (multiples, weight) in product {
            // The term with the opposite multiples is taken with this one.
            let count =
                multiples.iter().find(|&&k| k != 0).map_or(1, |&k| if k > 0 { 2 } else { 0 });
            if count > 0 {
                *series.entry((multiples, sines % 2 == 1)).or_default() +=
                    &scale * (weight * count);
            }
        }
    }
    series.retain(|_, c| !c.is_zero());
    Some(series)
}
