//! Products of integers and of their matrices, by the method that is cheapest for the sizes.

use std::slice::from_ref;

use super::plan::{Plan, Shape};
use super::{Format, bits, flatten, read_signed, short_product, transform, write_signed};
use crate::ring::{assert_product_shapes, matmul_by_dots};
use crate::{Integer, Integers, Kernel, MatMut, MatRef, Ring, Update};

/// No transform pays for one product with a factor of fewer bits. Set by the `long` benchmark.
const MIN_TRANSFORMED_BITS: usize = 8000;
/// An entry this many times as long as the mean may be multiplied apart from the rest.
const OUTLIER_RATIO: usize = 4;
/// No other method costs less, and choosing one takes time too.
const MIN_PLANNED_COST: f64 = 2000.0;
/// The cycles of `dashu`'s product: to start, for each word of the shorter factor, and for each
/// pair of words.
const PRODUCT: f64 = 15.0;
const SHORT_WORD: f64 = 8.0;
const WORD_PAIR: f64 = 2.2;
/// Beyond this length, Karatsuba's method takes this much off the exponent 2.
const SCHOOLBOOK_WORDS: f64 = 24.0;
const EXPONENT_SAVING: f64 = 0.42;
/// An entry that is a sum, and one that is a single product, which also takes only this share.
const SUM: f64 = 150.0;
const LONE_PRODUCT: f64 = 20.0;
const LONE_SHARE: f64 = 0.7;
/// The bits that are added in a cycle.
const ADDED_BITS: usize = 16;
/// Between integers and the kernels: moving a word, the words that starting on an operand's entry is
/// worth, making an entry of the result, and allocating it if it is long.
const MOVED_WORD: usize = 2;
const INPUT_WORDS: usize = 3;
const OUTPUT: usize = 20;
const ALLOCATION: usize = 60;

/// `a·b`, in quasi-linear time.
#[inline]
pub(crate) fn mul(a: &Integer, b: &Integer) -> Integer {
    if bits(a).min(bits(b)) < MIN_TRANSFORMED_BITS { a * b } else { mul_long(a, b) }
}

fn mul_long(a: &Integer, b: &Integer) -> Integer {
    let sizes = [bits(a), bits(b)];
    if transform::cost([1; 3], sizes).is_none_or(|cost| cost > scalar_cost(sizes)) {
        return a * b;
    }
    let (operands, mut product) = ([a, b].map(|n| MatRef::new(from_ref(n), 1, 1)), Integer::ZERO);
    transform::product(Kernel::current(), operands, sizes, &mut |_, _, n| product = n);
    product
}

/// `factor` times each of the `integers`. It is transformed only once.
pub fn scale_all(integers: &[Integer], factor: &Integer) -> Vec<Integer> {
    let (len, mut products) = (integers.len(), vec![Integer::ZERO; integers.len()]);
    let (a, b) = (MatRef::new(from_ref(factor), 1, 1), MatRef::new(integers, 1, len));
    matmul(Kernel::current(), MatMut::new(&mut products, 1, len), a, b, Update::Set);
    products
}

/// One product without transforms: by the definition, and then as Karatsuba and Toom do.
fn scalar_cost(sizes: [usize; 2]) -> f64 {
    let [a, b] = sizes.map(|bits| bits.div_ceil(64) as f64);
    let short = a.min(b);
    let saving = if short > SCHOOLBOOK_WORDS {
        (SCHOOLBOOK_WORDS / short).powf(EXPONENT_SAVING)
    } else {
        1.0
    };
    PRODUCT + SHORT_WORD * short + WORD_PAIR * a * b * saving
}

fn single_cost(sizes: [usize; 2]) -> f64 {
    let is_long = sizes[0].min(sizes[1]) >= MIN_TRANSFORMED_BITS;
    let by_transform = is_long.then(|| transform::cost([1; 3], sizes)).flatten();
    by_transform.unwrap_or(f64::MAX).min(scalar_cost(sizes))
}

