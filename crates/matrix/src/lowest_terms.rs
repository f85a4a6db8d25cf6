//! From a common denominator to one reduced fraction an entry.

use adjugate_field::{EuclideanDomain, Field, Result, Ring, parallel};
use adjugate_poly::{Poly, PolyRing};

use crate::{Builder, Fraction, PolyMatrix};

/// Roughly the multiplications that a coefficient takes.
const WORK_PER_COEFFICIENT: usize = 100;

/// A matrix over `K(x)` whose entries each have their own denominator, monic and coprime to the
/// numerator. Zero is `0/1`.
#[derive(Clone, Debug)]
pub struct LowestTerms<F: Field> {
    numerators: PolyMatrix<F>,
    /// Entries with the same denominator mostly share it.
    denominators: Vec<Poly<F::Elem>>,
    /// For each entry, the index of its denominator.
    choices: Vec<usize>,
}

impl<F: Field> LowestTerms<F> {
    /// The numerators.
    pub fn numerators(&self) -> &PolyMatrix<F> {
        &self.numerators
    }

    /// The denominator in row `i` and column `j`. Like indexing a slice, it panics out of bounds.
    pub fn denominator(&self, i: usize, j: usize) -> &Poly<F::Elem> {
        let cols = self.numerators.cols();
        &self.denominators[self.choices[i * cols..][..cols][j]]
    }
}

impl<F: Field> Fraction<F> {
    /// Each entry as its own reduced fraction.
    ///
    /// One gcd with the product of a row finds every factor that cancels in it, so a row where none
    /// does costs that and a modular product an entry. Other rows are searched by halves.
    ///
    /// ```
    /// use adjugate_matrix::{Fraction, PolyMatrix, Zp};
    ///
    /// // [1, 2x] / x² = [1/x², 2/x]
    /// let numerators = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1], &[0, 2]]])?;
    /// let fraction = Fraction::new(&numerators, &numerators.poly_ring().ints(&[0, 0, 1]))?;
    /// let terms = fraction.lowest_terms()?;
    /// assert_eq!(terms.numerators().coeffs(0, 1), [2]);
    /// assert_eq!(terms.denominator(0, 1).coeffs(), [0, 1]);
    /// # Ok::<(), adjugate_matrix::Error>(())
    /// ```
    pub fn lowest_terms(&self) -> Result<LowestTerms<F>> {
        // The denominator is the least, so a single entry is in lowest terms already.
        let is_single = self.numerators().entries().filter(|entry| !entry.is_empty()).count() == 1;
        let one = self.numerators().poly_ring().one();
        let suspects = if is_single { &one } else { self.denominator() };
        cancel_suspects(self.numerators(), self.denominator(), suspects)
    }
}

/// Lowest terms, when the gcd of `denominator` with any numerator but zero divides `suspects`.
#[inline(never)]
pub fn cancel_suspects<F: Field>(
    numerators: &PolyMatrix<F>,
    denominator: &Poly<F::Elem>,
    suspects: &Poly<F::Elem>,
) -> Result<LowestTerms<F>> {
    let (kx, (rows, cols)) = (numerators.poly_ring(), numerators.shape());
    let mut denominators = vec![kx.one(), denominator.clone()];
    let mut choices: Vec<_> = numerators.entries().map(|e| usize::from(!e.is_empty())).collect();
    if kx.is_one(suspects) {
        return Ok(LowestTerms { numerators: numerators.clone(), denominators, choices });
    }
    let work = numerators.coefficient_count().saturating_mul(WORK_PER_COEFFICIENT);
    let reduced = parallel::map(work, rows, |i| reduce_row(numerators, i, denominator, suspects));
    let mut builder = Builder::new(numerators.ring().clone(), numerators.coefficient_count());
    for (i, row) in reduced.into_iter().enumerate() {
        let Row { changes, own } = row?;
        let mut changes = changes.into_iter().peekable();
        for j in 0..cols {
            if let Some((_, numerator, choice)) = changes.next_if(|change| change.0 == j) {
                choices[i * cols + j] = denominators.len() + choice;
                builder.push(numerator.coeffs());
            } else {
                builder.push(numerators.coeffs(i, j));
            }
        }
        denominators.extend(own);
    }
    Ok(LowestTerms { numerators: builder.finish(rows, cols), denominators, choices })
}

/// The entries of a row in which something cancels.
struct Row<E> {
    /// The column, the numerator, and the index in `own` of the denominator.
    changes: Vec<(usize, Poly<E>, usize)>,
    own: Vec<Poly<E>>,
}

fn reduce_row<F: Field>(
    numerators: &PolyMatrix<F>,
    i: usize,
    denominator: &Poly<F::Elem>,
    suspects: &Poly<F::Elem>,
) -> Result<Row<F::Elem>> {
    let kx = numerators.poly_ring();
    let entries = (0..numerators.cols()).map(|j| (j, numerators.get(i, j)));
    let entries: Vec<_> = entries.filter(|(_, entry)| !entry.is_zero()).collect();
    let (mut found, mut gcds) = (Vec::new(), Vec::new());
    find_gcds(&kx, &entries, suspects, &mut found)?;
    let mut row = Row { changes: Vec::new(), own: Vec::new() };
    for (j, gcd) in found {
        let numerator = kx.divide(&numerators.get(i, j), &gcd)?.0;
        let choice = gcds.iter().position(|known| *known == gcd).unwrap_or(gcds.len());
        if choice == gcds.len() {
            row.own.push(kx.divide(denominator, &gcd)?.0);
            gcds.push(gcd);
        }
        row.changes.push((j, numerator, choice));
    }
    Ok(row)
}

/// Appends to `found` each labelled entry's gcd with `modulus`, unless that is 1.
fn find_gcds<F: Field>(
    kx: &PolyRing<F>,
    entries: &[(usize, Poly<F::Elem>)],
    modulus: &Poly<F::Elem>,
    found: &mut Vec<(usize, Poly<F::Elem>)>,
) -> Result<()> {
    let common = gcd_with_product(kx, entries.iter().map(|(_, entry)| entry.clone()), modulus)?;
    match entries {
        _ if kx.is_one(&common) => {}
        [(label, _)] => found.push((*label, common)),
        _ => {
            let ring = kx.modulus(&common)?;
            let residues: Vec<_> = entries.iter().map(|(j, entry)| (*j, ring.rem(entry))).collect();
            for half in residues.chunks(residues.len().div_ceil(2)) {
                find_gcds(kx, half, &common, found)?;
            }
        }
    }
    Ok(())
}

/// The gcd of `modulus` and the product of `factors`.
pub fn gcd_with_product<F: Field>(
    kx: &PolyRing<F>,
    factors: impl Iterator<Item = Poly<F::Elem>>,
    modulus: &Poly<F::Elem>,
) -> Result<Poly<F::Elem>> {
    let ring = kx.modulus(modulus)?;
    let product = factors.reduce(|product, factor| ring.mul(&product, &factor));
    Ok(product.map_or_else(|| kx.one(), |product| kx.gcd(modulus, &product)))
}

impl<F: Field> PartialEq for LowestTerms<F> {
    fn eq(&self, other: &Self) -> bool {
        let same = |(&a, &b): (&usize, &usize)| self.denominators[a] == other.denominators[b];
        self.numerators == other.numerators && self.choices.iter().zip(&other.choices).all(same)
    }
}
