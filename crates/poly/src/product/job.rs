//! One product to compute, trimmed to the coefficients that matter.

use std::ops::Range;

use adjugate_field::MatRef;

use super::Operand;

/// The sizes of a product: `rows × inner` of length `a_len` by `inner × cols` of length `b_len`.
#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub(super) rows: usize,
    pub(super) inner: usize,
    pub(super) cols: usize,
    pub(super) a_len: usize,
    pub(super) b_len: usize,
    pub(super) window: Range<usize>,
}

impl Shape {
    /// The length of the whole product.
    pub(super) fn product_len(&self) -> usize {
        if self.a_len.min(self.b_len) == 0 { 0 } else { self.a_len + self.b_len - 1 }
    }

    /// About how many products of coefficients make one coefficient, or the reverse.
    pub(super) fn shortest(&self) -> usize {
        self.a_len.min(self.b_len).min(self.window.len())
    }

    /// The most products of coefficients that one coefficient sums.
    pub(super) fn terms(&self) -> usize {
        self.inner * self.a_len.min(self.b_len)
    }

    /// The least power of two `n` such that working modulo `xⁿ − 1` leaves the window intact.
    pub(super) fn cyclic_size(&self) -> usize {
        self.window.end.max(self.product_len() - self.window.start).next_power_of_two()
    }

    /// The same product when each coefficient is `stride` coordinates.
    pub(super) fn stretched(&self, stride: usize) -> Self {
        let window = self.window.start * stride..self.window.end * stride;
        Self { a_len: self.a_len * stride, b_len: self.b_len * stride, window, ..*self }
    }

    /// The coefficients of each operand that reach `window`, and the product of just those.
    pub(super) fn trimmed(&self, window: Range<usize>) -> ([Range<usize>; 2], Self) {
        let end = window.end.min(self.product_len());
        if window.start >= end {
            return ([0..0, 0..0], Self { a_len: 0, b_len: 0, window: 0..0, ..*self });
        }
        let (a_end, b_end) = (self.a_len.min(end), self.b_len.min(end));
        let a = (window.start + 1).saturating_sub(b_end)..a_end;
        let b = (window.start + 1).saturating_sub(a_end)..b_end;
        let skipped = a.start + b.start;
        let window = window.start - skipped..end - skipped;
        let shape = Self { a_len: a.len(), b_len: b.len(), window, ..*self };
        ([a, b], shape)
    }
}

/// Operands with their shape. Unless the window is empty, it lies within the product, no operand is
/// longer than its end, and it starts before the end of either.
pub(super) struct Job<'a, E> {
    pub(super) a: Operand<'a, E>,
    pub(super) b: Operand<'a, E>,
    pub(super) shape: Shape,
}

impl<E> Job<'_, E> {
    /// About the share of the pairs of entries that are both nonzero.
    pub(super) fn density(&self) -> f64 {
        let share = |operand| {
            let nonzero = entries(operand).filter(|entry: &&[E]| !entry.is_empty()).count();
            nonzero as f64 / (operand.rows() * operand.cols()) as f64
        };
        share(self.a) * share(self.b)
    }

    /// Calls `run` on the job whose window holds the same coefficients as `window` of `a·b`.
    pub(super) fn with_trimmed<T>(
        a: Operand<'_, E>,
        b: Operand<'_, E>,
        window: Range<usize>,
        run: impl FnOnce(&Job<'_, E>) -> T,
    ) -> T {
        let longest = |operand| entries(operand).map(<[E]>::len).max().unwrap_or(0);
        let (rows, inner, cols) = (a.rows(), a.cols(), b.cols());
        let (a_len, b_len) = (longest(a), longest(b));
        let ([a_part, b_part], shape) =
            Shape { rows, inner, cols, a_len, b_len, window: 0..0 }.trimmed(window);
        let (mut a_entries, mut b_entries) = (Vec::new(), Vec::new());
        let a = if shape.a_len < a_len { sliced(a, a_part, &mut a_entries) } else { a };
        let b = if shape.b_len < b_len { sliced(b, b_part, &mut b_entries) } else { b };
        run(&Job { a, b, shape })
    }
}

/// The entries, row after row.
pub(super) fn entries<E>(operand: Operand<'_, E>) -> impl Iterator<Item = &[E]> {
    (0..operand.rows()).flat_map(move |i| (0..operand.cols()).map(move |j| *operand.get(i, j)))
}

/// The coefficients of `entry` in `window`, as far as it has them.
pub fn clip<E>(entry: &[E], window: Range<usize>) -> &[E] {
    let end = window.end.min(entry.len());
    &entry[window.start.min(end)..end]
}

/// `operand` with each entry clipped to `window`.
pub(super) fn sliced<'a: 'b, 'b, E>(
    operand: Operand<'a, E>,
    window: Range<usize>,
    storage: &'b mut Vec<&'a [E]>,
) -> Operand<'b, E> {
    storage.reserve(operand.rows() * operand.cols());
    entries(operand).for_each(|entry| storage.push(clip(entry, window.clone())));
    MatRef::new(storage, operand.rows(), operand.cols())
}
