//! Products. The transforms and the choice among them are in the polynomial layer; this file keeps
//! a few long rows or columns from setting the cost of all.

use std::ops::Range;

use adjugate_field::{MatRef, Result, Ring};
use adjugate_poly::Poly;
use adjugate_poly::product::matrix_product;

use super::PolyMatrix;
use crate::check::ensure_fits;

/// Lines are split by length once their mean is below this share of the longest.
const MIN_BALANCE: f64 = 0.6;
/// A product of fewer coefficient products is not worth splitting.
const MIN_SPLIT_WORK: usize = 1 << 13;

impl<R: Ring> PolyMatrix<R> {
    /// `self·other`
    ///
    /// For `n × n` matrices of degree `d` it costs `O(n³d + n²d log d)` operations. Where the rows
    /// or the columns have uneven degrees, `d` is their mean, up to a logarithm.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.middle_product(other, 0..usize::MAX)
    }

    /// The [`slice`](Self::slice) of `self·other`, for less than the whole product costs.
    ///
    /// ```
    /// use adjugate_matrix::{PolyMatrix, Zp};
    ///
    /// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1, 2, 3]]])?;
    /// assert_eq!(a.middle_product(&a, 1..3)?.coeffs(0, 0), [4, 10]);
    /// # Ok::<(), adjugate_matrix::Error>(())
    /// ```
    #[inline(never)]
    pub fn middle_product(&self, other: &Self, window: Range<usize>) -> Result<Self> {
        self.ensure_compatible("multiply", other, self.cols == other.rows)?;
        ensure_fits::<Range<usize>>("the product", &[self.rows, other.cols])?;
        let len = (self.len() + other.len()).min(window.end);
        let work = [self.rows, self.cols, other.cols].into_iter().fold(len, usize::saturating_mul);
        if work >= MIN_SPLIT_WORK
            && let Some(product) = self.split_product(other, &window)?
        {
            return Ok(product);
        }
        ensure_fits::<R::Elem>(
            "the product",
            &[self.rows, other.cols, len.saturating_sub(window.start)],
        )?;
        let (a, b): (Vec<_>, Vec<_>) = (self.entries().collect(), other.entries().collect());
        let (a, b) =
            (MatRef::new(&a, self.rows, self.cols), MatRef::new(&b, other.rows, other.cols));
        let product = matrix_product(&self.ring, a, b, window);
        Ok(Self::from_padded(self.ring.clone(), self.rows, other.cols, product.coeffs))
    }

    /// Each entry times `factor`.
    #[must_use]
    #[inline(never)]
    pub fn scale(&self, factor: &Poly<R::Elem>) -> Self {
        let entries: Vec<_> = self.entries().collect();
        let factor = [factor.coeffs()];
        let (a, b) = (MatRef::new(&factor, 1, 1), MatRef::new(&entries, 1, entries.len()));
        let product = matrix_product(&self.ring, a, b, 0..usize::MAX);
        Self::from_padded(self.ring.clone(), self.rows, self.cols, product.coeffs)
    }

    /// The product as two products of more even degrees, if it has such a split.
    fn split_product(&self, other: &Self, window: &Range<usize>) -> Result<Option<Self>> {
        let [self_lens, other_lens] = [self, other].map(|a| [a.row_lens(), a.column_lens()]);
        let multiply = |a: &Self, b: &Self| a.middle_product(b, window.clone());
        let Some((side, [long, short])) = uneven_side(&self_lens, &other_lens, window.end) else {
            return Ok(None);
        };
        let part = |lines: &[usize]| {
            let lines = || lines.iter().copied();
            match side {
                Side::Inner => multiply(&self.select_columns(lines()), &other.select_rows(lines())),
                Side::Rows => multiply(&self.select_rows(lines()), other),
                Side::Columns => Ok(multiply(self, &other.select_columns(lines()))?.transpose()),
            }
        };
        let (first, second) = (part(&long)?, part(&short)?);
        if side == Side::Inner {
            return first.add(&second).map(Some);
        }
        let lines = first.stack(&second)?.place_rows(&[long, short].concat());
        Ok(Some(if side == Side::Rows { lines } else { lines.transpose() }))
    }
}

/// One of the three dimensions of a product.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Inner,
    Rows,
    Columns,
}

/// Where to split, given the lengths of the rows and of the columns of each factor.
fn uneven_side(
    [a_rows, a_columns]: &[Vec<usize>; 2],
    [b_rows, b_columns]: &[Vec<usize>; 2],
    max_len: usize,
) -> Option<(Side, [Vec<usize>; 2])> {
    let product_len = |a: usize, b: usize| if a.min(b) == 0 { 0 } else { (a + b).min(max_len) };
    let [a_len, b_len] = [a_rows, b_rows].map(|lens| lens.iter().copied().max().unwrap_or(0));
    [Side::Inner, Side::Rows, Side::Columns].into_iter().find_map(|side| {
        let lens = match side {
            Side::Inner => a_columns.iter().zip(b_rows).map(|(&a, &b)| product_len(a, b)).collect(),
            Side::Rows => a_rows.iter().map(|&len| product_len(len, b_len)).collect(),
            Side::Columns => b_columns.iter().map(|&len| product_len(a_len, len)).collect(),
        };
        Some((side, split_by_length(lens)?))
    })
}

/// The indices of the long lines and of the short ones, if the lengths are uneven.
fn split_by_length(lens: Vec<usize>) -> Option<[Vec<usize>; 2]> {
    let (shortest, longest) = (*lens.iter().min()?, *lens.iter().max()?);
    let uneven = (lens.iter().sum::<usize>() as f64) < MIN_BALANCE * (lens.len() * longest) as f64;
    uneven.then(|| (0..lens.len()).partition(|&line| 2 * lens[line] > shortest + longest).into())
}
