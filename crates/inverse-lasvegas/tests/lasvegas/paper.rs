use adjugate_inverse_lasvegas::matrix::samples::rank_and_determinant;
use adjugate_inverse_lasvegas::*;

use crate::zp;

#[test]
fn the_example_of_section_6() {
    let [a1, a2] = samples::example().unwrap();
    let (kx, identity) = (a1.poly_ring(), PolyMatrix::identity(zp(97), 3));
    assert_eq!(rank_and_determinant(&a1).1, kx.int(17));
    assert_eq!(rank_and_determinant(&a2).1, kx.monomial(17, 6));

    let [first, second] = [&a1, &a2].map(|a| compact_inverse(a).unwrap());
    assert_eq!(first.invariant_factors(), [kx.one(), kx.one(), kx.one()]);
    assert_eq!(a1.mul(&first.rows(0..3).unwrap()).unwrap(), identity);
    assert_eq!(second.invariant_factors(), [kx.one(), kx.one(), kx.monomial(1, 6)]);
    assert_eq!(a2.mul(&second.rows(0..3).unwrap()).unwrap(), identity.mul_x_pow(6).unwrap());
    // Lemma 18: A₁⁻¹ = (z²·A₂⁻¹)(1/z).
    let reversed = second.rows(0..3).unwrap().map_unchecked(zp(97), |entry| kx.reverse(&entry, 5));
    assert_eq!(first.rows(0..3).unwrap(), reversed);
}
