//! Sizes whose products pass a word: an empty view may have any number of rows or of columns.

use adjugate_field::memory::Scratch;
use adjugate_field::ntt::{Factor, Ntt};
use adjugate_field::{Kernel, MatMut, MatRef, Packed, Ring, Update, Zp, limbs};

/// Eight times this wraps to 8.
const HUGE: usize = usize::MAX / 8 + 2;

fn field() -> Zp {
    Zp::new(97).unwrap()
}

fn ntt() -> Ntt {
    Ntt::new(&field(), 16, 1).unwrap()
}

#[test]
#[should_panic(expected = "capacity overflow")]
fn a_spectrum_of_too_many_rows_is_refused() {
    ntt().forward(MatRef::new(&[], HUGE, 0));
}

#[test]
#[should_panic(expected = "capacity overflow")]
fn a_spectrum_of_too_many_columns_is_refused() {
    ntt().forward(MatRef::new(&[], 0, HUGE));
}

#[test]
#[should_panic(expected = "capacity overflow")]
fn a_product_of_too_many_entries_is_refused() {
    let side = 1 << (usize::BITS / 2);
    let pair = [MatRef::new(&[], side, 0), MatRef::new(&[], 0, side)].map(Factor::Coefficients);
    ntt().sum_of_products(&[pair], 0..1, MatMut::new(&mut [], side, 0), 1);
}

#[test]
#[should_panic(expected = "capacity overflow")]
fn too_much_scratch_space_is_refused() {
    Scratch::new(HUGE);
}

#[test]
#[should_panic(expected = "capacity overflow")]
fn a_packed_product_of_too_many_rows_is_refused() {
    Packed::new(field(), MatRef::new(&[], 0, 8)).left_mul(&[], HUGE);
}

#[test]
#[should_panic(expected = "capacity overflow")]
fn integers_of_too_many_words_are_refused() {
    limbs::combine(Kernel::current(), &[], &[], usize::MAX / 2 + 5, &mut []);
}

#[test]
#[should_panic(expected = "do not fit")]
fn a_view_beyond_the_longest_slice_is_refused() {
    MatRef::new(&[(); usize::MAX], HUGE, 8);
}

#[test]
fn empty_views_of_any_shape_work() {
    let tall = MatRef::<u64>::strided(&[], HUGE, 0, 9);
    assert_eq!(tall.block(HUGE - 1..HUGE, 0..0).rows(), 1);
    assert_eq!(tall.transpose().block(0..0, HUGE - 1..HUGE).cols(), 1);
    assert!(tall.to_vec().is_empty());

    let mut dst = MatMut::strided(&mut [], HUGE, 0, 9);
    field().matmul(
        dst.block(1..HUGE, 0..0),
        tall.block(1..HUGE, 0..0),
        tall.block(0..0, 0..0),
        Update::Set,
    );
    assert_eq!(dst.block(HUGE - 1..HUGE, 0..0).rows(), 1);
    assert_eq!(dst.split_rows(HUGE - 1).1.rows(), 1);
}

#[test]
fn a_transformed_product_with_no_inner_dimension_is_zero() {
    let pair = [MatRef::new(&[], 2, 0), MatRef::new(&[], 0, 40)].map(Factor::Coefficients);
    let mut product = [1; 80];
    ntt().sum_of_products(&[pair], 0..1, MatMut::new(&mut product, 2, 40), 1);
    assert_eq!(product, [0; 80]);
}
