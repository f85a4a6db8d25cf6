//! A deterministic primality test for words.

use super::Modulus;

/// No composite below 2⁶⁴ is a strong probable prime to all of these bases (Sorenson and Webster,
/// "Strong pseudoprimes to twelve prime bases").
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
/// Nor is one below 2³² to these (Jaeschke, "On strong pseudoprimes to several bases").
const SHORT_BASES: [u64; 3] = [2, 7, 61];

pub(crate) fn is_prime(n: u64) -> bool {
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let modulus = Modulus::new(n);
    let twos = (n - 1).trailing_zeros();
    let bases = if (62..1 << 32).contains(&n) { &SHORT_BASES[..] } else { &BASES };
    bases.iter().all(|&base| {
        let odd_power = modulus.pow(base, (n - 1) >> twos);
        let mut squares = std::iter::successors(Some(odd_power), |&x| Some(modulus.mul(x, x)));
        odd_power == 1 || squares.by_ref().take(twos as usize).any(|x| x == n - 1)
    })
}
