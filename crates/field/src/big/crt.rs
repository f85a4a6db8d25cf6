//! Chinese remaindering.

use std::slice::from_ref;

use dashu_int::ops::UnsignedAbs;

use super::crt_tree::Node;
use crate::word::Modulus;
use crate::{Error, Integer, Natural, Result};

/// Pairwise coprime word moduli, prepared for converting between integers and their residues.
///
/// A product tree makes each conversion cost `O(M(n) log n)` for `n` moduli, where `M(n)` is the
/// cost of a product of `n` words.
///
/// ```
/// use adjugate_field::Crt;
///
/// let crt = Crt::new(&[3, 5, 7])?;
/// let residues = crt.residues(&(-23).into());
/// assert_eq!(residues, [1, 2, 5]);
/// assert_eq!(crt.lift(&residues)?, 82u8.into());
/// assert_eq!(crt.lift_symmetric(&residues)?, (-23).into());
/// # Ok::<(), adjugate_field::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Crt {
    moduli: Vec<Modulus>,
    /// For each modulus, the inverse of the product of the others.
    weights: Vec<u64>,
    root: Node,
    modulus: Natural,
    half: Natural,
}

impl Crt {
    /// Fails unless the moduli are at least 2 and pairwise coprime. They need not be prime.
    pub fn new(moduli: &[u64]) -> Result<Self> {
        if let Some(small) = moduli.iter().find(|&&m| m < 2) {
            return Err(Error::InvalidArgument(format!("the modulus {small} is below 2")));
        }
        let moduli: Vec<_> = moduli.iter().map(|&m| Modulus::new(m)).collect();
        let root = Node::new(&moduli);
        let mut weights = Vec::with_capacity(moduli.len());
        root.push_weights(&moduli, &Integer::ONE, &mut weights)?;
        let modulus = root.product().unsigned_abs();
        Ok(Self { moduli, weights, half: &modulus >> 1, modulus, root })
    }

    /// The product of the moduli.
    pub fn modulus(&self) -> &Natural {
        &self.modulus
    }

    /// `n` modulo each of the moduli.
    pub fn residues(&self, n: &Integer) -> Vec<u64> {
        self.residues_of_all(from_ref(n))
    }

    /// The residues of all the `integers` modulo the first modulus, then the second, and so on.
    pub(super) fn residues_of_all(&self, integers: &[Integer]) -> Vec<u64> {
        let mut residues = Vec::with_capacity(self.moduli.len() * integers.len());
        self.root.push_residues(&self.moduli, integers, &mut residues);
        residues
    }

    /// The least natural number with these residues, which need not be reduced. Fails unless there
    /// is one for each modulus.
    pub fn lift(&self, residues: &[u64]) -> Result<Natural> {
        let (expected, found) = (self.moduli.len(), residues.len());
        if found != expected {
            return Err(Error::WrongLength {
                what: "the list of residues".into(),
                expected,
                found,
            });
        }
        Ok(self.lift_all(&|k, _| residues[k], 1).swap_remove(0))
    }

    /// [`lift`](Self::lift) for `count` numbers, given `residue(modulus, number)` by their indices.
    pub(super) fn lift_all(
        &self,
        residue: &dyn Fn(usize, usize) -> u64,
        count: usize,
    ) -> Vec<Natural> {
        let digit = |k: usize, index: usize| {
            self.moduli[k].reduce(u128::from(self.weights[k]) * u128::from(residue(k, index)))
        };
        let sums = self.root.combine(0, &digit, count);
        sums.into_iter().map(|sum| sum.unsigned_abs() % &self.modulus).collect()
    }

    /// Like [`lift`](Self::lift), but in the range `−M/2 < n ≤ M/2` for the product `M`.
    pub fn lift_symmetric(&self, residues: &[u64]) -> Result<Integer> {
        self.lift(residues).map(|n| self.symmetric(n))
    }

    pub(super) fn symmetric(&self, n: Natural) -> Integer {
        if n > self.half { Integer::from(n) - self.modulus() } else { n.into() }
    }
}
