//! A square nonsingular Hermite form, and the two ways to change its lattice: a condition makes it
//! smaller, and more rows make it larger.
//!
//! Most pivots are 1, and their columns are otherwise zero. The others are called *proper* here.

use adjugate_field::{Control, EuclideanDomain, Result};

use crate::Matrix;
use crate::echelon::common_factor;

pub(super) struct Triangle<D: EuclideanDomain> {
    ring: D,
    rows: Vec<Vec<D::Elem>>,
}

impl<D: EuclideanDomain> Triangle<D> {
    pub(super) fn identity(ring: &D, n: usize) -> Self {
        Self { ring: ring.clone(), rows: scalar_rows(ring, &ring.one(), n, n) }
    }

    pub(super) fn into_matrix(self) -> Matrix<D> {
        let n = self.rows.len();
        Matrix::from_entries(self.ring, n, n, self.rows.into_iter().flatten().collect())
    }

    pub(super) fn determinant(&self) -> D::Elem {
        let ring = &self.ring;
        self.proper()
            .into_iter()
            .fold(ring.one(), |product, j| ring.mul(&product, &self.rows[j][j]))
    }

    fn proper(&self) -> Vec<usize> {
        (0..self.rows.len()).filter(|&j| !self.ring.is_one(&self.rows[j][j])).collect()
    }

    fn columns(&self, cols: &[usize]) -> Matrix<D> {
        let entries = self.rows.iter().flat_map(|row| cols.iter().map(|&j| row[j].clone()));
        Matrix::from_entries(self.ring.clone(), self.rows.len(), cols.len(), entries.collect())
    }

    /// `self·b`, as a product of the proper columns alone.
    pub(super) fn times(&self, b: &Matrix<D>) -> Result<Matrix<D>> {
        let (ring, proper, (n, width)) = (&self.ring, self.proper(), b.shape());
        let mut product = self.columns(&proper).mul(&b.select_rows(proper))?.into_entries();
        for i in (0..n).filter(|&i| ring.is_one(&self.rows[i][i])) {
            ring.add_slice(&mut product[i * width..][..width], &b.entries()[i * width..]);
        }
        Ok(Matrix::from_entries(ring.clone(), n, width, product))
    }

    /// Keeps the combinations `v` of the rows for which `denominator` divides `v·numerators`.
    pub(super) fn restrict(
        &mut self,
        numerators: &Matrix<D>,
        denominator: &D::Elem,
        control: &Control,
    ) -> Result<()> {
        let ring = &self.ring;
        // What earlier conditions have settled cancels, which leaves a short modulus.
        let images = self.times(numerators)?;
        let common = common_factor(ring, denominator, &mut images.entries().iter());
        let cancel = |entry: &D::Elem| ring.div_exact(entry, &common).expect("it is a divisor");
        let (images, modulus) = (images.map_unchecked(ring.clone(), cancel), cancel(denominator));
        let relations = Self::relations(&images, &modulus, control)?;

        // The product has the columns of `relations`, but for those that are proper in `self`.
        let proper = self.proper();
        let mut columns = relations.times(&self.columns(&proper))?.into_entries().into_iter();
        self.rows = relations.rows;
        for row in &mut self.rows {
            proper.iter().zip(columns.by_ref()).for_each(|(&j, entry)| row[j] = entry);
        }
        self.reduce();
        Ok(())
    }

    /// The form of the rows `v` for which `modulus` divides `v·images`. It is the last block of the
    /// form of `[modulus·I, 0; images, I]`, whose rows enter from the last to the first.
    fn relations(images: &Matrix<D>, modulus: &D::Elem, control: &Control) -> Result<Self> {
        let (ring, (n, width)) = (images.ring(), images.shape());
        let residues = Residues { ring, modulus };
        let mut pivots = scalar_rows(ring, modulus, width, width + n);
        let mut rows = vec![Vec::new(); n];
        for i in (0..n).rev() {
            control.report("Hermite form", n - 1 - i, n)?;
            let mut row = Vec::from_iter((0..width).map(|j| residues.reduce(images.get(i, j))));
            row.resize(width + n, ring.zero());
            row[width + i] = ring.one();
            let pivot = residues.absorb(&mut pivots, &mut row);
            rows[i] = row.split_off(width);
            rows[i][i] = pivot;
        }
        let mut relations = Self { ring: ring.clone(), rows };
        relations.reduce();
        Ok(relations)
    }

