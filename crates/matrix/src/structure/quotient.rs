//! Matrices over a denominator, and how the denominators of blocks combine.

use std::slice::{from_mut, from_ref};

use adjugate_field::{Error, EuclideanDomain, Result, Ring};

use crate::blocks::Block;
use crate::check::ensure_fits;
use crate::constant::Matrix;
use crate::sparse::SparseMatrix;

/// An inverse or a solution. It need not be reduced.
#[derive(Debug)]
pub struct Quotient<R: Ring> {
    /// The numerators.
    pub numerators: Matrix<R>,
    /// Their denominator.
    pub denominator: R::Elem,
}

/// Over the denominator 1.
impl<R: Ring> From<Matrix<R>> for Quotient<R> {
    fn from(numerators: Matrix<R>) -> Self {
        Self { denominator: numerators.ring().one(), numerators }
    }
}

/// The quotients and the remainders of all entries by one normal element.
pub type Divide<R> = fn(&R, &Matrix<R>, &<R as Ring>::Elem) -> Result<[Matrix<R>; 2]>;

/// Before all entries are divided by what seems to cancel, this many are tried.
const TRIED_ENTRIES: usize = 8;

impl<D: EuclideanDomain> Quotient<D> {
    /// An inverse or a solution by Cramer's rule, over its least denominator. Fails with
    /// [`Error::Singular`] if the determinant is zero.
    pub fn reduced(mut self, divide: Divide<D>) -> Result<Self> {
        if self.numerators.ring().is_zero(&self.denominator) {
            return Err(Error::Singular);
        }
        self.cancel(&[self.denominator.clone()], divide)?;
        Ok(self)
    }

    /// Brings it to its least denominator, which is normal. What cancels divides the product of
    /// `factors`, so the gcds that it takes are only as long as those.
    #[inline(never)]
    pub fn cancel(&mut self, factors: &[D::Elem], divide: Divide<D>) -> Result<()> {
        let (ring, entries) = (self.numerators.ring().clone(), self.numerators.entries());
        let mut sum = ring.zero();
        entries.iter().for_each(|entry| ring.add_slice(from_mut(&mut sum), from_ref(entry)));
        let suspects = factors.iter().map(|factor| ring.gcd(&sum, factor));
        let suspects = suspects.fold(ring.one(), |product, gcd| ring.mul(&product, &gcd));
        let mut common = match factors {
            [only] if *only == self.denominator => suspects,
            _ => ring.gcd(&self.denominator, &suspects),
        };
        let narrow = |common: D::Elem, entry: &D::Elem| {
            if ring.is_one(&common) || ring.is_zero(entry) {
                common
            } else {
                ring.gcd(&common, entry)
            }
        };
        if entries.len() > TRIED_ENTRIES {
            common = entries.iter().step_by(entries.len() / TRIED_ENTRIES).fold(common, narrow);
        }
        while !ring.is_one(&common) {
            let [quotients, remainders] = divide(&ring, &self.numerators, &common)?;
            if remainders.is_zero() {
                self.denominator = ring.div_exact(&self.denominator, &common).expect("it divides");
                self.numerators = quotients;
                break;
            }
            common = remainders.entries().iter().fold(common, narrow);
        }
        let unit = ring.normalizer(&self.denominator);
        self.denominator = ring.mul(&self.denominator, &unit);
        if !ring.is_one(&unit) {
            self.numerators = self.numerators.map_unchecked(ring.clone(), |a| ring.mul(a, &unit));
        }
        Ok(())
    }
}

type Cancel<R> = fn(&mut Quotient<R>, &[<R as Ring>::Elem], Divide<R>) -> Result<()>;
/// A common multiple, and its quotient by each.
type Multiple<R> = (<R as Ring>::Elem, Vec<<R as Ring>::Elem>);

/// What the denominator of a result is, given those of the blocks.
#[derive(Debug)]
pub struct Denominators<R: Ring> {
    pub(super) cancel: Option<(Cancel<R>, Divide<R>)>,
    multiple: fn(&R, &[R::Elem]) -> Multiple<R>,
}

impl<R: Ring> Denominators<R> {
    /// Their product, in any ring.
    pub fn multiplied() -> Self {
        Self { cancel: None, multiple: product }
    }

    /// The least that will do. Each block's must be its least too.
    pub fn least(divide: Divide<R>) -> Self
    where
        R: EuclideanDomain,
    {
        let multiple = |ring: &R, all: &[R::Elem]| {
            let (new, shared) = new_and_shared(ring, all);
            let (multiple, beside) = product(ring, &new);
            let divide = |(beside, shared): (R::Elem, R::Elem)| match ring.is_one(&shared) {
                true => beside,
                false => ring.div_exact(&beside, &shared).expect("the earlier ones have it"),
            };
            (multiple, beside.into_iter().zip(shared).map(divide).collect())
        };
        Self { cancel: Some((Quotient::cancel, divide)), multiple }
    }

