//! Karatsuba's method on polynomials whose coefficients are matrices of words, without carries.
//!
//! A coefficient of `a` lies row after row. One of `b` lies in strips of four columns, and one of
//! `c` has eight words for each row and strip: the products of its even lanes, then of its odd ones.

use crate::kernel::simd::{Carryless, Short, Simd};

/// Below this many products for each sum, splitting costs more than it saves. Set by the
/// `small_fields` benchmark.
pub(super) const MIN_SPLIT_TERMS: usize = 12;

/// The inner dimension, and the words in a coefficient of each operand and of the product.
pub(super) struct Sizes {
    pub(super) inner: usize,
    pub(super) a: usize,
    pub(super) b: usize,
    pub(super) c: usize,
}

/// `c += a·b`
pub(super) fn karatsuba<M: Carryless>(
    m: M,
    sizes: &Sizes,
    c: &mut [u64],
    [a, b]: [&[u64]; 2],
    spare: &mut [u64],
) {
    let (a_len, b_len) = (a.len() / sizes.a, b.len() / sizes.b);
    let (short, half) = (a_len.min(b_len), a_len.max(b_len).div_ceil(2));
    if short == 1 || short * sizes.inner < MIN_SPLIT_TERMS {
        return m.enter_carryless(
            #[inline(always)]
            || schoolbook(m, sizes, c, [a, b], [a_len, b_len]),
        );
    }
    let (a0, a1) = a.split_at(half.min(a_len) * sizes.a);
    let (b0, b1) = b.split_at(half.min(b_len) * sizes.b);
    if short <= half {
        karatsuba(m, sizes, c, [a0, b0], spare);
        let rest = if a1.is_empty() { [a0, b1] } else { [a1, b0] };
        return karatsuba(m, sizes, &mut c[half * sizes.c..], rest, spare);
    }
    let add = |dst: &mut [u64], src: &[u64]| {
        m.enter_carryless(
            #[inline(always)]
            || dst.iter_mut().zip(src).for_each(|(d, s)| *d ^= s),
        );
    };
    for (at, halves, len) in [(0, [a0, b0], 2 * half), (half, [a1, b1], a_len + b_len - 2 * half)] {
        let (product, spare) = spare.split_at_mut((len - 1) * sizes.c);
        product.fill(0);
        karatsuba(m, sizes, product, halves, spare);
        add(&mut c[at * sizes.c..], product);
        add(&mut c[(at + half) * sizes.c..], product);
    }
    let (b_sum, spare) = spare.split_at_mut(b0.len());
    let (a_sum, spare) = spare.split_at_mut(a0.len().next_multiple_of(4));
    let a_sum = &mut a_sum[..a0.len()];
    for (sum, [low, high]) in [(&mut *a_sum, [a0, a1]), (&mut *b_sum, [b0, b1])] {
        sum.copy_from_slice(low);
        add(sum, high);
    }
    karatsuba(m, sizes, &mut c[half * sizes.c..], [a_sum, b_sum], spare);
}

#[inline(always)]
fn schoolbook<M: Carryless>(
    m: M,
    sizes: &Sizes,
    c: &mut [u64],
    [a, b]: [&[u64]; 2],
    [a_len, b_len]: [usize; 2],
) {
    let (s, inner, b) = (m.unit(), sizes.inner, b.as_chunks::<4>().0);
    let (c, b_size) = (c.as_chunks_mut::<8>().0, sizes.b / 4);
    let mut at = 0;
    for degree in 0..a_len + b_len - 1 {
        let degrees = (degree + 1).saturating_sub(b_len)..a_len.min(degree + 1);
        for row in (0..sizes.a).step_by(inner) {
            for column in (0..b_size).step_by(inner) {
                let mut sums = s.load_pair(&c[at]);
                let mut add = |a: u64, b: &[u64; 4]| {
                    let products = m.products(a, b);
                    sums = [s.xor(sums[0], products[0]), s.xor(sums[1], products[1])];
                };
                for u in degrees.clone() {
                    let (left, right) = (u * sizes.a + row, (degree - u) * b_size + column);
                    add(a[left], &b[right]);
                    if inner > 1 {
                        for (&a, b) in a[left + 1..left + inner].iter().zip(&b[right + 1..]) {
                            add(a, b);
                        }
                    }
                }
                s.store_pair(&mut c[at], sums);
                at += 1;
            }
        }
    }
}
