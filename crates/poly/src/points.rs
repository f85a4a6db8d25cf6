//! Evaluation at many points, and interpolation.

use std::sync::OnceLock;

use adjugate_field::{Error, Field, Result, Ring, invert_all};

use crate::{Poly, PolyModulus, PolyRing};

/// Up to this many points the quadratic methods win (benchmarks `poly/multipoint` and
/// `poly/interpolate`).
const LEAF_POINTS: usize = 16;

/// A list of points with its subproduct tree, for repeated evaluation and interpolation.
///
/// Building it and each use cost `O(M(n) log n)` operations for `n` points. Evaluation descends the
/// tree by middle products, as in Bernstein, "Scaled remainder trees".
///
/// ```
/// use adjugate_poly::{PolyRing, Zp};
///
/// let kx = PolyRing::new(Zp::new(97)?);
/// let points = kx.points(&[1, 2, 3])?;
/// assert_eq!(points.evaluate(&kx.ints(&[1, 0, 1])), [2, 5, 10]);
/// assert_eq!(points.interpolate(&[2, 5, 10])?, kx.ints(&[1, 0, 1]));
/// # Ok::<(), adjugate_poly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Points<R: Ring> {
    ring: PolyRing<R>,
    points: Vec<R::Elem>,
    root: Node<R::Elem>,
    modulus: PolyModulus<R>,
    weights: OnceLock<Result<Vec<R::Elem>>>,
}

#[derive(Clone, Debug)]
struct Node<E> {
    /// `∏ (x − point)` over the points below this node.
    product: Poly<E>,
    children: Option<Box<[Node<E>; 2]>>,
}

impl<R: Ring> PolyRing<R> {
    /// Prepares `points` for evaluation and interpolation. Fails if one is not in the base ring.
    #[inline(never)]
    pub fn points(&self, points: &[R::Elem]) -> Result<Points<R>> {
        self.poly(points.to_vec())?;
        let root = self.subproduct_tree(points);
        let modulus = self.modulus(&root.product)?;
        let (ring, points) = (self.clone(), points.to_vec());
        Ok(Points { ring, points, root, modulus, weights: OnceLock::new() })
    }

    fn subproduct_tree(&self, points: &[R::Elem]) -> Node<R::Elem> {
        if points.len() > LEAF_POINTS {
            let (left, right) = points.split_at(points.len() / 2);
            let children = [left, right].map(|half| self.subproduct_tree(half));
            let product = self.mul(&children[0].product, &children[1].product);
            return Node { product, children: Some(Box::new(children)) };
        }
        let mut coeffs = self.monomial(self.base().one(), points.len()).into_coeffs();
        let mut scratch = Vec::new();
        for (low, point) in points.iter().enumerate().rev() {
            self.horner_step(&mut coeffs[low..], &self.base().neg(point), &mut scratch);
        }
        Node { product: self.trimmed(coeffs), children: None }
    }
}

impl<R: Ring> Points<R> {
    /// The points, in the order given.
    pub fn as_slice(&self) -> &[R::Elem] {
        &self.points
    }

    /// `∏ (x − point)`
    pub fn vanishing_poly(&self) -> &Poly<R::Elem> {
        &self.root.product
    }

    /// The value of `a`, which may have any degree, at each point.
    #[inline(never)]
    pub fn evaluate(&self, a: &Poly<R::Elem>) -> Vec<R::Elem> {
        let mut values = vec![self.ring.base().zero(); self.points.len()];
        if a.coeffs().len().min(self.points.len()) <= 4 * LEAF_POINTS {
            self.horner(a, &self.points, &mut values);
        } else {
            self.descend(&self.root, &self.modulus.fraction(a), &self.points, &mut values);
        }
        values
    }

    /// `fraction` holds the leading terms of the fractional part of `a / node.product`.
    fn descend(
        &self,
        node: &Node<R::Elem>,
        fraction: &Poly<R::Elem>,
        points: &[R::Elem],
        values: &mut [R::Elem],
    ) {
        let (ring, len) = (&self.ring, points.len());
        let Some([left, right]) = node.children.as_deref() else {
            let remainder = ring.middle_product(fraction, &node.product, len..2 * len);
            return self.horner(&remainder, points, values);
        };
        let half = len / 2;
        let left_fraction = ring.middle_product(fraction, &right.product, len - half..len);
        self.descend(left, &left_fraction, &points[..half], &mut values[..half]);
        let right_fraction = ring.middle_product(fraction, &left.product, half..len);
        self.descend(right, &right_fraction, &points[half..], &mut values[half..]);
    }

    /// The points are the inner loop, so that consecutive products are independent.
    fn horner(&self, a: &Poly<R::Elem>, points: &[R::Elem], values: &mut [R::Elem]) {
        let base = self.ring.base();
        for c in a.coeffs().iter().rev() {
            for (value, point) in values.iter_mut().zip(points) {
                *value = base.add(&base.mul(value, point), c);
            }
        }
    }
}

impl<F: Field> Points<F> {
    /// The polynomial of degree below the number of points that takes these values.
    ///
    /// Fails if a point is repeated, or unless there is one element of the field for each point.
    #[inline(never)]
    pub fn interpolate(&self, values: &[F::Elem]) -> Result<Poly<F::Elem>> {
        let (expected, found) = (self.points.len(), values.len());
        if found != expected {
            return Err(Error::WrongLength { what: "the list of values".into(), expected, found });
        }
        self.ring.poly(values.to_vec())?;
        let weights = self.weights.get_or_init(|| self.lagrange_weights());
        let terms = values.iter().zip(weights.as_ref().map_err(Error::clone)?);
        let residues: Vec<_> = terms.map(|(v, weight)| self.ring.base().mul(v, weight)).collect();
        Ok(self.ascend(&self.root, &self.points, &residues))
    }

    /// `1/m′(point)` for the vanishing polynomial `m`, with one inversion for all the points.
    fn lagrange_weights(&self) -> Result<Vec<F::Elem>> {
        let base = self.ring.base();
        let mut weights = self.evaluate(&self.ring.derivative(self.vanishing_poly()));
        if let Some(index) = weights.iter().position(|slope| base.is_zero(slope)) {
            let point = &self.points[index];
            return Err(Error::InvalidArgument(format!("the point {point:?} is repeated")));
        }
        invert_all(base, &mut weights).ok_or(Error::DivisionByZero)?;
        Ok(weights)
    }

    /// The numerator of `Σ residue/(x − point)` over `node.product`.
    fn ascend(
        &self,
        node: &Node<F::Elem>,
        points: &[F::Elem],
        residues: &[F::Elem],
    ) -> Poly<F::Elem> {
        let (ring, len) = (&self.ring, points.len());
        if let Some([left, right]) = node.children.as_deref() {
            let half = len / 2;
            let low = self.ascend(left, &points[..half], &residues[..half]);
            let high = self.ascend(right, &points[half..], &residues[half..]);
            return ring.combine([&low, &high], [&right.product, &left.product], 0..len);
        }
        // At infinity the sum expands with the power sums `Σ residue·point^k` as coefficients.
        let base = ring.base();
        let mut terms = residues.to_vec();
        let mut fraction = vec![base.zero(); len];
        for sum in fraction.iter_mut().rev() {
            for (term, point) in terms.iter_mut().zip(points) {
                *sum = base.add(sum, term);
                *term = base.mul(term, point);
            }
        }
        ring.middle_product(&ring.trimmed(fraction), &node.product, len..2 * len)
    }
}
