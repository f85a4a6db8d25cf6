//! The generators that the caller defines by a regular chain, which may have free parameters.

use adjugate_field::{Error, Ring};

use super::substitution::Substitution;
use super::{Builder, Step, admit_degree};
use crate::tower::{Equations, Kind, Operand};

impl Builder<'_> {
    pub(super) fn define(&mut self, equations: &Equations) -> Step<()> {
        let Operand { variables, entries } = &equations.polynomials;
        let zero = self.math().whole(self.math().ring().zero());
        for &(row, main) in &equations.levels {
            let polynomial = entries.numerators().get(row, 0);
            let degrees = polynomial.degrees();
            let degree = admit_degree(&degrees[main].into())?;
            let mut images = vec![zero.clone(); variables.len()];
            for v in (0..variables.len()).filter(|&v| v != main && degrees[v] > 0) {
                images[v] = self.value(&variables[v])?;
            }

            let math = self.math();
            let mut substitution = Substitution::new(math, &images);
            let mut coeffs = vec![zero.clone(); degree as usize + 1];
            for (exponents, c) in entries.ring().coefficients_in(polynomial, &[main]) {
                let [above, below] = substitution.of(&c)?;
                coeffs[exponents[0] as usize] = math.quotient(above, below)?;
            }
            let initial = math.scaled(&coeffs[degree as usize], &(-1).into())?;
            if initial.above.is_zero() || self.tower.is_no_unit_modulo_chain(&initial.above)? {
                let message = format!(
                    "polynomial {} of the chain: its initial, the leading coefficient, is not \
                     invertible modulo the polynomials below it",
                    row + 1
                );
                return Err(Error::InvalidArgument(message).into());
            }
            let tail = coeffs[..degree as usize].iter().map(|c| math.ratio(c, &initial));
            let mut tail = tail.collect::<Result<Vec<_>, _>>()?;
            let value = match degree {
                1 => tail.remove(0),
                _ => self.algebraic(variables[main].clone(), Kind::Defined, degree, &tail)?,
            };
            self.values.insert(variables[main].clone(), value);
        }
        Ok(())
    }
}
