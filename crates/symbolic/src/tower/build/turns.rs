//! Roots of unity, `exp(iπr)` for a rational `r`.

use adjugate_field::{Integer, Natural, Rational, Result, Ring};
use adjugate_poly::Formula;

use super::radicals::lcm;
use super::{Builder, Step};
use crate::tower::quotient::Quotient;
use crate::tower::{Kind, fraction};

/// The denominators that divide this have their cosines in square roots.
const CONSTRUCTIBLE: u32 = 120;
/// Other fractions of π get their minimal polynomial up to this common denominator. Past it, a
/// cosine would be longer in the powers of another than it is as an angle of its own.
const MAX_CIRCULAR_DENOMINATOR: u32 = 18;
const MAX_EXPONENTIAL_DENOMINATOR: u32 = 128;

/// `exp(iπ/denominator)`
pub(super) struct Turn {
    denominator: u32,
    value: Quotient,
}

impl Builder<'_> {
    /// `exp(iπr)`, as a power of `base` or in square roots, if it is either.
    pub(super) fn turn(&mut self, r: &Rational, base: Option<&Turn>) -> Step<Option<Quotient>> {
        match base.map(|base| (base, r * Rational::from(base.denominator))) {
            Some((base, steps)) if steps.is_int() => {
                let steps = residue(steps.numerator(), 2 * base.denominator);
                Ok(Some(self.math().raised(&base.value, &steps.into())?))
            }
            _ => self.small_turn(r),
        }
    }

    /// The same in square roots alone, as a product of turns whose denominators are prime powers.
    pub(super) fn small_turn(&mut self, r: &Rational) -> Step<Option<Quotient>> {
        let Some(q) = constructible(r) else { return Ok(None) };
        let (even, mut rest) = (1 << q.trailing_zeros(), residue(r.numerator(), 2 * q));
        let mut factors = Vec::new();
        for p in [3, 5].into_iter().filter(|&p| q.is_multiple_of(p)) {
            let mut steps = 0;
            while !rest.is_multiple_of(p) {
                (rest, steps) = ((rest + 2 * q - q / p) % (2 * q), steps + 1);
            }
            factors.push(primitive_turn(p).pow(steps.into()));
        }
        factors.push(primitive_turn(even).pow((rest / (q / even)).into()));
        self.value(&Formula::Product(factors)).map(Some)
    }

    /// A generator for those of these `fractions` of π that have no square roots, if they have a
    /// small common denominator.
    pub(super) fn base_turn(
        &mut self,
        fractions: &[Rational],
        is_circular: bool,
    ) -> Step<Option<Turn>> {
        let others = fractions.iter().filter(|r| constructible(r).is_none());
        let common = others.fold(Natural::ONE, |all, r| lcm(&all, r.denominator()));
        let most = if is_circular { MAX_CIRCULAR_DENOMINATOR } else { MAX_EXPONENTIAL_DENOMINATOR };
        let Some(denominator) = u32::try_from(common).ok().filter(|q| (2..=most).contains(q))
        else {
            return Ok(None);
        };
        let angle = |unit: Vec<Formula>| {
            let rest = vec![Formula::Number(fraction(1, denominator)), Formula::Pi];
            Formula::product([rest, unit].concat())
        };
        let polynomial = cyclotomic(2 * denominator as usize);
        if !is_circular {
            let meaning = Formula::call("exp", angle(vec![Formula::Imaginary]));
            return Ok(Some(Turn { denominator, value: self.zero_of(meaning, &polynomial, 1)? }));
        }
        let cosine =
            self.zero_of(Formula::call("cos", angle(Vec::new())), &folded(&polynomial), 2)?;
        let square = [self.one_minus_square(&cosine)?];
        let sine =
            self.algebraic(Formula::call("sin", angle(Vec::new())), Kind::Cyclotomic, 2, &square)?;
        let (i, math) = (self.value(&Formula::Imaginary)?, self.math());
        Ok(Some(Turn { denominator, value: math.sum(&[cosine, math.product(&i, &sine)?])? }))
    }

    pub(super) fn one_minus_square(&self, a: &Quotient) -> Result<Quotient> {
        let math = self.math();
        let square = math.scaled(&math.product(a, a)?, &(-1).into())?;
        math.sum(&[math.whole(math.ring().one()), square])
    }

    /// A generator that, times `scale`, is a zero of this monic polynomial.
    fn zero_of(&mut self, meaning: Formula, polynomial: &[Integer], scale: u8) -> Step<Quotient> {
        let degree = polynomial.len() - 1;
        let tail = Vec::from_iter(polynomial[..degree].iter().enumerate().map(|(k, c)| {
            self.math().number(&Rational::from_parts(-c, Natural::from(scale).pow(degree - k)))
        }));
        self.algebraic(meaning, Kind::Cyclotomic, degree as u32, &tail)
    }
}

/// The denominator of `r`, if `cos πr` is written in square roots.
fn constructible(r: &Rational) -> Option<u32> {
    u32::try_from(r.denominator()).ok().filter(|&q| CONSTRUCTIBLE.is_multiple_of(q))
}

fn residue(n: &Integer, modulus: u32) -> u32 {
    let m = Integer::from(modulus);
    u32::try_from((n % &m + &m) % &m).expect("it is below the modulus")
}

/// `exp(iπ/q)` for a prime power that divides [`CONSTRUCTIBLE`].
fn primitive_turn(q: u32) -> Formula {
    use Formula::{Imaginary, Number, Product, Sum};
    let int = |n: i8| Number(n.into());
    let root = |radicand: Formula| radicand.pow(fraction(1, 2));
    let turn = |scale, cosine, sine| {
        Product(vec![scale, Sum(vec![cosine, Product(vec![Imaginary, sine])])])
    };
    let (half, quarter) = (Number(fraction(1, 2)), Number(fraction(1, 4)));
    match q {
        1 => int(-1),
        2 => Imaginary,
        3 => turn(half, int(1), root(int(3))),
        4 => turn(half, root(int(2)), root(int(2))),
        5 => {
            let sine = root(Sum(vec![int(10), Product(vec![int(-2), root(int(5))])]));
            turn(quarter, Sum(vec![int(1), root(int(5))]), sine)
        }
        _ => {
            let cosine = Product(vec![half, root(Sum(vec![int(2), root(int(2))]))]);
            turn(cosine, int(1), Sum(vec![root(int(2)), int(-1)]))
        }
    }
}

/// The cyclotomic polynomial of order `n`, from the constant up.
fn cyclotomic(n: usize) -> Vec<Integer> {
    let mut rest = vec![Integer::ZERO; n + 1];
    (rest[0], rest[n]) = (Integer::NEG_ONE, Integer::ONE);
    for divisor in (1..n).filter(|&d| n.is_multiple_of(d)).map(cyclotomic) {
        let degree = divisor.len() - 1;
        for k in (degree..rest.len()).rev() {
            let leading = rest[k].clone();
            rest[k - degree..k].iter_mut().zip(&divisor).for_each(|(c, d)| *c -= &leading * d);
        }
        rest.drain(..degree);
    }
    rest
}

/// The `g` with `f(z) = zʰ·g(z + 1/z)`, for a palindrome `f` of degree `2h`.
fn folded(f: &[Integer]) -> Vec<Integer> {
    let mut g = f[f.len() / 2..].to_vec();
    for k in (2..g.len()).rev() {
        let mut multiple = g[k].clone();
        for j in 1..=k / 2 {
            multiple = multiple * (k + 1 - j) / j;
            g[k - 2 * j] -= &multiple;
        }
    }
    g
}
