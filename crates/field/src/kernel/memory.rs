//! Large buffers. Touching a fresh page costs more than transforming it, so they ask for huge
//! pages, and scratch space is reused.

use std::cell::RefCell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

pub use super::allocator::try_reserve;
pub use super::guest::{GuestAllocator, Remedy};
use super::simd::Simd;
use crate::parallel;

const HUGE_PAGE: usize = 2 << 20;
const CACHE_LINE: usize = 64;
/// From this size the allocator takes new pages, which are zero without being touched.
const MIN_FRESH_BYTES: usize = 32 << 20;
/// The most scratch space that all threads together keep between products.
const POOL_BYTES: usize = 128 << 20;
/// A buffer below this size is not counted in that, so that small products share no cache line.
const MIN_COUNTED_BYTES: usize = 1 << 20;
/// What each thread may keep in such buffers.
const SMALL_POOL_BYTES: usize = 16 << 20;

static COUNTED_BYTES: AtomicUsize = AtomicUsize::new(0);

/// The product of `dimensions`. Every size that unsafe code relies on comes from here.
///
/// # Panics
/// As a vector does, if that is more than any allocation can be.
#[inline]
pub fn area(dimensions: &[usize]) -> usize {
    let product = dimensions.iter().fold(1usize, |product, &n| product.saturating_mul(n));
    assert!(isize::try_from(product).is_ok(), "capacity overflow");
    product
}

/// `vec![value; len]`, on huge pages if it is large.
pub fn filled<T: Clone>(value: T, len: usize) -> Vec<T> {
    // Zeroed words come from the allocator untouched, so the advice is still in time.
    let buffer = vec![value; len];
    advise_huge_pages(&buffer);
    buffer
}

/// [`filled`] by the threads, for a buffer that they go on to share in the same way.
#[inline(never)]
pub fn filled_together<T: Clone + Send + Sync>(value: T, len: usize) -> Vec<T> {
    let bytes = len.saturating_mul(size_of::<T>());
    let tasks = parallel::tasks(bytes);
    if tasks == 1 || bytes >= MIN_FRESH_BYTES {
        return filled(value, len);
    }
    let mut buffer = Vec::with_capacity(len);
    advise_huge_pages(&buffer);
    let room = &mut buffer.spare_capacity_mut()[..len];
    parallel::for_chunks(bytes, room, len.div_ceil(tasks), |_, part| {
        part.iter_mut().for_each(|slot| _ = slot.write(value.clone()));
    });
    // SAFETY: the chunks cover the first `len` items, and have all been written.
    unsafe { buffer.set_len(len) };
    buffer
}

/// `Vec::with_capacity(capacity)`, on huge pages if it is large; empty if that much is not to be had.
pub fn reserved<T>(capacity: usize) -> Vec<T> {
    let mut buffer = Vec::new();
    if try_reserve(&mut buffer, capacity) {
        advise_huge_pages(&buffer);
    }
    buffer
}

