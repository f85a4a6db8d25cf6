//! Splitting a chain with free parameters into where a matrix is invertible and where it is not.
//!
//! The determinant `a` has a characteristic polynomial over the levels below its highest variable.
//! Those are split first, until each coefficient is a unit or nilpotent. If the first unit is that of
//! degree `k`, then `a` vanishes at `k` zeros of that level above each point of the others. The rest
//! of the polynomial gives the idempotent of those zeros, and that gives the two factors.

use std::ops::Range;

use adjugate_field::{Error, Integers, Result, Ring};
use adjugate_matrix::{Matrix, ensure_square};
use adjugate_poly::Formula;
use adjugate_poly::multivariate::MultiPolyRing;

use super::quotient::quotients;
use super::relations::{Relation, Relations};
use super::{Equations, Layout, Operand, Poly, Prime, Tower, support};
use crate::cramer::Denominator;
use crate::{Factored, FunctionMatrix, Group, Options};

/// The polynomials of a chain from the lowest, each with the variable that it adds.
type Levels = Vec<(Poly, usize)>;

/// One part of a split chain, in the variables of the whole.
#[derive(Debug)]
pub struct Component {
    /// From the lowest.
    pub chain: Vec<Poly>,
    /// Each entry on its own, row by row, unless the matrix is singular at every zero of the chain.
    pub inverse: Option<Vec<Group<Poly>>>,
}

/// These `rows` of the inverse on each part of a chain; those that have one come first. The matrix
/// has only symbols, and all of them are among the variables of the `equations`.
pub fn split_inverse(
    a: &Operand,
    rows: Range<usize>,
    equations: &Equations,
    (prime, options): (Option<&Prime>, &Options),
) -> Result<Vec<Component>> {
    ensure_square(a.entries.shape())?;
    let Operand { variables, entries } = &equations.polynomials;
    let chains = Chains { ring: *entries.ring(), variables, prime, options };
    let level = |&(row, main): &(usize, usize)| (entries.numerators.get(row, 0).clone(), main);
    let levels = Vec::from_iter(equations.levels.iter().map(level));

    let (whole, matrices) = Tower::new(std::slice::from_ref(a), Some(equations), prime, options)?;
    let determinant = chains.entries(&whole, whole.determinant(&matrices[0])?)?;
    let mut parts = chains.split(chains.tidied(levels)?, &determinant[0].numerators[0])?;
    parts.sort_by_key(|(_, is_unit)| !is_unit);
    let component = |(levels, is_unit): (Levels, bool)| {
        let inverse = || {
            let (tower, matrices) = chains.tower(&levels, std::slice::from_ref(a))?;
            chains.entries(&tower, tower.inverse(&matrices[0], rows.clone())?.value)
        };
        let inverse = is_unit.then(inverse).transpose()?;
        Ok(Component { chain: levels.into_iter().map(|(a, _)| a).collect(), inverse })
    };
    parts.into_iter().map(component).collect()
}

/// What the chains of one splitting share.
struct Chains<'a> {
    ring: MultiPolyRing<Integers>,
    variables: &'a [Formula],
    prime: Option<&'a Prime>,
    options: &'a Options,
}

