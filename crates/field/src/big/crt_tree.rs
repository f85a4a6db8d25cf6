//! The product tree of a [`Crt`](super::Crt). Many integers pass through it together, so that they
//! share its transforms and reciprocals.

use dashu_int::Sign;

use super::accumulator::Accumulator;
use crate::long::{self, div_rem, div_rem_all};
use crate::word::Modulus;
use crate::{Error, Integer, Integers, MatMut, MatRef, Result, Ring, Update};

/// Up to this many moduli a table of cofactors beats the tree (benchmark `crt`).
const LEAF_MODULI: usize = 32;
/// Up to this many words, many integers are reduced faster by a table of place values than by
/// divisions. Set by the `long` benchmark.
const MAX_TABLE_WORDS: usize = 512;

#[derive(Clone, Debug)]
pub(super) struct Node {
    product: Integer,
    moduli: usize,
    below: Below,
}

#[derive(Clone, Debug)]
enum Below {
    Moduli(Vec<Leaf>),
    Halves(Box<[Node; 2]>),
}

/// What one modulus contributes to the node above it.
#[derive(Clone, Debug)]
struct Leaf {
    /// The product of the node's other moduli.
    cofactor: Integer,
    /// As many place values as the node's product has words.
    places: Places,
}

impl Node {
    pub(super) fn new(moduli: &[Modulus]) -> Self {
        if moduli.len() <= LEAF_MODULI {
            let product = moduli.iter().fold(Integer::ONE, |product, m| product * m.value());
            let words = long::words(&product).len();
            let leaf = |m: &Modulus| Leaf {
                cofactor: &product / m.value(),
                places: Places::new(m, words),
            };
            let below = Below::Moduli(moduli.iter().map(leaf).collect());
            return Self { product, moduli: moduli.len(), below };
        }
        let halves = halve(moduli).map(Self::new);
        let product = long::mul(&halves[0].product, &halves[1].product);
        Self { product, moduli: moduli.len(), below: Below::Halves(Box::new(halves)) }
    }

    pub(super) fn product(&self) -> &Integer {
        &self.product
    }

    /// For each modulus, the inverse of the product of the others. `outside` is congruent to the
    /// product of those that are not below this node.
    pub(super) fn push_weights(
        &self,
        moduli: &[Modulus],
        outside: &Integer,
        out: &mut Vec<u64>,
    ) -> Result<()> {
        let (_, outside) = div_rem(outside, &self.product);
        match &self.below {
            Below::Moduli(leaves) => {
                for (modulus, Leaf { cofactor, places }) in moduli.iter().zip(leaves) {
                    let m = modulus.value();
                    let [outside, cofactor] =
                        [&outside, cofactor].map(|n| places.residue(modulus, n));
                    let weight = modulus.inv(modulus.mul(outside, cofactor));
                    let clash = || format!("the modulus {m} shares a factor with another");
                    out.push(weight.ok_or_else(|| Error::InvalidArgument(clash()))?);
                }
            }
            Below::Halves(halves) => {
                for (side, moduli) in halve(moduli).into_iter().enumerate() {
                    let outside = long::mul(&outside, &halves[1 - side].product);
                    halves[side].push_weights(moduli, &outside, out)?;
                }
            }
        }
        Ok(())
    }

    /// The residues of all the `integers`, for one modulus after another.
    pub(super) fn push_residues(
        &self,
        moduli: &[Modulus],
        integers: &[Integer],
        out: &mut Vec<u64>,
    ) {
        let words = integers.iter().map(|n| long::words(n).len()).max().unwrap_or(0);
        let table_pays = integers.len() >= 8 && words <= MAX_TABLE_WORDS.min(8 * integers.len());
        match &self.below {
            _ if table_pays => {
                for modulus in moduli {
                    let places = Places::new(modulus, words);
                    out.extend(integers.iter().map(|n| places.residue(modulus, n)));
                }
            }
            _ if words > long::words(&self.product).len() => {
                let remainders =
                    div_rem_all(integers, &self.product).into_iter().map(|pair| pair.1);
                self.push_residues(moduli, &Vec::from_iter(remainders), out);
            }
            Below::Moduli(leaves) => {
                for (modulus, leaf) in moduli.iter().zip(leaves) {
                    out.extend(integers.iter().map(|n| leaf.places.residue(modulus, n)));
                }
            }
            Below::Halves(halves) => {
                for (half, moduli) in halves.iter().zip(halve(moduli)) {
                    half.push_residues(moduli, integers, out);
                }
            }
        }
    }

    /// `Σ digit(k, index)·product/modulus` for each index below `count`, where `k` counts the moduli
    /// below this node from `first`.
    pub(super) fn combine(
        &self,
        first: usize,
        digit: &dyn Fn(usize, usize) -> u64,
        count: usize,
    ) -> Vec<Integer> {
        match &self.below {
            Below::Moduli(leaves) => {
                let sum = |index: usize| {
                    let mut sum = Accumulator::default();
                    for (k, leaf) in (first..).zip(leaves) {
                        let digit = Integer::from(digit(k, index));
                        sum.add_product(digit.as_sign_words().1, leaf.cofactor.as_sign_words().1);
                    }
                    sum.total().into()
                };
                (0..count).map(sum).collect()
            }
            Below::Halves(halves) => {
                let ([left, right], mut sums) = (&**halves, vec![Integer::ZERO; count]);
                let mut parts = left.combine(first, digit, count);
                parts.extend(right.combine(first + left.moduli, digit, count));
                let others = [right.product.clone(), left.product.clone()];
                let (others, parts) = (MatRef::new(&others, 1, 2), MatRef::new(&parts, 2, count));
                Integers.matmul(MatMut::new(&mut sums, 1, count), others, parts, Update::Set);
                sums
            }
        }
    }
}

/// The residue of the place value of each word.
#[derive(Clone, Debug)]
struct Places(Vec<u64>);

impl Places {
    fn new(modulus: &Modulus, words: usize) -> Self {
        let next = |&place: &u64| Some(modulus.reduce_pair(place, 0));
        Self(std::iter::successors(Some(1), next).take(words).collect())
    }

    /// For `n` no longer than the table. Unlike a division, the products are independent.
    #[inline]
    fn residue(&self, modulus: &Modulus, n: &Integer) -> u64 {
        let (mut sum, mut carries) = (0u128, 0);
        for (&word, &place) in long::words(n).iter().zip(&self.0) {
            let (wrapped, carry) = sum.overflowing_add(u128::from(word) * u128::from(place));
            (sum, carries) = (wrapped, carries + u64::from(carry));
        }
        let high = modulus.reduce(u128::from(carries) << 64 | sum >> 64);
        let residue = modulus.reduce_pair(high, sum as u64);
        std::hint::select_unpredictable(
            n.sign() == Sign::Negative,
            modulus.sub(0, residue),
            residue,
        )
    }
}

fn halve(moduli: &[Modulus]) -> [&[Modulus]; 2] {
    moduli.split_at(moduli.len() / 2).into()
}
