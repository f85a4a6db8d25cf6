//! From formulas to a tower that holds them.
//!
//! Generators are made as they are met. One that turns out too coarse, such as √x once ∛x appears,
//! is noted in the plan, and the building starts again.

mod angles;
mod equations;
mod function;
mod lattice;
mod radicals;
mod roots;
mod substitution;
mod turns;

use std::collections::BTreeMap;

use adjugate_field::{Error, Integers, Natural, Result, Ring};
use adjugate_poly::Formula;

use super::quotient::Quotient;
use super::relations::{Relation, Relations};
use super::{Equations, Generator, Kind, Operand, Poly, Prime, Tower};
use crate::{FunctionMatrix, Options};
use function::Function;
pub(super) use lattice::combination;
use radicals::Radical;

/// No relation has a higher degree, and no tower more generators.
const MAX_DEGREE: u32 = 4096;
const MAX_GENERATORS: usize = 8192;

/// What earlier attempts have learnt.
#[derive(Default)]
struct Plan {
    variables: usize,
    /// The integers that have a root taken, each with its degree.
    radicals: Vec<(Natural, u32)>,
    /// The degree that the root of a radicand must have.
    degrees: BTreeMap<Formula, u32>,
    /// For an exponential such as `exp(t*cos(pi/3))`, an argument that nests fewer others.
    arguments: BTreeMap<Formula, Formula>,
}

enum Stop {
    /// The plan has changed.
    Again,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Step<T> = Result<T, Stop>;

struct Builder<'a> {
    tower: Tower,
    plan: &'a mut Plan,
    /// The values of the symbols, calls and roots so far.
    values: BTreeMap<Formula, Quotient>,
    radicals: Vec<Radical>,
    /// The radicand, the variable and the value of each root of anything but a rational number.
    roots: Vec<(Quotient, usize, Quotient)>,
    /// The name, the arguments and the value of each unknown.
    unknowns: Vec<(String, Vec<Quotient>, Quotient)>,
}

impl Tower {
    /// The tower of all the `operands`, and each of them in it. Modulo a `prime`, their variables
    /// must be symbols.
    pub fn new(
        operands: &[Operand],
        equations: Option<&Equations>,
        prime: Option<&Prime>,
        options: &Options,
    ) -> Result<(Self, Vec<FunctionMatrix<Integers>>)> {
        let mut plan = Plan::default();
        loop {
            let mut stages = Vec::new();
            for formula in operands.iter().flat_map(|a| &a.variables) {
                plan.survey(formula, &mut stages);
            }
            let mut builder = Builder::new(&mut plan, prime, options);
            match builder.images(operands, equations, &stages) {
                Err(Stop::Again) => {}
                Err(Stop::Failed(error)) => return Err(error),
                Ok(images) => {
                    let tower = builder.tower;
                    let matrices = operands.iter().zip(&images);
                    let matrices = matrices.map(|(a, images)| tower.matrix(&a.entries, images));
                    let matrices = matrices.collect::<Result<_>>()?;
                    return Ok((tower, matrices));
                }
            }
        }
    }
}

impl Plan {
    /// Notes the roots of plain numbers, and sorts the exponentials by how deeply they nest others.
    /// Returns that depth.
    fn survey(&mut self, formula: &Formula, stages: &mut Vec<Vec<Formula>>) -> usize {
        let depth = match self.arguments.get(formula).cloned() {
            Some(simpler) => self.survey(&simpler, stages),
            None => formula.parts().map(|part| self.survey(part, stages)).max().unwrap_or(0),
        };
        if let Formula::Power(base, exponent) = formula
            && let (Formula::Number(c), Formula::Number(e)) = (&**base, &**exponent)
            && let Ok(degree @ 2..=MAX_DEGREE) = u32::try_from(e.denominator())
        {
            self.add_radical(c, degree);
        }
        if Function::of(formula).is_none() {
            return depth;
        }
        stages.resize(stages.len().max(depth + 1), Vec::new());
        if !stages[depth].contains(formula) {
            stages[depth].push(formula.clone());
        }
        depth + 1
    }
}

impl<'a> Builder<'a> {
    fn new(plan: &'a mut Plan, prime: Option<&Prime>, options: &Options) -> Self {
        plan.variables = plan.variables.max(1);
        let relations = Relations::new(plan.variables, prime, options);
        let (generators, terms, clusters, values, roots, unknowns) = Default::default();
        let tower = Tower { relations, generators, terms, clusters };
        Self { tower, radicals: radicals::basis(&plan.radicals), plan, values, roots, unknowns }
    }

    /// The value of each variable of each operand.
    fn images(
        &mut self,
        operands: &[Operand],
        equations: Option<&Equations>,
        stages: &[Vec<Formula>],
    ) -> Step<Vec<Vec<Quotient>>> {
        self.math().free.report("building the tower", 0, 1)?;
        if let Some(equations) = equations {
            self.define(equations)?;
        }
        for (depth, calls) in stages.iter().enumerate() {
            self.exponentials(calls, depth)?;
        }
        let images = operands.iter().map(|a| self.values(&a.variables)).collect::<Step<_>>()?;
        // Spare variables would lengthen every monomial.
        let needed = self.tower.generators.len().max(1);
        if std::mem::replace(&mut self.plan.variables, needed) > needed {
            return Err(Stop::Again);
        }
        Ok(images)
    }

