//! What each method costs, in cycles of an AVX2 core. The constants are set by the
//! `matrix_product` benchmark; they steer speed only.

use adjugate_field::Zp;
use adjugate_field::ntt::{MIN_SIZE, Ntt};

use super::{Method, transform, vandermonde};
use crate::product::job::Shape;

/// One product and sum in the vector kernels.
const MULTIPLY_ADD: f64 = 0.16;
/// One level of a transform, for one point.
const BUTTERFLY_LEVEL: f64 = 0.24;
/// Moving a coefficient between the layouts by entry and by degree.
const SCALAR_MOVE: f64 = 1.5;
/// The Vandermonde matrices cost more than transforms long before this many points.
const MAX_VANDERMONDE_POINTS: usize = 256;
/// Finding or placing an entry, and each coefficient of it when it is reordered.
const ENTRY: f64 = 15.0;
const REORDERED: f64 = 0.5;
/// A coefficient of a product beyond every transform: anything else is cheaper.
const LAST_RESORT: f64 = 1e3;

/// By the definition, a factor shorter than this is added in multiples, and a longer one in dot products.
const MIN_DOT_LEN: f64 = 8.0;
/// To start on a pair of entries by dot products, to start a multiple or a dot product, and to pass
/// over a pair with a zero.
const PAIR: f64 = 100.0;
const SLICE: f64 = 35.0;
const SKIPPED_PAIR: f64 = 4.0;
/// A term of a multiple and of a dot product, for a prime of up to 31 bits and for a longer one.
const MULTIPLE_TERM: [f64; 2] = [0.8, 3.5];
const DOT_TERM: [f64; 2] = [0.7, 1.7];

/// To start a constant product; then to pack an entry and to reduce one, once and for each pass.
const MATMUL: f64 = 300.0;
const PACKING: [f64; 2] = [0.4, 0.3];
const REDUCTION: [f64; 2] = [1.5, 1.4];
/// A shifted copy of an entry, once and for each coefficient.
const SHIFT: [f64; 2] = [12.0, 0.4];
/// The Vandermonde matrices, once and for each entry.
const VANDERMONDE: [f64; 2] = [2000.0, 20.0];

/// To start a product by transforms, once and for each prime.
const TRANSFORM: [f64; 2] = [600.0, 400.0];
/// For each point: converting it, what truncating adds, and reducing a pointwise product.
const CONVERSION: f64 = 0.8;
const TRUNCATION: f64 = 0.5;
const POINT_REDUCTION: f64 = 0.5;
/// Longer dot products of vectors outgrow the L1 cache, and take this many times as long.
const MAX_CACHED_INNER: usize = 64;
const UNCACHED: f64 = 1.3;
/// Correcting what wraps around, once and for each entry.
const WRAPPING: [f64; 2] = [500.0, 30.0];
/// A transform is at least this many times as long as what wraps around it.
const MIN_OVERHANG_RATIO: usize = 4;

/// The cheapest method and its cost, when this share of the pairs of entries are both nonzero.
pub(super) fn cheapest(field: &Zp, shape: &Shape, density: f64) -> (Method, f64) {
    let candidates = candidates(field, shape, density).into_iter().flatten();
    candidates.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((Method::Schoolbook, 0.0))
}

/// The methods that can do a product of this shape, with their costs.
pub(in crate::product) fn candidates(
    field: &Zp,
    shape: &Shape,
    density: f64,
) -> [Option<(Method, f64)>; 7] {
    let by_transform =
        |points| Some((Method::Transform(points), transform_cost(field, shape, points)?));
    let cyclic = by_transform(shape.cyclic_size());
    let Shape { rows, inner, cols, a_len, b_len, .. } = *shape;
    let len = shape.window.len();
    let reordering = (rows * cols) as f64 * (ENTRY + REORDERED * len as f64);
    [
        Some((Method::Schoolbook, schoolbook_cost(field, shape, density))),
        Some((Method::Toeplitz, toeplitz_cost(field, rows, inner * a_len, cols, len))),
        Some((
            Method::TransposedToeplitz,
            toeplitz_cost(field, cols, inner * b_len, rows, len) + reordering,
        )),
        vandermonde_cost(field, shape).map(|cost| (Method::Vandermonde, cost)),
        cyclic.or_else(|| {
            Some((
                Method::Halves,
                LAST_RESORT * (rows * inner * cols) as f64 * shape.product_len() as f64,
            ))
        }),
        by_transform(shape.product_len()),
        wrapped_cost(field, shape, density),
    ]
}

