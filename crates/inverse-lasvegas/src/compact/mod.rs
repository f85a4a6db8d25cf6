//! The inverse as a formula, from which any entries can be had.

mod expand;
mod part;

use std::ops::Range;
use std::sync::OnceLock;

use adjugate_field::{Control, Error, Field, Result, Ring};
use adjugate_matrix::{
    Fraction, LowestTerms, Matrix, PolyMatrix, cancel_suspects, ensure_length, gcd_with_product,
};
use adjugate_poly::Poly;

use expand::expand;
pub(crate) use part::{Part, first_coordinate};

/// The inverse of an `n × n` matrix of degree `d`, in `O(n²d)` coefficients where its entries take
/// `n³d`. Over a field of fewer than `10nd` elements both its size and its costs may gain a factor
/// `log nd`.
///
/// Its methods give numerators over the one [`denominator`](Self::denominator), each for `O~(nd)`
/// operations. Rows and columns count from 0.
///
/// ```
/// use adjugate_inverse_lasvegas::{PolyMatrix, Zp, compact_inverse};
///
/// // [[x, 1], [0, x]]⁻¹ = [[x, −1], [0, x]] / x²
/// let f = Zp::new(97)?;
/// let a = PolyMatrix::from_ints(f, &[&[&[0, 1], &[1]], &[&[], &[0, 1]]])?;
/// let inverse = compact_inverse(&a)?;
/// assert_eq!(inverse.denominator().coeffs(), [0, 0, 1]);
/// assert_eq!(inverse.row(0)?, PolyMatrix::from_ints(f, &[&[&[0, 1], &[-1]]])?);
/// assert_eq!(inverse.mul(&a.select_columns([0]))?.coeffs(0, 0), [0, 0, 1]);
/// assert_eq!(inverse.rows_in_lowest_terms(0..1)?.denominator(0, 0).coeffs(), [0, 1]);
/// # Ok::<(), adjugate_inverse_lasvegas::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CompactInverse<F: Field> {
    field: F,
    /// From the smallest up, ones included.
    factors: Vec<Poly<F::Elem>>,
    denominator: Poly<F::Elem>,
    body: Body<F>,
    attempts: usize,
    /// A divisor of the denominator that its gcd with any numerator divides.
    suspects: OnceLock<Poly<F::Elem>>,
}

#[derive(Clone, Debug)]
enum Body<F: Field> {
    /// The inverse of a constant matrix is no larger than the matrix.
    Constant(PolyMatrix<F>),
    /// The parts that add up to the inverse of a matrix of degree `d`, from the longest down.
    Sum { parts: Vec<Part<F>>, d: usize },
}

impl<F: Field> CompactInverse<F> {
    pub(crate) fn constant(inverse: &Matrix<F>) -> Self {
        let inverse = PolyMatrix::from(inverse);
        Self::new(&inverse, Vec::new(), Body::Constant(inverse.clone()))
    }

    /// The inverse of `a`, whose largest invariant factors are `factors`, from the largest down.
    pub(crate) fn from_parts(
        a: &PolyMatrix<F>,
        factors: Vec<Poly<F::Elem>>,
        parts: Vec<Part<F>>,
    ) -> Self {
        Self::new(a, factors, Body::Sum { parts, d: a.degree().unwrap_or(0) })
    }

    fn new(a: &PolyMatrix<F>, mut factors: Vec<Poly<F::Elem>>, body: Body<F>) -> Self {
        let (field, one) = (a.ring().clone(), a.poly_ring().one());
        let denominator = factors.first().unwrap_or(&one).clone();
        factors.resize(a.rows(), one);
        factors.reverse();
        Self { field, factors, denominator, body, attempts: 1, suspects: OnceLock::new() }
    }

