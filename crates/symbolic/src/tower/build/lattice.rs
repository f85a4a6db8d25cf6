//! Angles of which some others are integer combinations.

use adjugate_field::{Integer, Rational};

use crate::tower::Angle;

/// A basis of the integer combinations of some angles.
pub(super) struct Lattice {
    pub(super) basis: Vec<Angle>,
    /// Those of each angle.
    pub(super) coordinates: Vec<Vec<Integer>>,
}

impl Lattice {
    /// The angles themselves, which are distinct up to their signs.
    pub(super) fn of_own(angles: &[Angle]) -> Self {
        let mut basis: Vec<Angle> = Vec::new();
        let mut places = Vec::new();
        for angle in angles {
            let sign = angle[0].1.numerator().signum();
            let positive = combination(&Vec::new(), &sign.clone().into(), angle);
            let place = basis.iter().position(|known| *known == positive).unwrap_or(basis.len());
            basis.extend((place == basis.len()).then_some(positive));
            places.push((place, sign));
        }
        let unit = |(place, sign): (usize, Integer)| {
            let mut coordinates = vec![Integer::ZERO; basis.len()];
            coordinates[place] = sign;
            coordinates
        };
        Self { coordinates: places.into_iter().map(unit).collect(), basis }
    }

    /// The Hermite form, by Euclid's algorithm on one term after another.
    pub(super) fn echelon(angles: &[Angle]) -> Self {
        let (mut basis, mut rest) = (Vec::<Angle>::new(), angles.to_vec());
        while let Some(term) = rest.iter().map(|angle| angle[0].0).min() {
            let mut pivot = Angle::new();
            for other in rest.iter_mut().filter(|angle| angle[0].0 == term) {
                while !coefficient(other, term).is_zero() {
                    pivot = remainder(&pivot, other);
                    std::mem::swap(&mut pivot, other);
                }
            }
            rest.retain(|angle| !angle.is_empty());
            let pivot = combination(&Vec::new(), &pivot[0].1.numerator().signum().into(), &pivot);
            basis.iter_mut().for_each(|earlier| *earlier = remainder(earlier, &pivot));
            basis.push(pivot);
        }
        let solve = |angle: &Angle| {
            let mut rest = angle.clone();
            let mut step = |pivot: &Angle| {
                let multiple = multiple(&rest, pivot);
                rest = remainder(&rest, pivot);
                multiple
            };
            basis.iter().map(&mut step).collect()
        };
        Self { coordinates: angles.iter().map(solve).collect(), basis }
    }
}

/// `a + c·b`
pub(in crate::tower) fn combination(a: &Angle, c: &Rational, b: &Angle) -> Angle {
    let mut sum = a.clone();
    for (term, d) in b {
        match sum.binary_search_by_key(term, |(term, _)| *term) {
            Ok(k) => sum[k].1 += c * d,
            Err(k) => sum.insert(k, (*term, c * d)),
        }
    }
    sum.retain(|(_, c)| !c.is_zero());
    sum
}

fn coefficient(angle: &Angle, term: usize) -> Rational {
    angle.iter().find(|(own, _)| *own == term).map(|(_, c)| c.clone()).unwrap_or_default()
}

/// How often the first term of `pivot` goes into `a`.
fn multiple(a: &Angle, pivot: &Angle) -> Integer {
    (coefficient(a, pivot[0].0) / &pivot[0].1).floor()
}

fn remainder(a: &Angle, pivot: &Angle) -> Angle {
    combination(a, &(-multiple(a, pivot)).into(), pivot)
}

/// The indices of the angles that are not zero, in groups that share no term.
pub(super) fn clusters(angles: &[Angle]) -> Vec<Vec<usize>> {
    let mut clusters: Vec<Vec<usize>> = Vec::new();
    for (k, angle) in angles.iter().enumerate().filter(|(_, angle)| !angle.is_empty()) {
        let shares = |&j: &usize| angle.iter().any(|(t, _)| angles[j].iter().any(|(u, _)| t == u));
        let joined = clusters.extract_if(.., |cluster| cluster.iter().any(shares));
        let cluster = joined.flatten().chain([k]).collect();
        clusters.push(cluster);
    }
    clusters
}
