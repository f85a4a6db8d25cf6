//! A matrix in lowest terms, over the caller's coefficients.

use adjugate_field::Ring;
use adjugate_matrix::Matrix;
use adjugate_poly::multivariate::MultiPolyRing;

use crate::coefficients::Coefficients;
use crate::domain::Domain;
use crate::quotients::FunctionMatrix;

impl<R: Domain> FunctionMatrix<R> {
    /// The numerators and the denominators over `field`, with each constant denominator divided
    /// into its numerator. `None` if there is no such denominator but 1.
    #[doc(hidden)]
    pub fn without_constant_denominators<F: Coefficients<Domain = R> + adjugate_field::Field>(
        &self,
        field: &F,
    ) -> Option<[Matrix<MultiPolyRing<F>>; 2]> {
        let one = self.ring().one();
        let denominators = || self.places.iter().map(|&place| &self.denominators[place]);
        if denominators().all(|below| *below == one || !below.is_constant()) {
            return None;
        }
        let ring = MultiPolyRing::new(field.clone(), self.ring().variables());
        let (mut numerators, mut others) = (Vec::new(), Vec::new());
        for (above, below) in self.numerators.entries().iter().zip(denominators()) {
            let constant = if below.is_constant() { below } else { &one };
            numerators.push(F::polynomial(&ring, above.clone(), constant)?);
            others.push(F::polynomial(&ring, below.clone(), constant)?);
        }
        let (rows, cols) = self.shape();
        Some([numerators, others].map(|all| Matrix::from_entries(ring.clone(), rows, cols, all)))
    }
}
