use adjugate_regchains::{Rationals, split_inverse, split_inverse_with};

use crate::*;

/// Checks that the components are a product decomposition, and that each verdict is right. Tells
/// how many there are.
pub(crate) fn check_split<F: Field>(a: &Matrix<QuotientRing<F>>) -> usize {
    let (whole, size) = (a.ring(), a.ring().dimension());
    let components = split_inverse(a).unwrap();
    let identity = Matrix::identity(whole.field().clone(), size);
    let mut images = vec![Vec::new(); size];
    for component in &components {
        let ring = component.ring();
        let project = |a: &Residue<F::Elem>| ring.normal_form(&whole.polynomial(a)).unwrap();
        assert_eq!(ring.main_variables(), whole.main_variables());
        assert!(whole.chain().iter().all(|t| oracle::remainder(ring, t).is_zero()));
        for (image, monomial) in images.iter_mut().zip(identity.entries().chunks(size)) {
            image.extend_from_slice(project(&whole.residue(monomial.to_vec()).unwrap()).coeffs());
        }
        let here = a.map_unchecked(ring.clone(), project);
        match component.inverse() {
            Some(inverse) => {
                assert_eq!(here.mul(inverse), Ok(Matrix::identity(ring.clone(), a.rows())))
            }
            None => assert!(ring.is_zero(&ring.pow(&oracle::determinant(&here), &size.into()))),
        }
    }
    let remaindering = Matrix::from_rows(whole.field().clone(), images).unwrap();
    assert_eq!((remaindering.cols(), remaindering.rank()), (size, size));
    assert!(components.is_sorted_by_key(|component| component.inverse().is_none()));
    for options in oracle::methods(whole, a.rows()) {
        assert_eq!(split_inverse_with(a, &options).unwrap(), components);
    }
    components.len()
}

#[test]
fn components_decompose_the_ring() {
    let (random, mut proper) = (&mut Random::new(1), 0);
    for p in [2, 3, 5, P30] {
        for degrees in [&[][..], &[6], &[1, 4], &[3, 3], &[3, 1, 3], &[2, 3, 2], &[4, 2, 1]] {
            for round in 0..6 {
                for ring in rings(zp(p), degrees, random) {
                    proper +=
                        usize::from(check_split(&sparse_matrix(&ring, round % 4, random)) > 1);
                    proper += usize::from(
                        check_split(&oracle::single(&ring, &sparse_element(&ring, random))) > 2,
                    );
                }
            }
        }
    }
    assert!(proper > 50, "{proper}");
}

#[test]
fn components_over_the_rationals() {
    let (random, mut proper) = (&mut Random::new(2), 0);
    for degrees in [&[5][..], &[1, 3], &[3, 3], &[2, 2, 2]] {
        for round in 0..10 {
            let ring = reducible_chain(Rationals, degrees, random);
            proper += usize::from(check_split(&sparse_matrix(&ring, 1 + round % 2, random)) > 1);
        }
    }
    assert!(proper > 10, "{proper}");
}

#[test]
fn multiplicities_are_kept() {
    let ring = ring_of(Rationals, &["x^4 - 2*x^3 + x^2", "y^2 - x"]);
    let components = split_inverse(&matrix_of(&ring, &[&["y - 1"]])).unwrap();
    let found: Vec<_> =
        components.iter().map(|c| (c.ring().clone(), c.inverse().is_some())).collect();
    let expected = [
        (["x^2", "y^2 - x"], true),
        (["x^2 - 2*x + 1", "2*y + x + 1"], true),
        (["x^2 - 2*x + 1", "2*y - x - 1"], false),
    ];
    assert_eq!(found, expected.map(|(chain, invertible)| (ring_of(Rationals, &chain), invertible)));
}

#[test]
fn a_uniform_answer_leaves_the_chain_whole() {
    let ring = ring_of(zp(97), &["x^3 - x^2"]);
    let invertible = matrix_of(&ring, &[&["x", "1 - x"], &["1 - x", "x"]]);
    assert_eq!((check_split(&invertible), check_split(&matrix_of(&ring, &[&["x^2 - x"]]))), (1, 1));
}
