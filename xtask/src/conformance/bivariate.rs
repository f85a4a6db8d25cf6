//! "On the parallel computation of the inverse of a two-variable polynomial matrix".

use adjugate::bivariate::samples::{by_cofactors, dense, example, integers};
use adjugate::bivariate::{Basis, Degrees, Method, MultiPoly, Options, Plan, inverse_with};
use adjugate::field::Random;
use adjugate::{Integer, Integers, Matrix, intinv};

use super::{Statement, ensure};
use crate::Result;

pub(super) const STATEMENTS: &[Statement] = &[
    ("formula (1)", "DegDet bounds the determinant and each cofactor", formula_1),
    (
        "formulas (2) and (3)",
        "each basis has its number of points, and they suffice",
        formulas_2_and_3,
    ),
    ("Example 1, steps 1 to 3", "the degree matrices and the six points", example_plan),
    ("Example 1, steps 4 and 5", "the determinant and the adjugate", example_result),
    ("Algorithm 1, Table 1", "A·adj A = det A·I for m = 5, …, 9", algorithm_1),
];

fn interpolation() -> Options {
    Options::new().with_method(Method::Interpolation)
}

fn formula_1(random: &mut Random) -> Result<()> {
    for _ in 0..20 {
        let a = dense(&Integers, 4, &[2, 2], 3, || Integer::from(random.below(4) / 3));
        let (plan, (adjugate, determinant)) = (Plan::new(&a)?, by_cofactors(&a));
        let entries =
            (0..16).map(|k| (adjugate.get(k / 4, k % 4), plan.adjugate_degrees(k / 4, k % 4)));
        for (minor, bounds) in entries.chain([(&determinant, plan.determinant_degrees())]) {
            let bound = |variable: usize| bounds.as_ref().map(|bounds| bounds.each()[variable]);
            ensure!(minor.total_degree() <= bounds.as_ref().map(Degrees::total));
            ensure!(
                (0..2).all(|variable| minor.degree(variable).map(u64::from) <= bound(variable))
            );
        }
    }
    Ok(())
}

fn formulas_2_and_3(random: &mut Random) -> Result<()> {
    let s = |k: u64| k * (k + 1) / 2;
    for (total, basis) in [(2, Basis::Triangular), (3, Basis::Polygonal), (4, Basis::Rectangular)] {
        let a = dense(&Integers, 3, &[2, 2], total, || (random.below(10) + 1).into());
        let plan = Plan::new(&a)?;
        for (points, size) in [(plan.determinant_points(), 3), (plan.adjugate_points(), 2)] {
            let (d, each) = (size * total, size * 2);
            ensure!(points.basis() == basis);
            ensure!(points.indices().count() as u64 == s(d + 1) - 2 * s(d - each));
        }
        ensure!(inverse_with(&a, &interpolation())?.into_parts() == by_cofactors(&a));
    }
    Ok(())
}

fn example_plan(_: &mut Random) -> Result<()> {
    let plan = Plan::new(&example())?;
    let bounds = (0..9).map(|k| plan.adjugate_degrees(k / 3, k % 3)).collect::<Option<Vec<_>>>();
    let bounds = bounds.ok_or("a cofactor is zero")?;
    ensure!(bounds.iter().map(Degrees::total).eq([2, 3, 1, 0, 1, 1, 2, 2, 0]));
    ensure!(bounds.iter().map(|b| b.each()[0]).eq([1, 2, 1, 0, 1, 1, 1, 1, 0]));
    ensure!(bounds.iter().map(|b| b.each()[1]).eq([1, 1, 0, 0, 0, 0, 1, 1, 0]));
    for points in [plan.determinant_points(), plan.adjugate_points()] {
        ensure!(points.indices().eq([[0, 0], [0, 1], [1, 0], [1, 1], [2, 0], [2, 1]]));
    }
    Ok(())
}

fn example_result(_: &mut Random) -> Result<()> {
    let a = example();
    let terms = [([0, 0], -2), ([1, 0], -2), ([1, 1], -3), ([2, 1], 15)];
    let determinant = a.ring().poly(terms.map(|(monomial, c)| (monomial, Integer::from(c))))?;
    ensure!(inverse_with(&a, &interpolation())?.into_parts() == (by_cofactors(&a).0, determinant));
    Ok(())
}

fn algorithm_1(random: &mut Random) -> Result<()> {
    for m in 5..=9 {
        let a = integers(m, 2, 1, 0..=10, random);
        let inverse = inverse_with(&a, &interpolation())?;
        let scalar = Matrix::identity(*a.ring(), m).scale(inverse.determinant());
        ensure!(a.mul(inverse.adjugate())? == scalar);
        // Any common multiple of the two, zero included, would pass that.
        let at_ones = |p: &MultiPoly<Integer>| p.terms().map(|(_, c)| c).sum::<Integer>();
        ensure!(at_ones(inverse.determinant()) == intinv::determinant(&a.map(Integers, at_ones)?)?);
    }
    Ok(())
}
