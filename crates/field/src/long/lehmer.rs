//! Lehmer's steps in place on words: the quadratic base of the half-gcd.

use super::{Format, natural, words};
use crate::Integer;

/// The bits kept beyond twice the drop, so that a truncated pair has the quotients of the whole.
pub(super) const GUARD_BITS: usize = 8;
/// The most that one pass drops. Its leading bits fit in two words, and its cofactors in one.
const MAX_DROP: usize = 59;

/// The magnitudes of the multiples of the second and of the first number in two remainders. After an
/// even number of steps, the first remainder has a positive multiple of the first number.
type Cofactors<T> = [[T; 2]; 2];

/// As [`Euclid::descend`](super::Euclid::descend), but it also stops before a quotient of about a
/// word or more. Gives the pair and both cofactors.
pub(super) fn descend(pair: &[Integer; 2], floor: usize) -> ([Integer; 2], Cofactors<Integer>) {
    let [mut a, mut b] = pair.each_ref().map(|n| words(n).into_owned());
    b.resize(a.len(), 0);
    let (mut cofactors, mut is_odd) = ([[0, 1], [1, 0]].map(|pair| pair.map(|n| vec![n])), false);
    while let Some(room @ 1..) = Format::modulo(&a).bits.checked_sub(floor) {
        let (size, drop) = (floor + room, room.min(MAX_DROP));
        let shift = size.saturating_sub(2 * drop + GUARD_BITS);
        let leading = [&a, &b].map(|n| window(n, shift));
        let Some((steps, odd)) = descend_natively(leading, size - shift - drop + 1) else { break };
        subtract(&mut a, &mut b, steps, odd);
        while a.last() == Some(&0) {
            a.pop();
            b.pop();
        }
        cofactors.iter_mut().for_each(|[upper, lower]| add(upper, lower, steps));
        is_odd ^= odd;
    }
    let signed = |column: usize, row: usize| {
        let magnitude = Integer::from(natural(&cofactors[column][row]));
        if (column == row) == is_odd { magnitude } else { -magnitude }
    };
    ([a, b].map(|n| natural(&n).into()), [0, 1].map(|column| [0, 1].map(|row| signed(column, row))))
}

/// The 128 bits from `first` up.
fn window(words: &[u64], first: usize) -> u128 {
    let word = |offset: usize| u128::from(words.get(first / 64 + offset).copied().unwrap_or(0));
    (word(1) << 64 | word(0)) >> (first % 64) | word(2) << 64 << (64 - first % 64)
}

/// The cofactors, and whether the steps are odd in number, if there are any.
fn descend_natively([mut a, mut b]: [u128; 2], floor: usize) -> Option<(Cofactors<u64>, bool)> {
    let (mut columns, mut is_odd, least) = ([[0, 1], [1, 0]], false, 1 << floor);
    while b >= least {
        // A division of words is far faster, and hardly ever too small.
        let [x, y] = [a, b].map(|n| if a >> 95 == 0 { (n >> 32) as u64 } else { (n >> 64) as u64 });
        let mut quotient = x / (y + 1);
        let mut remainder = a - u128::from(quotient) * b;
        if remainder >= b {
            (quotient, remainder) = ((a / b) as u64, a % b);
        }
        if remainder < least || b - remainder < least {
            break;
        }
        (a, b, is_odd) = (b, remainder, !is_odd);
        columns = columns.map(|[upper, lower]| [lower, upper + quotient * lower]);
    }
    (columns[0][0] != 0).then_some((columns, is_odd))
}

fn subtract(a: &mut [u64], b: &mut [u64], [of_b, of_a]: Cofactors<u64>, is_odd: bool) {
    let product = |x: u64, y: u64| (u128::from(x) * u128::from(y)) as i128;
    let (plus, minus) = if is_odd { (of_b, of_a) } else { (of_a, of_b) };
    let (mut upper, mut lower) = (0, 0);
    for (a, b) in a.iter_mut().zip(b) {
        let (x, y) = if is_odd { (*b, *a) } else { (*a, *b) };
        upper += product(plus[0], x) - product(minus[0], y);
        lower += product(minus[1], y) - product(plus[1], x);
        (*a, *b, upper, lower) = (upper as u64, lower as u64, upper >> 64, lower >> 64);
    }
}

fn add(a: &mut Vec<u64>, b: &mut Vec<u64>, [of_b, of_a]: Cofactors<u64>) {
    let product = |x: u64, y: u64| u128::from(x) * u128::from(y);
    let (mut upper, mut lower) = (0, 0);
    for (a, b) in a.iter_mut().zip(b.iter_mut()) {
        upper += product(of_a[0], *a) + product(of_b[0], *b);
        lower += product(of_a[1], *a) + product(of_b[1], *b);
        (*a, *b, upper, lower) = (upper as u64, lower as u64, upper >> 64, lower >> 64);
    }
    if upper | lower != 0 {
        a.push(upper as u64);
        b.push(lower as u64);
    }
}
