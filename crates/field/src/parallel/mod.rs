//! Rayon, used only where the work pays for it. Work is counted in multiplications of words.
//!
//! Closures and results are erased before they reach rayon, so that it is compiled once, here.

mod waiting;

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use crate::{MatMut, MatRef, Ring, Update};

/// Some tens of microseconds of work. Set by `bench-peers --two-threads`, like the next two.
const MIN_TASK_WORK: usize = 1 << 18;
/// Enough for a thread that finishes early to take over from the others.
const PIECES_PER_THREAD: usize = 16;

/// How many tasks `work` should be split into.
pub fn tasks(work: usize) -> usize {
    match work / MIN_TASK_WORK {
        0 | 1 => 1,
        most => most.min(rayon::current_num_threads()),
    }
}

/// Runs both closures, which together do `work`.
pub fn join<A: Send, B: Send>(
    work: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut a, mut b, mut results) = (Some(a), Some(b), (None, None));
    both(work, &mut || results.0 = a.take().map(|a| a()), &mut || {
        results.1 = b.take().map(|b| b())
    });
    results.0.zip(results.1).expect("both have run")
}

/// Runs `own` on this thread, and meanwhile `other` on any. Only that needs to be [`Send`].
pub fn beside<A, B: Send>(own: impl FnOnce() -> A, other: impl FnOnce() -> B + Send) -> (A, B) {
    let (mut a, mut b, mut results) = (Some(own), Some(other), (None, None));
    waiting::beside(&mut || results.0 = a.take().map(|a| a()), &mut || {
        results.1 = b.take().map(|b| b())
    });
    results.0.zip(results.1).expect("both have run")
}

/// `task(0), …, task(count − 1)`, which together do `work`.
pub fn map<T: Send>(work: usize, count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    #[inline(never)]
    fn erased<T: Send>(work: usize, count: usize, task: &dyn Indexed<T>) -> Vec<T> {
        let mut results = Vec::with_capacity(count);
        if count <= 1 || tasks(work) == 1 {
            for index in 0..count {
                results.push(task.run(index));
            }
            return results;
        }
        let mut slots = Vec::with_capacity(count);
        while slots.len() < count {
            slots.push(Mutex::new(None));
        }
        spread(count, &|index| {
            let result = Some(task.run(index));
            *slots[index].lock().unwrap_or_else(PoisonError::into_inner) = result;
        });
        for slot in &mut slots {
            let result = slot.get_mut().unwrap_or_else(PoisonError::into_inner).take();
            results.push(result.expect("each task has run"));
        }
        results
    }
    erased(work, count, &task)
}

/// `task` of the index and the value of each item, which it may free as it goes.
pub fn consume<I: Send, T: Send>(
    work: usize,
    items: Vec<I>,
    task: impl Fn(usize, I) -> T + Sync,
) -> Vec<T> {
    let slots = Vec::from_iter(items.into_iter().map(|item| Mutex::new(Some(item))));
    map(work, slots.len(), |index| task(index, take(&slots[index])))
}

/// Calls `task` with the index and the contents of each chunk of `data`.
pub fn for_chunks<T: Send>(
    work: usize,
    data: &mut [T],
    chunk_len: usize,
    task: impl Fn(usize, &mut [T]) + Sync,
) {
    #[inline(never)]
    fn erased<T: Send>(work: usize, data: &mut [T], chunk_len: usize, task: &dyn Chunked<T>) {
        let in_turn = |first: usize, data: &mut [T]| {
            (first..).zip(data.chunks_mut(chunk_len)).for_each(|(k, chunk)| task.run(k, chunk));
        };
        if data.len() <= chunk_len || tasks(work) == 1 {
            return in_turn(0, data);
        }
        let chunks = piece_len(data.len().div_ceil(chunk_len));
        let pieces = data.chunks_mut(chunks * chunk_len).map(|piece| Mutex::new(Some(piece)));
        let pieces = Vec::from_iter(pieces);
        spread(pieces.len(), &|index| in_turn(index * chunks, take(&pieces[index])));
    }
    erased(work, data, chunk_len.max(1), &task);
}

/// [`Ring::matmul`], with the rows shared out among the threads.
#[inline(never)]
pub fn matmul<R: Ring>(
    ring: &R,
    mut dst: MatMut<'_, R::Elem>,
    a: MatRef<'_, R::Elem>,
    b: MatRef<'_, R::Elem>,
    update: Update,
) {
    // Each task packs all of `b`, which fewer rows than this would not repay.
    const MIN_ROWS: usize = 8;
    let work = a.rows() * a.cols() * b.cols();
    let count = tasks(work).min(a.rows() / MIN_ROWS);
    if count <= 1 {
        return ring.matmul(dst, a, b, update);
    }
    let rows = |index: usize| a.rows() * index / count..a.rows() * (index + 1) / count;
    let mut bands = Vec::with_capacity(count);
    for index in 0..count {
        let (band, rest) = dst.split_rows(rows(index).len());
        bands.push(Mutex::new(Some(band)));
        dst = rest;
    }
    spread(count, &|index| {
        ring.matmul(take(&bands[index]), a.block(rows(index), 0..a.cols()), b, update);
    });
}

// A `dyn Fn` has three entry points, each of which may get its own copy of the closure. These
// traits have one.

trait Indexed<T>: Sync {
    fn run(&self, index: usize) -> T;
}

impl<T, F: Fn(usize) -> T + Sync> Indexed<T> for F {
    fn run(&self, index: usize) -> T {
        self(index)
    }
}

trait Chunked<T>: Sync {
    fn run(&self, index: usize, chunk: &mut [T]);
}

impl<T, F: Fn(usize, &mut [T]) + Sync> Chunked<T> for F {
    fn run(&self, index: usize, chunk: &mut [T]) {
        self(index, chunk);
    }
}

trait Half: Send {
    fn run(&mut self);
}

impl<F: FnMut() + Send> Half for F {
    fn run(&mut self) {
        self();
    }
}

fn take<T>(slot: &Mutex<Option<T>>) -> T {
    slot.lock().unwrap_or_else(PoisonError::into_inner).take().expect("each slot is taken once")
}

fn both(work: usize, a: &mut dyn Half, b: &mut dyn Half) {
    if tasks(work) == 1 {
        a.run();
        return b.run();
    }
    waiting::join(|| a.run(), || b.run());
}

/// Runs `task` on each index below `count`, on any threads.
fn spread(count: usize, task: &dyn Indexed<()>) {
    fn halve(indices: Range<usize>, piece_len: usize, task: &dyn Indexed<()>) {
        if indices.len() <= piece_len {
            return indices.for_each(|index| task.run(index));
        }
        let middle = indices.start.midpoint(indices.end);
        waiting::join(
            || halve(indices.start..middle, piece_len, task),
            || halve(middle..indices.end, piece_len, task),
        );
    }
    halve(0..count, piece_len(count), task);
}

/// How many of `count` items a thread takes at a time.
fn piece_len(count: usize) -> usize {
    count.div_ceil(PIECES_PER_THREAD * rayon::current_num_threads())
}
