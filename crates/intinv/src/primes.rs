//! Trying primes until one shows the rank. Dense and sparse matrices go the same way.

use adjugate_field::{Error, Result, Zp, word_fields};

/// What `modulo` gives for the first prime that shows a square matrix to be nonsingular, or
/// [`Error::Singular`] once a kernel vector modulo a prime is proved to be one.
pub(crate) fn first_regular<T>(
    modulo: &mut dyn FnMut(Zp) -> Result<Option<T>>,
    proves_singular: &dyn Fn(Zp) -> Result<bool>,
) -> Result<T> {
    for (tried, field) in (1usize..).zip(word_fields()) {
        if let Some(found) = modulo(field)? {
            return Ok(found);
        }
        // Trying at every prime would be slow for a determinant that is a multiple of many.
        if tried.is_power_of_two() && proves_singular(field)? {
            return Err(Error::Singular);
        }
    }
    unreachable!("no matrix in memory has a determinant that every word-size prime divides")
}

/// The first largest minor modulo a prime that is proved to be a largest one. `modulo` also gives its
/// size. A prime fails only if it divides every largest minor, so one of them succeeds.
pub(crate) fn first_largest<M>(
    modulo: &dyn Fn(Zp) -> Result<(usize, M)>,
    is_largest: &dyn Fn(Zp, &M) -> Result<bool>,
) -> Result<M> {
    let mut failed = None;
    for field in word_fields() {
        let (size, minor) = modulo(field)?;
        if Some(size) > failed && is_largest(field, &minor)? {
            return Ok(minor);
        }
        failed = failed.max(Some(size));
    }
    unreachable!("no matrix in memory has minors that every word-size prime divides")
}
