//! Polynomial matrices that split into blocks, have their high degrees in a border, or are small or narrow
//! enough for their cofactors. A function that may decline gives `None` for any other matrix.

use adjugate_field::{Control, Error, Field, Result};
use adjugate_inverse_lasvegas::outer::Domain;
use adjugate_matrix::blocks::Block;
use adjugate_matrix::structure::{
    self, Denominators, Quotient, Source, Structure, is_tridiagonal, tridiagonal_adjugate,
};
use adjugate_matrix::{Echelon, Fraction, Matrix, PolyMatrix, ensure_square};
use adjugate_poly::PolyRing;

use crate::adjugate::adjugate_with;
use crate::inverse::inverse_with;
use crate::options::Options;
use crate::systems::solve_with;

type Entries<F> = Matrix<PolyRing<F>>;
type Solution<F> = Quotient<PolyRing<F>>;

/// Whether [`inverse`] applies.
pub(crate) fn inverts<F: Field>(a: &PolyMatrix<F>) -> bool {
    a.is_tiny() || Structure::for_inverse(a).is_some() || a.border().is_some() || is_tridiagonal(a)
}

#[inline(never)]
pub(crate) fn inverse<F: Field>(
    a: &PolyMatrix<F>,
    options: &Options,
) -> Result<Option<Fraction<F>>> {
    ensure_square(a.shape())?;
    structure::ensure_regular_pattern(a)?;
    let control = &options.control;
    let invert = |part: &Entries<F>| {
        Ok(inverse_with(&PolyMatrix::from_matrix(part), options)?.fraction().to_quotient())
    };
    let inverse = if let Some(structure) = Structure::for_inverse(a) {
        let of_block = |Block { rows, cols }: &Block| invert(&a.block(rows, cols));
        let least = Denominators::least(Domain::divide_all);
        Some(structure.inverse(least, &of_block, control)?.into_dense()?)
    } else if let Some(border) = a.border() {
        border.inverse(a, &invert, &|a, b| solve_part(a, b, control), Domain::divide_all)?
    } else if !a.is_tiny() && is_tridiagonal(a) {
        Some(tridiagonal_adjugate(a, control)?.reduced(Domain::divide_all)?)
    } else {
        by_cofactors(a, None, control)?
    };
    Ok(inverse.map(fraction))
}

#[inline(never)]
pub(crate) fn adjugate<F: Field>(
    a: &PolyMatrix<F>,
    options: &Options,
) -> Result<Option<PolyMatrix<F>>> {
    // Packed elimination takes less time than unpacking the entries.
    let is_packed = a.degree() <= Some(0) && a.ring().small().is_some();
    let Some(structure) = (!is_packed).then(|| Structure::for_inverse(a)).flatten() else {
        return adjugate_of_block(a, &options.control);
    };
    let of_block = |block: &Block| Ok(adjugate_with(&entries(a, block), options)?.to_matrix());
    let adjugate = structure.adjugate(&of_block, &options.control)?.into_dense()?;
    Ok(Some(PolyMatrix::from_matrix(&adjugate.numerators)))
}

fn adjugate_of_block<F: Field>(
    a: &PolyMatrix<F>,
    control: &Control,
) -> Result<Option<PolyMatrix<F>>> {
    control.report("cofactors", 0, 1)?;
    if a.degree() <= Some(0) && !a.is_tiny() {
        return Ok(None);
    }
    if a.has_direct_adjugate() {
        return a.direct_adjugate(control).map(Some);
    }
    // A matrix that its zeros make singular has no triangular form, but its parts still give its rank.
    if structure::ensure_regular_pattern(a).is_err()
        && rank(a, control).transpose()?.is_some_and(|rank| rank + 1 < a.rows())
    {
        return Ok(Some(PolyMatrix::zero(a.ring().clone(), a.rows(), a.rows())));
    }
    Ok(None)
}

#[inline(never)]
pub(crate) fn solve<F: Field>(
    a: &PolyMatrix<F>,
    b: &PolyMatrix<F>,
    control: &Control,
) -> Result<Option<Fraction<F>>> {
    a.ensure_compatible("solve with", b, ensure_square(a.shape())? == b.rows())?;
    structure::ensure_regular_pattern(a)?;
    let solution = if let Some(structure) = Structure::of(a) {
        let with_block =
            |Block { rows, cols }: &Block, b: &_| solve_part(&a.block(rows, cols), b, control);
        let least = Denominators::least(Domain::divide_all);
        Some(structure.solve(b, least, &with_block, control)?.into_dense()?)
    } else if let Some(border) = a.border() {
        border.solve([a, b], &|a, b| solve_part(a, b, control), Domain::divide_all)?
    } else {
        by_cofactors(a, Some(b), control)?
    };
    Ok(solution.map(fraction))
}

pub(crate) fn rank<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Option<Result<usize>> {
    structure::rank(a, &|block| adjugate_approx::rank_with(&entries(a, block), control))
}