fn dots_cost(shape: Shape, sizes: [usize; 2]) -> f64 {
    let [rows, inner, cols] = shape.map(|size| size as f64);
    if shape[1] == 1 {
        // With no sum to keep, `dashu` multiplies straight into the result.
        return rows
            * cols
            * (LONE_PRODUCT + single_cost(sizes).min(LONE_SHARE * scalar_cost(sizes)));
    }
    rows * cols * (SUM + inner * single_cost(sizes))
}

/// About the cycles that a product takes, given its rows, inner dimension and columns, and the
/// bits of the entries of each operand.
pub fn matmul_cost(shape: [usize; 3], sizes: [usize; 2]) -> f64 {
    Route::cheapest(shape, sizes).map_or(f64::MAX, |route| route.cost).min(dots_cost(shape, sizes))
}

/// The bits of the entries of a matrix.
#[derive(Clone, Copy)]
struct Sizes {
    mean: usize,
    most: usize,
}

impl Sizes {
    fn of(matrix: MatRef<'_, Integer>) -> Self {
        let (mut total, mut most) = (0, 0);
        for_lengths(matrix, |n| (total, most) = (total + n, most.max(n)));
        Self { mean: total.div_ceil(matrix.rows() * matrix.cols()), most }
    }

    /// The most bits of an entry that is no outlier, and the cost of multiplying those that are by
    /// one entry of `other_bits` each.
    fn without_outliers(self, matrix: MatRef<'_, Integer>, other_bits: usize) -> (usize, f64) {
        let limit = OUTLIER_RATIO * self.mean + 64;
        if self.most <= limit {
            return (self.most, 0.0);
        }
        let (mut most, mut cost) = (0, 0.0);
        for_lengths(matrix, |n| match n <= limit {
            true => most = most.max(n),
            false => cost += SUM + (n / ADDED_BITS) as f64 + single_cost([n, other_bits]),
        });
        (most, cost)
    }
}

fn for_lengths(matrix: MatRef<'_, Integer>, mut visit: impl FnMut(usize)) {
    for i in 0..matrix.rows() {
        for j in 0..matrix.cols() {
            visit(bits(matrix.get(i, j)));
        }
    }
}

/// A way through the kernels for the entries of up to `sizes` bits.
#[derive(Clone, Copy)]
pub(super) struct Route {
    /// Absent for transforms.
    pub(super) plan: Option<Plan<'static>>,
    pub(super) sizes: [usize; 2],
    pub(super) cost: f64,
}

impl Route {
    fn cheapest(shape: Shape, sizes: [usize; 2]) -> Option<Self> {
        let ([rows, inner, cols], [a, b]) = (shape, sizes.map(|bits| bits / 64));
        let inputs = inner * (rows * (INPUT_WORDS + a) + cols * (INPUT_WORDS + b));
        let output = OUTPUT + MOVED_WORD * (a + b) + if a + b > 1 { ALLOCATION } else { 0 };
        let outputs = (rows * cols) as f64 * output as f64;
        let by_plan = Plan::cheapest(shape, sizes.map(Format::signed), None)
            .map(|plan| (Some(plan), plan.cost + (MOVED_WORD * inputs) as f64));
        let by_transform = transform::cost(shape, sizes).map(|cost| (None, cost));
        let (plan, cost) =
            by_plan.into_iter().chain(by_transform).min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(Self { plan, sizes, cost: cost + outputs })
    }

