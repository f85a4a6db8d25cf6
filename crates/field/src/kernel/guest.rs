//! An allocator for a library in another's process, which it must never end.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::UnsafeCell;
use std::ptr;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicUsize};

use super::allocator::is_optional;

/// Also the largest alignment that the store serves.
const BLOCK: usize = 128;
const BLOCKS: usize = 1 << 16;

static STORE: Store = Store {
    blocks: UnsafeCell::new([const { Block([0; BLOCK]) }; BLOCKS]),
    is_taken: [const { AtomicBool::new(false) }; BLOCKS],
    next: AtomicUsize::new(0),
};

/// What to do about an allocation that the system has refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Ask the system again.
    Retry,
    /// Take it from a store of 8 MiB in the library's own image, which nothing else can use up.
    Store,
}

/// The system's allocator, which on a failure asks this function, given the size, what to do. If
/// the function panics, or the store is full, the process aborts.
#[derive(Debug)]
pub struct GuestAllocator(pub fn(usize) -> Remedy);

impl GuestAllocator {
    /// What `attempt` gives in the end, or else blocks of the store, which are not zeroed.
    #[cold]
    fn insist(&self, layout: Layout, attempt: &dyn Fn() -> *mut u8) -> *mut u8 {
        /// An allocator must not unwind, and a panic cannot leave a function with this ABI.
        #[expect(improper_ctypes_definitions, reason = "only Rust calls it")]
        extern "C" fn ask(remedy: fn(usize) -> Remedy, bytes: usize) -> bool {
            remedy(bytes) == Remedy::Retry
        }
        if is_optional() {
            return ptr::null_mut();
        }
        while ask(self.0, layout.size()) {
            let block = attempt();
            if !block.is_null() {
                return block;
            }
        }
        STORE.take(layout)
    }
}

// SAFETY: a block is the system's or the store's, each of which hands it out once, and its address
// tells which. Nothing here unwinds.
unsafe impl GlobalAlloc for GuestAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` asks for.
        let attempt = || unsafe { System.alloc(layout) };
        let block = attempt();
        if block.is_null() { self.insist(layout, &attempt) } else { block }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        let attempt = || unsafe { System.alloc_zeroed(layout) };
        let block = attempt();
        let block = if block.is_null() { self.insist(layout, &attempt) } else { block };
        if STORE.index_of(block).is_some() {
            // SAFETY: the store has just given this many bytes there.
            unsafe { block.write_bytes(0, layout.size()) };
        }
        block
    }

    #[inline]
    unsafe fn realloc(&self, old: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises that this is a layout.
        let wanted = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        let new = if STORE.index_of(old).is_some() {
            // SAFETY: the caller promises that the size is not zero.
            unsafe { self.alloc(wanted) }
        } else {
            // SAFETY: the block is the system's, and stays valid if this fails.
            let attempt = || unsafe { System.realloc(old, layout, size) };
            let new = attempt();
            let new = if new.is_null() { self.insist(wanted, &attempt) } else { new };
            if STORE.index_of(new).is_none() {
                return new;
            }
            new
        };
        if !new.is_null() {
            // SAFETY: both blocks are live, so they do not overlap, and each has this many bytes.
            unsafe {
                new.copy_from_nonoverlapping(old, size.min(layout.size()));
                self.dealloc(old, layout);
            }
        }
        new
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match STORE.index_of(block) {
            Some(first) => STORE.release(first, layout.size().div_ceil(BLOCK)),
            // SAFETY: the block is the system's.
            None => unsafe { System.dealloc(block, layout) },
        }
    }
}

#[repr(C, align(128))]
struct Block([u8; BLOCK]);

/// It has no lock, which a fork could leave locked.
struct Store {
    blocks: UnsafeCell<[Block; BLOCKS]>,
    is_taken: [AtomicBool; BLOCKS],
    /// Where the last search ended.
    next: AtomicUsize,
}

// SAFETY: a block is only used by the owner of its flag.
unsafe impl Sync for Store {}

impl Store {
    #[inline]
    fn index_of(&self, block: *mut u8) -> Option<usize> {
        let index = block.addr().wrapping_sub(self.blocks.get().addr()) / BLOCK;
        (index < BLOCKS).then_some(index)
    }

    /// Null if there is no room.
    fn take(&self, layout: Layout) -> *mut u8 {
        let count = layout.size().div_ceil(BLOCK);
        for mut first in [self.next.load(Relaxed), 0] {
            while layout.align() <= BLOCK && first + count <= BLOCKS {
                let flags = &self.is_taken[first..first + count];
                let won = flags.iter().take_while(|flag| !flag.swap(true, Acquire)).count();
                if won == count {
                    self.next.store(first + count, Relaxed);
                    return self.blocks.get().cast::<Block>().wrapping_add(first).cast();
                }
                self.release(first, won);
                first += won + 1;
            }
        }
        ptr::null_mut()
    }

    #[cold]
    fn release(&self, first: usize, count: usize) {
        self.is_taken[first..first + count].iter().for_each(|flag| flag.store(false, Release));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_store_gives_each_block_once_and_takes_it_back() {
        let allocator = GuestAllocator(|_| Remedy::Store);
        let third = Layout::from_size_align(BLOCK * (BLOCKS / 3) - 5, 64).unwrap();
        let refused = || allocator.insist(third, &ptr::null_mut);
        let [a, b, c] = [refused(), refused(), refused()];
        assert!(a.addr() + third.size() <= b.addr() && b.addr() + third.size() <= c.addr());
        assert!(!a.is_null() && refused().is_null());
        // SAFETY: each block is used within its layout, and freed once.
        unsafe {
            b.write_bytes(7, third.size());
            let moved = allocator.realloc(b, third, 9);
            assert!(STORE.index_of(moved).is_none() && *moved.cast::<[u8; 9]>() == [7; 9]);
            allocator.dealloc(moved, Layout::from_size_align(9, 64).unwrap());
        }
        assert_eq!(refused(), b);
    }
}
