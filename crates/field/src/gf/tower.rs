//! A [`Gf`] as an extension of a smaller one, for algorithms that need more points.

use std::sync::{Arc, Mutex, PoisonError};

use super::Gf;
use crate::overfield::{InOverfield, Overfield};
use crate::{Extension, Field, MatRef, Random, Result, Ring, Zp};

/// Building the tables of a field can cost more than a small problem, so this many are kept.
const MAX_KEPT: usize = 4;

/// A field of `q^degree` elements with a basis `1, θ, θ², …` over one of `q`.
pub(crate) struct Tower {
    field: Gf,
    degree: usize,
    /// The modulus of the smaller field; empty if that is the prime field.
    below: Vec<u64>,
    /// `q`
    radix: u64,
    /// The maps to `field` from integers whose digits in base `q` are coordinates, and back. Both
    /// are linear on digits in base `p`, and given by the images of those. Over the prime field they
    /// are the identity.
    maps: Option<[Vec<u64>; 2]>,
}

impl Tower {
    /// The extension of `below`, or without one of the prime field `base`.
    pub(crate) fn find(base: &Zp, below: Option<&Gf>, degree: usize) -> Result<Arc<Self>> {
        static KEPT: Mutex<Vec<Arc<Tower>>> = Mutex::new(Vec::new());
        let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        let below = below.filter(|below| below.degree() > 1);
        let key = (base, base.kernel(), below.map_or(&[][..], Gf::modulus), degree);
        let matches = |tower: &&Arc<Self>| {
            let base = tower.field.base();
            (base, base.kernel(), &tower.below[..], tower.degree) == key
        };
        if let Some(tower) = kept().iter().find(matches) {
            return Ok(tower.clone());
        }
        let tower = Arc::new(match below {
            Some(below) => Self::over(below, degree)?,
            None => {
                let field = Gf::first(*base, degree)?;
                Self { field, degree, below: Vec::new(), radix: base.modulus(), maps: None }
            }
        });
        let mut kept = kept();
        kept.truncate(MAX_KEPT - 1);
        kept.insert(0, tower.clone());
        Ok(tower)
    }

    /// Takes for `t` an element of `below[θ]` whose powers are a basis over the prime field.
    fn over(below: &Gf, degree: usize) -> Result<Self> {
        let (base, n) = (below.base(), below.degree().saturating_mul(degree));
        super::last_element(base.modulus(), n)?;
        let (relative, random) = (Extension::new(below.clone(), degree)?, &mut Random::new(0));
        let small = base.small().expect("the fourth power of the prime fits in a word");
        let (powers, inverse) = loop {
            let t = relative.random(random);
            let powers = std::iter::successors(Some(relative.one()), |a| Some(relative.mul(a, &t)));
            let coordinates = powers.take(n + 1).flat_map(|power| relative.coeffs(&power));
            let powers = Vec::from_iter(coordinates.flat_map(|c| below.coeffs(c)));
            if let Some(inverse) = small.inverse(MatRef::new(&powers, n, n)) {
                break (powers, inverse);
            }
        };
        let mut modulus = vec![0; n];
        for (c, row) in powers[n * n..].iter().zip(inverse.chunks(n)) {
            base.add_scaled_slice(&mut modulus, &base.neg(c), row);
        }
        modulus.push(1);
        let field = Gf::over(*base, &modulus)?;
        let images = |rows: &Vec<u64>| rows.chunks(n).take(n).map(|row| field.join(row)).collect();
        let maps = Some([&inverse, &powers].map(images));
        Ok(Self { field, degree, below: below.modulus().to_vec(), radix: below.0.last + 1, maps })
    }

    #[inline]
    fn apply(&self, direction: usize, a: u64) -> u64 {
        let Some(images) = self.maps.as_ref().map(|maps| &maps[direction]) else { return a };
        if self.field.base().modulus() != 2 {
            return self.field.dot(&self.field.coeffs(a), images);
        }
        let rests = std::iter::successors(Some(a), |rest| Some(rest & rest.wrapping_sub(1)));
        let bits = rests.take(a.count_ones() as usize).map(u64::trailing_zeros);
        bits.fold(0, |sum, bit| sum ^ images[bit as usize])
    }

    /// Runs `task` here, where `base` is the smaller field.
    pub(crate) fn run<F: Field<Elem = u64>, T: InOverfield<F>>(
        &self,
        base: &F,
        task: T,
    ) -> T::Output {
        task.run(&Overfield {
            base,
            field: &self.field,
            degree: self.degree,
            root: self.apply(0, self.radix),
            lift: &|&c| self.apply(0, c),
            coordinate: &|&a, k| self.coordinate(a, k),
        })
    }

    #[inline]
    fn coordinate(&self, a: u64, k: usize) -> u64 {
        let digits = self.apply(1, a);
        if self.radix.is_power_of_two() {
            return digits >> (k as u32 * self.radix.ilog2()) & (self.radix - 1);
        }
        digits / self.radix.pow(k as u32) % self.radix
    }
}
