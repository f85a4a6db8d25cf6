//! Matrices modulo a regular chain, across the cutoffs of its arithmetic. A case is
//! size × variables × degree.
//!
//! `cargo bench -p adjugate-benches --bench chains -- FILTER` runs those whose name matches.

mod common;

use adjugate_regchains::field::Random;
use adjugate_regchains::{Matrix, Method, Options, QuotientRing, Zp, inverse_with, samples};
use criterion::Criterion;

/// Each line has the two sides of one cutoff, where a jump in the time shows a wrong one.
#[rustfmt::skip]
const PRODUCTS: [[usize; 3]; 18] = [
    [3, 1, 3], [4, 1, 3], // the least size for evaluation in one variable
    [14, 3, 3], [15, 3, 3], // and in several
    [24, 3, 3], [24, 3, 4], // its largest degree at P30
    [24, 2, 8], [24, 2, 9], // and at P60
    [4, 1, 128], [4, 1, 129], // the largest degree with a table
    [4, 2, 16], [4, 2, 17], // the largest dimension with one
    [2, 5, 4], [2, 4, 6], // and that for short degrees
    [22, 2, 12], [23, 2, 12], // a product that is cut in two
    [1, 1, 16], [18, 3, 5],
];
#[rustfmt::skip]
const INVERSES: [[usize; 3]; 9] = [
    [2, 3, 3], [3, 3, 3], // the order from which `Auto` eliminates
    [12, 2, 4], [13, 2, 4], // the order from which Newton's iteration is used
    [1, 1, 256], [1, 2, 32], [8, 1, 64], [8, 2, 12], [18, 3, 5],
];

fn operand(
    field: Zp,
    [n, variables, degree]: [usize; 3],
    random: &mut Random,
) -> Matrix<QuotientRing<Zp>> {
    samples::matrix(&samples::chain(field, &vec![degree; variables], random), n, n, random)
}

fn chains(criterion: &mut Criterion) {
    common::bench(criterion, "chains/product", &PRODUCTS, |field, case, random| {
        let a = operand(field, case, random);
        move || a.mul(&a)
    });
    for (name, method) in
        [("chains/inverse", Method::Auto), ("chains/leverrier", Method::Leverrier)]
    {
        common::bench(criterion, name, &INVERSES, |field, case, random| {
            let (a, options) = (operand(field, case, random), Options::new().with_method(method));
            move || inverse_with(&a, &options)
        });
    }
}

fn main() {
    common::run(&[chains]);
}