    pub(super) fn run(
        &self,
        kernel: Kernel,
        dst: &mut MatMut<'_, Integer>,
        [a, b]: [MatRef<'_, Integer>; 2],
        update: Update,
    ) {
        let Some(plan) = self.plan else {
            let emit = &mut |i, j, n| apply(update, &mut dst.row(i)[j], n);
            return transform::product(kernel, [a, b], self.sizes, emit);
        };
        let [mut a, mut b] = [(a, self.sizes[0]), (b, self.sizes[1])].map(|(matrix, size)| {
            flatten(matrix, Format::signed(size).words(), |n, dst| match bits(n) <= size {
                true => write_signed(n, dst),
                false => dst.fill(0),
            })
        });
        let (mut product, words) = plan.run(kernel, [a.words(), b.words()]);
        for (i, row) in product.words().chunks_exact_mut(dst.cols() * words).enumerate() {
            for (entry, n) in dst.row(i).iter_mut().zip(row.chunks_exact_mut(words)) {
                apply(update, entry, read_signed(n));
            }
        }
    }
}

#[inline(always)]
pub(super) fn apply(update: Update, entry: &mut Integer, product: Integer) {
    match update {
        Update::Set => *entry = product,
        Update::Add => *entry += product,
        Update::Subtract => *entry -= product,
    }
}

/// [`Ring::matmul`] over the integers.
pub(crate) fn matmul(
    kernel: Kernel,
    mut dst: MatMut<'_, Integer>,
    a: MatRef<'_, Integer>,
    b: MatRef<'_, Integer>,
    update: Update,
) {
    assert_product_shapes(&dst, &a, &b);
    if short_product::try_product(kernel, &mut dst, [a, b], update).is_some() {
        return;
    }
    let Some((route, has_outliers)) = choose(a, b) else {
        if a.cols() != 1 {
            return matmul_by_dots(&Integers, dst, a, b, update);
        }
        for i in 0..a.rows() {
            for (j, entry) in dst.row(i).iter_mut().enumerate() {
                apply(update, entry, mul(a.get(i, 0), b.get(0, j)));
            }
        }
        return;
    };
    route.run(kernel, &mut dst, [a, b], update);
    if has_outliers {
        let update = if update == Update::Set { Update::Add } else { update };
        apply_outliers(dst, [a, b], route.sizes, update);
    }
}

/// The products in which an entry is longer than the bits of its side.
fn apply_outliers(
    mut dst: MatMut<'_, Integer>,
    [a, b]: [MatRef<'_, Integer>; 2],
    [left, right]: [usize; 2],
    update: Update,
) {
    for k in 0..a.cols() {
        for i in (0..a.rows()).filter(|&i| bits(a.get(i, k)) > left) {
            for (j, entry) in dst.row(i).iter_mut().enumerate() {
                apply(update, entry, Integers.mul(a.get(i, k), b.get(k, j)));
            }
        }
        for j in (0..b.cols()).filter(|&j| bits(b.get(k, j)) > right) {
            for i in (0..a.rows()).filter(|&i| bits(a.get(i, k)) <= left) {
                apply(update, &mut dst.row(i)[j], Integers.mul(a.get(i, k), b.get(k, j)));
            }
        }
    }
}

/// The cheapest route, and whether it leaves entries out, unless dot products are cheaper.
fn choose(a: MatRef<'_, Integer>, b: MatRef<'_, Integer>) -> Option<(Route, bool)> {
    let shape = [a.rows(), a.cols(), b.cols()];
    if shape.contains(&0) {
        return None;
    }
    let (left, right) = (Sizes::of(a), Sizes::of(b));
    let by_dots = dots_cost(shape, [left.mean, right.mean]);
    if by_dots < MIN_PLANNED_COST {
        return None;
    }
    let (left_bits, left_cost) = left.without_outliers(a, right.mean);
    let (right_bits, right_cost) = right.without_outliers(b, left.mean);
    let apart = left_cost * b.cols() as f64 + right_cost * a.rows() as f64;
    let usual = (apart > 0.0).then(|| Route::cheapest(shape, [left_bits, right_bits])).flatten();
    let usual = usual.map(|route| Route { cost: route.cost + apart, ..route });
    let routes = Route::cheapest(shape, [left.most, right.most]).into_iter().chain(usual);
    let route = routes.min_by(|a, b| a.cost.total_cmp(&b.cost))?;
    (route.cost < by_dots).then_some((route, route.sizes != [left.most, right.most]))
}
