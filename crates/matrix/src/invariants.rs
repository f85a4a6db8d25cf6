//! Invariant factors over the integers or over polynomials: what the two have in common.

use adjugate_field::{Control, EuclideanDomain, Result};

/// The `count` invariant factors of a diagonal matrix with these nonzero normal entries, and zeros
/// for the rest. Each entry enters at the largest factor, and its gcd with that goes on down.
pub fn of_diagonal<D: EuclideanDomain>(
    ring: &D,
    entries: Vec<D::Elem>,
    count: usize,
) -> Vec<D::Elem> {
    let rank = entries.len();
    // From the largest down, without the ones.
    let mut factors: Vec<D::Elem> = Vec::new();
    for mut entry in entries.into_iter().rev() {
        let divides_all =
            factors.last().is_none_or(|least| ring.div_exact(least, &entry).is_some());
        for factor in factors.iter_mut().take_while(|_| !divides_all) {
            let common = ring.gcd(factor, &entry);
            if common != entry {
                *factor =
                    ring.mul(factor, &ring.div_exact(&entry, &common).expect("it is a divisor"));
            }
            entry = common;
            if ring.is_one(&entry) {
                break;
            }
        }
        if !ring.is_one(&entry) {
            factors.push(entry);
        }
    }
    factors.resize(rank, ring.one());
    factors.reverse();
    factors.resize(count, ring.zero());
    factors
}

/// The gcd of each invariant factor with a normal `modulus`, by elimination modulo that.
#[inline(never)]
pub fn modulo<D: EuclideanDomain>(
    ring: &D,
    (rows, cols): (usize, usize),
    entry: &dyn Fn(usize, usize) -> D::Elem,
    modulus: &D::Elem,
    control: &Control,
) -> Result<Vec<D::Elem>> {
    let count = rows.min(cols);
    if ring.is_one(modulus) {
        return Ok(vec![ring.one(); count]);
    }
    let residues = Residues { ring, modulus };
    let row = |i| (0..cols).map(|j| residues.reduce(&entry(i, j))).collect();
    let mut rows: Vec<Vec<D::Elem>> = (0..rows).map(row).collect();
    let mut diagonal = Vec::with_capacity(count);
    while diagonal.len() < count {
        control.report("eliminating", diagonal.len(), count)?;
        let mut pivot = residues.clear_first_column(&mut rows);
        // Once the pivot divides its row, column operations would clear that and change nothing else.
        while !ring.is_one(&pivot)
            && rows[0].iter().any(|entry| ring.div_exact(entry, &pivot).is_none())
        {
            let column = |j| rows.iter().map(|row: &Vec<_>| D::Elem::clone(&row[j])).collect();
            rows = (0..rows[0].len()).map(column).collect();
            pivot = residues.clear_first_column(&mut rows);
        }
        rows.remove(0);
        rows.iter_mut().for_each(|row| drop(row.remove(0)));
        diagonal.push(pivot);
    }
    Ok(of_diagonal(ring, diagonal, count))
}

struct Residues<'a, D: EuclideanDomain> {
    ring: &'a D,
    modulus: &'a D::Elem,
}

impl<D: EuclideanDomain> Residues<'_, D> {
    fn reduce(&self, a: &D::Elem) -> D::Elem {
        self.ring.div_rem(a, self.modulus).map_or_else(|| a.clone(), |(_, remainder)| remainder)
    }

    /// `a·x + b·y`
    fn combine(&self, [a, x]: [&D::Elem; 2], [b, y]: [&D::Elem; 2]) -> D::Elem {
        self.reduce(&self.ring.add(&self.ring.mul(a, x), &self.ring.mul(b, y)))
    }

    /// Clears the first column below the corner by row operations. Returns the gcd of the corner
    /// with the modulus. Only the first row and column are reduced: any other entry stays a sum of
    /// products of residues until its turn comes.
    fn clear_first_column(&self, rows: &mut [Vec<D::Elem>]) -> D::Elem {
        let ring = self.ring;
        rows.iter_mut().for_each(|row| row[0] = self.reduce(&row[0]));
        let Some((pivot_row, others)) = rows.split_first_mut() else { return self.modulus.clone() };
        pivot_row.iter_mut().for_each(|entry| *entry = self.reduce(entry));
        let (mut pivot, mut reciprocal, _) = ring.xgcd(&pivot_row[0], self.modulus);
        for row in others.iter_mut().filter(|row| !ring.is_zero(&row[0])) {
            if let Some(quotient) = ring.div_exact(&row[0], &pivot) {
                let factor = self.reduce(&ring.neg(&ring.mul(&quotient, &reciprocal)));
                row[0] = ring.zero();
                ring.add_scaled_slice(&mut row[1..], &factor, &pivot_row[1..]);
                continue;
            }
            let (gcd, u, v) = ring.xgcd(&pivot_row[0], &row[0]);
            let [a, b] = [&pivot_row[0], &ring.neg(&row[0])]
                .map(|entry| ring.div_exact(entry, &gcd).expect("it is a divisor"));
            for (x, y) in pivot_row.iter_mut().zip(row) {
                (*x, *y) = (self.combine([&u, x], [&v, y]), self.combine([&b, x], [&a, y]));
            }
            (pivot, reciprocal, _) = ring.xgcd(&pivot_row[0], self.modulus);
        }
        pivot
    }
}
