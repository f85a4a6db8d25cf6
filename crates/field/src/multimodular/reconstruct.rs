//! More and more primes, until the fractions that they give pass a certificate.

use super::{Fractions, Images, PRIME_BITS, Solver};
use crate::Result;

/// One in this many of the primes, the oldest, is left out. So a prime that is unlucky without
/// showing it in its outline spoils only finitely many rounds.
const FORGOTTEN_SHARE: usize = 16;

/// An image that may be unlucky.
#[derive(Clone, Debug)]
pub struct Outlined {
    /// Its rank, pivots or degrees: whatever gives `residues` their meaning. Only images with the
    /// commonest outline are combined.
    pub outline: Vec<usize>,
    /// The numbers of the answer.
    pub residues: Vec<u64>,
}

/// What a candidate that agrees with its images is worth.
#[derive(Clone, Debug)]
pub enum Verdict<T> {
    /// It is wrong.
    Wrong,
    /// It gives this answer.
    Right(T),
    /// It does if the product of the primes has more than this many bits.
    RightAbove(usize, T),
}

/// Takes an outline and the fractions that go with it.
type Judge<'a, T> = &'a dyn Fn(&[usize], &Fractions) -> Result<Verdict<T>>;

impl Images<'_, Outlined> {
    /// The answer that `judge` accepts. All but finitely many primes must give its image.
    ///
    /// Each round has half as many primes again, so the cost follows the size of the answer.
    pub fn reconstruct<T>(
        mut self,
        work: usize,
        solve: Solver<'_, Outlined>,
        judge: Judge<'_, T>,
    ) -> Result<T> {
        let mut missing = 0;
        loop {
            let Some((outline, fractions, bits)) = self.next_round(missing, work, solve)? else {
                missing = 0;
                continue;
            };
            missing = match judge(outline, &fractions)? {
                Verdict::Right(answer) => return Ok(answer),
                Verdict::RightAbove(needed, answer) if needed <= bits => return Ok(answer),
                Verdict::RightAbove(needed, _) => (needed - bits).div_ceil(PRIME_BITS),
                Verdict::Wrong => 0,
            };
        }
    }

    /// Adds at least `missing` primes to those that count. Gives the candidate if there is one, with
    /// its outline and the bits of its primes.
    fn next_round(
        &mut self,
        missing: usize,
        work: usize,
        solve: Solver<'_, Outlined>,
    ) -> Result<Option<(&[usize], Fractions, usize)>> {
        let known = self.images.len();
        let more = (known / 2).max(missing + missing / (FORGOTTEN_SHARE - 1)) + 1;
        self.extend_to(known + more, work, solve)?;

        let mut groups: Vec<Vec<usize>> = Vec::new();
        let key = |k: usize| (&self.images[k].outline, self.images[k].residues.len());
        for k in self.images.len() / FORGOTTEN_SHARE..self.images.len() {
            match groups.iter_mut().find(|group| key(group[0]) == key(k)) {
                Some(group) => group.push(k),
                None => groups.push(vec![k]),
            }
        }
        let alike = groups.into_iter().max_by_key(Vec::len).unwrap_or_default();
        let fields = Vec::from_iter(alike.iter().map(|&k| self.fields[k]));
        let residues = Vec::from_iter(alike.iter().map(|&k| &self.images[k].residues[..]));
        let bits = fields.iter().map(|field| field.modulus().ilog2() as usize).sum();
        let outline = &self.images[alike[0]].outline[..];
        Ok(Fractions::from_images(&fields, &residues)?.map(|found| (outline, found, bits)))
    }
}