    pub(crate) fn after(self, attempts: usize) -> Self {
        Self { attempts, ..self }
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The number of rows, and of columns.
    pub fn size(&self) -> usize {
        self.factors.len()
    }

    /// The least common denominator of the whole inverse, which is monic.
    pub fn denominator(&self) -> &Poly<F::Elem> {
        &self.denominator
    }

    /// The diagonal of the Smith form of the matrix that was inverted: monic polynomials, each
    /// dividing the next, which end with the denominator.
    pub fn invariant_factors(&self) -> &[Poly<F::Elem>] {
        &self.factors
    }

    /// How many attempts it took: 1, unless random choices were unlucky.
    pub fn attempts(&self) -> usize {
        self.attempts
    }

    /// The room, in coefficients, that each numerator is made in.
    #[doc(hidden)]
    pub fn numerator_len(&self) -> usize {
        match &self.body {
            Body::Constant(_) => 1,
            Body::Sum { parts, .. } => parts[0].len,
        }
    }

    /// The numerator in row `i` and column `j`.
    pub fn entry(&self, i: usize, j: usize) -> Result<Poly<F::Elem>> {
        Ok(self.block(only(i), only(j))?.get(0, 0))
    }

    /// The numerators of row `i`, as a `1 × n` matrix.
    pub fn row(&self, i: usize) -> Result<PolyMatrix<F>> {
        self.rows(only(i))
    }

    /// The numerators of column `j`, as an `n × 1` matrix.
    pub fn column(&self, j: usize) -> Result<PolyMatrix<F>> {
        self.block(0..self.size(), only(j))
    }

    /// The numerators of some rows. A dozen rows at a time cost little more than all at once.
    pub fn rows(&self, rows: Range<usize>) -> Result<PolyMatrix<F>> {
        self.block(rows, 0..self.size())
    }

    /// The numerators in some rows and columns. Fails if they are not all in the matrix.
    pub fn block(&self, rows: Range<usize>, cols: Range<usize>) -> Result<PolyMatrix<F>> {
        self.block_with(rows, cols, &Control::new())
    }

    /// [`block`](Self::block) under a [`Control`].
    pub fn block_with(
        &self,
        rows: Range<usize>,
        cols: Range<usize>,
        control: &Control,
    ) -> Result<PolyMatrix<F>> {
        for (what, range) in [("rows", &rows), ("columns", &cols)] {
            if range.start > range.end || range.end > self.size() {
                let message = format!("the {what} {range:?} are not within 0..{}", self.size());
                return Err(Error::InvalidArgument(message));
            }
        }
        match &self.body {
            Body::Constant(inverse) => Ok(inverse.submatrix(rows, cols)),
            Body::Sum { parts, .. } => {
                let select = |part: &Part<F>| {
                    part.select(rows.clone(), part.right.select_columns(cols.clone()))
                };
                expand(parts.iter().map(select).collect(), control)
            }
        }
    }

    /// Every entry.
    pub fn expand(&self) -> Result<Fraction<F>> {
        self.expand_with(&Control::new())
    }

    /// [`expand`](Self::expand) under a [`Control`].
    pub fn expand_with(&self, control: &Control) -> Result<Fraction<F>> {
        let numerators = self.block_with(0..self.size(), 0..self.size(), control)?;
        Ok(Fraction::from_reduced(numerators, self.denominator.clone()))
    }

    /// The numerators of the inverse times `b`, in `O~(n²·(d + deg b))` operations a column.
    pub fn mul(&self, b: &PolyMatrix<F>) -> Result<PolyMatrix<F>> {
        if *b.ring() != self.field {
            return Err(Error::DomainMismatch);
        }
        ensure_length("a column of the right factor", b.rows(), self.size())?;
        match &self.body {
            Body::Constant(inverse) => inverse.mul(b),
            Body::Sum { parts, d } => multiply(parts, *d, b),
        }
    }

    /// Some rows, with each entry as its own reduced fraction.
    ///
    /// If only one invariant factor is not 1, the numerators have rank 1 modulo it. Then the first
    /// row and column show every factor that can cancel, and usually there is none.
    pub fn rows_in_lowest_terms(&self, rows: Range<usize>) -> Result<LowestTerms<F>> {
        let numerators = self.rows(rows)?;
        let suspects = match self.suspects.get() {
            Some(known) => known,
            None => {
                let found = self.find_suspects()?;
                self.suspects.get_or_init(|| found)
            }
        };
        cancel_suspects(&numerators, &self.denominator, suspects)
    }

    fn find_suspects(&self) -> Result<Poly<F::Elem>> {
        if self.factors.iter().filter(|factor| factor.degree() > Some(0)).count() != 1 {
            return Ok(self.denominator.clone());
        }
        let border = self.row(0)?.stack(&self.column(0)?.transpose())?;
        let entries = border.entries().map(|entry| Poly::trimmed(&self.field, entry.to_vec()));
        gcd_with_product(&border.poly_ring(), entries, &self.denominator)
    }
}

fn only(index: usize) -> Range<usize> {
    index..index.saturating_add(1)
}

/// The parts times `b`. They take `d` coefficients of it at a time.
fn multiply<F: Field>(parts: &[Part<F>], d: usize, b: &PolyMatrix<F>) -> Result<PolyMatrix<F>> {
    let len = crate::bulk::longest(b);
    if len > d {
        let half = len.div_ceil(2 * d) * d;
        let [low, high] = [0..half, half..len].map(|window| multiply(parts, d, &b.slice(window)));
        return low?.add_shifted(&high?, half);
    }
    let select = |part: &Part<F>| Ok(part.select(0..b.rows(), part.right.mul(b)?));
    expand(parts.iter().map(select).collect::<Result<_>>()?, &Control::new())
}
