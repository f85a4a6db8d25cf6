//! Cramer's rule modulo relations between the variables. It divides by nothing, so it holds in any
//! quotient of the polynomials.

use adjugate_field::{Integers, Result};

use super::{Cramer, Denominator, System};
use crate::algebra::Algebra;
use crate::{Domain, Method, Poly, Polynomials};

/// Up to this size there are so few minors that reducing each beats every other method, whose
/// results swell before they are reduced.
const MAX_ALWAYS_BY_MINORS: usize = 8;
/// With more generators the relations shorten little, so the size is estimated as if there were none.
const MAX_UNCHECKED_DIMENSION: f64 = 65536.0;

/// Relations, behind which the code for them is compiled for the integers alone.
pub(crate) trait Modulo<R: Domain>: Send + Sync {
    /// The normal form.
    fn reduce(&self, a: Poly<R>) -> Result<Poly<R>>;

    /// The normal forms of `det a` and `adj a · b`.
    fn cramer(
        &self,
        algebra: &Algebra<R>,
        a: &Polynomials<R>,
        b: &Polynomials<R>,
    ) -> Result<Cramer<R>>;
}

impl Algebra<Integers> {
    /// For relations whose degrees have the product `dimension`.
    pub(crate) fn reduced_cramer(
        &self,
        a: &Polynomials<Integers>,
        b: &Polynomials<Integers>,
        dimension: f64,
    ) -> Result<Cramer<Integers>> {
        let (system, free) = (System::new(a, b, Denominator::Determinant), self.free());
        let is_small = a.rows() <= MAX_ALWAYS_BY_MINORS && dimension <= MAX_UNCHECKED_DIMENSION;
        let method = if is_small { Method::Minors } else { free.choose(&system)? };
        if method == Method::Minors {
            return self.run(method, &system);
        }
        let Cramer { denominator, numerators } = free.run(method, &system)?;
        Ok(Cramer {
            denominator: self.reduced(denominator)?,
            numerators: numerators.into_iter().map(|a| self.reduced(a)).collect::<Result<_>>()?,
        })
    }
}
