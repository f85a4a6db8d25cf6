//! The stages of Zippel's algorithm in one field.
//!
//! Each stage frees one more variable from its value at a random anchor. It assumes that a monomial
//! in the earlier variables which is missing at the anchor is missing everywhere.

use adjugate_field::{Control, Error, Field, Random, parallel};
use adjugate_poly::PolyRing;

use super::probe::Probe;
use super::vandermonde::Vandermonde;
use crate::domain::{random_point, term_value};

/// About how many products a solved system takes for each unknown.
const WORK_PER_UNKNOWN: usize = 1000;

pub(super) enum Stop {
    Unlucky,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// The monomials of one output in the variables freed so far, in decreasing order.
pub(super) struct Support {
    len: usize,
    width: usize,
    exponents: Vec<u32>,
}

impl Support {
    pub(super) fn monomials(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.len).map(|k| &self.exponents[k * self.width..][..self.width])
    }
}

/// The coefficients of each output.
type Coeffs<K> = Vec<Vec<<K as adjugate_field::Ring>::Elem>>;

pub(super) struct Interpolator<'a, K: Field> {
    pub(super) probe: Probe<'a, K>,
    pub(super) degrees: &'a [u64],
    pub(super) variables: &'a [usize],
    pub(super) max_values: f64,
    pub(super) control: &'a Control,
    pub(super) random: &'a mut Random,
}

