//! Slow answers from the definitions.

use std::collections::BTreeMap;

use adjugate_regchains::{
    Error, Field, Matrix, Method, MultiPoly, Options, QuotientRing, Residue, Ring, adjugate_with,
    characteristic_polynomial_with, determinant_with, inverse_with,
};

/// The remainder of `a`, by cancelling one leading term at a time.
pub(crate) fn remainder<F: Field>(
    ring: &QuotientRing<F>,
    a: &MultiPoly<F::Elem>,
) -> MultiPoly<F::Elem> {
    let (field, variables, degrees) = (ring.field(), ring.main_variables(), ring.degrees());
    let highest_first = |a: &MultiPoly<F::Elem>| -> BTreeMap<Vec<u32>, F::Elem> {
        let key = |(m, c): (adjugate_regchains::poly::multivariate::Monomial<'_>, &F::Elem)| {
            (variables.iter().rev().map(|&v| m.exponent(v)).collect(), c.clone())
        };
        a.terms().map(key).collect()
    };
    let chain: Vec<_> = ring.chain().iter().map(highest_first).collect();
    let (mut terms, mut reduced, n) = (highest_first(a), Vec::new(), variables.len());
    while let Some((mut key, c)) = terms.pop_last() {
        let Some(level) = (0..n).find(|&level| key[n - 1 - level] as usize >= degrees[level])
        else {
            let mut exponents = vec![0; ring.polynomial_ring().variables()];
            variables.iter().rev().zip(key).for_each(|(&v, e)| exponents[v] = e);
            reduced.push((exponents, c));
            continue;
        };
        key[n - 1 - level] -= degrees[level] as u32;
        for (monomial, t) in chain[level].iter().rev().skip(1) {
            let product = monomial.iter().zip(&key).map(|(e, f)| e + f).collect();
            let sum = terms.entry(product).or_insert_with(|| field.zero());
            *sum = field.sub(sum, &field.mul(&c, t));
        }
    }
    ring.polynomial_ring().poly(reduced).unwrap()
}

/// Checks `a·b` against sums of sparse products.
pub(crate) fn check_product<F: Field>(a: &Matrix<QuotientRing<F>>, b: &Matrix<QuotientRing<F>>) {
    let (ring, polys) = (a.ring(), a.ring().polynomial_ring());
    let lift = |m: &Matrix<QuotientRing<F>>| {
        m.map_unchecked(polys.clone(), |entry| ring.polynomial(entry))
    };
    let expected =
        lift(a).mul(&lift(b)).unwrap().map_unchecked(polys.clone(), |entry| remainder(ring, entry));
    assert!(lift(&a.mul(b).unwrap()) == expected, "{ring:?}, {:?} by {:?}", a.shape(), b.shape());
}

/// The matrix over the field by which `a` acts on the monomial basis.
pub(crate) fn on_basis<F: Field>(a: &Matrix<QuotientRing<F>>) -> Matrix<F> {
    let (ring, size) = (a.ring(), a.ring().dimension());
    let identity = Matrix::identity(ring.field().clone(), size);
    let basis: Vec<_> =
        identity.entries().chunks(size).map(|m| ring.residue(m.to_vec()).unwrap()).collect();
    let multiples = |entry| basis.iter().map(|m| ring.mul(entry, m)).collect::<Vec<_>>();
    let blocks: Vec<_> = a.entries().iter().map(multiples).collect();
    let entry = |i: usize, j: usize| {
        blocks[i / size * a.cols() + j / size][j % size].coeffs()[i % size].clone()
    };
    Matrix::from_fn(ring.field().clone(), a.rows() * size, a.cols() * size, entry).unwrap()
}