fn schoolbook_cost(field: &Zp, shape: &Shape, density: f64) -> f64 {
    let short = shape.a_len.min(shape.b_len) as f64;
    let long = shape.a_len.max(shape.b_len).min(shape.window.len()) as f64;
    let wide = usize::from(field.matmul_passes() > 1);
    let pair = if short < MIN_DOT_LEN {
        short * (SLICE + long * MULTIPLE_TERM[wide])
    } else {
        PAIR + shape.window.len() as f64 * SLICE + short * long * DOT_TERM[wide]
    };
    (shape.rows * shape.inner * shape.cols) as f64
        * (density * pair + density.sqrt() * SKIPPED_PAIR)
}

fn matmul_cost(field: &Zp, rows: usize, inner: usize, cols: usize) -> f64 {
    let passes = field.matmul_passes() as f64;
    let (rows, inner, cols) = (rows as f64, inner as f64, cols.next_multiple_of(8) as f64);
    let packing = (rows + cols) * inner * (PACKING[0] + PACKING[1] * passes);
    MATMUL + packing + rows * cols * (REDUCTION[0] + passes * (REDUCTION[1] + inner * MULTIPLY_ADD))
}

fn toeplitz_cost(field: &Zp, rows: usize, inner: usize, cols: usize, len: usize) -> f64 {
    let shifts = inner as f64
        * (cols as f64 * (SHIFT[0] + SHIFT[1] * len as f64) + rows as f64 * SCALAR_MOVE);
    MATMUL + shifts + matmul_cost(field, rows, inner, cols * len)
}

fn vandermonde_cost(field: &Zp, shape: &Shape) -> Option<f64> {
    let points = vandermonde::point_count(shape);
    if points > MAX_VANDERMONDE_POINTS || points as u64 > field.modulus() {
        return None;
    }
    let Shape { rows, inner, cols, a_len, b_len, .. } = *shape;
    let len = shape.window.len();
    let moves = rows * inner * a_len + inner * cols * b_len + rows * cols * len;
    let products = rows as f64
        * (matmul_cost(field, points, a_len, inner) + matmul_cost(field, len, points, cols))
        + inner as f64 * matmul_cost(field, points, b_len, cols)
        + points as f64 * matmul_cost(field, rows, inner, cols);
    let matrices = VANDERMONDE[0] + VANDERMONDE[1] * (points * points) as f64;
    Some(matrices + SCALAR_MOVE * moves as f64 + products)
}

fn transform_cost(field: &Zp, shape: &Shape, points: usize) -> Option<f64> {
    let (points, primes) = Ntt::dimensions(field, points, shape.terms())?;
    let Shape { rows, inner, cols, .. } = *shape;
    let (inputs, outputs) = ((inner * (rows + cols)) as f64, (rows * cols) as f64);
    let size = points.next_power_of_two();
    let truncation = if points < size { TRUNCATION * size as f64 } else { 0.0 };
    let per_entry =
        points as f64 * (CONVERSION + BUTTERFLY_LEVEL * f64::from(size.ilog2())) + truncation;
    let multiply_add =
        if inner > MAX_CACHED_INNER { UNCACHED * MULTIPLY_ADD } else { MULTIPLY_ADD };
    let pointwise = points as f64 * outputs * (POINT_REDUCTION + multiply_add * inner as f64);
    let per_prime = TRANSFORM[1]
        + (inputs + outputs) * per_entry
        + pointwise
        + outputs * shape.window.len() as f64;
    Some(TRANSFORM[0] + ENTRY * (inputs + outputs) + primes as f64 * per_prime)
}

fn wrapped_cost(field: &Zp, shape: &Shape, density: f64) -> Option<(Method, f64)> {
    let size = shape.cyclic_size() / 2;
    if size < MIN_SIZE || shape.a_len.max(shape.b_len) > size {
        return None;
    }
    let (_, overhang) = shape.trimmed(transform::overhang(shape, size));
    if overhang.window.len() > size / MIN_OVERHANG_RATIO {
        return None;
    }
    let correction = WRAPPING[0]
        + WRAPPING[1] * (shape.rows * shape.cols) as f64
        + cheapest(field, &overhang, density).1;
    Some((Method::Wrapped(size), transform_cost(field, shape, size)? + correction))
}
