//! From a regular chain as people write it to a triangular set: ordered, monic and reduced.

use adjugate_field::{Error, Field, Ring};
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};

use crate::QuotientRing;

/// The most coefficients that a product may have before it is reduced: `Π (2dᵢ − 1)`.
const MAX_EXPANDED_LEN: usize = 1 << 27;
/// Algorithms recurse once for each polynomial, and must not run out of stack.
const MAX_POLYNOMIALS: usize = 512;

/// Why some polynomials are not a zero-dimensional regular chain.
///
/// ```
/// use adjugate_regchains::{Defect, MultiPolyRing, QuotientRing, Zp};
///
/// // x² and x·y + 1
/// let kxy = MultiPolyRing::new(Zp::new(97)?, 2);
/// let chain = [kxy.poly([([2, 0], 1)])?, kxy.poly([([1, 1], 1), ([0, 0], 1)])?];
/// let error = QuotientRing::new(&kxy, &chain).unwrap_err();
/// assert_eq!(error.polynomial(), Some(1));
/// assert_eq!(error.defect(), &Defect::InitialNotInvertible { variable: 1 });
/// # Ok::<(), adjugate_regchains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{defect}", polynomial.map(|i| format!("polynomial {} of the chain: ", i + 1)).unwrap_or_default())]
pub struct ChainError {
    polynomial: Option<usize>,
    defect: Defect,
}

/// What is wrong with a chain. Variables are numbered as in their [`MultiPolyRing`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Defect {
    /// The polynomial is constant, or all its variables are added by others.
    #[error("it adds no variable, so the chain is not triangular")]
    NoNewVariable,
    /// The polynomial would add several variables in any order of the chain.
    #[error("it adds the variables {variables:?} at once, so the chain is not triangular")]
    SeveralNewVariables {
        /// Those variables.
        variables: Vec<usize>,
    },
    /// There are fewer polynomials than variables.
    #[error("no polynomial adds variable {variable} alone, so the chain is not zero-dimensional")]
    NotZeroDimensional {
        /// One that is left free.
        variable: usize,
    },
    /// The leading coefficient of the polynomial is no unit modulo those below it.
    #[error("its initial in variable {variable} has no inverse modulo the polynomials below it")]
    InitialNotInvertible {
        /// The variable that it adds.
        variable: usize,
    },
    /// The polynomial is from another ring, or makes the quotient too large.
    #[error(transparent)]
    Other(Error),
}

impl ChainError {
    /// The index of the polynomial at fault. There is none if a variable appears nowhere.
    pub fn polynomial(&self) -> Option<usize> {
        self.polynomial
    }

    /// What is wrong.
    pub fn defect(&self) -> &Defect {
        &self.defect
    }

    fn at(polynomial: usize, defect: Defect) -> Self {
        Self { polynomial: Some(polynomial), defect }
    }
}

impl From<ChainError> for Error {
    fn from(error: ChainError) -> Self {
        match error.defect {
            Defect::Other(Self::TooLarge(_)) => Self::TooLarge(error.to_string()),
            _ => Self::InvalidArgument(error.to_string()),
        }
    }
}

impl<F: Field> QuotientRing<F> {
    /// The quotient of `polys` by a zero-dimensional regular chain.
    ///
    /// In some order, which is found here, each polynomial must add one variable to those before
    /// it, and its leading coefficient in that variable must be a unit modulo them. Together they
    /// must add every variable. They need not be monic or reduced, nor their ideal radical.
    pub fn new(polys: &MultiPolyRing<F>, chain: &[MultiPoly<F::Elem>]) -> Result<Self, ChainError> {
        Self::from_levels(polys, chain, &Self::levels_for(polys, chain, &|_| true)?)
    }

