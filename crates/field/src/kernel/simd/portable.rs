//! Plain arrays, for the compiler to vectorise on any CPU. Also the definition that the other
//! units are tested against.

use super::Simd;

#[derive(Clone, Copy, Debug)]
pub(in crate::kernel) struct Portable<const N: usize>;

#[inline(always)]
fn lanes<const N: usize>(lane: impl Fn(usize) -> u32) -> [u32; N] {
    let mut v = [0; N];
    for (i, slot) in v.iter_mut().enumerate() {
        *slot = lane(i);
    }
    v
}

#[inline(always)]
fn words<const N: usize>(word: impl Fn(usize) -> u64) -> [u32; N] {
    let mut v = [0; N];
    for i in 0..N / 2 {
        let word = word(i);
        (v[2 * i], v[2 * i + 1]) = (word as u32, (word >> 32) as u32);
    }
    v
}

#[inline(always)]
fn word<const N: usize>(v: [u32; N], i: usize) -> u64 {
    u64::from(v[2 * i]) | u64::from(v[2 * i + 1]) << 32
}

#[inline(always)]
fn double<const N: usize>(v: [u32; N], i: usize) -> f64 {
    f64::from_bits(word(v, i))
}

// Not `inline(always)`: each loop is then unrolled once and not at every use, which takes a third off
// the time to compile this crate.
macro_rules! operations {
    ($(fn $name:ident($($arg:ident: $type:ty),*) = $body:expr;)*) => {$(
        #[inline]
        fn $name(self, $($arg: $type),*) -> [u32; N] {
            $body
        }
    )*};
}

// SAFETY: an array of `N` lanes has the size, the order and no invalid bits.
unsafe impl<const N: usize> Simd for Portable<N> {
    type V = [u32; N];
    const LANES: usize = N;

    #[inline(always)]
    fn enter<T>(self, f: impl FnOnce() -> T) -> T {
        f()
    }

    operations! {
        fn splat32(x: u32) = [x; N];
        fn splat64(x: u64) = words(|_| x);
        fn load_words(from: &[u64]) = match from.get(..N / 2) {
            Some(whole) => words(|i| whole[i]),
            None => words(|i| from.get(i).copied().unwrap_or(0)),
        };
        fn add32(a: Self::V, b: Self::V) = lanes(|i| a[i].wrapping_add(b[i]));
        fn sub32(a: Self::V, b: Self::V) = lanes(|i| a[i].wrapping_sub(b[i]));
        fn mul32(a: Self::V, b: Self::V) = lanes(|i| a[i].wrapping_mul(b[i]));
        fn min_u32(a: Self::V, b: Self::V) = lanes(|i| a[i].min(b[i]));
        fn and(a: Self::V, b: Self::V) = lanes(|i| a[i] & b[i]);
        fn add64(a: Self::V, b: Self::V) = words(|i| word(a, i).wrapping_add(word(b, i)));
        fn sub64(a: Self::V, b: Self::V) = words(|i| word(a, i).wrapping_sub(word(b, i)));
        fn shr64(a: Self::V, bits: u32) = words(|i| word(a, i) >> bits);
        fn high_half(a: Self::V) = words(|i| word(a, i) >> 32);
        fn to_high_half(a: Self::V) = words(|i| word(a, i) << 32);
        fn mul_u32(a: Self::V, b: Self::V) = words(|i| u64::from(a[2 * i]) * u64::from(b[2 * i]));
        fn mul_i32(a: Self::V, b: Self::V) =
            words(|i| (i64::from(a[2 * i] as i32) * i64::from(b[2 * i] as i32)) as u64);
        fn where_less(a: Self::V, b: Self::V, v: Self::V) = words(|i| {
            std::hint::select_unpredictable((word(a, i) as i64) < word(b, i) as i64, word(v, i), 0)
        });
        fn add_f64(a: Self::V, b: Self::V) = words(|i| (double(a, i) + double(b, i)).to_bits());
        fn sub_f64(a: Self::V, b: Self::V) = words(|i| (double(a, i) - double(b, i)).to_bits());
        fn mul_add_f64(a: Self::V, b: Self::V, c: Self::V) =
            words(|i| (double(a, i) * double(b, i) + double(c, i)).to_bits());
        fn dup_odd(a: Self::V) = lanes(|i| a[i | 1]);
        fn blend(even: Self::V, odd: Self::V) = lanes(|i| if i % 2 == 0 { even[i] } else { odd[i] });
        fn narrow(a: Self::V, b: Self::V) = lanes(|i| if 2 * i < N { a[2 * i] } else { b[2 * i - N] });
    }

    #[inline]
    fn store_words(self, to: &mut [u64], v: Self::V) {
        for i in 0..N / 2 {
            if let Some(slot) = to.get_mut(i) {
                *slot = word(v, i);
            }
        }
    }

    #[inline]
    fn spread<const BLOCK: usize>(self, from: &[u32]) -> Self::V {
        let from = &from[..N];
        lanes(|i| from[i / BLOCK])
    }

    #[inline]
    fn interleave<const BLOCK: usize>(self, a: Self::V, b: Self::V) -> (Self::V, Self::V) {
        (
            lanes(|i| if i & BLOCK == 0 { a[i] } else { b[i - BLOCK] }),
            lanes(|i| if i & BLOCK == 0 { a[i + BLOCK] } else { b[i] }),
        )
    }

    #[inline]
    fn widen(self, a: Self::V) -> [Self::V; 2] {
        [words(|i| a[i].into()), words(|i| a[N / 2 + i].into())]
    }
}

#[cfg(test)]
impl<const N: usize> super::Ifma for Portable<N> {
    type Unit = Self;

    fn unit(self) -> Self {
        self
    }

    fn enter_ifma<T>(self, f: impl FnOnce() -> T) -> T {
        f()
    }

    fn mul_add52(self, [low, high]: [[u32; N]; 2], a: [u32; N], b: [u32; N]) -> [[u32; N]; 2] {
        const MASK: u64 = (1 << 52) - 1;
        let product = |i| u128::from(word(a, i) & MASK) * u128::from(word(b, i) & MASK);
        [
            self.add64(low, words(|i| product(i) as u64 & MASK)),
            self.add64(high, words(|i| (product(i) >> 52) as u64)),
        ]
    }
}
