//! The counts by which pivots are chosen.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The number of nonzero entries of each row, or of each column, with the least at hand.
pub(super) struct Counts {
    counts: Vec<usize>,
    /// A count and a line. An item whose count is out of date is skipped.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    /// The lines whose count has changed since it was queued, each once.
    changed: Vec<usize>,
    is_changed: Vec<bool>,
    nonempty: usize,
    total: usize,
}

impl Counts {
    pub(super) fn new(counts: Vec<usize>) -> Self {
        Self {
            queue: BinaryHeap::new(),
            changed: (0..counts.len()).collect(),
            is_changed: vec![true; counts.len()],
            nonempty: counts.iter().filter(|&&count| count > 0).count(),
            total: counts.iter().sum(),
            counts,
        }
    }

    pub(super) fn get(&self, line: usize) -> usize {
        self.counts[line]
    }

    #[inline]
    pub(super) fn set(&mut self, line: usize, count: usize) {
        let old = std::mem::replace(&mut self.counts[line], count);
        self.nonempty = self.nonempty + usize::from(count > 0) - usize::from(old > 0);
        self.total = self.total + count - old;
        if !std::mem::replace(&mut self.is_changed[line], true) {
            self.changed.push(line);
        }
    }

    /// The first of the shortest lines that are not empty.
    pub(super) fn shortest(&mut self) -> Option<usize> {
        for line in self.changed.drain(..) {
            self.is_changed[line] = false;
            if self.counts[line] > 0 {
                self.queue.push(Reverse((self.counts[line], line)));
            }
        }
        loop {
            let &Reverse((count, line)) = self.queue.peek()?;
            if self.counts[line] == count {
                return Some(line);
            }
            self.queue.pop();
        }
    }

    /// The number of lines that are not empty.
    pub(super) fn nonempty(&self) -> usize {
        self.nonempty
    }

    /// The mean count of those.
    pub(super) fn mean(&self) -> usize {
        self.total / self.nonempty.max(1)
    }

    /// Those lines.
    pub(super) fn lines(&self) -> Vec<usize> {
        (0..self.counts.len()).filter(|&line| self.counts[line] > 0).collect()
    }
}
