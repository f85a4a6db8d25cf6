//! Entries with roots, sines and exponentials, as elements of a tower of algebraic extensions of a
//! field of rational functions.
//!
//! Each generator is a variable, and an algebraic one has a monic relation in those below it. So the
//! relations are a regular chain with free parameters. Every relation is true of the principal
//! values, so whatever reduces to zero is zero. The converse needs the generators to have no other
//! relation: `doubts` proves that, or says what was assumed.

mod build;
mod doubts;
mod echelon;
mod forms;
mod module;
mod operations;
mod point;
mod present;
mod presenter;
mod prime;
mod quotient;
mod relations;
mod simplify;
mod split;
mod waves;

use adjugate_field::{Integer, Integers, Natural, Rational};
use adjugate_poly::Formula;
use adjugate_poly::multivariate::MultiPoly;

use crate::FunctionMatrix;
pub use doubts::{Assumption, Conditional};
pub use echelon::Echelon;
pub use module::Univariate;
pub use present::{Layout, Presented};
pub use prime::Prime;
use relations::Relations;
pub use split::{Component, split_inverse};

type Poly = MultiPoly<Integer>;

/// A matrix, and what each of its variables stands for.
#[derive(Clone, Debug)]
#[expect(missing_docs)]
pub struct Operand {
    pub variables: Vec<Formula>,
    pub entries: FunctionMatrix<Integers>,
}

/// Polynomials in symbols that are taken to be zero.
#[derive(Clone, Debug)]
pub struct Equations {
    /// In one column.
    pub polynomials: Operand,
    /// The row of each with the variable that it adds, from the lowest. The others are free.
    pub levels: Vec<(usize, usize)>,
}

/// The ring of some matrices. Its operations take those that [`Tower::new`] gave with it.
#[derive(Debug)]
pub struct Tower {
    relations: Relations,
    /// One for each variable.
    generators: Vec<Generator>,
    /// What the arguments of the exponential and circular functions are combinations of.
    terms: Vec<Term>,
    clusters: Vec<Cluster>,
}

#[derive(Debug)]
struct Generator {
    meaning: Formula,
    kind: Kind,
    /// The variable is this multiple of its meaning, which makes its relation monic.
    scale: Option<Poly>,
}

#[derive(Debug)]
enum Kind {
    Symbol,
    Imaginary,
    Pi,
    /// The positive root of an integer. The bases are coprime, and none is a power.
    Radical {
        base: Natural,
        degree: u32,
    },
    /// Any other root. It is `proved` if its relation is known to be irreducible over the complex
    /// functions of the symbols and the proved roots below it.
    Root {
        radicand: Formula,
        degree: u32,
        proved: bool,
    },
    /// The cosine or sine of a fraction of π, or a root of unity.
    Cyclotomic,
    /// A variable of the caller's [`Equations`].
    Defined,
    /// A function of an angle: `exp` unless it is one of a pair. It `is_forced` to be a parameter
    /// if a relation with other angles was left out.
    Exponential {
        angle: Angle,
        is_paired: bool,
        is_forced: bool,
    },
    Unknown,
}

/// A combination of the [`Term`]s with these indices, in their order.
type Angle = Vec<(usize, Rational)>;

/// A summand of the logarithm of an exponential: `i·q` for `cos q`.
#[derive(Debug)]
struct Term {
    value: quotient::Quotient,
    formula: Formula,
    /// The same divided by `i`.
    turned: Formula,
}

/// Angles that share terms, all circular or all hyperbolic.
#[derive(Debug)]
struct Cluster {
    /// The variables of each cosine and sine.
    pairs: Vec<[usize; 2]>,
    is_circular: bool,
    /// Whether the entries have several of its angles, so that a result may have others.
    has_waves: bool,
}

impl Tower {
    /// The argument of an exponential, or with `is_circular` that of a sine.
    fn angle_formula(&self, angle: &Angle, is_circular: bool) -> Formula {
        let term = |(k, c): &(usize, Rational)| {
            let Term { formula, turned, .. } = &self.terms[*k];
            let formula = if is_circular { turned } else { formula };
            Formula::product(vec![Formula::Number(c.clone()), formula.clone()])
        };
        Formula::sum(angle.iter().map(term).collect())
    }
}

/// The degree of `a` in each variable. A tower has many, and a monomial few of them.
fn degrees(a: &Poly, variables: usize) -> Vec<u32> {
    let mut degrees = vec![0; variables];
    for (v, e) in a.terms().flat_map(|(monomial, _)| monomial.powers()) {
        degrees[v] = e.max(degrees[v]);
    }
    degrees
}

/// The variables that occur in `a`.
fn support(a: &Poly) -> Vec<usize> {
    let degrees =
        degrees(a, a.terms().next().map_or(0, |(monomial, _)| monomial.exponents().len()));
    (0..degrees.len()).filter(|&v| degrees[v] > 0).collect()
}

fn fraction(above: i64, below: u32) -> Rational {
    Rational::from_parts(above.into(), below.into())
}
