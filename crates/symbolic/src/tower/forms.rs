//! Normal forms and bases of polynomials in one variable over a tower. Each is part of the reduced
//! Gröbner basis of the rows of `A`, or of `[A | I]`, in some order of the terms.

use std::ops::Range;

use adjugate_approx::Form;
use adjugate_field::{Error, Integers, Result, Ring};

use super::doubts::{Assumption, zero_divisor};
use super::module::{Line, Rank, Univariate};
use super::quotient::quotients;
use super::{Poly, Tower, support};
use crate::contents::transpose;
use crate::factored::{Atoms, Scaled};
use crate::{Factored, FunctionMatrix};

type Functions = FunctionMatrix<Integers>;
type Matrices = Vec<Factored<Integers>>;

impl Tower {
    /// The polynomials in the only entry of `x`: a symbol that is in no root, call or equation.
    pub fn polynomials_in(&self, x: &Functions) -> Univariate<'_> {
        let (variable, doubtful) =
            (support(x.numerators.get(0, 0))[0], self.relations.ring().one());
        Univariate { tower: self, variable, assumptions: Vec::new(), doubtful }
    }
}

impl Univariate<'_> {
    /// What the results so far assume.
    pub fn assumptions(&self) -> &[Assumption] {
        &self.assumptions
    }

    /// The first entry with the variable in its denominator. Only `smith` takes such entries.
    pub fn first_quotient(&self, a: &Functions) -> Option<(usize, usize)> {
        let is_quotient = |&place: &usize| a.denominators[place].degree(self.variable) > Some(0);
        a.places.iter().position(is_quotient).map(|k| (k / a.cols(), k % a.cols()))
    }

    /// The Hermite form, and perhaps its transform.
    pub fn hermite(&mut self, a: &Functions, with_transform: bool) -> Result<Matrices> {
        let width = a.cols() + if with_transform { a.rows() } else { 0 };
        let lines = self.basis(&self.rows(a, with_transform)?, &echelon(width))?;
        self.form(&lines, a.shape(), with_transform)
    }

    /// `a` if it has that `form`, and else its Popov form; and perhaps the transform.
    pub fn reduce(
        &mut self,
        a: &Functions,
        (form, shift): (Form, &[i64]),
        with_transform: bool,
    ) -> Result<Matrices> {
        let (mut rows, (m, n)) = (self.rows(a, with_transform)?, a.shape());
        let order = [popov(0, shift), popov(1, &vec![0; if with_transform { m } else { 0 }])];
        let mut lines = self.basis(&rows, &order.concat())?;
        let leader = |row: &Vec<Poly>| {
            let weight =
                |j: usize| Some(i128::from(row[j].degree(self.variable)?) + i128::from(shift[j]));
            (0..n).filter_map(|j| Some((weight(j)?, j))).max()
        };
        let own = Vec::from_iter(rows.iter().map_while(leader));
        let least = Vec::from_iter(lines.iter().filter_map(|line| leader(&line.entries)));
        let total =
            |leaders: &[(i128, usize)]| leaders.iter().map(|(weight, _)| weight).sum::<i128>();
        let has_form = match form {
            Form::Reduced => own.len() == least.len() && total(&own) == total(&least),
            Form::WeakPopov => own == least,
            _ => false,
        };
        if has_form && rows[own.len()..].iter().all(|row| leader(row).is_none()) {
            rows = self.rows(a, true)?;
            let unchanged = |(i, entries): (usize, Vec<Poly>)| Line {
                leading: entries[n + i].clone(),
                column: n + i,
                entries,
            };
            lines = rows.into_iter().enumerate().map(unchanged).collect();
        }
        self.form(&lines, a.shape(), with_transform)
    }

    /// The Popov basis of the rows `v` with `v·a = 0`, or with column `j` of that a multiple of
    /// the power `orders[j]` of the variable.
    pub fn relations(
        &mut self,
        a: &Functions,
        orders: Option<&[usize]>,
        shift: &[i64],
    ) -> Result<Factored<Integers>> {
        let (math, (m, n)) = (&self.tower.relations, a.shape());
        let mut rows = Vec::new();
        for (j, &order) in orders.unwrap_or_default().iter().enumerate() {
            let order = u32::try_from(order)
                .map_err(|_| Error::TooLarge("the order reaches 2^32".into()))?;
            math.free.admit("the approximant basis", f64::from(order) * m as f64)?;
            rows.push(vec![math.ring().zero(); n + m]);
            rows[j][j] = math.monomial(self.variable, order);
        }
        rows.extend(self.rows(a, true)?);
        let mut lines = self.basis(&rows, &[popov(0, &vec![0; n]), popov(1, shift)].concat())?;
        lines.retain(|line| line.column >= n);
        self.part(&lines, lines.len(), n..n + m)
    }

    /// The diagonal of the Smith–McMillan form, with a numerator and a denominator in each row;
    /// and perhaps `U` and `V`. It takes Hermite forms of the rows and of the columns in turn.
    pub fn smith(&mut self, a: &Functions, with_transform: bool) -> Result<Matrices> {
        let (math, (m, n)) = (&self.tower.relations, a.shape());
        let (entries, common) = math.over_common(&quotients(a, 0..m * n))?;
        let mut work = Vec::from_iter((0..m).map(|i| entries[i * n..][..n].to_vec()));
        let unit = |size: usize, i| (0..size).map(move |j| math.ring().int((i == j).into()));
        // `U` and the transpose of `V`, or the other way round while the work is transposed.
        let mut sides: [Vec<Vec<Poly>>; 2] = [m, n].map(|size| {
            (0..size).map(|i| unit(if with_transform { size } else { 0 }, i).collect()).collect()
        });
        let mut is_transposed = false;
        loop {
            let [height, width] = [0, 1].map(|k| sides[k].len());
            let extra = if with_transform { height } else { 0 };
            let rows = work.iter().zip(&sides[0]).map(|(row, side)| [&row[..], side].concat());
            let order = [echelon(width), popov(width, &vec![0; extra])].concat();
            let lines = self.basis(&Vec::from_iter(rows), &order)?;
            work = Vec::from_iter(lines.into_iter().map(|line| line.entries));
            work.resize(height, vec![math.ring().zero(); width + extra]);
            sides[0] = work.iter_mut().map(|row| row.split_off(width)).collect();
            if (0..height).all(|i| (0..width).all(|j| i == j || work[i][j].is_zero())) {
                let Some(i) = self.first_disorder(&work, m.min(n))? else { break };
                for rows in [&mut work, &mut sides[0]] {
                    let sums = rows[i].iter().zip(&rows[i + 1]).map(|(a, b)| math.ring().add(a, b));
                    rows[i] = sums.map(|sum| math.residues(sum)).collect();
                }
            }
            (work, is_transposed) = (transpose(work, width), !is_transposed);
            sides.reverse();
        }

        let diagonal = Vec::from_iter((0..m.min(n)).map(|i| &work[i][i]));
        let factors = diagonal.iter().map(|factor| self.monic_quotient(factor, &common));
        let factors = factors.collect::<Result<Vec<_>>>()?;
        let mut all = vec![self.part(&factors, factors.len(), 0..2)?];
        if with_transform {
            sides.rotate_left(is_transposed.into());
            let [mut left, right] = sides;
            let mut scales = vec![math.ring().one(); m];
            for (i, factor) in diagonal.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
                let scaled = left[i].iter().map(|a| math.times(a, &self.leading(&common)));
                (left[i], scales[i]) = (scaled.collect::<Result<_>>()?, self.leading(factor));
            }
            let ones = vec![math.ring().one(); n];
            for (rows, scales) in [(left, scales), (transpose(right, n), ones)] {
                let line = |(entries, leading)| Line { entries, column: 0, leading };
                let lines = Vec::from_iter(rows.into_iter().zip(scales).map(line));
                all.push(self.part(&lines, lines.len(), 0..lines.len())?);
            }
        }
        Ok(all)
    }

    /// The first entry of a diagonal that does not divide the next.
    fn first_disorder(&self, a: &[Vec<Poly>], size: usize) -> Result<Option<usize>> {
        for i in 1..size {
            if !self.divides(&a[i - 1][i - 1], &a[i][i])? {
                return Ok(Some(i - 1));
            }
        }
        Ok(None)
    }

    /// The monic numerator and denominator of `above/below` in lowest terms.
    fn monic_quotient(&mut self, above: &Poly, below: &Poly) -> Result<Line> {
        let (math, ring) = (&self.tower.relations, self.tower.relations.ring());
        let pair = if above.is_zero() {
            vec![ring.one(), ring.zero()]
        } else if below.degree(self.variable) == Some(0) {
            vec![self.leading(above), above.clone()]
        } else {
            self.assume_nonzero(&self.leading(below))?;
            // The least u and v with u·above + v·below = 0.
            let rows = [[above, &ring.one(), &ring.zero()], [below, &ring.zero(), &ring.one()]]
                .map(|row| Vec::from_iter(row.into_iter().cloned()));
            let relation = self.basis(&rows, &echelon(3))?.pop().map(|line| line.entries);
            let Some([_, u, v]) = relation.as_deref() else { unreachable!("it has three columns") };
            vec![math.times(u, &self.leading(v))?, math.times(v, &self.leading(u))?]
        };
        let mut line = self.basis(&[pair], &echelon(2))?.pop().ok_or_else(zero_divisor)?;
        line.entries.reverse();
        Ok(line)
    }

    fn leading(&self, a: &Poly) -> Poly {
        let ring = self.tower.relations.ring();
        ring.coefficients_in(a, &[self.variable]).pop().map_or_else(|| ring.zero(), |(_, c)| c)
    }

    /// Those of `a`, or of `[a | I]`, each cleared of its denominators.
    fn rows(&self, a: &Functions, with_identity: bool) -> Result<Vec<Vec<Poly>>> {
        let (math, (m, n)) = (&self.tower.relations, a.shape());
        let row = |i: usize| {
            let (mut entries, common) = math.over_common(&quotients(a, i * n..(i + 1) * n))?;
            if with_identity {
                entries.resize(n + m, math.ring().zero());
                entries[n + i] = common;
            }
            Ok(entries)
        };
        (0..m).map(row).collect()
    }

    fn form(
        &self,
        lines: &[Line],
        (m, n): (usize, usize),
        with_transform: bool,
    ) -> Result<Matrices> {
        let halves = [Some(0..n), with_transform.then_some(n..n + m)];
        halves.into_iter().flatten().map(|columns| self.part(lines, m, columns)).collect()
    }

    /// These columns of the lines, each made monic, with zero rows up to this `height`.
    fn part(
        &self,
        lines: &[Line],
        height: usize,
        columns: Range<usize>,
    ) -> Result<Factored<Integers>> {
        let mut atoms = Atoms::new(self.tower.relations.algebra());
        let mut rows = vec![vec![atoms.zero.clone(); columns.len()]; height];
        for (row, line) in rows.iter_mut().zip(lines) {
            let reciprocal = atoms.reciprocal(line.leading.clone());
            for (entry, a) in row.iter_mut().zip(&line.entries[columns.clone()]) {
                *entry = atoms.mul(Scaled::new(a.clone()), &reciprocal)?;
            }
        }
        Ok(Factored::new(atoms, rows, columns.len()))
    }
}

/// The order in which a basis is a Hermite form.
fn echelon(width: usize) -> Vec<Rank> {
    (0..width).map(|block| Rank { block, shift: 0 }).collect()
}

/// The order in which it is a Popov form.
fn popov(block: usize, shift: &[i64]) -> Vec<Rank> {
    shift.iter().map(|&shift| Rank { block, shift }).collect()
}