    /// Adds `rows` to the lattice, which holds all multiples of `modulus`.
    pub(super) fn add_rows(
        &mut self,
        rows: &Matrix<D>,
        mut modulus: D::Elem,
        control: &Control,
    ) -> Result<()> {
        for (i, row) in rows.entries().chunks(rows.cols().max(1)).enumerate() {
            control.report("adding rows", i, rows.rows())?;
            Residues { ring: &self.ring, modulus: &modulus }
                .absorb(&mut self.rows, &mut row.to_vec());
            // The first few rows often shrink the pivots to almost nothing.
            if (i + 1).is_power_of_two() || i + 1 == rows.rows() {
                self.reduce();
                modulus = self.ring.gcd(&modulus, &self.determinant());
            }
        }
        Ok(())
    }

    /// Replaces each entry above a pivot by its remainder.
    fn reduce(&mut self) {
        let (ring, proper, n) = (&self.ring, self.proper(), self.rows.len());
        for i in (0..n).rev() {
            let (row, below) = self.rows[i..].split_first_mut().expect("it has that row");
            for (j, pivot_row) in (i + 1..n).zip(&*below) {
                if ring.is_zero(&row[j]) {
                    continue;
                }
                let quotient;
                (quotient, row[j]) = ring.div_rem(&row[j], &pivot_row[j]).expect("it is a pivot");
                for &k in proper.iter().rev().take_while(|&&k| k > j && !ring.is_zero(&quotient)) {
                    row[k] = ring.sub(&row[k], &ring.mul(&quotient, &pivot_row[k]));
                }
            }
        }
    }
}

/// The first `count` rows of `scalar·I`.
fn scalar_rows<D: EuclideanDomain>(
    ring: &D,
    scalar: &D::Elem,
    count: usize,
    len: usize,
) -> Vec<Vec<D::Elem>> {
    let mut rows = vec![vec![ring.zero(); len]; count];
    rows.iter_mut().enumerate().for_each(|(i, row)| row[i] = scalar.clone());
    rows
}

/// Row operations in a lattice that holds all multiples of `modulus`.
struct Residues<'a, D: EuclideanDomain> {
    ring: &'a D,
    modulus: &'a D::Elem,
}

impl<D: EuclideanDomain> Residues<'_, D> {
    fn reduce(&self, a: &D::Elem) -> D::Elem {
        self.ring.div_rem(a, self.modulus).expect("the modulus is not zero").1
    }

    /// Eliminates `row` by the triangular `pivots`, which shrink to the gcds. Gives the factor by
    /// which they do, and so by which the row was multiplied.
    fn absorb(&self, pivots: &mut [Vec<D::Elem>], row: &mut [D::Elem]) -> D::Elem {
        let (ring, mut index) = (self.ring, self.ring.one());
        for (j, pivot_row) in pivots.iter_mut().enumerate() {
            if ring.is_zero(&row[j]) {
                continue;
            }
            // The products of many steps add up before an entry is reduced.
            let (pivot, entry) = (pivot_row[j].clone(), self.reduce(&row[j]));
            let pairs = pivot_row.iter_mut().zip(&mut *row).skip(j + 1);
            if let Some(quotient) = ring.div_exact(&entry, &pivot) {
                for (x, y) in pairs.filter(|(x, _)| !ring.is_zero(x)) {
                    *y = ring.sub(y, &ring.mul(&quotient, x));
                }
                continue;
            }
            let (gcd, u, v) = ring.xgcd(&pivot, &entry);
            let [a, b] = [pivot, entry].map(|x| ring.div_exact(&x, &gcd).expect("it is a divisor"));
            for (x, y) in pairs.filter(|(x, y)| !ring.is_zero(x) || !ring.is_zero(y)) {
                let upper = ring.add(&ring.mul(&u, x), &ring.mul(&v, y));
                *y = self.reduce(&ring.sub(&ring.mul(&a, y), &ring.mul(&b, x)));
                *x = self.reduce(&upper);
            }
            (pivot_row[j], index) = (gcd, ring.mul(&index, &a));
        }
        for entry in row[pivots.len()..].iter_mut().filter(|entry| !ring.is_zero(entry)) {
            *entry = self.reduce(entry);
        }
        index
    }
}
