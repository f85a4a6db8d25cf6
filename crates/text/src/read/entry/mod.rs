//! From the text of one entry to its value.

pub(super) mod expanded;
mod expression;
mod formula;
mod lexer;
pub(super) mod monomials;
pub(super) mod number;
mod variables;

pub(super) use expression::Parser;
pub(super) use formula::{FormulaParser, Notes, Usage};
pub(super) use variables::{Census, Variables};
