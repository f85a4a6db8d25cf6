//! The two kinds of entries, and the clearing of denominators.

use adjugate_field::{EuclideanDomain, Integer, Integers, Rational, Rationals, Ring};
use adjugate_matrix::Matrix;

use crate::Ints;
use crate::bounds::bits;

/// [`Integers`] or [`Rationals`]: the rings whose matrices this crate takes.
pub trait Numbers: Ring + sealed::Parts {}

impl Numbers for Integers {}
impl Numbers for Rationals {}

mod sealed {
    use super::{Integer, Integers, Rational, Rationals, Ring};

    pub trait Parts: Ring {
        fn numerator(a: &Self::Elem) -> &Integer;
        /// `None` stands for 1.
        fn denominator(a: &Self::Elem) -> Option<&Integer>;
        /// For a positive denominator, and a quotient that lies in the ring.
        fn quotient(numerator: Integer, denominator: &Integer) -> Self::Elem;
    }

    impl Parts for Integers {
        fn numerator(a: &Integer) -> &Integer {
            a
        }

        fn denominator(_: &Integer) -> Option<&Integer> {
            None
        }

        fn quotient(numerator: Integer, denominator: &Integer) -> Integer {
            if denominator.is_one() { numerator } else { numerator / denominator }
        }
    }

    impl Parts for Rationals {
        fn numerator(a: &Rational) -> &Integer {
            a.numerator()
        }

        fn denominator(a: &Rational) -> Option<&Integer> {
            Some(a.denominator().as_ibig()).filter(|denominator| !denominator.is_one())
        }

        fn quotient(numerator: Integer, denominator: &Integer) -> Rational {
            adjugate_field::long::quotient(numerator, denominator.clone())
        }
    }
}

pub(crate) fn quotient<R: Numbers>(numerator: Integer, denominator: &Integer) -> R::Elem {
    R::quotient(numerator, denominator)
}

fn least_denominator<'a, R: Numbers>(entries: impl Iterator<Item = &'a R::Elem>) -> Integer {
    let lcm = |common: Integer, own: &Integer| {
        if (&common % own).is_zero() { common } else { Integers.lcm(&common, own) }
    };
    entries.filter_map(R::denominator).fold(Integer::ONE, lcm)
}

fn times<R: Numbers>(entry: &R::Elem, multiple: &Integer) -> Integer {
    match R::denominator(entry) {
        Some(denominator) => R::numerator(entry) * (multiple / denominator),
        None if multiple.is_one() => R::numerator(entry).clone(),
        None => R::numerator(entry) * multiple,
    }
}

/// The numerators of `a` over its least common denominator, and that.
pub(crate) fn common_denominator<R: Numbers>(a: &Matrix<R>) -> (Ints, Integer) {
    let denominator = least_denominator::<R>(a.entries().iter());
    (a.map_unchecked(Integers, |entry| times::<R>(entry, &denominator)), denominator)
}

/// An integer `matrix = L·A·R`, for diagonal `L` and `R` of which at least one is the identity.
#[derive(Clone, Debug)]
pub(crate) struct Cleared {
    pub(crate) matrix: Ints,
    /// The diagonal of `L`.
    pub(crate) row_scales: Vec<Integer>,
    /// The diagonal of `R`.
    pub(crate) column_scales: Vec<Integer>,
}

impl Cleared {
    /// Clears by rows or by columns, whichever adds fewer bits.
    pub(crate) fn new<R: Numbers>(a: &Matrix<R>) -> Self {
        let (m, n) = a.shape();
        if a.entries().iter().all(|entry| R::denominator(entry).is_none()) {
            let matrix = a.map_unchecked(Integers, |entry| R::numerator(entry).clone());
            let [row_scales, column_scales] = [m, n].map(|len| vec![Integer::ONE; len]);
            return Self { matrix, row_scales, column_scales };
        }
        let mut row_scales: Vec<_> =
            (0..m).map(|i| least_denominator::<R>((0..n).map(|j| a.get(i, j)))).collect();
        let mut column_scales: Vec<_> =
            (0..n).map(|j| least_denominator::<R>((0..m).map(|i| a.get(i, j)))).collect();
        let size = |scales: &[Integer]| scales.iter().map(bits).sum::<usize>();
        let by_rows = size(&row_scales) * n <= size(&column_scales) * m;
        if by_rows { &mut column_scales } else { &mut row_scales }.fill(Integer::ONE);
        let scale =
            |index: usize| if by_rows { &row_scales[index / n] } else { &column_scales[index % n] };
        let entries = a
            .entries()
            .iter()
            .enumerate()
            .map(|(index, entry)| times::<R>(entry, scale(index)))
            .collect();
        Self { matrix: Matrix::from_entries(Integers, m, n, entries), row_scales, column_scales }
    }

    pub(crate) fn scales(&self) -> impl Iterator<Item = &Integer> {
        self.row_scales.iter().chain(&self.column_scales)
    }

    /// `det L · det R`
    pub(crate) fn scale_product(&self) -> Integer {
        self.scales().product()
    }

    /// `L·b`
    pub(crate) fn scale_like_rows(&self, b: &Ints) -> Ints {
        scale_rows(b, &self.row_scales)
    }

    /// `R·x`
    pub(crate) fn scale_like_columns(&self, x: &Ints) -> Ints {
        scale_rows(x, &self.column_scales)
    }

    /// From entry `(i, j)` of the inverse of `matrix` to that of the inverse of `A`.
    pub(crate) fn restore(&self, i: usize, j: usize, entry: &mut Integer) {
        for scale in [&self.column_scales[i], &self.row_scales[j]] {
            if !scale.is_one() {
                *entry *= scale;
            }
        }
    }
}

fn scale_rows(a: &Ints, scales: &[Integer]) -> Ints {
    let entries =
        a.entries().iter().enumerate().map(|(index, entry)| entry * &scales[index / a.cols()]);
    Matrix::from_entries(Integers, a.rows(), a.cols(), entries.collect())
}
