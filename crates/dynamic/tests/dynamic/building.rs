//! Matrices that go in and come out with no text.

use adjugate_dynamic::adjugate::poly::multivariate::MultiPolyRing;
use adjugate_dynamic::adjugate::{BigZp, Integers, Matrix, PolyMatrix, Rationals, Ring, Zp};
use adjugate_dynamic::{AnyMatrix, Modulus, Rational};

use crate::{line, matrix};

#[test]
fn numbers_of_any_length_go_in_and_come_out() {
    let edges = [i64::MAX, i64::MIN, 1 << 62, -(1 << 62), (1 << 62) - 1, 0];
    let row = Matrix::from_ints(Integers, &[&edges]).unwrap();
    let product = matrix("[[1]]").mul(&row.clone().into()).unwrap();
    assert_eq!(product.to_integer_matrix().unwrap(), row);

    let inverse = AnyMatrix::from_ints(&[&[2, 0], &[1, 3]]).unwrap().inverse().unwrap();
    let sixths = Matrix::from_ints(Rationals, &[&[3, 0], &[-1, 2]]).unwrap();
    let expected = sixths.scale(&(Rational::ONE / Rational::from(6)));
    assert_eq!(inverse.to_rational_matrix().unwrap(), expected);
    assert!(inverse.to_integer_matrix().is_err());
    assert!(AnyMatrix::from_ints(&[&[1, 2], &[3]]).is_err());
}

#[test]
fn a_matrix_over_a_prime_field_keeps_its_modulus() {
    let rows: [&[i64]; 2] = [&[1, 2], &[3, 4]];
    let word = AnyMatrix::from(Matrix::from_ints(Zp::new(7).unwrap(), &rows).unwrap());
    let big = AnyMatrix::from(Matrix::from_ints(BigZp::new(7u8.into()).unwrap(), &rows).unwrap());
    assert_eq!(word.modulus(), Some(&Modulus::new(7u8).unwrap()));
    assert_eq!(line(word.mul(&big.inverse().unwrap()).unwrap()), "[[1, 0], [0, 1]]");
    assert!(word.to_poly_matrix(Zp::new(11).unwrap()).is_err());
}

#[test]
fn integers_are_reduced_once_they_have_a_modulus() {
    let a = AnyMatrix::from_ints(&[&[-1, 30]]).unwrap();
    assert_eq!(line(&a), "[[-1, 30]]");
    for (modulus, residues) in [(26u8, "[[25, 4]]"), (7, "[[6, 2]]")] {
        assert_eq!(line(a.clone().with_modulus(Modulus::new(modulus).unwrap()).unwrap()), residues);
    }
}

#[test]
fn polynomials_go_in_and_come_out() {
    let field = Zp::new(97).unwrap();
    let typed = PolyMatrix::from_ints(field, &[&[&[1], &[0, 1]], &[&[0, 1], &[1]]]).unwrap();
    let a = AnyMatrix::from_poly_matrix(typed.clone(), "z").unwrap();
    assert_eq!(a.to_poly_matrix(field).unwrap(), typed);
    let inverse = a.inverse().unwrap();
    let expected = adjugate_dynamic::adjugate::inverse(&typed).unwrap().into_fraction();
    assert_eq!(
        inverse.numerators().unwrap().to_poly_matrix(field).unwrap(),
        *expected.numerators()
    );
    assert_eq!(inverse.denominator().unwrap().to_string(), "z^2 + 96");
    assert!(inverse.to_poly_matrix(field).is_err());
    assert_eq!(line(a.mul(&matrix("[[y], [0]]")).unwrap()), "[[y], [y*z]]");

    let identity = a.mul(&inverse).unwrap().to_integer_matrix().unwrap();
    assert_eq!(identity, Matrix::identity(Integers, 2));
    assert!(a.to_rational_matrix().unwrap_err().to_string().contains("row 1, column 2"));
    assert!(AnyMatrix::from_poly_matrix(typed, "not a name").is_err());
}

#[test]
fn quotients_keep_their_names_in_any_order() {
    let ring = MultiPolyRing::new(Integers, 2);
    let [load, gain] = [0, 1].map(|k| ring.variable(k).unwrap());
    let row = |entries| Matrix::from_rows(ring, vec![entries]).unwrap();
    let above = row(vec![gain.clone(), load.clone()]);
    let build = |below, names: &[&str]| {
        AnyMatrix::from_quotients(above.clone(), row(below), names.to_vec())
    };
    let a = build(vec![load.clone(), ring.int(2)], &["load", "gain"]).unwrap();
    assert_eq!(line(&a), "[[gain/load, 1/2*load]]");
    let entry = a.get(0, 0).unwrap();
    assert_eq!(entry.variables(), ["gain", "load"]);
    assert_eq!([entry.numerator(), entry.denominator()].map(|a| a.degrees()), [[1, 0], [0, 1]]);

    let zero = build(vec![ring.one(), ring.zero()], &["load", "gain"]).unwrap_err();
    assert!(zero.to_string().contains("row 1, column 2"));
    for names in [&["load"][..], &["load", "load"]] {
        assert!(build(vec![ring.one(), ring.one()], names).is_err());
    }
}

#[test]
fn a_chain_is_built_from_a_matrix() {
    let chain = matrix("[[i^2 + 1, i]]").to_chain().unwrap();
    let refusal = matrix("[[i]]").with_chain(chain).inverse().unwrap_err();
    assert!(refusal.to_string().starts_with("polynomial 2: it adds no variable"), "{refusal}");
}
