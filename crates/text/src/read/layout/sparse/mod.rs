//! Files that state a size, or give each entry with its place.

mod coordinates;
mod line;
mod listing;
mod market;
mod octave;
mod sms;
mod triplets;

pub(super) use listing::{dictionary, listing};
pub(super) use market::{Banner, matrix_market};
pub(super) use octave::OctaveHeader;
pub(super) use sms::{is_sms, sms};
pub(super) use triplets::{doubt_table, triplets};
