//! Sums of scaled outer products (Definition 3), and algorithm OuterProdMul (Figure 4).

use adjugate_field::{Error, MatRef, Result};
use adjugate_matrix::Matrix;

use super::Domain;

/// A term joins a group if its modulus is at least this share of the group's in size. Padding it
/// then costs a constant factor, and there are only logarithmically many groups.
const GROUP_SPREAD: usize = 4;

/// Which of a matrix and its transpose multiplies a vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// `B·y`
    Right,
    /// `Bᵀ·y`, the transpose of `yᵀ·B`.
    Left,
}

/// `Σ (s/sⱼ)·vⱼ·uⱼ` modulo `s`, where each `sⱼ` divides the one before it.
#[derive(Clone, Debug)]
pub struct Formula<D: Domain> {
    domain: D,
    n: usize,
    modulus: D::Elem,
    moduli: Vec<D::Elem>,
    groups: Vec<Group<D>>,
}

/// Consecutive terms over the modulus `t` of the first, so that their sum is one matrix product:
/// `(s/t)·V·U`.
#[derive(Clone, Debug)]
pub struct Group<D: Domain> {
    n: usize,
    modulus: D::Elem,
    cofactor: D::Elem,
    columns: Vec<D::Elem>,
    rows: Vec<D::Elem>,
}

impl<D: Domain> Group<D> {
    /// `t`
    pub fn modulus(&self) -> &D::Elem {
        &self.modulus
    }

    /// The modulus of the group before, or `s` for the first, over `t`.
    pub fn cofactor(&self) -> &D::Elem {
        &self.cofactor
    }

    /// `V`, whose columns are the `vⱼ`.
    pub fn columns(&self) -> MatRef<'_, D::Elem> {
        MatRef::new(&self.columns, self.columns.len() / self.n, self.n).transpose()
    }

    /// `U`, whose rows are the `(t/sⱼ)·uⱼ`.
    pub fn rows(&self) -> MatRef<'_, D::Elem> {
        MatRef::new(&self.rows, self.rows.len() / self.n, self.n)
    }
}

impl<D: Domain> Formula<D> {
    /// The empty sum of `n × n` matrices modulo `s`, which is normal and not zero.
    pub fn new(domain: D, n: usize, s: D::Elem) -> Self {
        Self { domain, n, modulus: s, moduli: Vec::new(), groups: Vec::new() }
    }

    /// The ring of the entries.
    pub fn domain(&self) -> &D {
        &self.domain
    }

    /// `n`
    pub fn size(&self) -> usize {
        self.n
    }

    /// `s`
    pub fn modulus(&self) -> &D::Elem {
        &self.modulus
    }

    /// The `sⱼ`, from the largest down.
    pub fn moduli(&self) -> &[D::Elem] {
        &self.moduli
    }

    /// The terms, from the largest modulus down.
    pub fn groups(&self) -> &[Group<D>] {
        &self.groups
    }

    /// The last `sⱼ`, or `s` if there is none.
    pub fn last_modulus(&self) -> &D::Elem {
        self.moduli.last().unwrap_or(&self.modulus)
    }

    /// Adds a term, with `v` and `u` both `n × 1` and reduced. Fails unless `modulus` divides the
    /// last one.
    pub fn push(&mut self, modulus: D::Elem, v: &Matrix<D>, u: &Matrix<D>) -> Result<()> {
        let domain = &self.domain;
        let over = |multiple| domain.div_exact(multiple, &modulus).ok_or(Error::DivisionByZero);
        over(self.last_modulus())?;
        let above = self.groups.last().map_or(&self.modulus, Group::modulus);
        let (cofactor, columns) = (over(above)?, v.view().to_vec());
        let is_near = GROUP_SPREAD * domain.size(&modulus) >= domain.size(above);
        if let Some(group) = self.groups.last_mut().filter(|_| is_near) {
            group.columns.extend(columns);
            group.rows.extend(domain.scale_all(u, &cofactor).view().to_vec());
        } else {
            let (n, modulus, rows) = (self.n, modulus.clone(), u.view().to_vec());
            self.groups.push(Group { n, modulus, cofactor, columns, rows });
        }
        self.moduli.push(modulus);
        Ok(())
    }

    /// Algorithm OuterProdMul: the sum, or its transpose, times `y`, reduced modulo `s`.
    ///
    /// For `m` columns it costs `O(nm·M(Σ size sⱼ))` operations (Lemma 4).
    pub fn multiply(&self, side: Side, y: &Matrix<D>) -> Result<Matrix<D>> {
        self.multiply_modulo(side, y, &self.modulus)
    }

    /// OuterProdMul for a caller that goes on to reduce modulo `n`: `Rem(W, n)` for a `W` that is
    /// congruent to the product modulo `s`, and is a sum of one residue modulo `s` a group.
    pub fn multiply_modulo(&self, side: Side, y: &Matrix<D>, n: &D::Elem) -> Result<Matrix<D>> {
        let (domain, mut y, mut parts) = (&self.domain, y.clone(), Vec::new());
        for group in &self.groups {
            let (outer, inner) = match side {
                Side::Right => (group.columns(), group.rows()),
                Side::Left => (group.rows().transpose(), group.columns().transpose()),
            };
            y = domain.rem_all(y, &group.modulus)?;
            let weights = domain.rem_all(domain.product(inner, y.view()), &group.modulus)?;
            parts.push(domain.reduced_product(outer, &weights, &group.modulus, n)?);
        }
        let zero = Matrix::zero(domain.clone(), self.n, y.cols());
        self.groups.iter().zip(parts).rev().try_fold(zero, |sum, (group, part)| {
            let cofactor = domain.rem(&group.cofactor, n)?;
            domain.rem_all(domain.scale_modulo(&sum.add(&part)?, &cofactor, n), n)
        })
    }
}
