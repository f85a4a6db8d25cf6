//! Which module serves which operation in which ring.
//!
//! To add an operation, give it a variant of [`Operation`], a row here, and a function of the row's
//! name in each module that the row mentions. Entries with roots or functions have no column,
//! nor have chains with parameters: `towers` serves all their operations, and the normal forms
//! modulo a chain.

use adjugate::{Algorithm, Natural, Rationals};

use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::job::Job;
use crate::modulus::FiniteField;
use crate::operation::Operation;
use crate::rings::sparse::{finite, rational};
use crate::rings::{
    chains, characteristic, consts, funcs, ints, numbers, polys, q_polys, refusal, residues,
    towers, transfer,
};

/// Calls `$module::$function` with the job and a field, whichever type that has.
macro_rules! over {
    (finite $field:expr, $($cell:tt)*) => {
        match $field {
            FiniteField::Word(field) => cell!(field, $($cell)*),
            FiniteField::Power(field) => cell!(field, $($cell)*),
            FiniteField::Big(field) => cell!(field, $($cell)*),
        }
    };
    (any $field:expr, $($cell:tt)*) => {
        match $field {
            None => cell!(Rationals, $($cell)*),
            Some(field) => over!(finite field, $($cell)*),
        }
    };
}

macro_rules! cell {
    ($base:expr, $job:ident, -, $function:ident) => {{
        let _ = $base;
        Err(refusal($job))
    }};
    ($base:expr, $job:ident, $module:ident, $function:ident) => {
        $module::$function($job, $base)
    };
}

macro_rules! table {
    ($($operation:ident $function:ident: $q:tt $zm:tt $k:tt $kx:tt $qx:tt $kv:tt $kt:tt;)*) => {
        fn dispatch(job: &mut Job<'_>, ring: Ring) -> Result<Answer> {
            match job.operation {
                $(Operation::$operation { .. } => match ring {
                    Ring::Numbers => cell!(Rationals, job, $q, $function),
                    Ring::Residues(modulus) => cell!(&modulus, job, $zm, $function),
                    Ring::Constants(field) => over!(finite field, job, $k, $function),
                    Ring::Polynomials(field) => over!(finite field, job, $kx, $function),
                    Ring::RationalPolynomials => cell!(Rationals, job, $qx, $function),
                    Ring::Functions(field) => over!(any field, job, $kv, $function),
                    Ring::Chain(field) => over!(any field, job, $kt, $function),
                },)*
            }
        }
    };
}

// F is a finite field, and K is F or Q. A dash refuses.
table! {
    //                                           Q       Z/m      F      F[x]  Q[x]    K(x, y…) chain
    Show                      show:              numbers residues consts polys funcs   funcs    chains;
    Inverse                   inverse:           numbers residues consts polys funcs   funcs    chains;
    SplitInverse              split_inverse:     -       -        -      -     -       -        chains;
    Adjugate                  adjugate:          numbers residues polys  polys q_polys funcs    chains;
    Determinant               determinant:       numbers residues consts polys q_polys funcs    chains;
    CharacteristicPolynomial  characteristic:    numbers residues consts polys q_polys funcs    chains;
    Rank                      rank:              numbers -        consts polys funcs   funcs    chains;
    Solve                     solve:             numbers -        consts polys funcs   funcs    chains;
    SolveGeneral              echelon:           numbers -        consts polys funcs   funcs    chains;
    Nullspace                 echelon:           numbers -        consts polys funcs   funcs    chains;
    Rref                      echelon:           numbers -        consts polys funcs   funcs    chains;
    Mul                       mul:               numbers residues consts polys q_polys funcs    chains;
    SmithForm                 smith_form:        ints    -        polys  polys q_polys transfer -;
    SmithTransform            smith_transform:   ints    -        polys  polys q_polys transfer -;
    HermiteForm               hermite_form:      ints    -        polys  polys q_polys -        -;
    HermiteTransform          hermite_transform: ints    -        polys  polys q_polys -        -;
    Reduce                    reduce:            q_polys -        polys  polys q_polys -        -;
    ReduceTransform           reduce_transform:  q_polys -        polys  polys q_polys -        -;
    KernelBasis               kernel_basis:      q_polys -        polys  polys q_polys -        -;
    ApproximantBasis          approximant_basis: q_polys -        polys  polys q_polys -        -;
    ApproximantBasisForOrders approximant_basis: q_polys -        polys  polys q_polys -        -;
    Verify                    verify:            funcs   residues funcs  funcs funcs   funcs    chains;
}

