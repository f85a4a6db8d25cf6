//! Arithmetic modulo monic relations whose coefficients have free parameters.

use std::fmt;
use std::sync::Arc;

use adjugate_field::{Error, Integers, Result, Ring};
use adjugate_matrix::Matrix;
use adjugate_poly::multivariate::MultiPolyRing;
use adjugate_regchains::integral_minors;

use super::prime::{Prime, coprime};
use super::{Poly, degrees, support};
use crate::algebra::{Algebra, terms};
use crate::cramer::{Cramer, Denominator, Modulo};
use crate::{Method, Options, Polynomials};

/// A power is refused if it takes the square of a polynomial of more words.
const MAX_SQUARED_WORDS: f64 = (1 << 15) as f64;
/// A block of numbers goes modulo primes from this size, up to this degree of its field.
const MIN_DENSE_SIZE: usize = 5;
const MAX_DENSE_DIMENSION: f64 = 64.0;
/// The same for one that has too many minors, because it is larger and most entries are not zero.
const MIN_FULL_SIZE: usize = 9;
const MAX_FULL_DIMENSION: f64 = 1024.0;

/// `variable^degree = tail`, where the tail is reduced.
#[derive(Clone)]
pub(super) struct Relation {
    pub(super) variable: usize,
    pub(super) degree: u32,
    pub(super) tail: Poly,
}

impl Relation {
    pub(super) fn is_binomial(&self) -> bool {
        self.tail.degree(self.variable).unwrap_or(0) == 0
    }
}

#[derive(Clone)]
pub(super) struct Relations {
    pub(super) free: Algebra<Integers>,
    /// From the lowest up.
    pub(super) list: Vec<Relation>,
    pub(super) prime: Option<Prime>,
}

impl Relations {
    pub(super) fn new(variables: usize, prime: Option<&Prime>, options: &Options) -> Self {
        let free = Algebra::new(&MultiPolyRing::new(Integers, variables), options);
        Self { free, list: Vec::new(), prime: prime.cloned() }
    }

    pub(super) fn ring(&self) -> &MultiPolyRing<Integers> {
        &self.free.ring
    }

    /// The context in which systems are solved modulo the relations.
    pub(super) fn algebra(&self) -> Algebra<Integers> {
        let mut algebra = self.free.clone();
        let is_free = self.list.is_empty() && self.prime.is_none();
        algebra.modulo = (!is_free).then(|| Arc::new(self.clone()) as _);
        algebra
    }

    /// The same for solving with `a`. Dense numbers are quicker as one block.
    pub(super) fn algebra_for(&self, a: &Polynomials<Integers>) -> Algebra<Integers> {
        let mut algebra = self.algebra();
        if algebra.modulo.is_some() && self.dense_chain(a).is_some() {
            algebra.options.method = Method::DenseInterpolation;
        }
        algebra
    }

    pub(super) fn of(&self, variable: usize) -> Option<&Relation> {
        self.list.iter().find(|relation| relation.variable == variable)
    }

    /// `variable^exponent`, not reduced.
    pub(super) fn monomial(&self, variable: usize, exponent: u32) -> Poly {
        let mut exponents = vec![0; self.ring().variables()];
        exponents[variable] = exponent;
        self.ring().term(&exponents, 1.into())
    }

    /// `a` with its coefficients reduced, if there is a prime.
    pub(super) fn residues(&self, a: Poly) -> Poly {
        let Some(prime) = &self.prime else { return a };
        self.ring().with_coeffs(&a, a.coeffs().iter().map(|c| prime.centered(c)).collect())
    }

    /// Polynomials that are not all zero, without their common factor. It ignores the relations.
    pub(super) fn coprime(&self, polys: Vec<Poly>) -> Result<Vec<Poly>> {
        let Some(prime) = &self.prime else { return coprime(&self.free, polys) };
        Ok((prime.cancel)(&self.free, polys)?.into_iter().map(|a| self.residues(a)).collect())
    }

    pub(super) fn times(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.reduce(self.free.dot(&[[a, b]])?)
    }