/// The inverse, read off that of [`on_basis`].
pub(crate) fn inverse<F: Field>(
    a: &Matrix<QuotientRing<F>>,
) -> Result<Matrix<QuotientRing<F>>, Error> {
    let (ring, size, big) = (a.ring(), a.ring().dimension(), on_basis(a).inverse()?);
    Matrix::from_fn(ring.clone(), a.rows(), a.rows(), |i, j| {
        ring.residue((0..size).map(|k| big.get(i * size + k, j * size).clone()).collect()).unwrap()
    })
}

/// By expansion along the rows, with one minor for each set of columns.
pub(crate) fn determinant<R: Ring>(a: &Matrix<R>) -> R::Elem {
    let (ring, mut minors) = (a.ring(), vec![a.ring().one()]);
    for set in 1usize..1 << a.rows() {
        let (row, columns) =
            (set.count_ones() as usize - 1, (0..a.rows()).filter(|j| set >> j & 1 == 1));
        let term = |j: usize| ring.mul(a.get(row, j), &minors[set ^ 1 << j]);
        minors.push(columns.fold(ring.zero(), |sum, j| ring.sub(&term(j), &sum)));
    }
    minors.pop().unwrap()
}

pub(crate) fn single<F: Field>(
    ring: &QuotientRing<F>,
    a: &Residue<F::Elem>,
) -> Matrix<QuotientRing<F>> {
    Matrix::from_rows(ring.clone(), vec![vec![a.clone()]]).unwrap()
}

/// The methods that can invert a matrix of this order.
pub(crate) fn methods<F: Field>(ring: &QuotientRing<F>, order: usize) -> Vec<Options> {
    let largest = ring.degrees().into_iter().fold(order, usize::max);
    let divides = ring.characteristic().is_zero() || ring.characteristic() > largest.into();
    let methods =
        [Method::Auto, Method::Berkowitz].into_iter().chain(divides.then_some(Method::Leverrier));
    methods.map(|method| Options::new().with_method(method)).collect()
}

/// Checks everything about a small matrix, by each method. Tells whether it is invertible.
pub(crate) fn check_matrix<F: Field>(a: &Matrix<QuotientRing<F>>) -> bool {
    let (ring, n) = (a.ring(), a.rows());
    let without = |k: usize| (0..n).filter(move |&other| other != k);
    let cofactor = |i: usize, j: usize| {
        let minor = determinant(&a.submatrix(without(j), without(i)));
        if (i + j) % 2 == 1 { ring.neg(&minor) } else { minor }
    };
    let (inverse, adjugate) = (inverse(a), Matrix::from_fn(ring.clone(), n, n, cofactor));
    let point =
        ring.residue((2..).take(ring.dimension()).map(|c| ring.field().int(c)).collect()).unwrap();
    let value = determinant(&Matrix::identity(ring.clone(), n).scale(&point).sub(a).unwrap());
    for options in methods(ring, n) {
        assert_eq!(inverse_with(a, &options), inverse, "{a:?} {options:?}");
        assert_eq!(determinant_with(a, &options), Ok(determinant(a)), "{a:?} {options:?}");
        assert_eq!(adjugate_with(a, &options), adjugate, "{a:?} {options:?}");
        let chi = characteristic_polynomial_with(a, &options).unwrap();
        let horner = chi
            .coeffs()
            .iter()
            .rev()
            .fold(ring.zero(), |sum, c| ring.add(&ring.mul(&sum, &point), c));
        assert_eq!((chi.degree(), &horner), (Some(n), &value), "{a:?} {options:?}");
    }
    inverse.is_ok()
}

/// Checks the inverse of an element, by each method. Tells whether it is invertible.
pub(crate) fn check_element<F: Field>(ring: &QuotientRing<F>, a: &Residue<F::Elem>) -> bool {
    let expected = inverse(&single(ring, a)).ok().map(|inverse| inverse.get(0, 0).clone());
    for options in methods(ring, 1) {
        assert_eq!(ring.inv_with(a, &options).unwrap(), expected, "{ring:?} {a:?} {options:?}");
    }
    expected.is_some()
}
