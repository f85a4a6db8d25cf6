//! The generic loops that run for each entry or term, compiled here once and optimised for speed.
//!
//! `adjugate-dynamic` is optimised for size, and would otherwise compile them. As in
//! [`adjugate_matrix::compiled`], it reuses each `#[inline(never)]` function that these reach.

use std::hint::black_box;

use adjugate_field::{BigZp, Field, Gf, Integers, Rationals, Ring, Zp};
use adjugate_matrix::{Matrix, SparseMatrix};
use adjugate_poly::multivariate::MultiPolyRing;
use adjugate_text::{Notation, Writer};

use crate::{to_matrix, to_poly_matrix};

/// Never called: naming the functions is what compiles them.
#[inline(never)]
pub fn compiled() {
    writing::<Integers>();
    writing::<Rationals>();
    words::<Zp>();
    words::<Gf>();
    black_box(adjugate_inverse_lasvegas::inverse::<Gf> as fn(_) -> _);
    black_box(Matrix::<BigZp>::inverse as fn(_) -> _);
}

fn writing<R: Notation>() {
    black_box(Writer::bands::<R> as fn(_, _, _, _, _) -> _);
}

fn words<F: Field + Notation>() {
    writing::<F>();
    black_box((to_matrix::<F> as fn(_, _) -> _, to_poly_matrix::<F> as fn(_, _) -> _));
    black_box((Matrix::<F>::inverse as fn(_) -> _, SparseMatrix::<F>::solve as fn(_, _) -> _));
    black_box(MultiPolyRing::<F>::mul as fn(_, _, _) -> _);
}
