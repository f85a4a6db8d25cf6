//! Matrices that split into blocks, are narrow, or have their long entries in a border. Each function
//! gives `None` for any other matrix.

use adjugate_field::{Control, Error, Integer, Integers, Result};
use adjugate_inverse_lasvegas::outer::Domain;
use adjugate_matrix::blocks::Block;
use adjugate_matrix::structure::{self, Border, Denominators, Quotient, Source, Structure};

use crate::adjugate::adjugate_with;
use crate::bounds::bits;
use crate::determinant::determinant_with;
use crate::inverse::inverse_with;
use crate::solve::solve_with;
use crate::{Fraction, Ints, Method, Options, Solution, direct};

pub(crate) fn determinant(a: &Ints, control: &Control) -> Result<Option<Integer>> {
    let of_part = |part: &Ints| determinant_with(part, control);
    if let Some(value) = structure::determinant(a, &|block| of_part(&entries(a, block)), control)? {
        return Ok(Some(value));
    }
    let Some(border) = border(a) else { return Ok(None) };
    border.determinant(a, &of_part, &|a, b| solve_part(a, b, control))
}

pub(crate) fn inverse(a: &Ints, options: &Options) -> Result<Option<Fraction>> {
    structure::ensure_regular_pattern(a)?;
    let control = &options.control;
    let invert = |part: &Ints| Ok(inverse_with(part, options)?.into_quotient());
    let inverse = if let Some(structure) = for_inverse(a, options) {
        let least = Denominators::least(Domain::divide_all);
        Some(structure.inverse(least, &|block| invert(&entries(a, block)), control)?.into_dense()?)
    } else if let Some(border) = border(a).filter(|_| options.method == Method::Auto) {
        border.inverse(a, &invert, &|a, b| solve_part(a, b, control), Domain::divide_all)?
    } else {
        by_continuants(a, options)?.map(|x| x.reduced(Domain::divide_all)).transpose()?
    };
    Ok(inverse.map(Fraction::of_quotient))
}

pub(crate) fn adjugate(a: &Ints, options: &Options) -> Result<Option<Ints>> {
    let Some(structure) = for_inverse(a, options) else {
        return Ok(by_continuants(a, options)?.map(|adjugate| adjugate.numerators));
    };
    let of_block = |block: &Block| adjugate_with(&entries(a, block), options);
    Ok(Some(structure.adjugate(&of_block, &options.control)?.into_dense()?.numerators))
}

pub(crate) fn solve(a: &Ints, b: &Ints, control: &Control) -> Result<Option<Solution>> {
    structure::ensure_regular_pattern(a)?;
    if let Some(structure) = Structure::of(a) {
        let with_block = |block: &Block, b: &Ints| solve_with(&entries(a, block), b, control);
        let x = substitute(&structure, b, &with_block, control)?;
        // Every entry needs the denominator of the first block.
        let first = structure.blocks().next().map_or(0, |block| block.rows.len());
        return Ok(Some(if 2 * first > a.rows() {
            Solution::Least(x)
        } else {
            Solution::Substituted(x)
        }));
    }
    // Lifting gains nothing from zeros until the matrix is stored without them.
    if direct::may_pay(a)
        && let Some(adjugate) = by_continuants(a, &Options::new().with_control(control.clone()))?
    {
        if adjugate.denominator.is_zero() {
            return Err(Error::Singular);
        }
        return Ok(Some(Solution::Unreduced(adjugate.numerators.mul(b)?, adjugate.denominator)));
    }
    let Some(border) = border(a) else { return Ok(None) };
    let solution = border.solve([a, b], &|a, b| solve_part(a, b, control), Domain::divide_all)?;
    Ok(solution.map(Fraction::of_quotient).map(Solution::Least))
}

/// The solution, from those with each block.
pub(crate) fn substitute(
    structure: &Structure<'_, Integers>,
    b: &Ints,
    with_block: &dyn Fn(&Block, &Ints) -> Result<Fraction>,
    control: &Control,
) -> Result<Fraction> {
    let with_block = |block: &Block, b: &Ints| Ok(with_block(block, b)?.into_quotient());
    let solution =
        structure.solve(b, Denominators::least(Domain::divide_all), &with_block, control)?;
    Ok(Fraction::of_quotient(solution.into_dense()?))
}

/// A named method takes the whole matrix.
fn for_inverse<'a>(a: &'a Ints, options: &Options) -> Option<Structure<'a, Integers>> {
    (options.method == Method::Auto).then(|| Structure::for_inverse(a))?
}

/// The adjugate over the determinant of a tridiagonal matrix. Up to size 2 every matrix is one.
fn by_continuants(a: &Ints, options: &Options) -> Result<Option<Quotient<Integers>>> {
    let suits = options.method == Method::Auto && a.rows() > 2 && structure::is_tridiagonal(a);
    suits.then(|| structure::tridiagonal_adjugate(a, &options.control)).transpose()
}

fn border(a: &Ints) -> Option<Border> {
    let words = |i, j| bits(a.get(i, j)).div_ceil(64);
    (a.rows() == a.cols()).then(|| Border::of(a.shape(), &words))?
}

fn solve_part(a: &Ints, b: &Ints, control: &Control) -> Result<Quotient<Integers>> {
    Ok(solve_with(a, b, control)?.into_quotient())
}

fn entries(a: &Ints, Block { rows, cols }: &Block) -> Ints {
    a.block(rows, cols)
}