    /// The part of a chain that the `used` variables need: each polynomial's index with the variable
    /// that it adds, from the lowest. The whole is a free extension of that part, so a computation
    /// in those variables has the same result in both.
    ///
    /// A polynomial whose initial is not a constant is always kept, since that must be checked.
    #[doc(hidden)]
    pub fn levels_for(
        polys: &MultiPolyRing<F>,
        chain: &[MultiPoly<F::Elem>],
        used: &dyn Fn(usize) -> bool,
    ) -> Result<Vec<(usize, usize)>, ChainError> {
        if let Some(index) = chain.iter().position(|t| !polys.contains(t)) {
            let stray = Error::InvalidArgument(format!("it is not in {polys:?}"));
            return Err(ChainError::at(index, Defect::Other(stray)));
        }
        if chain.len() > MAX_POLYNOMIALS {
            let long =
                Error::TooLarge(format!("a chain has at most {MAX_POLYNOMIALS} polynomials"));
            return Err(ChainError::at(MAX_POLYNOMIALS, Defect::Other(long)));
        }
        let support = |t: &MultiPoly<F::Elem>| {
            (0..polys.variables()).filter(|&variable| t.degree(variable) > Some(0)).collect()
        };
        let supports: Vec<Vec<usize>> = chain.iter().map(support).collect();
        let mut order = triangular_order(polys.variables(), supports.clone())?;
        let mut needed = Vec::from_iter((0..polys.variables()).map(used));
        for &(index, variable) in order.iter().rev() {
            if needed[variable] || !has_constant_initial(&chain[index], variable) {
                supports[index].iter().for_each(|&lower| needed[lower] = true);
            }
        }
        order.retain(|&(_, variable)| needed[variable]);
        Ok(order)
    }

    /// The quotient by the polynomials that [`levels_for`](Self::levels_for) gave. It takes only
    /// polynomials in their variables.
    #[doc(hidden)]
    pub fn from_levels(
        polys: &MultiPolyRing<F>,
        chain: &[MultiPoly<F::Elem>],
        levels: &[(usize, usize)],
    ) -> Result<Self, ChainError> {
        levels.iter().try_fold(Self::ground(polys.clone()), |ring, &(index, variable)| {
            ring.adjoin(&chain[index], variable).map_err(|defect| ChainError::at(index, defect))
        })
    }

    /// The polynomials of the chain, monic and reduced, the lowest first.
    pub fn chain(&self) -> Vec<MultiPoly<F::Elem>> {
        let with_leading_term = |level: &Self| {
            let leading = level.lower().one();
            level.lower().polynomial_in(level.variable(), &[&level.0.tail[..], &leading.0].concat())
        };
        self.levels().into_iter().map(with_leading_term).collect()
    }

    /// The level that `t` makes above this one.
    fn adjoin(&self, t: &MultiPoly<F::Elem>, variable: usize) -> Result<Self, Defect> {
        let degree = t.degree(variable).unwrap_or(0) as usize;
        if degree.saturating_mul(2).saturating_mul(self.expanded_len()) > MAX_EXPANDED_LEN {
            let message = "the degrees of the chain are too large to multiply modulo it";
            return Err(Defect::Other(Error::TooLarge(message.into())));
        }
        let mut tail = self.coefficients_in(t, variable, degree).map_err(Defect::Other)?;
        let initial = crate::Residue(tail.split_off(degree * self.dimension()));
        if !self.is_one(&initial) {
            let inverse = self.inv(&initial).ok_or(Defect::InitialNotInvertible { variable })?;
            tail = self.times(&inverse.0, &tail);
        }
        Ok(self.extended(variable, tail))
    }
}

fn has_constant_initial<E>(t: &MultiPoly<E>, variable: usize) -> bool {
    let degree = t.degree(variable).unwrap_or(0);
    let mut leading = t.terms().filter(|(monomial, _)| monomial.exponent(variable) == degree);
    leading.all(|(monomial, _)| monomial.total_degree() == u64::from(degree))
}

/// Each polynomial's index with the variable that it adds, given the variables that each has.
fn triangular_order(
    variables: usize,
    supports: Vec<Vec<usize>>,
) -> Result<Vec<(usize, usize)>, ChainError> {
    let mut waiting: Vec<_> = supports.into_iter().enumerate().collect();
    let mut order = Vec::new();
    while !waiting.is_empty() {
        let next = waiting.iter().position(|(_, new)| new.len() <= 1).unwrap_or(0);
        let (index, new) = waiting.remove(next);
        let defect = match new[..] {
            [variable] => {
                waiting.iter_mut().for_each(|(_, new)| new.retain(|&other| other != variable));
                order.push((index, variable));
                continue;
            }
            [] => Defect::NoNewVariable,
            [variable, ..] if order.len() + 1 + waiting.len() < variables => {
                Defect::NotZeroDimensional { variable }
            }
            _ => Defect::SeveralNewVariables { variables: new },
        };
        return Err(ChainError::at(index, defect));
    }
    match (0..variables).find(|&variable| order.iter().all(|&(_, added)| added != variable)) {
        Some(variable) => {
            Err(ChainError { polynomial: None, defect: Defect::NotZeroDimensional { variable } })
        }
        None => Ok(order),
    }
}
