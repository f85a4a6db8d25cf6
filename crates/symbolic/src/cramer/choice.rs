//! Choosing a method, or refusing.
//!
//! Bounds cannot tell what cancels. Before a long job we therefore compute leading minors of growing
//! order, for a small share of the time, and extrapolate their sizes.

use adjugate_field::Result;
use adjugate_matrix::{Matrix, order_by};

use super::cost::{Cost, Model};
use super::{Denominator, System};
use crate::algebra::{Algebra, terms};
use crate::{Domain, Method};

/// A job that seems shorter than this many nanoseconds starts at once.
const SHORT_JOB_NANOS: f64 = 20e6;
/// A trial minor may take this share of the job, and this many nanoseconds.
const TRIAL_SHARE: f64 = 0.01;
const MAX_TRIAL_NANOS: f64 = 40e6;
/// To save memory we accept a method that is up to this many times slower.
const MAX_SLOWDOWN: f64 = 100.0;

impl<R: Domain> Algebra<R> {
    /// Fails if the matrix turns out singular, or the result too large.
    pub(super) fn choose(&self, system: &System<'_, R>) -> Result<Method> {
        if self.options.method == Method::DenseInterpolation {
            return Ok(Method::DenseInterpolation);
        }
        let model = Model::new(self, system);
        let mut costs = self.allowed(&model, &model.sizes.terms, None);
        let dense =
            model.dense(system, costs[0].nanos).filter(|_| self.options.method == Method::Auto);
        costs = self.allowed(&model, &model.sizes.terms, dense);
        if costs[0].nanos < SHORT_JOB_NANOS && self.fits(costs[0].bytes) {
            return Ok(costs[0].method);
        }

        let [likely, low] = self.try_minors(system, &model, dense)?;
        let feasible = |sizes: &[f64]| {
            let costs = self.allowed(&model, sizes, dense);
            let tolerable = |cost: &&Cost| cost.nanos <= MAX_SLOWDOWN * costs[0].nanos;
            costs
                .iter()
                .take_while(tolerable)
                .find(|cost| self.fits(cost.bytes))
                .map(|cost| cost.method)
        };
        feasible(&likely).or_else(|| feasible(&low)).ok_or_else(|| {
            let (n, terms) = (system.order.len(), model.result_terms(&likely));
            let what = if system.b.cols() == 0 { "determinant" } else { "result" };
            let cause =
                format!("the {what} for a {n} × {n} block would have about {terms:.1e} terms");
            self.refusal(cause, self.allowed(&model, &likely, dense)[0].bytes)
        })
    }

    /// The methods that the options allow, fastest first.
    fn allowed(&self, model: &Model, sizes: &[f64], dense: Option<Cost>) -> Vec<Cost> {
        fastest_first(model.costs(sizes), dense, self.options.method)
    }

    fn try_minors(
        &self,
        system: &System<'_, R>,
        model: &Model,
        dense: Option<Cost>,
    ) -> Result<[Vec<f64>; 2]> {
        // The typical minor has the columns that end soonest. Others can be triangular, and tiny.
        let n = system.order.len();
        let end = |j: usize| system.order.iter().rposition(|&i| !system.a.get(i, j).is_zero());
        let columns = order_by(n, &|j| end(j).map_or(-1, |end| end as i128));
        let pivots = self.pivots(system, &columns)?;
        let mut seen = vec![(0, 1.0)];
        let mut order = 1;
        while order < n {
            let a = system
                .a
                .submatrix(system.order[..order].iter().copied(), pivots[..order].iter().copied());
            let none = Matrix::zero(self.ring.clone(), order, 0);
            let trial = System::new(&a, &none, Denominator::Determinant);
            let [likely, _] = model.sizes.extrapolate(&seen);
            let job = self.allowed(model, &likely, dense)[0];
            let budget = if self.fits(job.bytes) { job.nanos * TRIAL_SHARE } else { f64::INFINITY };

            let [minors, elimination, _] = Model::new(self, &trial).costs(&likely[..=order]);
            let cost = if minors.nanos < elimination.nanos { minors } else { elimination };
            if cost.nanos > budget.min(MAX_TRIAL_NANOS) || !self.fits(2.0 * cost.bytes) {
                break;
            }
            seen.push((order, terms(&self.run(cost.method, &trial)?.denominator) as f64));
            order += (order / 5).max(1);
        }
        Ok(model.sizes.extrapolate(&seen))
    }
}

fn fastest_first(costs: [Cost; 3], dense: Option<Cost>, asked: Method) -> Vec<Cost> {
    let mut costs = Vec::from_iter(costs.into_iter().chain(dense));
    costs.retain(|cost| [Method::Auto, cost.method].contains(&asked));
    costs.sort_by(|a, b| a.nanos.total_cmp(&b.nanos));
    costs
}
