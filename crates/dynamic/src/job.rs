//! One operation on its way: the operands, what they have in common, and the making of the answer.

use std::ops::Range;
use std::sync::Arc;
use std::time::{Duration, Instant};

use adjugate::text::{Expression, ParsedMatrix};
use adjugate::{Algorithm, Control, approx};

use crate::answer::{Answer, Output};
use crate::chain::Chain;
use crate::error::{Error, Result};
use crate::held::Held;
use crate::matrix::{AnyMatrix, Named};
use crate::modulus::Modulus;
use crate::names::Names;
use crate::operation::Operation;
use crate::options::Options;
use crate::scalars::{Scalars, polynomial};
use crate::value::AnyValue;

pub(crate) struct Job<'a> {
    pub(crate) operation: Operation,
    pub(crate) options: &'a Options,
    /// Those of all the operands and the chain, sorted.
    pub(crate) variables: Arc<Names>,
    pub(crate) modulus: Option<Modulus>,
    pub(crate) chain: Option<Chain>,
    /// Until they are [imported](Self::import).
    pub(crate) operands: Vec<AnyMatrix>,
    start: Instant,
    conversion_time: Duration,
}

impl<'a> Job<'a> {
    /// Fails unless the moduli and the chains of the operands agree.
    pub(crate) fn new(
        a: AnyMatrix,
        mut operation: Operation,
        options: &'a Options,
    ) -> Result<Self> {
        let start = Instant::now();
        let mut operands =
            Vec::from_iter([Some(a), operation.take_operand()].into_iter().flatten());
        let chain = common_chain(&operands)?;
        let modulus = common_modulus(&operands)?;
        if let Some(modulus) = modulus.as_ref().filter(|modulus| modulus.gf().is_some()) {
            let in_field = operands.into_iter().map(|a| a.with_modulus(modulus.clone()));
            operands = in_field.collect::<Result<_>>()?;
        }
        if let (Operation::Verify(_), [a, inverse]) = (&operation, &mut operands[..]) {
            inverse.restore_names(&common_variables(std::slice::from_ref(a), chain.as_ref()));
        }
        let variables = common_variables(&operands, chain.as_ref());
        let conversion_time = Duration::ZERO;
        Ok(Self { operation, options, variables, modulus, chain, operands, start, conversion_time })
    }

    /// The operands in their ring. Each is freed as it is converted, and blamed if that fails.
    pub(crate) fn import<M, const N: usize>(
        &mut self,
        convert: &dyn Fn(&Self, &AnyMatrix) -> Result<M>,
    ) -> Result<[M; N]> {
        let mut converted = Vec::new();
        for operand in std::mem::take(&mut self.operands) {
            converted.push(convert(self, &operand).map_err(|error| operand.blame(error))?);
        }
        self.conversion_time = self.start.elapsed();
        Ok(converted.try_into().ok().expect("an operation knows its number of operands"))
    }