impl Chains<'_> {
    /// The parts, each with whether `a` is a unit there. If not, it is nilpotent.
    fn split(&self, levels: Levels, a: &Poly) -> Result<Vec<(Levels, bool)>> {
        self.options.control.report("splitting the chain", 0, 1)?;
        let new = MultiPolyRing::new(Integers, 1).variable(0)?;
        let operands = [
            operand(self.variables, vec![a.clone()]),
            operand(&[Formula::Symbol(String::new())], vec![new]),
        ];
        let (tower, images) = self.tower(&levels, &operands)?;
        let [own, z] = [0, 1].map(|k| images[k].numerators.get(0, 0));
        let math = &tower.relations;
        let top = math.list.iter().rfind(|relation| own.degree(relation.variable) > Some(0));
        let Some(top) = top else { return Ok(vec![(levels, !own.is_zero())]) };
        if tower.is_unit(own)? == Some(true) {
            return Ok(vec![(levels, true)]);
        }

        let coeffs = characteristic(&tower, top, [own, &math.ring().one()], z)?;
        let mut zeros = 0;
        loop {
            let mut parts = self.split(levels.clone(), &self.written(&tower, &coeffs[zeros])?)?;
            match parts[..] {
                [(_, true)] => break,
                [(_, false)] => zeros += 1,
                _ => {
                    let finer = parts.drain(..).map(|(part, _)| self.split(part, a));
                    return Ok(finer.collect::<Result<Vec<_>>>()?.concat());
                }
            }
        }
        if zeros == 0 || zeros == top.degree as usize {
            return Ok(vec![(levels, zeros == 0)]);
        }
        let (ring, scale) = (math.ring(), &coeffs[zeros]);
        let mut vanishing = ring.zero();
        for c in coeffs[zeros..].iter().rev() {
            vanishing = math.residues(ring.add(&math.times(&vanishing, own)?, c));
        }
        // Over the scale, that is an idempotent once `a` is zero wherever it is nilpotent.
        if !math.times(&vanishing, own)?.is_zero() {
            return self.split(levels, &self.written(&tower, &math.times(own, own)?)?);
        }
        let meaning = &tower.generators[top.variable].meaning;
        let level = levels.iter().position(|(_, main)| self.variables[*main] == *meaning);
        let (level, main) = (level.expect("it is defined there"), math.monomial(top.variable, 1));
        let part = |idempotent: Poly, others: usize, is_unit| -> Result<_> {
            let all = characteristic(&tower, top, [&math.times(&main, &idempotent)?, scale], z)?;
            let powers = Vec::from_iter((0..top.degree).map(|e| math.monomial(top.variable, e)));
            let pairs = Vec::from_iter(all[others..].iter().zip(&powers).map(|(c, m)| [c, m]));
            let mut levels = levels.clone();
            levels[level].0 = self.written(&tower, &math.free.dot(&pairs)?)?;
            Ok((self.tidied(levels)?, is_unit))
        };
        let elsewhere = ring.sub(scale, &vanishing);
        Ok(vec![
            part(elsewhere, zeros, true)?,
            part(vanishing, top.degree as usize - zeros, false)?,
        ])
    }

    /// With each polynomial reduced by those below it, and with no common factor.
    fn tidied(&self, mut levels: Levels) -> Result<Levels> {
        for k in 0..levels.len() {
            let (polynomial, main) = levels[k].clone();
            let (degrees, coeffs): (Vec<_>, Vec<_>) =
                self.ring.coefficients_in(&polynomial, &[main]).into_iter().unzip();
            let (tower, images) = self.tower(&levels[..k], &[operand(self.variables, coeffs)])?;
            let coeffs = tower.relations.over_common(&quotients(&images[0], 0..degrees.len()))?.0;
            let coeffs = tower.primitive(coeffs)?;
            let coeffs = coeffs.iter().map(|c| self.written(&tower, c)).collect::<Result<_>>()?;
            let math = Relations::new(self.ring.variables(), self.prime, self.options);
            let coeffs = math.coprime(coeffs)?;
            let powers =
                Vec::from_iter(degrees.iter().map(|degree| math.monomial(main, degree[0])));
            let pairs = Vec::from_iter(coeffs.iter().zip(&powers).map(|(c, m)| [c, m]));
            // The leading coefficient starts positive, or with 1.
            let group = Group {
                numerators: vec![math.free.dot(&pairs)?],
                denominator: coeffs[coeffs.len() - 1].clone(),
            };
            levels[k].0 = tower.normalised(group).numerators.remove(0);
        }
        Ok(levels)
    }

    fn tower(
        &self,
        levels: &[(Poly, usize)],
        operands: &[Operand],
    ) -> Result<(Tower, Vec<FunctionMatrix<Integers>>)> {
        let polynomials = operand(self.variables, levels.iter().map(|(a, _)| a.clone()).collect());
        let levels = levels.iter().map(|(_, main)| *main).enumerate().collect();
        Tower::new(operands, Some(&Equations { polynomials, levels }), self.prime, self.options)
    }

    fn entries(&self, tower: &Tower, mut a: Factored<Integers>) -> Result<Vec<Group<Poly>>> {
        let groups = tower.groups(&mut a, Layout::Entries, &|_| false)?;
        let entry =
            |a: &Group<Poly>| Ok(tower.normalised(a.try_map(&mut |a| self.renamed(tower, a))?));
        groups.iter().map(entry).collect()
    }

    /// An element of a tower, in the variables of the chain.
    fn written(&self, tower: &Tower, a: &Poly) -> Result<Poly> {
        self.renamed(tower, &tower.unscaled(a.clone())?)
    }

    fn renamed(&self, tower: &Tower, a: &Poly) -> Result<Poly> {
        let mut terms = Vec::new();
        for (monomial, c) in a.terms() {
            let mut exponents = vec![0; self.variables.len()];
            for (v, e) in monomial.powers() {
                let place =
                    self.variables.iter().position(|own| *own == tower.generators[v].meaning);
                exponents[place.ok_or(Error::DomainMismatch)?] = e;
            }
            terms.push((exponents, c.clone()));
        }
        self.ring.poly(terms)
    }
}

/// One column of polynomials.
fn operand(variables: &[Formula], polys: Vec<Poly>) -> Operand {
    let column =
        Matrix::from_entries(MultiPolyRing::new(Integers, variables.len()), polys.len(), 1, polys);
    Operand { variables: variables.to_vec(), entries: FunctionMatrix::from_polynomials(&column) }
}

/// The coefficients in `z`, from the constant up, of the norm of `scale·z − a` over the levels below
/// `top`.
fn characteristic(
    tower: &Tower,
    top: &Relation,
    [a, scale]: [&Poly; 2],
    z: &Poly,
) -> Result<Vec<Poly>> {
    let (math, ring) = (&tower.relations, tower.relations.ring());
    let product = math.multiplication(&math.residues(ring.sub(&math.times(scale, z)?, a)), top)?;
    let none = Matrix::zero(*ring, product.rows(), 0);
    let norm = math.algebra().cramer(&product, &none, Denominator::Determinant)?.denominator;
    let mut coeffs = vec![ring.zero(); product.rows() + 1];
    for (degree, c) in ring.coefficients_in(&norm, &support(z)) {
        coeffs[degree[0] as usize] = c;
    }
    Ok(coeffs)
}