#[cfg(target_os = "linux")]
fn advise_huge_pages<T>(buffer: &Vec<T>) {
    let start = buffer.as_ptr().cast::<u8>();
    let skip = start.align_offset(HUGE_PAGE);
    let len = (buffer.capacity() * size_of::<T>()).saturating_sub(skip) / HUGE_PAGE * HUGE_PAGE;
    if len > 0 {
        // SAFETY: the range is inside the allocation, and this advice never changes its contents.
        unsafe { libc::madvise(start.add(skip).cast_mut().cast(), len, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn advise_huge_pages<T>(_buffer: &Vec<T>) {}

thread_local! {
    static POOL: RefCell<Pool> = const { RefCell::new(Pool { free: Vec::new(), small_bytes: 0 }) };
}

struct Pool {
    /// By size class.
    free: Vec<Vec<Vec<u64>>>,
    small_bytes: usize,
}

impl Pool {
    fn take(&mut self, class: usize) -> Option<Vec<u64>> {
        let (buffer, size) = (self.free.get_mut(class)?.pop()?, class_size(class));
        if size < MIN_COUNTED_BYTES {
            self.small_bytes -= size;
        } else {
            COUNTED_BYTES.fetch_sub(size, Relaxed);
        }
        Some(buffer)
    }

    /// Evicting the largest first lets a new phase of work replace the last one's buffers.
    fn keep(&mut self, class: usize, buffer: Vec<u64>) {
        let (size, first_counted) = (class_size(class), size_class(MIN_COUNTED_BYTES));
        self.free.resize_with(self.free.len().max(class + 1), Vec::new);
        let rivals =
            if class < first_counted { 0..first_counted } else { first_counted..self.free.len() };
        while !self.reserve(size) {
            if size > POOL_BYTES
                || rivals.clone().rev().find_map(|other| self.take(other)).is_none()
            {
                return;
            }
        }
        self.free[class].push(buffer);
    }

    fn reserve(&mut self, size: usize) -> bool {
        if size >= MIN_COUNTED_BYTES {
            let add = |bytes| Some(bytes + size).filter(|&bytes| bytes <= POOL_BYTES);
            return COUNTED_BYTES.fetch_update(Relaxed, Relaxed, add).is_ok();
        }
        let fits = self.small_bytes + size <= SMALL_POOL_BYTES;
        self.small_bytes += if fits { size } else { 0 };
        fits
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        (0..self.free.len()).for_each(|class| while self.take(class).is_some() {});
    }
}

/// Sizes are rounded up to four, five, six or seven times a power of two.
fn size_class(bytes: usize) -> usize {
    let exponent = bytes.ilog2() as usize - 2;
    4 * exponent + bytes.div_ceil(1 << exponent) - 4
}

fn class_size(class: usize) -> usize {
    (4 + class % 4) << (class / 4)
}

/// Aligned working space with arbitrary contents, which returns to the thread's pool when dropped.
#[derive(Debug)]
pub struct Scratch {
    storage: Vec<u64>,
    start: usize,
    words: usize,
    class: usize,
}

impl Scratch {
    /// Room for this many words, followed by a cache line that kernels may read and ignore.
    pub fn new(words: usize) -> Self {
        let class = size_class(area(&[words, 8]) + CACHE_LINE);
        let size = class_size(class);
        let align = if size >= HUGE_PAGE { HUGE_PAGE } else { CACHE_LINE };
        let pooled = POOL.try_with(|pool| pool.borrow_mut().take(class));
        let storage = pooled
            .ok()
            .flatten()
            .unwrap_or_else(|| filled(0, (size.next_multiple_of(align) + align) / 8));
        let start = storage.as_ptr().addr().wrapping_neg() % align / 8;
        Self { storage, start, words, class }
    }

    /// The space.
    pub fn words(&mut self) -> &mut [u64] {
        &mut self.storage[self.start..][..self.words]
    }

    /// The space, to be read.
    pub fn as_words(&self) -> &[u64] {
        &self.storage[self.start..][..self.words]
    }

    pub(super) fn len(&self) -> usize {
        self.words
    }

    pub(super) fn of_vectors<S: Simd>(count: usize) -> Self {
        Self::new(area(&[count, S::WORDS]))
    }

    /// The first lane. The line after the last may be read through it too.
    #[inline(always)]
    pub(super) fn lanes(&self) -> *const u32 {
        self.storage[self.start..].as_ptr().cast()
    }

    #[inline(always)]
    pub(super) fn vectors<S: Simd>(&mut self) -> &mut [S::V] {
        as_vectors::<S>(self.words())
    }
}

/// `words`, which must be aligned for it, as whole vectors.
#[inline(always)]
pub(super) fn as_vectors<S: Simd>(words: &mut [u64]) -> &mut [S::V] {
    let start = words.as_mut_ptr().cast::<S::V>();
    assert!(start.is_aligned());
    // SAFETY: the pointer is aligned, the length rounds down, and any bits are valid as either type.
    unsafe { std::slice::from_raw_parts_mut(start, words.len() / S::WORDS) }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // While the thread is ending its pool may be gone, and the buffer is simply freed.
        let _ = POOL
            .try_with(|pool| pool.borrow_mut().keep(self.class, std::mem::take(&mut self.storage)));
    }
}
