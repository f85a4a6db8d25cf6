//! Operations by blocks in the rings whose inverses have no denominator. Each function takes what
//! computes its result for a whole matrix, and gives it the blocks, or else the matrix.

use adjugate::field::small::{Small, SmallField};
use adjugate::matrix::Echelon;
use adjugate::matrix::blocks::Block;
use adjugate::matrix::structure::{self, Denominators, Source, Structure};
use adjugate::{Algorithm, Matrix, Result, Ring};

use crate::error;
use crate::job::Job;

/// What `--stats` calls an algorithm that is one for each block.
pub(super) const NAME: &str = "blocks";

type Unary<'a, R, T> = &'a dyn Fn(&Matrix<R>) -> Result<T>;
type Eliminate<'a, R> = &'a dyn Fn(&Matrix<R>) -> error::Result<Echelon<Matrix<R>>>;
type Binary<'a, R> = &'a dyn Fn(&Matrix<R>, &Matrix<R>) -> Result<Matrix<R>>;

/// Modulo a small odd prime, packed elimination takes no longer than moving the entries up to this size.
/// Over GF(2ᵏ) that holds at any size. `bench-sweep` checks it.
const MAX_PACKED_SIZE: usize = 400;

/// A named algorithm takes the whole matrix.
fn looks<R: Ring>(job: &Job<'_>, a: &Matrix<R>) -> bool {
    let is_packed = |small: Small<'_, _>| {
        a.rows() <= MAX_PACKED_SIZE || matches!(small.field, SmallField::Binary(_))
    };
    job.algorithm() == Algorithm::Auto && !a.ring().small().is_some_and(is_packed)
}

/// Fails if `a` is square, and its zeros alone make it singular.
fn ensure_regular<R: Ring>(job: &Job<'_>, a: &Matrix<R>) -> Result<()> {
    if looks(job, a) { structure::ensure_regular_pattern(a) } else { Ok(()) }
}

fn entries<R: Ring>(a: &Matrix<R>, Block { rows, cols }: &Block) -> Matrix<R> {
    a.block(rows, cols)
}

pub(super) fn inverse<R: Ring>(
    job: &Job<'_>,
    a: &Matrix<R>,
    whole: Unary<'_, R, Matrix<R>>,
) -> Result<Matrix<R>> {
    let Some(structure) = looks(job, a).then(|| Structure::for_inverse(a)).flatten() else {
        ensure_regular(job, a)?;
        return whole(a);
    };
    let invert = |block: &Block| Ok(whole(&entries(a, block))?.into());
    let inverse = structure.inverse(Denominators::multiplied(), &invert, job.control())?;
    Ok(inverse.into_dense()?.numerators)
}

pub(super) fn adjugate<R: Ring>(
    job: &Job<'_>,
    a: &Matrix<R>,
    whole: Unary<'_, R, Matrix<R>>,
) -> Result<Matrix<R>> {
    let Some(structure) = looks(job, a).then(|| Structure::for_inverse(a)).flatten() else {
        return whole(a);
    };
    let adjugate = structure.adjugate(&|block| whole(&entries(a, block)), job.control())?;
    Ok(adjugate.into_dense()?.numerators)
}

pub(super) fn determinant<R: Ring>(
    job: &Job<'_>,
    a: &Matrix<R>,
    whole: Unary<'_, R, R::Elem>,
) -> Result<R::Elem> {
    let by_blocks = || structure::determinant(a, &|block| whole(&entries(a, block)), job.control());
    looks(job, a).then(by_blocks).transpose()?.flatten().map_or_else(|| whole(a), Ok)
}

pub(super) fn rank<R: Ring>(
    job: &Job<'_>,
    a: &Matrix<R>,
    whole: Unary<'_, R, usize>,
) -> Result<usize> {
    let by_blocks = || structure::rank(a, &|block| whole(&entries(a, block)));
    looks(job, a).then(by_blocks).flatten().unwrap_or_else(|| whole(a))
}

pub(super) fn solve<R: Ring>(
    job: &Job<'_>,
    [a, b]: [&Matrix<R>; 2],
    whole: Binary<'_, R>,
) -> Result<Matrix<R>> {
    let fits = a.rows() == b.rows();
    let Some(structure) = (fits && looks(job, a)).then(|| Structure::of(a)).flatten() else {
        fits.then(|| ensure_regular(job, a)).transpose()?;
        return whole(a, b);
    };
    let with_block = |block: &Block, b: &Matrix<R>| Ok(whole(&entries(a, block), b)?.into());
    let solution = structure.solve(b, Denominators::multiplied(), &with_block, job.control())?;
    Ok(solution.into_dense()?.numerators)
}

/// The columns after the `unknowns` are right-hand sides.
pub(super) fn echelon<R: Ring>(
    job: &Job<'_>,
    (a, unknowns): (&Matrix<R>, usize),
    whole: Eliminate<'_, R>,
) -> error::Result<Echelon<Matrix<R>>> {
    let of_part = |part: &Matrix<R>| {
        whole(part).map(Echelon::into_parts).map(|(profile, weights)| (profile, weights.into()))
    };
    let by_parts = || structure::echelon(a, unknowns, &Denominators::multiplied(), &of_part);
    match (job.algorithm() == Algorithm::Auto).then(by_parts).transpose()?.flatten() {
        Some((profile, weights)) => Ok(Echelon::new(profile, weights.numerators)),
        None => whole(a),
    }
}

/// The coefficients of the characteristic polynomial, from the constant up.
pub(super) fn characteristic<R: Ring>(
    job: &Job<'_>,
    a: &Matrix<R>,
    whole: Unary<'_, R, Vec<R::Elem>>,
) -> Result<Vec<R::Elem>> {
    if !looks(job, a) {
        return whole(a);
    }
    let (ring, factors) = (a.ring(), structure::characteristic_factors(a, &|block| whole(&block))?);
    let times = |long: Vec<R::Elem>, short: Vec<R::Elem>| {
        let mut product = vec![ring.zero(); long.len() + short.len() - 1];
        for (power, c) in short.iter().enumerate() {
            ring.add_scaled_slice(&mut product[power..], c, &long);
        }
        product
    };
    Ok(factors.into_iter().reduce(times).unwrap_or_else(|| vec![ring.one()]))
}

pub(super) fn mul<R: Ring>(job: &Job<'_>, [a, b]: [&Matrix<R>; 2]) -> Result<Matrix<R>> {
    let sparse = if looks(job, a) { structure::product(a, b)? } else { None };
    sparse.map_or_else(|| a.mul(b), Ok)
}
