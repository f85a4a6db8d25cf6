//! The rows of a matrix, either all in memory or made a band at a time from a compact inverse.

use std::any::Any;
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use adjugate::field::parallel;
use adjugate::text::Entries;
use adjugate::text::bands::Reach;
use adjugate::{Control, Ring};

use super::lending::{Holding, window};
use crate::error::Result;
use crate::options::Options;

/// A band repeats work worth about two rows, so more than this buys little.
const MAX_BAND_BYTES: f64 = (36 << 20) as f64;
/// A band, its lowest terms and its transforms together leave half the memory free.
const BANDS_IN_MEMORY: f64 = 8.0;

/// Any matrix that the writer takes.
pub(crate) trait Table<R: Ring>: Entries<R> + Any + Send {}

impl<R: Ring, M: Entries<R> + Any + Send> Table<R> for M {}

/// Consecutive rows.
pub(crate) type Band<R> = Arc<dyn Table<R>>;

type MakeBand<R> = dyn Fn(Range<usize>) -> adjugate::Result<Band<R>> + Send + Sync;

#[derive(Clone)]
pub(super) enum Rows<R: Ring> {
    Whole(Band<R>),
    Streamed(Arc<Stream<R>>),
}

impl<R: Ring> Rows<R> {
    pub(super) fn ring(&self) -> &R {
        match self {
            Self::Whole(all) => all.coefficient_ring(),
            Self::Streamed(stream) => &stream.ring,
        }
    }

    pub(super) fn shape(&self) -> (usize, usize) {
        match self {
            Self::Whole(all) => all.extent(),
            Self::Streamed(stream) => (stream.rows.len(), stream.cols),
        }
    }

    /// The band that holds this row, and the index of its first row.
    pub(super) fn band(&self, row: usize) -> Result<(usize, Band<R>)> {
        match self {
            Self::Whole(all) => Ok((0, all.clone())),
            Self::Streamed(stream) => stream.band(row),
        }
    }

    /// Just these rows, which it must have.
    pub(super) fn select(&self, rows: Range<usize>) -> Result<Band<R>> {
        match self {
            Self::Whole(all) => Ok(window(all.clone(), rows)),
            Self::Streamed(stream) => {
                let first = stream.rows.start;
                Ok((stream.make)(first + rows.start..first + rows.end)?)
            }
        }
    }

    /// Shows the bands to `visitor` in order, while it wants more. There is at least one.
    pub(super) fn visit<E: From<crate::Error>>(
        &self,
        reach: Reach,
        visitor: &mut dyn FnMut(&dyn Entries<R>) -> Result<bool, E>,
    ) -> Result<(), E> {
        let (mut next, mut made) = (0, None);
        loop {
            let (_, band) = made.take().unwrap_or_else(|| self.band(next))?;
            next += band.extent().0;
            let is_last = next >= self.shape().0;
            let wants_more = match self {
                Self::Streamed(stream) if reach == Reach::All && !is_last && stream.overlaps() => {
                    // The band is freed as soon as it has been seen.
                    let visitor = &mut *visitor;
                    let both = parallel::beside(move || visitor(&*band), || stream.band(next));
                    made = Some(both.1);
                    both.0
                }
                _ => visitor(&*band),
            };
            if !wants_more? || is_last {
                return Ok(());
            }
        }
    }
}

/// Some rows of a compact inverse. It keeps only the band that was last asked for.
pub(crate) struct Stream<R: Ring> {
    ring: R,
    make: Box<MakeBand<R>>,
    rows: Range<usize>,
    cols: usize,
    band_rows: usize,
    /// Whether a second band fits with ease.
    has_room: bool,
    control: Control,
    state: Mutex<State<R>>,
}

struct State<R: Ring> {
    last: Option<(usize, Band<R>)>,
    /// The time spent on all bands but the one that [`Stream::new`] made.
    later_time: Duration,
}

impl<R: Ring> Stream<R> {
    /// `make` gives any `rows`, each of about `row_bytes`.
    pub(crate) fn new(
        rows: Range<usize>,
        row_bytes: f64,
        options: &Options,
        make: Box<MakeBand<R>>,
    ) -> Result<Self> {
        options.memory_limit.admit("a row of the inverse", row_bytes)?;
        let band_bytes = MAX_BAND_BYTES.min(options.memory_limit.0 / BANDS_IN_MEMORY);
        let band_rows = match options.holding {
            Holding::Bands => ((band_bytes / row_bytes) as usize).min(rows.len()).max(1),
            Holding::Compact => 1,
            Holding::Whole => {
                options.memory_limit.admit("the inverse", rows.len() as f64 * row_bytes)?;
                rows.len().max(1)
            }
        };
        // No later band needs more memory, so a lack of it shows before anything is written.
        let first = make(rows.start..rows.end.min(rows.start + band_rows))?;
        Ok(Self {
            ring: first.coefficient_ring().clone(),
            make,
            rows,
            cols: first.extent().1,
            band_rows,
            has_room: 2.0 * BANDS_IN_MEMORY * band_rows as f64 * row_bytes
                <= options.memory_limit.0,
            control: options.control.clone(),
            state: Mutex::new(State { last: Some((0, first)), later_time: Duration::ZERO }),
        })
    }

    /// If the first band has all the rows, the compact form is no longer needed.
    pub(super) fn into_rows(self) -> Rows<R> {
        let first = self.state().last.clone();
        match first {
            Some((_, all)) if self.band_rows >= self.rows.len() => Rows::Whole(all),
            _ => Rows::Streamed(Arc::new(self)),
        }
    }

    pub(super) fn later_time(&self) -> Duration {
        self.state().later_time
    }

    /// Whether to make a band while the one before it is in use. The serial steps of each then
    /// fill the gaps of the other.
    fn overlaps(&self) -> bool {
        self.has_room && parallel::tasks(usize::MAX) > 1
    }

    fn band(&self, row: usize) -> Result<(usize, Band<R>)> {
        let first = row - row % self.band_rows;
        {
            let last = &mut self.state().last;
            match last {
                Some((held, band)) if *held == first => return Ok((first, band.clone())),
                _ => *last = None,
            }
        }
        self.control.report("making and writing rows", first, self.rows.len())?;
        let start = self.rows.start + first;
        let clock = Instant::now();
        // The lock is not held here: a thread that waits in rayon may take up a task that needs it.
        let band = (self.make)(start..self.rows.end.min(start + self.band_rows))?;
        let mut state = self.state();
        state.later_time += clock.elapsed();
        state.last = Some((first, band.clone()));
        Ok((first, band))
    }

    fn state(&self) -> MutexGuard<'_, State<R>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
