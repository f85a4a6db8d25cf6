//! Matrices modulo a regular chain.

use adjugate::field::encoding::Encoding;
use adjugate::poly::multivariate::{MultiPoly, MultiPolyRing};
use adjugate::regchains::{self, ChainError, Defect, Method, Options, QuotientRing, Residue};
use adjugate::text::Notation;
use adjugate::{Algorithm, Error, Field, Matrix, RationalFunctions, Ring};

use super::{Outcome, Request};
use crate::answer::Answer;
use crate::args::Command;
use crate::failure::{Failure, Result};
use crate::input::is_standard_stream;

/// A message quotes at most this much of a polynomial.
const MAX_QUOTED_CHARS: usize = 60;
/// The operand, its working copy, the result and the result as polynomials are all held at once.
const COPIES: f64 = 4.0;

type Residues<F> = Matrix<QuotientRing<F>>;

/// The polynomials of `--chain`, in the order of their file and in the ring of the operands.
pub(crate) struct Chain<F: Field> {
    /// How messages call the file.
    pub(crate) file: String,
    pub(crate) polynomials: Vec<MultiPoly<F::Elem>>,
    /// For each polynomial, the number of its line and its text.
    pub(crate) sources: Vec<(usize, String)>,
}

/// Runs the command on `operands`, one for each of its files. `variables` are the sorted names of
/// the variables of the operands and the chain together.
pub(crate) fn compute<F: Field + Notation>(
    request: Request<'_>,
    variables: &[String],
    chain: &Chain<F>,
    operands: &[RationalFunctions<F>],
) -> Result<Outcome> {
    let (args, polys) = (request.args, operands[0].numerators().ring());
    let (options, algorithm) = method(request, polys.base())?;
    chain.admit(request, polys)?;
    let ring = QuotientRing::new(polys, &chain.polynomials)
        .map_err(|error| chain.refusal(&error, variables))?;
    let operand = |k: usize| {
        admit(request, &ring, operands[k].numerators().shape())?;
        operands[k].modulo(&ring).map_err(Failure::from).map_err(|failure| {
            match args.command.files()[k] {
                path if is_standard_stream(path) => failure.about("standard input"),
                path => failure.about(path.display()),
            }
        })
    };
    let product = |a: &Residues<F>, b: &Residues<F>| {
        admit(request, &ring, (a.rows(), b.cols()))?;
        Ok::<_, Failure>(a.mul(b)?)
    };
    let a = operand(0)?;
    let answer = match args.command {
        Command::Inv { .. } if args.split => {
            let rows = args.rows_of(a.rows())?;
            let components = regchains::split_inverse_with(&a, &options)?.into_iter().map(|part| {
                let inverse = part.inverse().map(|b| polynomials(&b.select_rows(rows.clone())));
                (part.ring().chain(), inverse)
            });
            Answer::components(ring.field().clone(), components.collect())
        }
        Command::Inv { .. } => {
            let rows = args.rows_of(a.rows())?;
            fraction(request, &invert(&a, &options)?.select_rows(rows))
        }
        Command::Solve { .. } => {
            let b = operand(1)?;
            a.ensure_compatible("solve with", &b, a.rows() == b.rows())?;
            fraction(request, &product(&invert(&a, &options)?, &b)?)
        }
        Command::Adj { .. } => {
            Answer::matrix(polynomials(&regchains::adjugate_with(&a, &options)?))
        }
        Command::Det { .. } => {
            let determinant = regchains::determinant_with(&a, &options)?;
            Answer::value(ring.field().clone(), ring.polynomial(&determinant))
        }
        Command::Mul { .. } => {
            let answer = Answer::matrix(polynomials(&product(&a, &operand(1)?)?));
            return Ok(Outcome::once("product", answer));
        }
        _ => {
            return Err(Failure::bad_input(
                "--chain does not apply to this command; \
                 it needs `inv`, `adj`, `det`, `mul`, `solve` or `verify`",
            ));
        }
    };
    Ok(Outcome::once(algorithm, answer))
}

