//! Matrices that are typeset for the eye. Their entries are transcribed into plain notation.

mod bars;
mod boxes;
mod formula;
mod latex;
mod picture;

pub(super) use bars::barred;
pub(super) use boxes::boxed;
pub(super) use latex::latex;
