//! Expression trees as postfix code, in and out. `_code.py` has the same codes.

use adjugate_dynamic::{Formula, Rational};

use crate::error::{Failure, Result};
use crate::integers::Integers;
use crate::packed::Packed;

/// A numerator and a denominator follow.
const NUMBER: usize = 0;
/// The index of its name follows.
const SYMBOL: usize = 1;
const IMAGINARY: usize = 2;
const PI: usize = 3;
/// The number of operands follows these two.
const SUM: usize = 4;
const PRODUCT: usize = 5;
const POWER: usize = 6;
/// The index of its name and the number of arguments follow.
const CALL: usize = 7;

/// The formulas that `code` leaves on the stack.
pub(crate) fn decode(code: &Packed, names: &[String]) -> Result<Vec<Formula>> {
    let (mut reader, mut stack) = (code.reader(0), Vec::new());
    let take = |stack: &mut Vec<Formula>, count: usize| stack.split_off(stack.len() - count);
    while let Ok(step) = reader.index() {
        let formula = match step {
            NUMBER => {
                Formula::Number(Rational::from_parts_signed(reader.integer()?, reader.integer()?))
            }
            SYMBOL => Formula::Symbol(names[reader.index()?].clone()),
            IMAGINARY => Formula::Imaginary,
            PI => Formula::Pi,
            SUM => Formula::Sum(take(&mut stack, reader.index()?)),
            PRODUCT => Formula::Product(take(&mut stack, reader.index()?)),
            POWER => {
                let mut pop = || Box::new(stack.pop().expect("a power has two operands"));
                let exponent = pop();
                Formula::Power(pop(), exponent)
            }
            CALL => {
                Formula::Call(names[reader.index()?].clone(), take(&mut stack, reader.index()?))
            }
            _ => return Err(Failure::invalid(format!("there is no code {step}"))),
        };
        stack.push(formula);
    }
    Ok(stack)
}

/// The code of `formula`, and the names that it refers to.
pub(crate) fn encode(formula: &Formula) -> (Integers, Vec<String>) {
    let (mut code, mut names) = Default::default();
    write(formula, &mut code, &mut names);
    (code.into(), names)
}

fn write(formula: &Formula, code: &mut Packed, names: &mut Vec<String>) {
    let mut all = |operands: &[Formula]| {
        operands.iter().for_each(|operand| write(operand, code, names));
        operands.len()
    };
    let steps = match formula {
        Formula::Number(number) => {
            code.push_count(NUMBER);
            code.push(number.numerator());
            return code.push(number.denominator().as_ibig());
        }
        Formula::Symbol(name) => {
            names.push(name.clone());
            vec![SYMBOL, names.len() - 1]
        }
        Formula::Imaginary => vec![IMAGINARY],
        Formula::Pi => vec![PI],
        Formula::Sum(terms) => vec![SUM, all(terms)],
        Formula::Product(factors) => vec![PRODUCT, all(factors)],
        Formula::Power(base, exponent) => {
            [base, exponent].into_iter().for_each(|operand| write(operand, code, names));
            vec![POWER]
        }
        Formula::Call(name, arguments) => {
            let count = all(arguments);
            names.push(name.clone());
            vec![CALL, names.len() - 1, count]
        }
        other => unreachable!("there is no code for {other:?}"),
    };
    steps.into_iter().for_each(|step| code.push_count(step));
}