impl<K: Field> Interpolator<'_, K> {
    #[inline(never)]
    pub(super) fn discover(&mut self, supports: &mut Vec<Support>) -> Result<Coeffs<K>, Stop> {
        let (field, anchor) = (self.probe.field, self.point(self.degrees.len()));
        let values = self.probe.at(&anchor).ok_or(Stop::Unlucky)?;
        let mut coeffs: Coeffs<K> =
            values.into_iter().map(|c| if field.is_zero(&c) { vec![] } else { vec![c] }).collect();
        supports.extend(coeffs.iter().map(|c| Support {
            len: c.len(),
            width: 0,
            exponents: vec![],
        }));
        for (stage, &variable) in self.variables.iter().enumerate() {
            self.control.report("sparse interpolation", stage, self.variables.len())?;
            let degree = self.degree_in(variable, &anchor, coeffs.len())?;
            let values = self.progression(&anchor[variable], degree + 1);
            let starts: Vec<_> = values[1..].iter().map(|c| moved(&anchor, variable, c)).collect();
            let slices = self.solve(supports, stage, starts)?;

            let points = PolyRing::new(field.clone()).points(&values)?;
            for ((support, coeffs), slices) in supports.iter_mut().zip(&mut coeffs).zip(slices) {
                let (mut exponents, mut extended) = (Vec::new(), Vec::new());
                for (k, monomial) in support.monomials().enumerate() {
                    let values =
                        [&*coeffs].into_iter().chain(&slices).map(|slice| slice[k].clone());
                    let line = points.interpolate(&values.collect::<Vec<_>>());
                    let line =
                        line.map_err(|_| Stop::Unlucky)?.into_coeffs().into_iter().enumerate();
                    for (exponent, c) in line.rev().filter(|(_, c)| !field.is_zero(c)) {
                        exponents.extend(monomial.iter().copied().chain([exponent as u32]));
                        extended.push(c);
                    }
                }
                *support = Support { len: extended.len(), width: stage + 1, exponents };
                *coeffs = extended;
            }
        }
        Ok(coeffs)
    }

    /// The coefficients, when all the monomials are known.
    #[inline(never)]
    pub(super) fn refit(&mut self, supports: &[Support]) -> Result<Coeffs<K>, Stop> {
        self.control.report("sparse interpolation", self.variables.len(), self.variables.len())?;
        let start = self.point(self.degrees.len());
        let slices = self.solve(supports, self.variables.len(), vec![start])?;
        Ok(slices.into_iter().flatten().collect())
    }

    /// The largest degree of an output, from a random combination of them along one line. That is
    /// not worth it where the bound is low or the line is all there is.
    fn degree_in(
        &mut self,
        variable: usize,
        anchor: &[K::Elem],
        outputs: usize,
    ) -> Result<usize, Stop> {
        let (field, bound) = (self.probe.field, self.degrees[variable] as usize);
        if bound <= 1 || variable == self.variables[0] {
            return Ok(bound);
        }
        let (nodes, weights) =
            (self.progression(&anchor[variable], bound + 1), self.point(outputs));
        let combine = |c| Some(field.dot(&self.probe.at(&moved(anchor, variable, c))?, &weights));
        let values = nodes.iter().map(combine).collect::<Option<Vec<_>>>().ok_or(Stop::Unlucky)?;
        let line = PolyRing::new(field.clone()).points(&nodes)?.interpolate(&values);
        Ok(line.map_err(|_| Stop::Unlucky)?.degree().unwrap_or(0))
    }

    /// For each output and each of `starts`, its coefficients in the first `free` variables when the
    /// others are as in that point.
    fn solve(
        &mut self,
        supports: &[Support],
        free: usize,
        mut starts: Vec<Vec<K::Elem>>,
    ) -> Result<Vec<Coeffs<K>>, Stop> {
        // One value more than there are unknowns exposes a missing monomial.
        let count = supports.iter().map(|s| s.len + 1).max().filter(|_| free > 0).unwrap_or(1);
        let probes = count * starts.len();
        if probes as f64 * supports.len() as f64 > self.max_values {
            let message = format!("sparse interpolation of {count} terms outgrew the memory limit");
            return Err(Error::TooLarge(message).into());
        }
        let (bases, probe) = (self.point(free), &self.probe);
        let field = probe.field;
        let mut ratio = vec![field.one(); self.degrees.len()];
        for (&variable, base) in self.variables.iter().zip(&bases) {
            ratio[variable] = base.clone();
            starts.iter_mut().for_each(|start| start[variable] = base.clone());
        }
        let sequences = parallel::map(probe.work.saturating_mul(probes), starts.len(), |k| {
            probe.along(&starts[k], &ratio, count)
        });
        let sequences = sequences.into_iter().collect::<Option<Vec<_>>>().ok_or(Stop::Unlucky)?;

        let work = (probes * supports.len()).saturating_mul(WORK_PER_UNKNOWN);
        let share = supports.len().div_ceil(parallel::tasks(work)).max(1);
        let parts = parallel::map(work, supports.len().div_ceil(share), |part| {
            let mut system: Option<Vandermonde<K>> = None;
            let outputs = supports.iter().enumerate().skip(part * share).take(share);
            let solve = |(output, support): (usize, &Support)| {
                let node = |m: &[u32]| {
                    term_value(field, field.one(), m.iter().copied().enumerate(), &bases)
                };
                let nodes: Vec<_> = support.monomials().map(node).collect();
                if system.as_ref().is_none_or(|system| system.nodes() != nodes) {
                    system = Vandermonde::new(field, &nodes);
                }
                let system = system.as_ref()?;
                let column = |rows: &Coeffs<K>| {
                    system.solve(
                        rows.iter().take(nodes.len() + 1).map(|row| row[output].clone()).collect(),
                    )
                };
                sequences.iter().map(column).collect::<Option<Vec<_>>>()
            };
            outputs.map(solve).collect::<Vec<_>>()
        });
        parts.into_iter().flatten().collect::<Option<_>>().ok_or(Stop::Unlucky)
    }

    /// Its terms are far likelier to differ than as many random elements.
    fn progression(&mut self, first: &K::Elem, len: usize) -> Vec<K::Elem> {
        let (field, ratio) = (self.probe.field, self.point(1));
        std::iter::successors(Some(first.clone()), |c| Some(field.mul(c, &ratio[0])))
            .take(len)
            .collect()
    }

    fn point(&mut self, len: usize) -> Vec<K::Elem> {
        random_point(self.probe.field, len, self.random)
    }
}

fn moved<E: Clone>(point: &[E], variable: usize, value: &E) -> Vec<E> {
    let mut point = point.to_vec();
    point[variable] = value.clone();
    point
}
