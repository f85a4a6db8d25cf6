//! Many inversions for the price of one.

use crate::Ring;

/// Replaces each element by its inverse, with one inversion and three products an element. If one
/// is not a unit, it changes nothing and gives `None`.
#[inline(never)]
pub fn invert_all<R: Ring>(ring: &R, elements: &mut [R::Elem]) -> Option<()> {
    let (mut before, mut product) = (Vec::with_capacity(elements.len()), ring.one());
    for element in elements.iter() {
        let next = ring.mul(&product, element);
        before.push(std::mem::replace(&mut product, next));
    }
    let mut inverse = ring.inv(&product)?;
    for (element, before) in elements.iter_mut().zip(&before).rev() {
        let own = ring.mul(&inverse, before);
        inverse = ring.mul(&inverse, &std::mem::replace(element, own));
    }
    Some(())
}
