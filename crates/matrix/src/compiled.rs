//! The heavy algorithms over words, integers and rationals, compiled here once.
//!
//! A crate above reuses an instance of a generic function only if that is `#[inline(never)]` and a
//! crate below it has compiled it. Without this list, crates side by side would each compile theirs.

use std::hint::black_box;

use adjugate_field::{EuclideanDomain, Integers, Rationals, Ring, Zp, invert_all};
use adjugate_poly::PolyRing;
use adjugate_poly::multivariate::MultiPolyRing;

use crate::{Matrix, Pluq, PolyMatrix};

/// Never called: naming the functions is what compiles them.
#[inline(never)]
pub fn compiled() {
    type Kx = PolyRing<Zp>;
    black_box((Pluq::<Zp>::new as fn(_) -> _, Pluq::<Zp>::row_dependencies as fn(_) -> _));
    black_box((Pluq::<Zp>::inverse as fn(_) -> _, Pluq::<Zp>::solve as fn(_, _) -> _));
    black_box((Pluq::<Zp>::determinant as fn(_) -> _, invert_all::<Zp> as fn(_, _) -> _));
    black_box((Kx::gcd as fn(_, _, _) -> _, Kx::xgcd as fn(_, _, _) -> _));
    black_box((Matrix::<Zp>::rank as fn(_) -> _, Matrix::<Zp>::determinant as fn(_) -> _));
    black_box((Matrix::<Zp>::inverse as fn(_) -> _, Matrix::<Zp>::solve as fn(_, _) -> _));
    products::<Zp>();
    products::<Integers>();
    products::<Rationals>();
}

fn products<R: Ring>() {
    black_box((Matrix::<R>::mul as fn(_, _) -> _, PolyMatrix::<R>::mul as fn(_, _) -> _));
    black_box(MultiPolyRing::<R>::mul as fn(_, _, _) -> _);
}