/// The options, and the name to report.
fn method(request: Request<'_>, field: &impl Field) -> Result<(Options, String)> {
    let rational = field.characteristic().is_zero();
    let method = match request.algorithm() {
        Algorithm::Auto => Method::Auto,
        Algorithm::Multimodular if rational => Method::Auto,
        Algorithm::Leverrier => Method::Leverrier,
        other if rational => return Err(other.refusal("a chain").into()),
        other => return Err(other.refusal("a chain modulo a prime").into()),
    };
    let name = request.algorithm_or(if rational { "multimodular" } else { "elimination" });
    Ok((Options::new().with_method(method).with_control(request.control()), name))
}

fn admit<F: Field>(
    request: Request<'_>,
    ring: &QuotientRing<F>,
    shape: (usize, usize),
) -> Result<()> {
    let coeffs = shape.0 as f64 * shape.1 as f64 * ring.dimension() as f64;
    request
        .limit
        .admit("the matrix modulo the chain", COPIES * coeffs * size_of::<F::Elem>() as f64)
}

fn invert<F: Field>(a: &Residues<F>, options: &Options) -> Result<Residues<F>> {
    regchains::inverse_with(a, options).map_err(|error| match error {
        Error::Singular => Failure::answer_is_no(
            "the matrix is not invertible modulo the chain; \
             `inv --split` shows where it is singular",
        ),
        error => error.into(),
    })
}

fn polynomials<F: Field>(a: &Residues<F>) -> Matrix<MultiPolyRing<F>> {
    a.map_unchecked(a.ring().polynomial_ring().clone(), |entry| a.ring().polynomial(entry))
}

/// Over the least common denominator of its coefficients, unless lowest terms were asked for.
fn fraction<F: Field + Notation>(request: Request<'_>, a: &Residues<F>) -> Answer {
    if request.args.lowest_terms {
        return Answer::matrix(polynomials(a));
    }
    let (ring, field) = (a.ring(), a.ring().field());
    let denominator = match field.encoding() {
        Encoding::Integers(coordinates) => {
            let coeffs: Vec<_> = a.entries().iter().map(Residue::coeffs).collect();
            ring.embed(&coordinates.denominator(&coeffs.concat()))
        }
        _ => ring.one(),
    };
    Answer::matrix_over(polynomials(&a.scale(&denominator)), ring.polynomial(&denominator))
}

impl<F: Field> Chain<F> {
    /// Refuses a chain that is too large whichever variable each polynomial adds.
    fn admit(&self, request: Request<'_>, polys: &MultiPolyRing<F>) -> Result<()> {
        let least_degree = |t: &MultiPoly<F::Elem>| {
            let degrees = (0..polys.variables()).filter_map(|variable| t.degree(variable));
            f64::from(degrees.filter(|&degree| degree > 0).min().unwrap_or(1))
        };
        let dimension: f64 = self.polynomials.iter().map(least_degree).product();
        request.limit.admit("the chain", COPIES * dimension * size_of::<F::Elem>() as f64)
    }

    /// The error in the words of the file.
    fn refusal(&self, error: &ChainError, names: &[String]) -> Failure {
        let name = |variable: &usize| format!("`{}`", names[*variable]);
        let failure = match error.defect() {
            Defect::NoNewVariable => {
                Failure::bad_input("it adds no variable, so the chain is not triangular")
            }
            Defect::SeveralNewVariables { variables } => {
                let all = variables.iter().map(name).collect::<Vec<_>>().join(" and ");
                Failure::bad_input(format!("it adds {all} at once, so the chain is not triangular"))
            }
            Defect::NotZeroDimensional { variable } => Failure::bad_input(format!(
                "{} has no polynomial of its own, so the chain is not zero-dimensional",
                name(variable)
            )),
            Defect::InitialNotInvertible { variable } => Failure::bad_input(format!(
                "its initial, the leading coefficient in {}, is not invertible \
                 modulo the polynomials below it",
                name(variable)
            )),
            Defect::Other(error) => error.clone().into(),
            other => Failure::bad_input(other),
        };
        let Some((line, text)) = error.polynomial().map(|index| &self.sources[index]) else {
            return failure.about(&self.file);
        };
        let quoted = match text.char_indices().nth(MAX_QUOTED_CHARS) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text.clone(),
        };
        failure.about(format_args!("{}: line {line}, `{quoted}`", self.file))
    }
}
