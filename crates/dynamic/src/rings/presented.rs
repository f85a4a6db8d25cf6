//! Results in variables of their own, some of which stand for a root, a call or a factor.

use std::sync::Arc;

use adjugate::poly::multivariate::{MultiPoly, MultiPolyRing};
use adjugate::symbolic::{Domain, Factored, Group, Products};
use adjugate::text::Formula;
use adjugate::text::bands::Terms;
use adjugate::{Integer, Integers, Matrix};

use crate::answer::{Answer, Output};
use crate::error::Result;
use crate::held::{Held, Quotients};
use crate::job::Job;
use crate::matrix::{AnyMatrix, Named};
use crate::modulus::{FiniteField, Modulus};
use crate::names::Names;
use crate::operation::Operation;
use crate::scalars::{Polynomial, Scalars, polynomial};
use crate::value::AnyValue;

pub(super) struct Results<'a> {
    job: &'a Job<'a>,
    algorithm: &'a str,
    variables: Vec<Formula>,
    names: Arc<Names>,
}

impl Job<'_> {
    /// Whether factors were asked for, of an operation that can keep them.
    pub(crate) fn is_factored(&self) -> bool {
        use Operation::{Adjugate, CharacteristicPolynomial, Determinant, Inverse, Mul, Solve};
        match self.operation {
            CharacteristicPolynomial => self.options.factored,
            Inverse | Solve(_) | Adjugate | Mul(_) | Determinant => {
                self.options.factored && !self.variables.is_empty()
            }
            _ => false,
        }
    }
}

impl<'a> Results<'a> {
    pub(super) fn new(job: &'a Job<'a>, algorithm: &'a str, variables: Vec<Formula>) -> Self {
        Self { job, algorithm, names: Arc::new(job.variables.of_formulas(&variables)), variables }
    }

    /// In the variables of the job.
    pub(super) fn in_symbols(job: &'a Job<'a>, algorithm: &'a str) -> Self {
        Self::new(job, algorithm, job.variables.iter().cloned().map(Formula::Symbol).collect())
    }

    pub(super) fn ring<R: Scalars>(&self, base: R) -> MultiPolyRing<R> {
        MultiPolyRing::new(base, self.variables.len())
    }

    /// The answer that is this matrix or its only entry, with a further variable for each factor.
    pub(super) fn factored<R: Domain + Scalars>(
        mut self,
        a: Factored<R>,
        is_common: bool,
    ) -> Result<Answer> {
        let (shape, base) = (a.shape(), a.base().clone());
        let Products { factors, groups } = a.products(is_common)?;
        let count = self.variables.len();
        for factor in &factors {
            let factor = polynomial::<R>(Terms::Sparse(factor), count);
            self.variables.push(Formula::of_polynomial(&factor, &self.variables));
        }
        let results = Self::new(self.job, self.algorithm, self.variables);
        results.single(results.matrix(base, groups, shape, is_common)?)
    }

    /// The answer that is this matrix, or its only entry if the operation gives a value.
    pub(super) fn single(&self, a: AnyMatrix) -> Result<Answer> {
        self.answer(match self.job.operation {
            Operation::Determinant | Operation::CharacteristicPolynomial => {
                Output::Value(a.get(0, 0)?)
            }
            _ => Output::Matrix(a),
        })
    }

    /// Of one group, or of one for each entry.
    fn matrix<R: Scalars>(
        &self,
        base: R,
        mut groups: Vec<Group<MultiPoly<R::Elem>>>,
        (rows, cols): (usize, usize),
        is_common: bool,
    ) -> Result<AnyMatrix> {
        let matrix = |entries| Matrix::from_vec(self.ring(base.clone()), rows, cols, entries);
        if is_common {
            let Group { numerators, denominator } = groups.remove(0);
            return Ok(self.named(Held::over::<R>(matrix(numerators)?, &denominator)));
        }
        let (above, below) =
            groups.into_iter().map(|mut a| (a.numerators.remove(0), a.denominator)).unzip();
        Ok(self.named(Held::new(Quotients([matrix(above)?, matrix(below)?]))))
    }

    /// The same from integers, which stand for residues if the job has a prime.
    pub(super) fn in_own_field(
        &self,
        groups: Vec<Group<MultiPoly<Integer>>>,
        shape: (usize, usize),
        is_common: bool,
    ) -> Result<AnyMatrix> {
        match self.job.modulus.as_ref().and_then(Modulus::field) {
            Some(FiniteField::Word(field)) => {
                self.matrix(field, self.images(&field, &groups)?, shape, is_common)
            }
            Some(FiniteField::Big(field)) => {
                self.matrix(field.clone(), self.images(&field, &groups)?, shape, is_common)
            }
            _ => self.matrix(Integers, groups, shape, is_common),
        }
    }

    fn images<R: Scalars>(
        &self,
        field: &R,
        groups: &[Group<MultiPoly<Integer>>],
    ) -> Result<Vec<Group<MultiPoly<R::Elem>>>> {
        let (ring, mut images) = (self.ring(field.clone()), Vec::new());
        for group in groups {
            images.push(group.try_map(&mut |a| {
                Ok(ring.with_coeffs(a, a.coeffs().iter().map(|c| field.embed(c)).collect()))
            })?);
        }
        Ok(images)
    }

    pub(super) fn value(&self, above: Polynomial, below: Option<Polynomial>) -> AnyValue {
        AnyValue::new(above, below, self.names.clone(), self.job.modulus.clone())
    }

    pub(super) fn answer(&self, output: Output) -> Result<Answer> {
        Ok(Answer { variables: self.names.clone(), ..self.job.answer(self.algorithm, output)? })
    }

    fn named(&self, entries: Held) -> AnyMatrix {
        let named = Named { entries, variables: self.names.clone() };
        AnyMatrix::of_held(named, self.job.modulus.clone(), self.job.chain.clone())
    }
}

/// The entries of a matrix with `cols` columns, column by column.
pub(super) fn transposed<T>(entries: Vec<T>, cols: usize) -> Vec<T> {
    let mut columns = Vec::from_iter((0..cols).map(|_| Vec::new()));
    entries.into_iter().enumerate().for_each(|(k, entry)| columns[k % cols].push(entry));
    columns.into_iter().flatten().collect()
}