/// The echelon form of any matrix over a finite field, whose columns after the `unknowns` are
/// right-hand sides.
#[inline(never)]
pub fn echelon_of_system<F: Field>(
    a: &PolyMatrix<F>,
    unknowns: usize,
    control: &Control,
) -> Result<Echelon<Fraction<F>>> {
    let whole = |a: &PolyMatrix<F>| adjugate_approx::echelon_by(a, solve_with, control);
    let of_part = |part: &Entries<F>| {
        let (profile, weights) = whole(&PolyMatrix::from_matrix(part))?.into_parts();
        Ok::<_, Error>((profile, weights.to_quotient()))
    };
    match structure::echelon(a, unknowns, &Denominators::least(Domain::divide_all), &of_part)? {
        Some((profile, weights)) => Ok(Echelon::new(profile, fraction(weights))),
        None => whole(a),
    }
}

/// Cramer's rule for the inverse, or for the sides `b`. It takes one gcd, with the shortest entry.
fn by_cofactors<F: Field>(
    a: &PolyMatrix<F>,
    b: Option<&PolyMatrix<F>>,
    control: &Control,
) -> Result<Option<Solution<F>>> {
    if !a.is_tiny() || a.rows() == 0 {
        return Ok(None);
    }
    control.report("cofactors", 0, 1)?;
    let adjugate = a.tiny_adjugate();
    let denominator = a.select_rows([0]).mul(&adjugate.select_columns([0]))?.get(0, 0);
    if denominator.is_zero() {
        return Err(Error::Singular);
    }
    let numerators = b.map_or(Ok(adjugate.clone()), |b| adjugate.mul(b))?.to_matrix();
    let nonzero = numerators.entries().iter().filter(|entry| !entry.is_zero());
    let shortest = nonzero.chain([&denominator]).min_by_key(|entry| entry.degree()).cloned();
    let mut x = Quotient { numerators, denominator };
    x.cancel(shortest.as_slice(), Domain::divide_all)?;
    Ok(Some(x))
}

fn solve_part<F: Field>(a: &Entries<F>, b: &Entries<F>, control: &Control) -> Result<Solution<F>> {
    let [a, b] = [a, b].map(PolyMatrix::from_matrix);
    Ok(solve_with(&a, &b, control)?.to_quotient())
}

fn entries<F: Field>(a: &PolyMatrix<F>, Block { rows, cols }: &Block) -> PolyMatrix<F> {
    a.submatrix(rows.iter().copied(), cols.iter().copied())
}

fn fraction<F: Field>(a: Solution<F>) -> Fraction<F> {
    Fraction::from_reduced(PolyMatrix::from_matrix(&a.numerators), a.denominator)
}

#[cfg(test)]
mod tests {
    use adjugate_field::{Random, Zp};
    use adjugate_matrix::samples::{
        Family, rank_and_determinant, sparse_families, with_long_lines,
    };

    use super::*;
    use crate::Algorithm::Jv;

    fn check(a: &PolyMatrix<Zp>, random: &mut Random) {
        let whole = Options::new().with_algorithm(Jv);
        let (rank, determinant) = rank_and_determinant(a);
        assert_eq!((crate::rank(a), crate::determinant(a)), (Ok(rank), Ok(determinant)), "{a:?}");
        assert_eq!(crate::adjugate(a), adjugate_with(a, &whole), "{a:?}");
        let inverse = |options| inverse_with(a, options).map(|inverse| inverse.into_fraction());
        assert_eq!(inverse(&Options::new()), inverse(&whole), "{a:?}");
        let b = PolyMatrix::random(*a.ring(), a.rows(), a.rows() % 3, 2, random);
        assert_eq!(crate::solve(a, &b), adjugate_approx::solve(a, &b), "{a:?}");
    }

    #[test]
    fn blocks_bands_and_cofactors_agree_with_kernel_bases() {
        let random = &mut Random::new(1);
        for field in [2, 3, (1 << 60) - 93].map(|p| Zp::new(p).unwrap()) {
            let kx = PolyRing::new(field);
            for n in [1, 2, 3, 4, 7] {
                for family in Family::ALL {
                    check(&family.sample(&field, (n, n), 2, random), random);
                }
            }
            let entry = |random: &mut Random| kx.ints(&[random.below(3) as i64, 1]);
            for a in &sparse_families(&kx, 9, &entry, random)[..9] {
                check(&PolyMatrix::from_matrix(&a.to_dense().unwrap()), random);
            }
        }
    }

    #[test]
    fn high_degrees_in_a_few_lines() {
        let random = &mut Random::new(2);
        for field in [2, 97].map(|p| Zp::new(p).unwrap()) {
            for (n, is_long) in [5, 8].into_iter().flat_map(|n| with_long_lines().map(|f| (n, f))) {
                let degree = |i, j| if is_long(i, j) { 40 } else { (i + j) % 2 };
                let entry = |i, j| PolyRing::new(field).random(degree(i, j), random);
                let a = PolyMatrix::from_fn(field, n, n, entry).unwrap();
                check(&a, random);
                check(&a.select_rows((0..n).map(|i| i % (n - 1))), random);
            }
        }
    }
}
