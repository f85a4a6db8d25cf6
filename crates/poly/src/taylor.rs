//! The Taylor shift.

use adjugate_field::Ring;

use crate::{Poly, PolyRing};

/// Up to this length Horner's rule wins (benchmark `poly/taylor_shift`).
const HORNER_CUTOFF: usize = 64;

impl<R: Ring> PolyRing<R> {
    /// `a(x + c)`, over any ring.
    ///
    /// In a prime characteristic above the degree `n` this is one product. Otherwise it divides
    /// and conquers, in `O(M(n) log n)` operations.
    ///
    /// ```
    /// use adjugate_poly::{PolyRing, Zp};
    ///
    /// let kx = PolyRing::new(Zp::new(97)?);
    /// assert_eq!(kx.taylor_shift(&kx.ints(&[0, 0, 1]), &3).coeffs(), [9, 6, 1]);
    /// # Ok::<(), adjugate_poly::Error>(())
    /// ```
    #[inline(never)]
    pub fn taylor_shift(&self, a: &Poly<R::Elem>, c: &R::Elem) -> Poly<R::Elem> {
        if self.base().is_zero(c) {
            a.clone()
        } else if a.coeffs().len() <= HORNER_CUTOFF {
            self.shift_by_horner(a.coeffs(), c)
        } else {
            self.shift_by_convolution(a, c).unwrap_or_else(|| self.shift_by_halves(a, c))
        }
    }

    fn shift_by_horner(&self, coeffs: &[R::Elem], c: &R::Elem) -> Poly<R::Elem> {
        let (mut coeffs, mut scratch) = (coeffs.to_vec(), Vec::new());
        for low in (0..coeffs.len()).rev() {
            self.horner_step(&mut coeffs[low..], c, &mut scratch);
        }
        self.trimmed(coeffs)
    }

    /// `k!·b_k = Σ (i!·a_i)·c^(i−k)/(i−k)!`, if the factorials are units and do not grow.
    fn shift_by_convolution(&self, a: &Poly<R::Elem>, c: &R::Elem) -> Option<Poly<R::Elem>> {
        let (base, len) = (self.base(), a.coeffs().len());
        if base.characteristic() < len.into() {
            return None;
        }
        let times = |product: &mut R::Elem, k: usize| {
            let next = base.mul(product, &base.int(k as i64));
            Some(std::mem::replace(product, next))
        };
        let factorials: Vec<_> = (1..=len).scan(base.one(), times).collect();
        let last_inverse = base.inv(&factorials[len - 1])?;
        let mut inverses: Vec<_> = (0..len).rev().scan(last_inverse, times).collect();
        inverses.reverse();

        let termwise = |a: &[R::Elem], b: &[R::Elem]| {
            self.trimmed(a.iter().zip(b).map(|(a, b)| base.mul(a, b)).collect())
        };
        let exponential = self.reverse(&termwise(&self.powers(c, len), &inverses), len);
        let weighted = termwise(a.coeffs(), &factorials);
        let sums = self.middle_product(&weighted, &exponential, len - 1..2 * len - 1);
        Some(termwise(sums.coeffs(), &inverses))
    }

    /// Shifts short blocks, then joins neighbours as `low + (x + c)^len·high`.
    fn shift_by_halves(&self, a: &Poly<R::Elem>, c: &R::Elem) -> Poly<R::Elem> {
        let chunks = a.coeffs().chunks(HORNER_CUTOFF);
        let mut blocks: Vec<_> = chunks.map(|chunk| self.shift_by_horner(chunk, c)).collect();
        let mut power =
            self.shift_by_horner(self.monomial(self.base().one(), HORNER_CUTOFF).coeffs(), c);
        loop {
            let join = |pair: &[Poly<R::Elem>]| match pair {
                [low, high] => self.add(low, &self.mul(&power, high)),
                _ => pair[0].clone(),
            };
            blocks = blocks.chunks(2).map(join).collect();
            if blocks.len() == 1 {
                return blocks.swap_remove(0);
            }
            power = self.mul(&power, &power);
        }
    }
}
