//! Elements of [`BigZp`] as words of a fixed width, for the kernels.

use super::BigZp;
use crate::encoding::IntegerCoordinates;
use crate::long::{self, LongCoordinates, Montgomery, ScalarCosts, fixed};
use crate::ring::matmul_by_dots;
use crate::{Integer, Kernel, MatMut, MatRef, Natural, Ring, Update};

/// To start a step, for each word of the modulus, and for each pair of its words.
type Cycles = [usize; 3];

/// The fields of [`ScalarCosts`] in order, set by the `long` benchmark. Montgomery's method converts
/// its operands and results just as the kernels do, so that counts for neither.
const BY_MONTGOMERY: [Cycles; 4] = [[4, 0, 2], [15, 0, 2], [0; 3], [0; 3]];
const BY_DIVISION: [Cycles; 4] = [[15, 8, 2], [300, 20, 3], [6, 2, 0], [50, 6, 0]];

/// For shapes that fit.
pub(super) fn matmul(
    field: &BigZp,
    mut dst: MatMut<'_, Natural>,
    a: MatRef<'_, Natural>,
    b: MatRef<'_, Natural>,
    update: Update,
) {
    let (modulus, words) = (&field.0.words, field.words());
    let Some(plan) = long::modular_plan([a.rows(), a.cols(), b.cols()], modulus, &costs(field))
    else {
        return match &field.0.montgomery {
            Some(montgomery) => by_scalars(field, montgomery, dst, [a, b], update),
            None => matmul_by_dots(field, dst, a, b, update),
        };
    };
    let [mut a, mut b] = [a, b].map(|side| long::flatten(side, words, long::write_natural));
    let (mut product, _) = plan.run(Kernel::current(), [a.words(), b.words()]);
    for (i, row) in product.words().chunks_exact_mut(dst.cols() * words).enumerate() {
        for (entry, new) in dst.row(i).iter_mut().zip(row.chunks_exact_mut(words)) {
            apply(update, entry, new, modulus);
        }
    }
}

fn costs(field: &BigZp) -> ScalarCosts {
    let words = field.words();
    let cycles = |[start, word, pair]: Cycles| start + words * (word + words * pair);
    let steps = if field.0.montgomery.is_some() { BY_MONTGOMERY } else { BY_DIVISION };
    let [term, sum, write, read] = steps.map(cycles);
    ScalarCosts { term, sum, write, read }
}

fn by_scalars(
    field: &BigZp,
    montgomery: &Montgomery,
    mut dst: MatMut<'_, Natural>,
    [a, b]: [MatRef<'_, Natural>; 2],
    update: Update,
) {
    // One factor of each product makes up for Montgomery's division, or else each sum does.
    let (inner, scales_left) = (a.cols(), a.cols() <= b.cols());
    let mut rows = Vec::with_capacity((a.rows() + 1) * inner);
    for i in 0..a.rows() {
        let row = (0..inner).map(|k| fixed(a.get(i, k)));
        rows.extend(row.map(|n| if scales_left { montgomery.scaled(&n) } else { n }));
    }
    for j in 0..b.cols() {
        rows.truncate(a.rows() * inner);
        rows.extend((0..inner).map(|k| fixed(b.get(k, j))));
        let (rows, column) = rows.split_at(a.rows() * inner);
        for i in 0..a.rows() {
            let sum = montgomery.dot(&rows[i * inner..], column);
            let mut sum = if scales_left { sum } else { montgomery.scaled(&sum) };
            apply(update, &mut dst.row(i)[j], &mut sum[..field.words()], &field.0.words);
        }
    }
}

#[inline]
fn apply(update: Update, entry: &mut Natural, product: &mut [u64], modulus: &[u64]) {
    match update {
        Update::Set => {}
        Update::Add => long::add_modulo(product, &long::words(entry.as_ibig()), modulus),
        Update::Subtract => long::sub_modulo(product, &long::words(entry.as_ibig()), modulus),
    }
    *entry = long::natural(product);
}

impl LongCoordinates<Natural> for BigZp {
    fn modulus(&self) -> &[u64] {
        &self.0.words
    }

    fn write(&self, elements: &[Natural], words: &mut [u64]) {
        let slots = words.chunks_exact_mut(self.0.words.len());
        elements.iter().zip(slots).for_each(|(element, slot)| long::write_natural(element, slot));
    }

    fn read(&self, words: &[u64], elements: &mut [Natural]) {
        let slots = words.chunks_exact(self.0.words.len());
        elements.iter_mut().zip(slots).for_each(|(element, slot)| *element = long::natural(slot));
    }
}

impl IntegerCoordinates<Natural> for BigZp {
    fn stride(&self) -> usize {
        1
    }

    fn encode(&self, elements: &[Natural], _denominator: &Integer) -> Vec<Integer> {
        elements.iter().map(|a| a.clone().into()).collect()
    }

    fn decode(&self, integers: &[Integer], _denominator: &Integer, elements: &mut [Natural]) {
        elements.iter_mut().zip(integers).for_each(|(element, n)| *element = self.embed(n));
    }

    fn long(&self) -> Option<&dyn LongCoordinates<Natural>> {
        Some(self)
    }
}
