//! Products by number-theoretic transforms: each entry is transformed once, and the product is
//! made tile by tile so that its values go back to coefficients while they are in the cache.

use std::ops::Range;

use adjugate_field::ntt::{Factor, Ntt};
use adjugate_field::{MatMut, Ring, Zp, parallel};

use crate::product::job::{Job, Shape};
use crate::product::matrix_product;
use crate::product::multimodular::WORK_PER_POINT;

/// A tile's side is at most this. Set by the `matrix_product` benchmark.
const MAX_TILE_SIDE: usize = 32;
/// A panel of rows is cut down to about this, to stay in the L3 cache.
const PANEL_BYTES: usize = 12 << 20;
/// Thin products are not bound by multiplication, so their tiles are sized for the L2 cache.
const THIN_TILE_BYTES: usize = 256 << 10;
/// Correcting an entry misses the cache, which costs as much as this many multiplications.
const WORK_PER_CORRECTION: usize = 512;

pub(super) fn multiply(field: &Zp, job: &Job<'_, u64>, points: usize, dst: &mut [u64]) {
    let ntt = Ntt::new(field, points, job.shape.terms()).expect("the cost model tried it");
    let Shape { rows, inner, cols, ref window, .. } = job.shape;
    let (len, wanted) = (window.len(), window.start..window.end.min(ntt.size()));
    let work = rows * cols * ntt.entry_bytes() / 4 * (inner + WORK_PER_POINT);
    let cached_rows =
        (PANEL_BYTES / (inner * ntt.entry_bytes())).clamp(4, MAX_TILE_SIDE / 2) / 4 * 4;
    let tile_rows = match parallel::tasks(work) {
        1 => rows.min(cached_rows),
        // Each thread gets as many panels.
        tasks => rows.div_ceil(rows.div_ceil(cached_rows).next_multiple_of(tasks)),
    };
    let fitting = THIN_TILE_BYTES / ((inner + tile_rows) * ntt.entry_bytes());
    let tile_cols = fitting.max(inner.min(MAX_TILE_SIDE)).next_multiple_of(2);

    let columns = |tile: usize| tile * tile_cols..cols.min((tile + 1) * tile_cols);
    let b_tile = |tile| job.b.block(0..inner, columns(tile));
    let tiles = cols.div_ceil(tile_cols);
    // What more than one tile uses is transformed ahead.
    let shared = if rows > tile_rows { Vec::from_iter((0..tiles).map(b_tile)) } else { Vec::new() };
    let b_spectra = ntt.forward_each(&shared);
    parallel::for_chunks(work, dst, tile_rows * cols * len, |index, dst| {
        let (first, height) = (index * tile_rows, dst.len() / (cols * len));
        let a = job.a.block(first..first + height, 0..inner);
        let a_spectrum = (tiles > 1).then(|| ntt.forward(a));
        let a = a_spectrum.as_ref().map_or(Factor::Coefficients(a), Factor::Transformed);
        let multiply_tile = |tile: usize, dst: MatMut<'_, u64>| {
            let b =
                b_spectra.get(tile).map_or(Factor::Coefficients(b_tile(tile)), Factor::Transformed);
            ntt.sum_of_products(&[[a, b]], wanted.clone(), dst, len);
        };
        if rows == 1 {
            return parallel::for_chunks(work, dst, tile_cols * len, |tile, dst| {
                multiply_tile(tile, MatMut::new(dst, 1, columns(tile).len() * len));
            });
        }
        let mut dst = MatMut::new(dst, height, cols * len);
        for tile in 0..tiles {
            let Range { start, end } = columns(tile);
            multiply_tile(tile, dst.block(0..height, start * len..end * len));
        }
    });
}

/// The coefficients beyond `size` that the window needs, or that wrap around onto it.
pub(super) fn overhang(shape: &Shape, size: usize) -> Range<usize> {
    let start = if shape.window.end > size { size } else { size + shape.window.start };
    start..size + shape.window.end
}

/// For operands no longer than `size`.
pub(super) fn multiply_wrapped(field: &Zp, job: &Job<'_, u64>, size: usize, dst: &mut [u64]) {
    multiply(field, job, size, dst);
    let (window, beyond) = (&job.shape.window, overhang(&job.shape, size));
    let top = matrix_product(field, job.a, job.b, beyond.clone());
    let (cols, len) = (job.shape.cols, window.len());
    // By rows, so that each is corrected by the thread that has it in its cache.
    let work = WORK_PER_CORRECTION * top.coeffs.len().min(job.shape.rows * cols);
    parallel::for_chunks(work, dst, cols * len, |i, row| {
        let tops = top.coeffs[i * cols * top.len..].chunks(top.len.max(1));
        for (entry, top) in row.chunks_mut(len).zip(tops) {
            let (wrapped, rest) = entry.split_at_mut(window.end.min(size) - window.start);
            let onto_window = top.get(size + window.start - beyond.start..).unwrap_or_default();
            field.sub_slice(wrapped, onto_window);
            rest.iter_mut().zip(top).for_each(|(slot, c)| *slot = *c);
        }
    });
}
