//! An allocator for programs that would rather end in their own way than abort.
//!
//! No library installs it, so one that is loaded into another's process changes nothing there.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    /// Whether the allocation under way has a caller that can do without it.
    static IS_OPTIONAL: Cell<bool> = const { Cell::new(false) };
}

/// The system's allocator, which on a failure calls this with the size that was asked for.
/// The function should not allocate, and if it panics the process aborts.
///
/// Where these crates only ask whether a result would fit, they still get their answer.
///
/// ```
/// use adjugate_field::WatchfulAllocator;
///
/// static ALLOCATOR: WatchfulAllocator = WatchfulAllocator::new(|_| std::process::exit(3));
/// // A program installs it by marking that line `#[global_allocator]`.
/// ```
#[derive(Debug)]
pub struct WatchfulAllocator(fn(usize) -> !);

impl WatchfulAllocator {
    /// The allocator that ends the program by `end`.
    pub const fn new(end: fn(usize) -> !) -> Self {
        Self(end)
    }

    #[inline]
    fn checked(&self, block: *mut u8, bytes: usize) -> *mut u8 {
        if block.is_null() {
            fail(self.0, bytes);
        }
        block
    }
}

/// An allocator must not unwind, and a panic cannot leave a function with this ABI.
#[cold]
#[expect(improper_ctypes_definitions, reason = "only Rust calls it")]
extern "C" fn fail(end: fn(usize) -> !, bytes: usize) {
    if !is_optional() {
        end(bytes);
    }
}

// SAFETY: each call is passed on to `System` unchanged, and none unwinds.
unsafe impl GlobalAlloc for WatchfulAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` asks for.
        self.checked(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        self.checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as for `alloc`; every block came from `System`.
        self.checked(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as for `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

pub(super) fn is_optional() -> bool {
    IS_OPTIONAL.get()
}

/// Whether room for exactly `more` items could be added, also under [`WatchfulAllocator`].
pub fn try_reserve<T>(buffer: &mut Vec<T>, more: usize) -> bool {
    IS_OPTIONAL.set(true);
    let reserved = buffer.try_reserve_exact(more);
    IS_OPTIONAL.set(false);
    reserved.is_ok()
}
