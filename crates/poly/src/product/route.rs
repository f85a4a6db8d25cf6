//! The choice among the ways to multiply over a ring that has coordinates in words.

use adjugate_field::encoding::WordCoordinates;
use adjugate_field::ntt::Ntt;
use adjugate_field::small::{Binary, Small, SmallField};
use adjugate_field::{MatRef, Ring, Zp};

use super::job::{Job, Shape, entries};
use super::{kronecker, schoolbook, words};

/// The cycles to make or to read one coordinate of an element that has several. Like the other
/// costs it is set by the `small_fields` benchmark.
const COORDINATE: f64 = 8.0;
/// A direct product: for any pair of entries, for a pair that is not zero, and for each coefficient
/// of the shorter one.
const PAIR: f64 = 4.0;
const NONZERO_PAIR: f64 = 20.0;
const SHORT_COEFFICIENT: f64 = 10.0;
/// One point of a transform: for each product that is summed there, and for each level.
const POINT_PRODUCT: f64 = 0.25;
const POINT_LEVEL: f64 = 0.5;

#[derive(Clone, Copy)]
enum Route {
    /// In the ring's own arithmetic.
    Direct,
    /// As longer polynomials over the prime field.
    Kronecker,
    /// As polynomials over GF(2), packed into words.
    Carryless,
}

pub(super) fn multiply<R: Ring>(
    ring: &R,
    field: &Zp,
    coordinates: &dyn WordCoordinates<R::Elem>,
    job: &Job<'_, R::Elem>,
    dst: &mut [R::Elem],
) {
    let (binary, direct_cost) = (binary(ring), coordinates.direct_cost());
    if binary.is_none() && direct_cost.is_none() {
        return kronecker::multiply(field, coordinates, job, dst);
    }
    let (packed, stride) = (binary.as_ref().map(|pair| &pair.0), coordinates.stride());
    match (cheapest(field, stride, direct_cost, packed, &job.shape, job.density()), binary) {
        (Route::Direct, _) => schoolbook::multiply(ring, job, dst),
        (Route::Carryless, Some((binary, indices))) => carryless(&binary, indices, job, dst),
        _ => kronecker::multiply(field, coordinates, job, dst),
    }
}

fn binary<R: Ring>(ring: &R) -> Option<(Binary<'_>, &dyn WordCoordinates<R::Elem>)> {
    let Small { field: SmallField::Binary(binary), indices } = ring.small()? else { return None };
    Some((binary, indices))
}

fn cheapest(
    field: &Zp,
    stride: usize,
    direct_cost: Option<f64>,
    binary: Option<&Binary<'_>>,
    shape: &Shape,
    density: f64,
) -> Route {
    let Shape { rows, inner, cols, a_len, b_len, .. } = *shape;
    let len = shape.window.len();
    let direct = direct_cost.map(|product| {
        let (short, long) = (a_len.min(b_len) as f64, a_len.max(b_len).min(len) as f64);
        let pair = PAIR + density * (NONZERO_PAIR + short * (SHORT_COEFFICIENT + long * product));
        (Route::Direct, (rows * inner * cols) as f64 * pair)
    });
    let carryless = binary.map(|binary| {
        (Route::Carryless, binary.product_cost([rows, inner, cols], [a_len, b_len, len]))
    });
    let coefficients = inner * (rows * a_len + cols * b_len) + rows * cols * len;
    let conversion = if stride > 1 { COORDINATE * (coefficients * stride) as f64 } else { 0.0 };
    let best = direct.into_iter().chain(carryless).min_by(|a, b| a.1.total_cmp(&b.1));
    let beats_kronecker = |&(_, cost): &(Route, f64)| {
        cost <= conversion
            || cost <= conversion + words::cost(field, &shape.stretched(stride), density)
    };
    best.filter(beats_kronecker).map_or(Route::Kronecker, |(route, _)| route)
}

/// Whether carry-less products of `len` coefficients, each a sum of `terms`, beat `ntt` even when
/// its operands are transformed only once.
pub(super) fn beats_transform<R: Ring>(ring: &R, ntt: &Ntt, len: usize, terms: usize) -> bool {
    const ROWS: usize = 16;
    binary(ring).is_some_and(|(binary, _)| {
        let (inner, half) = (terms.div_ceil(len), len.div_ceil(2));
        let point =
            COORDINATE + POINT_PRODUCT * inner as f64 + POINT_LEVEL * f64::from(ntt.size().ilog2());
        binary.product_cost([ROWS, inner, 1], [half, half, len])
            < (ROWS * ntt.size()) as f64 * point
    })
}

#[inline(never)]
fn carryless<E>(
    binary: &Binary<'_>,
    indices: &dyn WordCoordinates<E>,
    job: &Job<'_, E>,
    dst: &mut [E],
) {
    let Shape { rows, inner, cols, ref window, .. } = job.shape;
    let encoded = Vec::from_iter(entries(job.a).chain(entries(job.b)).map(|e| indices.encode(e)));
    let slices: Vec<&[u64]> = encoded.iter().map(AsRef::as_ref).collect();
    let (a, b) = slices.split_at(rows * inner);
    let (a, b) = (MatRef::new(a, rows, inner), MatRef::new(b, inner, cols));
    if let Some(dst) = indices.in_place(dst) {
        return binary.polynomial_product(a, b, window.clone(), dst);
    }
    let mut product = vec![0; dst.len()];
    binary.polynomial_product(a, b, window.clone(), &mut product);
    indices.decode(&product, dst);
}