    pub(super) fn power(&self, a: &Poly, exponent: u32) -> Result<Poly> {
        match exponent {
            0 => return Ok(self.ring().one()),
            1 => return Ok(a.clone()),
            _ => {}
        }
        let admit = |words: f64| match words > MAX_SQUARED_WORDS {
            true => Err(Error::TooLarge("a power in an entry has too many terms or digits".into())),
            false => Ok(()),
        };
        // The k-th power of a sum with a parameter has over k terms, most of about k bits.
        let k = f64::from(exponent / 2);
        if terms(a) > 1
            && k * k / 128.0 > MAX_SQUARED_WORDS
            && self.has_parameters(&self.closure([a]))
        {
            admit(k * k / 128.0)?;
        }
        let half = self.power(a, exponent / 2)?;
        admit(half.coeffs().iter().map(|c| c.as_sign_words().1.len() + 2).sum::<usize>() as f64)?;
        let square = self.times(&half, &half)?;
        if exponent % 2 == 1 { self.times(&square, a) } else { Ok(square) }
    }

    /// `variable^exponent`, reduced in that variable. The exponent is at least its degree.
    fn lowered(&self, relation: &Relation, exponent: u32) -> Result<Poly> {
        let Relation { variable, degree, ref tail } = *relation;
        if exponent == degree {
            return Ok(tail.clone());
        }
        if relation.is_binomial() {
            let rest = self.monomial(variable, exponent % degree);
            return self.free.times(self.power(tail, exponent / degree)?, &rest);
        }
        let first = self.monomial(variable, 1);
        if exponent >= 2 * degree {
            return self.power(&first, exponent);
        }
        (degree..exponent).try_fold(tail.clone(), |power, _| self.times(&power, &first))
    }

    /// Which variables occur in `polys`, or in the relations of those that do.
    pub(super) fn closure<'a>(&self, polys: impl IntoIterator<Item = &'a Poly>) -> Vec<bool> {
        let mut used = vec![false; self.ring().variables()];
        polys.into_iter().flat_map(support).for_each(|v| used[v] = true);
        for relation in self.list.iter().rev() {
            if used[relation.variable] {
                support(&relation.tail).into_iter().for_each(|v| used[v] = true);
            }
        }
        used
    }

    /// The degree of the extension that the `used` variables generate.
    pub(super) fn dimension(&self, used: &[bool]) -> f64 {
        self.list.iter().filter(|r| used[r.variable]).map(|r| f64::from(r.degree)).product()
    }

    pub(super) fn has_parameters(&self, used: &[bool]) -> bool {
        (0..used.len()).any(|v| used[v] && self.of(v).is_none())
    }

    /// The matrix of the product by `a`, in the powers of the variable of `relation`.
    pub(super) fn multiplication(
        &self,
        a: &Poly,
        relation: &Relation,
    ) -> Result<Polynomials<Integers>> {
        let (ring, n, variable) = (self.ring(), relation.degree as usize, relation.variable);
        let mut product = vec![ring.zero(); n * n];
        let mut multiple = a.clone();
        for j in 0..n {
            for (exponents, c) in ring.coefficients_in(&multiple, &[variable]) {
                product[exponents[0] as usize * n + j] = c;
            }
            if j + 1 < n {
                multiple = self.times(&multiple, &self.monomial(variable, 1))?;
            }
        }
        Ok(Matrix::from_entries(*ring, n, n, product))
    }

    /// A multiplier that frees `a` of a variable, and the product. `None` if that is zero.
    pub(super) fn conjugate(&self, a: &Poly, relation: &Relation) -> Result<Option<[Poly; 2]>> {
        let (ring, n) = (self.ring(), relation.degree as usize);
        let product = self.multiplication(a, relation)?;
        let one = Matrix::from_fn(*ring, n, 1, |i, _| ring.int((i == 0).into()))?;
        let solved = match self.algebra().cramer(&product, &one, Denominator::Determinant) {
            Err(Error::Singular) => return Ok(None),
            solved => solved?,
        };
        let powers =
            Vec::from_iter((0..relation.degree).map(|e| self.monomial(relation.variable, e)));
        let pairs = Vec::from_iter(solved.numerators.iter().zip(&powers).map(|(c, m)| [c, m]));
        Ok(Some([self.free.dot(&pairs)?, solved.denominator]))
    }

    /// The chain of a block of numbers that is best solved modulo primes.
    fn dense_chain(&self, a: &Polynomials<Integers>) -> Option<Vec<(Poly, usize)>> {
        if a.rows() < MIN_DENSE_SIZE {
            return None;
        }
        let used = self.closure(a.entries());
        let dimension = self.dimension(&used);
        let nonzero = a.entries().iter().filter(|entry| !entry.is_zero()).count();
        let is_full = a.rows() >= MIN_FULL_SIZE && 2 * nonzero > a.entries().len();
        let fits = dimension > 1.0
            && dimension <= if is_full { MAX_FULL_DIMENSION } else { MAX_DENSE_DIMENSION };
        let polynomial = |&Relation { variable, degree, ref tail }: &Relation| {
            (self.ring().sub(&self.monomial(variable, degree), tail), variable)
        };
        (fits && !self.has_parameters(&used))
            .then(|| self.list.iter().filter(|r| used[r.variable]).map(polynomial).collect())
    }
}