    /// The matrix of this shape that has each of the `parts` in its place. There is at least one.
    pub(super) fn join(
        &self,
        shape: (usize, usize),
        parts: Vec<(Block, Quotient<R>)>,
    ) -> Placed<R> {
        let ring = parts[0].1.numerators.ring().clone();
        let all = Vec::from_iter(parts.iter().map(|(_, part)| part.denominator.clone()));
        let (denominator, factors) = (self.multiple)(&ring, &all);
        let scale = |((place, part), factor): ((Block, Quotient<R>), R::Elem)| {
            (place, scaled(part.numerators, &factor).into_entries())
        };
        let parts = parts.into_iter().zip(factors).map(scale).collect();
        Placed { ring, shape, parts, denominator }
    }
}

/// The least common multiple of normal elements.
pub fn common_multiple<D: EuclideanDomain>(ring: &D, all: &[D::Elem]) -> D::Elem {
    new_and_shared(ring, all).0.iter().fold(ring.one(), |product, new| ring.mul(&product, new))
}

/// Each of these normal elements as two factors: what it adds to the least common multiple of the
/// earlier ones, and what it shares with that. No gcd is longer than one of them.
fn new_and_shared<D: EuclideanDomain>(ring: &D, all: &[D::Elem]) -> (Vec<D::Elem>, Vec<D::Elem>) {
    let (mut multiple, mut last_new) = (ring.one(), ring.one());
    let split = |own: &D::Elem| {
        if !ring.is_one(&last_new) {
            multiple = ring.mul(&multiple, &last_new);
        }
        let shared = ring.gcd(&multiple, own);
        last_new = ring.div_exact(own, &shared).expect("it is a divisor");
        (last_new.clone(), shared)
    };
    all.iter().map(split).unzip()
}

/// The product of `all`, and of all but each, up and down a tree.
fn product<R: Ring>(ring: &R, all: &[R::Elem]) -> Multiple<R> {
    if let [only] = all {
        return (only.clone(), vec![ring.one()]);
    }
    let times = |a: &R::Elem, b: Option<&R::Elem>| match b {
        Some(b) if !ring.is_one(b) => ring.mul(a, b),
        _ => a.clone(),
    };
    let pairs = Vec::from_iter(all.chunks(2).map(|pair| times(&pair[0], pair.get(1))));
    let (whole, beside) = product(ring, &pairs);
    (whole, (0..all.len()).map(|k| times(&beside[k / 2], all.get(k ^ 1))).collect())
}

/// `a·factor`, with no work for the zeros.
pub(super) fn scaled<R: Ring>(a: Matrix<R>, factor: &R::Elem) -> Matrix<R> {
    let (ring, (rows, cols)) = (a.ring().clone(), a.shape());
    if ring.is_one(factor) {
        return a;
    }
    let mut entries = a.into_entries();
    let mut slots = Vec::from_iter(entries.iter_mut().filter(|entry| !ring.is_zero(entry)));
    let mut values =
        Vec::from_iter(slots.iter_mut().map(|slot| std::mem::replace(*slot, ring.zero())));
    ring.scale_slice(&mut values, factor);
    slots.into_iter().zip(values).for_each(|(slot, value)| *slot = value);
    Matrix::from_entries(ring, rows, cols, entries)
}

/// A matrix that is zero outside some submatrices, no two of which share a row, over a denominator.
#[derive(Debug)]
pub struct Placed<R: Ring> {
    ring: R,
    shape: (usize, usize),
    /// The rows and columns of each, in any order, and its entries.
    parts: Vec<(Block, Vec<R::Elem>)>,
    /// The denominator.
    pub denominator: R::Elem,
}

impl<R: Ring> Placed<R> {
    /// The same quotient, with both its parts negated.
    pub(super) fn negated(mut self) -> Self {
        let entries = self.parts.iter_mut().flat_map(|(_, entries)| entries);
        entries.chain([&mut self.denominator]).for_each(|entry| *entry = self.ring.neg(entry));
        self
    }

    /// The numerators with their zeros, and the denominator.
    #[inline(never)]
    pub fn into_dense(self) -> Result<Quotient<R>> {
        let Self { ring, shape: (rows, cols), parts, denominator } = self;
        let mut all = vec![ring.zero(); ensure_fits::<R::Elem>("the result", &[rows, cols])?];
        for (place, entries) in parts {
            let places = place.rows.iter().flat_map(|i| place.cols.iter().map(move |j| (i, j)));
            places.zip(entries).for_each(|((i, j), entry)| all[i * cols + j] = entry);
        }
        Ok(Quotient { numerators: Matrix::from_entries(ring, rows, cols, all), denominator })
    }

    /// The numerators without their zeros.
    #[inline(never)]
    pub fn into_sparse(self) -> Result<SparseMatrix<R>> {
        let mut triplets = Vec::new();
        for (place, entries) in self.parts {
            let places = place.rows.iter().flat_map(|i| place.cols.iter().map(move |j| (*i, *j)));
            triplets.extend(places.zip(entries).map(|((i, j), entry)| (i, j, entry)));
        }
        SparseMatrix::from_triplets(self.ring, self.shape.0, self.shape.1, triplets)
    }
}
