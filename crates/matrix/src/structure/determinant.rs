//! The determinant as a product over the blocks.

use adjugate_field::{Control, Result, Ring};

use super::expansion::Expansion;
use super::source::Source;
use crate::blocks::{Block, is_odd_order, triangular_form};

/// The determinant of a square matrix. Narrow blocks are expanded by minors, and the others go to
/// `of_block`. `None` if the zeros are of no help.
#[inline(never)]
pub fn determinant<R: Ring>(
    a: &dyn Source<R>,
    of_block: &dyn Fn(&Block) -> Result<R::Elem>,
    control: &Control,
) -> Result<Option<R::Elem>> {
    let Some(pattern) = a.telling_pattern() else { return Ok(None) };
    let ring = a.ring();
    let Some(blocks) = triangular_form(&pattern) else { return Ok(Some(ring.zero())) };
    let mut factors = Vec::new();
    for block in &blocks {
        control.report("determinants of blocks", factors.len(), blocks.len())?;
        let factor = match Expansion::new(&pattern, block) {
            Some(expansion) => expansion.determinant(a, control)?,
            None if blocks.len() == 1 => return Ok(None),
            None => of_block(block)?,
        };
        if ring.is_zero(&factor) {
            return Ok(Some(factor));
        }
        factors.push(factor);
    }
    // By pairs, so that long factors meet long ones.
    while factors.len() > 1 {
        let odd = if factors.len() % 2 == 1 { factors.pop() } else { None };
        factors = factors.chunks(2).map(|pair| ring.mul(&pair[0], &pair[1])).chain(odd).collect();
    }
    let product = factors.pop().unwrap_or_else(|| ring.one());
    Ok(Some(if is_odd_order(&blocks) { ring.neg(&product) } else { product }))
}
