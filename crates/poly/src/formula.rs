//! Expressions that need not be rational functions, as plain trees.

use adjugate_field::Rational;

use crate::multivariate::MultiPoly;

/// An expression as it is written. Nothing is simplified, so equal values may be different trees.
///
/// ```
/// use adjugate_poly::Formula;
/// use adjugate_poly::field::Rational;
///
/// let root = Formula::Symbol("x".into()).pow(Rational::ONE / Rational::from(2));
/// let wave = Formula::call("sin", Formula::Product(vec![Formula::Pi, root.clone()]));
/// assert!(wave.any(&|part| *part == root));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Formula {
    /// A rational number.
    Number(Rational),
    /// The variable of this name.
    Symbol(String),
    /// √−1
    Imaginary,
    /// π
    Pi,
    /// A sum, which is 0 if it is empty.
    Sum(Vec<Formula>),
    /// A product, which is 1 if it is empty.
    Product(Vec<Formula>),
    /// The principal value of a base to an exponent.
    Power(Box<Formula>, Box<Formula>),
    /// A function of arguments. The identities of `exp`, `sin`, `cos`, `tan`, `cot`, `sec`, `csc`
    /// and the six hyperbolic functions are known. Any other call is an unknown.
    Call(String, Vec<Formula>),
}

impl Formula {
    /// A function of one argument.
    pub fn call(name: &str, argument: Self) -> Self {
        Self::Call(name.into(), vec![argument])
    }

    /// This to a rational power.
    #[must_use]
    pub fn pow(self, exponent: Rational) -> Self {
        if exponent.is_one() {
            return self;
        }
        Self::Power(self.into(), Self::Number(exponent).into())
    }

    /// Whether `test` holds for it or for any expression within it.
    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().any(|part| part.any(test))
    }

    /// Its terms, factors or arguments, or its base and exponent.
    #[doc(hidden)]
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let (list, pair) = match self {
            Self::Sum(list) | Self::Product(list) | Self::Call(_, list) => (&list[..], None),
            Self::Power(base, exponent) => (&[][..], Some([&**base, &**exponent])),
            _ => (&[][..], None),
        };
        list.iter().chain(pair.into_iter().flatten())
    }

    /// Puts what `image` gives in place of the symbols that it knows.
    #[doc(hidden)]
    pub fn replace_symbols(&mut self, image: &dyn Fn(&str) -> Option<Self>) {
        match self {
            Self::Symbol(name) => {
                if let Some(new) = image(name) {
                    *self = new;
                }
            }
            Self::Sum(list) | Self::Product(list) | Self::Call(_, list) => {
                list.iter_mut().for_each(|part| part.replace_symbols(image));
            }
            Self::Power(base, exponent) => {
                base.replace_symbols(image);
                exponent.replace_symbols(image);
            }
            Self::Number(_) | Self::Imaginary | Self::Pi => {}
        }
    }

    /// A sum, or its only term.
    #[doc(hidden)]
    pub fn sum(mut terms: Vec<Self>) -> Self {
        match terms.len() {
            0 => Self::Number(Rational::ZERO),
            1 => terms.remove(0),
            _ => Self::Sum(terms),
        }
    }

    /// A product with no product in it, and with its numbers as one, which comes first.
    #[doc(hidden)]
    pub fn product(mut factors: Vec<Self>) -> Self {
        let (mut coefficient, mut others) = (Rational::ONE, Vec::new());
        while let Some(factor) = factors.pop() {
            match factor {
                Self::Number(c) => coefficient *= c,
                Self::Product(inner) => factors.extend(inner),
                other => others.push(other),
            }
        }
        if others.is_empty() || !coefficient.is_one() {
            others.push(Self::Number(coefficient));
        }
        others.reverse();
        if others.len() == 1 { others.remove(0) } else { Self::Product(others) }
    }

    /// The value of `a` at these `variables`.
    #[doc(hidden)]
    pub fn of_polynomial(a: &MultiPoly<Rational>, variables: &[Self]) -> Self {
        let terms = a.terms().map(|(monomial, c)| {
            let powers = monomial.powers().map(|(v, e)| variables[v].clone().pow(e.into()));
            Self::product([Self::Number(c.clone())].into_iter().chain(powers).collect())
        });
        Self::sum(terms.collect())
    }
}