impl Modulo<Integers> for Relations {
    fn reduce(&self, mut a: Poly) -> Result<Poly> {
        loop {
            let degrees = degrees(&a, self.ring().variables());
            let high = Vec::from_iter(self.list.iter().filter(|r| degrees[r.variable] >= r.degree));
            if high.is_empty() {
                return Ok(self.residues(a));
            }
            let parts =
                self.ring().coefficients_in(&a, &Vec::from_iter(high.iter().map(|r| r.variable)));
            let mut multipliers = Vec::with_capacity(parts.len());
            for (exponents, _) in &parts {
                let (mut low, mut product) = (vec![0; degrees.len()], self.ring().one());
                for (relation, &e) in high.iter().zip(exponents) {
                    if e < relation.degree {
                        low[relation.variable] = e;
                    } else {
                        product = self.free.times(self.lowered(relation, e)?, &product)?;
                    }
                }
                multipliers.push(self.ring().mul_term(product, &self.ring().term(&low, 1.into()))?);
            }
            let pairs = parts.iter().zip(&multipliers).map(|((_, c), m)| [c, m]);
            a = self.free.dot(&Vec::from_iter(pairs))?;
        }
    }

    fn cramer(
        &self,
        algebra: &Algebra<Integers>,
        a: &Polynomials<Integers>,
        b: &Polynomials<Integers>,
    ) -> Result<Cramer<Integers>> {
        let Some(chain) = self.dense_chain(a) else {
            let mut algebra = algebra.clone();
            algebra.options.method = self.free.options.method;
            return algebra.reduced_cramer(a, b, self.dimension(&self.closure(a.entries())));
        };
        let (n, control) = (a.rows(), &self.free.options.control);
        let results = if b.cols() > 0 { n * n } else { 1 };
        let longest = a.entries().iter().map(terms).max().unwrap_or(0);
        self.free.admit("the adjugate", (results * longest) as f64)?;
        let mut adjugate = integral_minors(a, &chain, b.cols() > 0, control)?;
        let denominator = self.residues(adjugate.remove(0));
        let entry = |k: usize| {
            let (row, j) = (&adjugate[k / b.cols() * n..][..n], k % b.cols());
            let pairs = row.iter().enumerate().map(|(i, minor)| [minor, b.get(i, j)]);
            self.reduce(self.free.dot(&Vec::from_iter(pairs))?)
        };
        Ok(Cramer { numerators: (0..n * b.cols()).map(entry).collect::<Result<_>>()?, denominator })
    }
}

impl fmt::Debug for Relations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.list.iter().map(|r| (r.variable, r.degree, &r.tail))).finish()
    }
}