    fn math(&self) -> &Relations {
        &self.tower.relations
    }

    fn values(&mut self, formulas: &[Formula]) -> Step<Vec<Quotient>> {
        formulas.iter().map(|formula| self.value(formula)).collect()
    }

    fn value(&mut self, formula: &Formula) -> Step<Quotient> {
        if let Some(known) = self.values.get(formula) {
            return Ok(known.clone());
        }
        let value = match formula {
            Formula::Number(c) => return Ok(self.math().number(c)),
            Formula::Sum(terms) => {
                let terms = self.values(terms)?;
                return Ok(self.math().sum(&terms)?);
            }
            Formula::Product(factors) => {
                let (factors, math) = (self.values(factors)?, self.math());
                let one = math.whole(math.ring().one());
                return Ok(factors.iter().try_fold(one, |all, next| math.product(&all, next))?);
            }
            Formula::Symbol(_) => self.parameter(formula.clone(), Kind::Symbol)?,
            Formula::Pi => self.parameter(Formula::Pi, Kind::Pi)?,
            Formula::Imaginary => {
                let minus_one = self.math().number(&(-1).into());
                self.algebraic(Formula::Imaginary, Kind::Imaginary, 2, &[minus_one])?
            }
            Formula::Power(base, exponent) => {
                let (value, power) = (self.value(base)?, self.value(exponent)?);
                match power.to_rational() {
                    Some(exponent) => self.power(base, &value, &exponent)?,
                    None => self.unknown(formula, "^", vec![value, power])?,
                }
            }
            Formula::Call(name, arguments) => {
                let arguments = self.values(arguments)?;
                self.unknown(formula, name, arguments)?
            }
            _ => return Err(Error::InvalidArgument("a formula of an unknown kind".into()).into()),
        };
        self.values.insert(formula.clone(), value.clone());
        Ok(value)
    }

    fn unknown(
        &mut self,
        formula: &Formula,
        name: &str,
        arguments: Vec<Quotient>,
    ) -> Step<Quotient> {
        for (_, known, value) in self.unknowns.iter().filter(|(known, ..)| known == name) {
            let mut is_same = known.len() == arguments.len();
            for (a, b) in known.iter().zip(&arguments) {
                is_same = is_same && self.math().are_equal(a, b)?;
            }
            if is_same {
                return Ok(value.clone());
            }
        }
        let value = self.parameter(formula.clone(), Kind::Unknown)?;
        self.unknowns.push((name.into(), arguments, value.clone()));
        Ok(value)
    }

    /// A new generator with no relation.
    fn parameter(&mut self, meaning: Formula, kind: Kind) -> Step<Quotient> {
        let variable = self.tower.generators.len();
        if variable == MAX_GENERATORS {
            return Err(too_large(format!("over {MAX_GENERATORS} generators")));
        }
        if variable == self.plan.variables {
            self.plan.variables = (4 * variable).clamp(32, MAX_GENERATORS);
            return Err(Stop::Again);
        }
        self.tower.generators.push(Generator { meaning, kind, scale: None });
        Ok(self.math().whole(self.math().monomial(variable, 1)))
    }

    /// A new generator `v` with `v^degree = Σ coeffs[k]·vᵏ`.
    fn algebraic(
        &mut self,
        meaning: Formula,
        kind: Kind,
        degree: u32,
        coeffs: &[Quotient],
    ) -> Step<Quotient> {
        let variable = self.tower.generators.len();
        let above = self.parameter(meaning, kind)?.above;
        let math = self.math();
        let (numerators, scale) = math.over_common(coeffs)?;
        let mut tail: Poly = math.ring().zero();
        for (k, c) in (0..).zip(&numerators).filter(|(_, c)| !c.is_zero()) {
            let c = math.times(c, &math.power(&scale, degree - 1 - k)?)?;
            tail = math.ring().add(&tail, &math.free.times(c, &math.monomial(variable, k))?);
        }
        let value = math.quotient(above, scale.clone())?;
        self.tower.generators[variable].scale = (!math.ring().is_one(&scale)).then_some(scale);
        self.tower.relations.list.push(Relation { variable, degree, tail });
        Ok(value)
    }
}

fn too_large(cause: String) -> Stop {
    Error::TooLarge(format!("the tower of the entries is too large: it has {cause}")).into()
}

/// The degree of a relation, if it is within the limit.
fn admit_degree(degree: &Natural) -> Step<u32> {
    let refusal = || too_large(format!("a root of degree {degree}, and the limit is {MAX_DEGREE}"));
    u32::try_from(degree).ok().filter(|&degree| degree <= MAX_DEGREE).ok_or_else(refusal)
}
