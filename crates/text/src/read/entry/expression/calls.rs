//! The functions that an entry may call.

use adjugate_field::Rational;

use super::Parser;
use crate::Result;
use crate::read::algebra::{Factor, Product, Sum};
use crate::read::entry::lexer::{Call, Token};

impl Parser<'_> {
    pub(super) fn call(&mut self, call: Call) -> Result<Factor> {
        let start = self.lexer.offset();
        self.lexer.advance();
        let mut arguments = vec![self.nested(Self::sum)?];
        while self.lexer.eat(',') {
            let second = self.lexer.offset();
            match call {
                Call::Add | Call::Mul => arguments.push(self.nested(Self::sum)?),
                Call::Mod => self.modulus()?,
                Call::Exact => {
                    let divisor = self.nested(Self::sum)?;
                    arguments.push(self.raise(second, divisor, -1)?);
                }
                Call::Pow => {
                    let (base, exponent) = (arguments.remove(0), self.exponent(Self::sum)?);
                    arguments.push(self.raise(start, base, exponent)?);
                }
            }
            if !matches!(call, Call::Add | Call::Mul) {
                break;
            }
        }
        self.lexer.expect(Token::Symbol(')'), "an operator or `)`")?;
        let combine = if call == Call::Add { Sum::of_all } else { Product::of_all };
        self.within(start, combine(&self.ring, arguments))
    }

    pub(super) fn modulus(&mut self) -> Result<()> {
        let start = self.lexer.offset();
        let modulus = match self.as_number(Self::sum)? {
            Factor::Constant(m) if m.is_int() && m > Rational::ONE => {
                m.into_parts().0.into_parts().1
            }
            _ => {
                let message = "a modulus must be an integer above 1; give polynomials with --chain";
                return Err(self.no_value(start, message));
            }
        };
        if *self.modulus.get_or_insert_with(|| modulus.clone()) != modulus {
            return Err(self.no_value(start, "the matrix has two different moduli"));
        }
        Ok(())
    }
}