/// The columns of the table. A field that is `None` is the rationals.
enum Ring {
    Numbers,
    /// Modulo a composite number.
    Residues(Natural),
    Constants(FiniteField),
    Polynomials(FiniteField),
    RationalPolynomials,
    Functions(Option<FiniteField>),
    Chain(Option<FiniteField>),
}

/// How general the entries of the operands are.
enum Entries {
    Constants,
    InOneVariable,
    Functions,
    ModuloChain,
}

pub(crate) fn run(mut job: Job<'_>) -> Result<Answer> {
    let asked = job.options.algorithm;
    if matches!(job.operation, Operation::CharacteristicPolynomial) {
        // A name that will not do is refused before the work.
        characteristic::variable(&job)?;
    }
    if matches!(job.operation, Operation::SmithForm)
        && !matches!(asked, Algorithm::Auto | Algorithm::LasVegas)
    {
        return Err(asked.refusal("a Smith form").into());
    }
    if towers::applies(&job)? {
        return towers::run(&mut job);
    }
    let ring = ring(&job)?;
    match keep_sparse(&mut job, &ring)? {
        Some(answer) => Ok(answer),
        None => dispatch(&mut job, ring),
    }
}

/// Numbers that are mostly zeros do not reach the table, if the operation has a sparse method.
fn keep_sparse(job: &mut Job<'_>, ring: &Ring) -> Result<Option<Answer>> {
    match ring {
        Ring::Numbers => rational::run(job),
        Ring::Constants(field) => over!(finite field.clone(), job, finite, run),
        _ => Ok(None),
    }
}

fn ring(job: &Job<'_>) -> Result<Ring> {
    let entries = entries(job)?;
    let field = match &job.modulus {
        None => None,
        Some(modulus) => match (modulus.field(), &entries) {
            (Some(field), _) => Some(field),
            (None, Entries::ModuloChain) => {
                return Err(Error::from(adjugate::residues::not_prime(
                    modulus.number(),
                    "a chain",
                )));
            }
            (None, _) => return Ok(Ring::Residues(modulus.number().clone())),
        },
    };
    let eliminates = matches!(job.algorithm(), Algorithm::Auto | Algorithm::Elimination);
    Ok(match (entries, field) {
        (Entries::Constants, None) => Ring::Numbers,
        (Entries::Constants, Some(field)) if eliminates => Ring::Constants(field),
        (Entries::Constants | Entries::InOneVariable, Some(field)) => Ring::Polynomials(field),
        (Entries::InOneVariable, None) => Ring::RationalPolynomials,
        (Entries::Functions, field) => Ring::Functions(field),
        (Entries::ModuloChain, field) => Ring::Chain(field),
    })
}

fn entries(job: &Job<'_>) -> Result<Entries> {
    if job.chain.is_some() {
        return Ok(Entries::ModuloChain);
    }
    if job.is_factored()
        || matches!(job.algorithm(), Algorithm::Interpolation | Algorithm::Symbolic)
    {
        return Ok(Entries::Functions);
    }
    Ok(match job.variables.len() {
        0 => Entries::Constants,
        1 if job
            .operands
            .iter()
            .try_fold(true, |all, a| Ok::<_, Error>(all && a.is_polynomial()?))? =>
        {
            Entries::InOneVariable
        }
        _ => Entries::Functions,
    })
}
