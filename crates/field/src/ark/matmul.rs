//! The matrix product over an arkworks field, as one product over its prime field: an entry of the
//! left operand becomes its `k` coordinates, and one of the right the `k × k` matrix of the
//! multiplication by it.

use ark_ff::Field;

use super::convert::{from_coordinates, from_words, modulus_words, write_words};
use super::power_basis::tower_basis;
use super::{Ark, degree};
use crate::long::{ScalarCosts, modular_plan};
use crate::memory::{Scratch, area};
use crate::ring::{assert_product_shapes, matmul_by_dots};
use crate::update::update_entries;
use crate::{Kernel, MatMut, MatRef, Ring, Update};

/// Converting an entry of one word costs about a product, which pays once each is used this often.
const MIN_DIMENSION: usize = 6;

pub(super) fn matmul<F: Field>(
    field: &Ark<F>,
    mut dst: MatMut<'_, F>,
    a: MatRef<'_, F>,
    b: MatRef<'_, F>,
    update: Update,
) {
    assert_product_shapes(&dst, &a, &b);
    let Some(mut product) = on_kernels(field, a, b) else {
        return matmul_by_dots(field, dst, a, b, update);
    };
    let (product, words) = (&*product.words(), modulus_words::<F>().len());
    update_entries(field, &mut dst, update, |i, j| {
        let first = (i * b.cols() + j) * degree::<F>();
        from_coordinates(|index| from_words(&product[(first + index) * words..][..words]))
    });
}

/// The coordinates of the product, if the kernels beat dot products.
fn on_kernels<F: Field>(field: &Ark<F>, a: MatRef<'_, F>, b: MatRef<'_, F>) -> Option<Scratch> {
    let k = degree::<F>();
    let shape @ [rows, inner, cols] = [a.rows(), a.cols() * k, b.cols() * k];
    let operands = || (multiples(a, &[F::ONE]), multiples(b, &tower_basis()));
    let Some(zp) = field.word else {
        let modulus = modulus_words::<F>();
        // Estimates, in cycles. The arkworks row of `bench-peers` shows their effect.
        let product = 10 + 4 * modulus.len().pow(2);
        let write = product * (k + 1) / 3;
        let costs = ScalarCosts { term: product * 3 / 4, sum: 0, write, read: product + 10 };
        let (plan, (mut left, mut right)) = (modular_plan(shape, modulus, &costs)?, operands());
        return Some(plan.run(Kernel::current(), [left.words(), right.words()]).0);
    };
    if a.rows().min(a.cols()).min(b.cols()) < MIN_DIMENSION {
        return None;
    }
    let ((mut left, mut right), mut product) = (operands(), Scratch::new(area(&[rows, cols])));
    let (left, right) =
        (MatRef::new(left.words(), rows, inner), MatRef::new(right.words(), inner, cols));
    zp.matmul(MatMut::new(product.words(), rows, cols), left, right, Update::Set);
    Some(product)
}

/// The coordinates of each row of `matrix` times each of `factors`.
fn multiples<F: Field>(matrix: MatRef<'_, F>, factors: &[F]) -> Scratch {
    let words = modulus_words::<F>().len();
    let mut flat =
        Scratch::new(area(&[matrix.rows(), factors.len(), matrix.cols(), degree::<F>(), words]));
    let mut slots = flat.words().chunks_exact_mut(words);
    for i in 0..matrix.rows() {
        for factor in factors {
            let is_one = *factor == F::ONE;
            for entry in (0..matrix.cols()).map(|j| *matrix.get(i, j)) {
                let multiple = if is_one { entry } else { entry * factor };
                let coordinates = multiple.to_base_prime_field_elements();
                coordinates.zip(&mut slots).for_each(|(c, slot)| write_words(c, slot));
            }
        }
    }
    flat
}
