//! Theorem 5 of Storjohann: recipe (13) as it is printed, with the least `N` that the theorem allows.
//!
//! Each check also tries an `N` that is too small, and fails unless that gives a wrong result.

use std::cell::Cell;
use std::cmp::Ordering;

use adjugate::field::Random;
use adjugate::inverse_lasvegas::outer::exact::{Search, least_coprime, norm};
use adjugate::inverse_lasvegas::outer::{Choices, Domain, Formula, Side, smith_decomposition};
use adjugate::matrix::samples::unimodular;
use adjugate::{Error, Integer, Matrix, Poly, PolyRing, Zp, intinv, inverse_jv};

use super::{Polys, ensure, large_field};
use crate::Result;

pub(super) fn over_integers(random: &mut Random) -> Result<()> {
    let n = 6;
    let factors = [1, 2, 2, 12, 60, 420].map(Integer::from);
    let (scaled, s) =
        intinv::inverse(&intinv::samples::disguise(n, n, &factors, random))?.into_parts();
    // Column j has the signs of row j of the inverse, which makes `A⁻¹·Y` as large as it can be.
    let extreme =
        |t: &Integer| intinv::samples::build(n, n, |i, j| scaled.get(j, i).signum() * (t / 2));
    let bound = |t: &Integer| (t * t * n * norm(&scaled) + &s - 1) / &s + t + 2;
    let mut holds = |modulus: &dyn Fn(&Integer) -> Integer| {
        let coprime = |t: &Integer| least_coprime(modulus(t), &s);
        is_right(&scaled, &s, &mut Search(n, random), &extreme, &coprime)
    };
    ensure!(holds(&bound)?);
    ensure!(!holds(&|t| bound(t) / (4 * n))?);
    Ok(())
}

pub(super) fn over_polynomials(random: &mut Random) -> Result<()> {
    let (field, n) = (large_field()?, 3);
    let kx = PolyRing::new(field);
    let factors: [&[i64]; 3] = [&[-1, 1], &[2, -3, 1], &[-6, 11, -6, 1]];
    let diagonal = Polys::diagonal(field, &factors.map(|factor| kx.ints(factor)));
    let a =
        unimodular(&field, n, 2, random).mul(&diagonal)?.mul(&unimodular(&field, n, 2, random))?;
    let (numerators, s) = inverse_jv::inverse(&a)?.into_parts();
    let scaled = Matrix::from_fn(kx, n, n, |i, j| numerators.get(i, j))?;

    let degree = |t: &Poly<u64>| t.degree().unwrap_or(0);
    let extreme = |t: &Poly<u64>| Matrix::identity(kx, n).scale(&kx.monomial(1, degree(t) - 1));
    let mut holds = |shortfall: usize| {
        let bound = |t: &Poly<u64>| numerators.degree().unwrap_or(0) + degree(t);
        let modulus = |t: &Poly<u64>| kx.monomial(1, bound(t) - shortfall);
        is_right(&scaled, &s, &mut Constants(field, n, random), &extreme, &modulus)
    };
    ensure!(holds(0)?);
    ensure!(!holds(1)?);
    Ok(())
}

/// Whether the recipe gives `Rem(Bᵢ·Y, t)` at every step of the decomposition of `scaled = s·A⁻¹`,
/// of which there must be several. `probe` gives `Y` and `modulus` gives `N` for the last modulus `t`.
fn is_right<D: Domain>(
    scaled: &Matrix<D>,
    s: &D::Elem,
    choices: &mut impl Choices<D>,
    probe: &dyn Fn(&D::Elem) -> Matrix<D>,
    modulus: &dyn Fn(&D::Elem) -> D::Elem,
) -> Result<bool> {
    let (domain, always) = (scaled.ring(), Cell::new(true));
    let remainder = |formula: &Formula<D>, side, y: &Matrix<D>| {
        let t = formula.last_modulus();
        let extreme = domain.rem_all(probe(t), t)?;
        let expected = by_definition(scaled, formula, Side::Right, &extreme)?;
        always.set(always.get() && by_recipe(scaled, formula, &extreme, &modulus(t))? == expected);
        by_definition(scaled, formula, side, y)
    };
    let empty = Formula::new(domain.clone(), scaled.rows(), s.clone());
    let formula =
        smith_decomposition(empty, None, choices, remainder)?.ok_or("a choice was bad")?;
    ensure!(formula.moduli().len() >= 3);
    Ok(always.get())
}

/// `Rem(Bᵢ·Y, t)`, where `Bᵢ·Y = (s·A⁻¹·Y − Rem(Tᵢ·Y, s))·t/s`.
fn by_definition<D: Domain>(
    scaled: &Matrix<D>,
    formula: &Formula<D>,
    side: Side,
    y: &Matrix<D>,
) -> adjugate::Result<Matrix<D>> {
    let (domain, t) = (scaled.ring(), formula.last_modulus());
    let image = if side == Side::Right { scaled.mul(y)? } else { scaled.transpose().mul(y)? };
    let difference = image.sub(&formula.multiply(side, y)?)?;
    let [quotient, _] = domain.divide_all(&difference.scale(t), formula.modulus())?;
    domain.rem_all(quotient, t)
}

fn by_recipe<D: Domain>(
    scaled: &Matrix<D>,
    formula: &Formula<D>,
    y: &Matrix<D>,
    n: &D::Elem,
) -> adjugate::Result<Matrix<D>> {
    let (domain, t) = (scaled.ring(), formula.last_modulus());
    let over_s = domain.inverse_modulo(formula.modulus(), n).ok_or(Error::DivisionByZero)?;
    let w1 = domain.rem_all(scaled.mul(y)?.scale(&over_s), n)?;
    let w2 = formula.multiply(Side::Right, y)?;
    let difference = w1.scale(t).sub(&w2.scale(&domain.mul(t, &over_s)))?;
    domain.rem_all(domain.rem_all(difference, n)?, t)
}

/// Random constant vectors of one length, which all but never miss a gcd over a large field.
struct Constants<'a>(Zp, usize, &'a mut Random);

impl Constants<'_> {
    fn column(&mut self, len: usize) -> Matrix<PolyRing<Zp>> {
        let kx = PolyRing::new(self.0);
        Matrix::random(self.0, len, 1, self.2).map_unchecked(kx, |&c| kx.constant(c))
    }
}

impl Choices<PolyRing<Zp>> for Constants<'_> {
    fn probes(&mut self, _modulus: &Poly<u64>) -> Matrix<PolyRing<Zp>> {
        self.column(self.1)
    }

    fn pivot(&mut self, v: &Matrix<PolyRing<Zp>>, _: &Poly<u64>) -> [Matrix<PolyRing<Zp>>; 2] {
        [self.column(v.rows()), self.column(v.cols())]
    }

    fn compare(&self, _moduli: &[Poly<u64>]) -> Ordering {
        Ordering::Less
    }
}