    /// [`import`](Self::import) for operands that are held as an `M` already, or else are refused
    /// or converted by their estimated `bytes`.
    pub(crate) fn import_as<M: Clone + 'static, const N: usize>(
        &mut self,
        bytes: &dyn Fn(&ParsedMatrix) -> f64,
        convert: &dyn Fn(&ParsedMatrix) -> adjugate::Result<M>,
    ) -> Result<[M; N]> {
        self.import(&|job, operand| {
            if let Some(held) =
                operand.copy_of().filter(|_| operand.modulus() == job.modulus.as_ref())
            {
                return Ok(held);
            }
            let parsed = operand.to_parsed()?;
            job.admit("the matrix", bytes(&parsed))?;
            Ok(convert(&parsed)?)
        })
    }

    /// Refuses `what` if its estimated size is over the memory limit.
    pub(crate) fn admit(&self, what: &str, bytes: f64) -> Result<()> {
        self.options.memory_limit.admit(what, bytes)
    }

    pub(crate) fn control(&self) -> &Control {
        &self.options.control
    }

    /// The algorithm that was asked for, if the operation has a choice.
    pub(crate) fn algorithm(&self) -> Algorithm {
        if self.operation.has_algorithms() { self.options.algorithm } else { Algorithm::Auto }
    }

    /// The name of the algorithm that was asked for, or else `default`.
    pub(crate) fn algorithm_or(&self, default: &str) -> String {
        match self.algorithm() {
            Algorithm::Auto => default.into(),
            named => named.to_string(),
        }
    }

    /// The options of the generic entry points.
    pub(crate) fn generic_options(&self, algorithm: Algorithm) -> adjugate::Options {
        adjugate::Options::new().with_algorithm(algorithm).with_control(self.control().clone())
    }

    /// The options for a basis or a reduced form of a matrix of this shape.
    pub(crate) fn basis_options(&self, (rows, cols): (usize, usize)) -> Result<approx::Options> {
        let Options { columns, form, shift, control, .. } = self.options;
        // A relation between rows has an entry for each row, and a reduced row one for each column.
        let is_form = matches!(self.operation, Operation::Reduce | Operation::ReduceTransform);
        let by_rows = *columns == is_form;
        let (len, line) = if by_rows { (rows, "row") } else { (cols, "column") };
        let options = approx::Options::new().with_columns(*columns).with_form(*form);
        let options = options.with_control(control.clone());
        match shift {
            None => Ok(options),
            Some(shift) if shift.len() == len => Ok(options.with_shift(shift.clone())),
            Some(shift) => Err(Error::invalid(format!(
                "the shift has length {}, expected {len}: one integer for each {line} of the matrix",
                shift.len()
            ))),
        }
    }

    /// The rows that are wanted of an inverse of size `n`.
    pub(crate) fn rows(&self, n: usize) -> Result<Range<usize>> {
        match self.options.rows.clone() {
            None => Ok(0..n),
            Some(rows) if rows.start <= rows.end && rows.end <= n => Ok(rows),
            Some(rows) => Err(Error::invalid(format!("a matrix of {n} rows has no rows {rows:?}"))),
        }
    }

    pub(crate) fn answer(&self, algorithm: impl ToString, output: Output) -> Result<Answer> {
        Ok(Answer {
            output,
            variables: self.variables.clone(),
            modulus: self.modulus.clone(),
            algorithm: algorithm.to_string(),
            attempts: 1,
            warnings: Vec::new(),
            is_conditional: false,
            verified_rows: None,
            conversion_time: self.conversion_time,
            computation_time: self.start.elapsed() - self.conversion_time,
        })
    }

    /// An answer that is a matrix.
    pub(crate) fn matrix(&self, algorithm: impl ToString, entries: Held) -> Result<Answer> {
        self.answer(algorithm, Output::Matrix(self.named(entries, self.chain.clone())))
    }

    pub(crate) fn named(&self, entries: Held, chain: Option<Chain>) -> AnyMatrix {
        let named = Named { entries, variables: self.variables.clone() };
        AnyMatrix::of_held(named, self.modulus.clone(), chain)
    }

    pub(crate) fn value<R: Scalars>(&self, a: &impl Expression<R::Elem>) -> AnyValue {
        let numerator = polynomial::<R>(a.terms(), self.variables.len());
        AnyValue::new(numerator, None, self.variables.clone(), self.modulus.clone())
    }

    pub(crate) fn invariant_factors<R: Scalars>(
        &self,
        algorithm: impl ToString,
        factors: &[impl Expression<R::Elem>],
    ) -> Result<Answer> {
        let factors = factors.iter().map(|factor| self.value::<R>(factor)).collect();
        self.answer(algorithm, Output::InvariantFactors(factors))
    }
}

fn common_variables(operands: &[AnyMatrix], chain: Option<&Chain>) -> Arc<Names> {
    let defined = chain.map(|chain| Names::of(chain.polynomials()));
    Arc::new(Names::union(operands.iter().map(AnyMatrix::spelled).chain(defined)))
}

fn common_chain(operands: &[AnyMatrix]) -> Result<Option<Chain>> {
    let mut chains = operands.iter().filter_map(AnyMatrix::chain);
    let first = chains.next();
    if chains.any(|other| Some(other) != first) {
        return Err(Error::invalid("the operands are modulo different chains"));
    }
    Ok(first.cloned())
}

/// The modulus that the operands or the text of their chain state.
fn common_modulus(operands: &[AnyMatrix]) -> Result<Option<Modulus>> {
    let mut common: Option<Modulus> = None;
    let mut agree = |stated: &Modulus, label: Option<&str>| {
        stated.ensure_is(common.get_or_insert_with(|| stated.clone())).map_err(|e| e.about(label))
    };
    for operand in operands {
        operand.modulus().map_or(Ok(()), |stated| agree(stated, operand.label()))?;
    }
    for chain in operands.iter().filter_map(AnyMatrix::chain) {
        if let Some(stated) = Modulus::of_text(chain.polynomials())? {
            agree(&stated, chain.label())?;
        }
    }
    Ok(common)
}
