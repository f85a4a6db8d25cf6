//! The whole product as one constant product: the coefficients of `a` by the shifts of `b`.

use adjugate_field::memory::Scratch;
use adjugate_field::{MatMut, MatRef, Ring, Update, Zp, parallel};

use crate::product::job::{Job, Shape, clip, entries};

/// The shifts of `b` are written out for this many words at a time, to stay in the cache.
const SHIFT_BLOCK_WORDS: usize = 1 << 16;
/// Each block packs `a` anew, which fewer columns than this would not repay.
const MIN_BLOCK_COLUMNS: usize = 128;
/// Each task writes out all the shifts, which fewer rows than this would not repay.
const MIN_TASK_ROWS: usize = 8;

pub(super) fn multiply(field: &Zp, job: &Job<'_, u64>, dst: &mut [u64]) {
    let Shape { rows, inner, a_len, .. } = job.shape;
    let (row_len, work) = (dst.len() / rows, dst.len().saturating_mul(inner * a_len));
    let height = rows.div_ceil(parallel::tasks(work).min(rows / MIN_TASK_ROWS).max(1));
    parallel::for_chunks(work, dst, height * row_len, |task, dst| {
        let (first, rows) = (task * height, dst.len() / row_len);
        let a = job.a.block(first..first + rows, 0..inner);
        multiply_rows(field, &Job { a, b: job.b, shape: Shape { rows, ..job.shape.clone() } }, dst);
    });
}

fn multiply_rows(field: &Zp, job: &Job<'_, u64>, dst: &mut [u64]) {
    let Shape { rows, inner, cols, a_len, ref window, .. } = job.shape;
    let (depth, len) = (inner * a_len, window.len());
    let mut coeffs = Scratch::new(rows * depth);
    for (padded, entry) in coeffs.words().chunks_mut(a_len).zip(entries(job.a)) {
        copy_padded(padded, entry);
    }

    let group = (SHIFT_BLOCK_WORDS / depth).max(MIN_BLOCK_COLUMNS).div_ceil(len).min(cols);
    let mut shifts = Scratch::new(depth * group * len);
    let mut dst = MatMut::new(dst, rows, cols * len);
    for first in (0..cols).step_by(group) {
        let last = cols.min(first + group);
        let width = (last - first) * len;
        for (index, row) in shifts.words().chunks_mut(width).take(depth).enumerate() {
            let (k, shift) = (index / a_len, index % a_len);
            let zeros = shift.saturating_sub(window.start);
            let part = window.start.saturating_sub(shift)..window.end - shift;
            for (slot, j) in row.chunks_mut(len).zip(first..) {
                if zeros > 0 {
                    slot[..zeros].fill(0);
                }
                copy_padded(&mut slot[zeros..], clip(job.b.get(k, j), part.clone()));
            }
        }
        let (a, b) =
            (MatRef::new(coeffs.words(), rows, depth), MatRef::new(shifts.words(), depth, width));
        field.matmul(dst.block(0..rows, first * len..last * len), a, b, Update::Set);
    }
}

pub(super) fn multiply_transposed(field: &Zp, job: &Job<'_, u64>, dst: &mut [u64]) {
    let Shape { rows, inner, cols, a_len, b_len, window } = job.shape.clone();
    let len = window.len();
    let shape = Shape { rows: cols, inner, cols: rows, a_len: b_len, b_len: a_len, window };
    let mut transposed = Scratch::new(dst.len());
    multiply(field, &Job { a: job.b.transpose(), b: job.a.transpose(), shape }, transposed.words());
    for (i, row) in dst.chunks_mut(cols * len).enumerate() {
        for (j, entry) in row.chunks_mut(len).enumerate() {
            copy_padded(entry, &transposed.words()[(j * rows + i) * len..][..len]);
        }
    }
}

#[inline]
fn copy_padded(dst: &mut [u64], src: &[u64]) {
    // Single coefficients are common, and not worth two calls.
    if let [only] = dst {
        *only = src.first().copied().unwrap_or(0);
    } else {
        dst[..src.len()].copy_from_slice(src);
        dst[src.len()..].fill(0);
    }
}
