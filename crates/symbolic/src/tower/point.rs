//! A point modulo a prime at which the relations hold. A minor that is not zero there does not
//! reduce to zero.

use adjugate_field::{EuclideanDomain, Field, Integers, Random, Ring, Zp, word_fields};
use adjugate_matrix::Matrix;
use adjugate_poly::{Poly as Dense, PolyRing};

use super::{Poly, Tower};
use crate::FunctionMatrix;
use crate::domain::{random_point, term_value};

/// Each square root exists modulo half the primes, so this finds a point for about seven.
const MAX_PRIMES: usize = 256;
/// No zero of a polynomial of higher degree is sought.
const MAX_DEGREE: u32 = 64;

impl Tower {
    /// The rows and columns of a minor that is not zero, and is probably a largest one. It is empty
    /// if no point is found.
    pub(super) fn likely_minor(&self, a: &FunctionMatrix<Integers>) -> [Vec<usize>; 2] {
        let used = self.relations.closure(a.numerators.entries().iter().chain(&a.denominators));
        let random = &mut self.relations.free.random(0);
        let fields: Box<dyn Iterator<Item = Zp>> = match &self.relations.prime {
            None => Box::new(word_fields()),
            Some(prime) => {
                let field = u64::try_from(&prime.number).ok().and_then(|p| Zp::new(p).ok());
                Box::new(field.into_iter().cycle())
            }
        };
        let image = fields.take(MAX_PRIMES).find_map(|field| {
            let point = self.point(&field, &used, random)?;
            let reciprocals = a.denominators.iter().map(|d| field.inv(&value(&field, d, &point)));
            let reciprocals = reciprocals.collect::<Option<Vec<_>>>()?;
            let entries = a.numerators.entries().iter().zip(&a.places);
            let entries =
                entries.map(|(c, &k)| field.mul(&value(&field, c, &point), &reciprocals[k]));
            Some(Matrix::from_entries(field, a.rows(), a.cols(), entries.collect()))
        });
        let profiles = image.map(|image| image.pluq());
        profiles
            .map(|pluq| [pluq.row_rank_profile().to_vec(), pluq.column_rank_profile()])
            .unwrap_or_default()
    }

    fn point(&self, field: &Zp, used: &[bool], random: &mut Random) -> Option<Vec<u64>> {
        let (ring, mut point) = (self.relations.ring(), random_point(field, used.len(), random));
        let mut solved = vec![false; used.len()];
        for cluster in &self.clusters {
            for &[cosine, sine] in &cluster.pairs {
                // The tangent of half the angle is the parameter.
                let t = point[sine];
                let square = field.mul(&t, &if cluster.is_circular { t } else { field.neg(&t) });
                let scale = field.inv(&field.add(&1, &square))?;
                point[cosine] = field.mul(&field.sub(&1, &square), &scale);
                point[sine] = field.mul(&field.add(&t, &t), &scale);
                solved[sine] = true;
            }
        }
        for relation in
            self.relations.list.iter().filter(|r| used[r.variable] && !solved[r.variable])
        {
            (relation.degree <= MAX_DEGREE).then_some(())?;
            let mut coeffs = vec![0; relation.degree as usize];
            for (exponents, c) in ring.coefficients_in(&relation.tail, &[relation.variable]) {
                coeffs[exponents[0] as usize] = field.neg(&value(field, &c, &point));
            }
            coeffs.push(1);
            point[relation.variable] = zero(field, Dense::trimmed(field, coeffs), random)?;
        }
        Some(point)
    }
}

fn value(field: &Zp, a: &Poly, point: &[u64]) -> u64 {
    let values = a.terms().map(|(m, c)| term_value(field, field.embed(c), m.powers(), point));
    values.fold(0, |sum, value| field.add(&sum, &value))
}

/// A zero of `f`, if it has one, by the method of Cantor and Zassenhaus.
fn zero(field: &Zp, f: Dense<u64>, random: &mut Random) -> Option<u64> {
    let (ring, p) = (PolyRing::new(*field), field.modulus());
    let power = |base: &Dense<u64>, exponent: u64, modulus: &Dense<u64>| {
        (0..=exponent.ilog2()).rev().try_fold(ring.one(), |power, bit| {
            let square = ring.mul(&power, &power);
            let product = if exponent >> bit & 1 == 1 { ring.mul(&square, base) } else { square };
            Some(ring.div_rem(&product, modulus)?.1)
        })
    };
    let mut linear = ring.gcd(&ring.sub(&power(&ring.x(), p, &f)?, &ring.x()), &f);
    while linear.degree() > Some(1) {
        let shifted = ring.add(&ring.x(), &ring.constant(field.random(random)));
        let half = ring.gcd(&ring.sub(&power(&shifted, p / 2, &linear)?, &ring.one()), &linear);
        if half.degree() > Some(0) {
            linear = half;
        }
    }
    let &[constant, leading] = linear.coeffs() else { return None };
    Some(field.neg(&field.mul(&constant, &field.inv(&leading)?)))
}
