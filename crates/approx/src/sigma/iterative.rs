//! Algorithm SigmaBasis: one LSP factorisation raises the order by one.

use std::ops::Range;
use std::sync::OnceLock;

use adjugate_field::{Field, Result, parallel};
use adjugate_matrix::{Matrix, PolyMatrix, ensure_fits};

use super::lsp::Lsp;
use super::panel::{Panel, Step};
use crate::basis::Basis;

/// The basis of `g` at `order`. `report` hears of each order reached.
pub(super) fn sigma_basis<F: Field>(
    g: &PolyMatrix<F>,
    order: usize,
    shift: &[i64],
    report: &dyn Fn(usize) -> Result<()>,
) -> Result<Basis<F>> {
    let mut state = State::new(g, order, shift)?;
    let mut foreseen = None;
    for k in 0..order {
        let lsp = foreseen.take().unwrap_or_else(|| {
            let rows = rows_by_degree(&state.degrees);
            Lsp::new(state.residual_coefficient(k, &rows), &rows)
        });
        if lsp.rank() > 0 {
            foreseen = state.eliminate_and_multiply_by_x(k, &lsp);
        }
        report(k + 1)?;
    }
    Ok(state.into_basis())
}

/// The basis `M` and the residual `M·G`. Each thread has a panel of their columns.
struct State<F: Field> {
    field: F,
    n: usize,
    order: usize,
    panels: Vec<Panel<F>>,
    /// The multiplications of one step.
    work: usize,
    /// The order of the rows in the panels.
    row_in_slot: Vec<usize>,
    slot_of_row: Vec<usize>,
    /// By row, the shifted degree: the paper's defect `δ`, negated.
    degrees: Vec<i64>,
    /// By row, a bound on the number of coefficients in `M`.
    lens: Vec<usize>,
}

impl<F: Field> State<F> {
    fn new(g: &PolyMatrix<F>, order: usize, shift: &[i64]) -> Result<Self> {
        let (m, n) = g.shape();
        ensure_fits::<F::Elem>("the basis", &[m, m + n, order + 1])?;
        let work = (m * n * order).saturating_mul(n.min(m) / 2);
        let sharing = Sharing::new(work, Lsp::<F>::work(m, n), m);
        let work = sharing.work;
        let panels = parallel::map(work, sharing.count, |k| {
            Panel::new(g, order, sharing.part(n, k), sharing.part(m, k))
        });
        let (row_in_slot, slot_of_row) = ((0..m).collect(), (0..m).collect());
        let (field, degrees, lens) = (g.ring().clone(), shift.to_vec(), vec![1; m]);
        Ok(Self { field, n, order, panels, work, row_in_slot, slot_of_row, degrees, lens })
    }

    /// The paper's `Δ`.
    fn residual_coefficient(&self, k: usize, rows: &[usize]) -> Matrix<F> {
        let mut entries = Vec::with_capacity(rows.len() * self.n);
        for &row in rows {
            for panel in &self.panels {
                entries.extend_from_slice(panel.residual(self.slot_of_row[row], k));
            }
        }
        Matrix::from_entries(self.field.clone(), rows.len(), self.n, entries)
    }

    /// The rows outside the rank profile get `L⁻¹`, which clears their coefficient
    /// `k`, and the profile gets the paper's `D`.
    ///
    /// If there are several panels, the next factorisation is found beside them, and returned.
    fn eliminate_and_multiply_by_x(&mut self, k: usize, lsp: &Lsp<F>) -> Option<Lsp<F>> {
        let (rows, rank) = (&lsp.rows, lsp.rank());
        let (profile, others) = rows.split_at(rank);
        let ahead = (self.panels.len() > 1 && k + 1 < self.order).then(|| {
            [self.residual_coefficient(k, profile), self.residual_coefficient(k + 1, rows)]
        });
        let place = lsp.places();
        let (first, swaps) = self.gather(profile, |row| place[row] < rank);

        let places = self.row_in_slot.iter().map(|&row| place[row]);
        let below = places.clone().flat_map(|at| at.checked_sub(rank));
        let above = places.filter(|&at| at < rank);
        let reordered = !(below.clone().is_sorted() && above.clone().is_sorted());
        let reordered = reordered.then(|| lsp.dependencies.submatrix(below, above));
        let dependencies = reordered.as_ref().unwrap_or(&lsp.dependencies);
        let len = profile.iter().map(|&row| self.lens[row]).max().unwrap_or(0);
        let step = Step { k, swaps, first, dependencies, len };

        others.iter().for_each(|&row| self.lens[row] = self.lens[row].max(len));
        for &row in profile {
            self.lens[row] += 1;
            self.degrees[row] += 1;
        }
        let next = OnceLock::new();
        parallel::for_chunks(self.work, &mut self.panels, 1, |index, panel| {
            if let (0, Some([pivots, following])) = (index, &ahead) {
                next.get_or_init(|| lsp.next(pivots, following, &rows_by_degree(&self.degrees)));
            }
            panel[0].apply(&step);
        });
        next.into_inner()
    }

    /// Brings `profile` together at the nearer end of the slots. Returns its first slot, and the
    /// swaps that it took: none for generic input with twice as many rows as columns.
    fn gather(
        &mut self,
        profile: &[usize],
        is_in_profile: impl Fn(usize) -> bool,
    ) -> (usize, Vec<[usize; 2]>) {
        let (m, rank) = (self.row_in_slot.len(), profile.len());
        let strangers = |first: usize| {
            (first..first + rank).filter(|&slot| !is_in_profile(self.row_in_slot[slot]))
        };
        let first = if strangers(0).count() <= strangers(m - rank).count() { 0 } else { m - rank };
        let slots = profile.iter().map(|&row| self.slot_of_row[row]);
        let strays = slots.filter(|slot| !(first..first + rank).contains(slot));
        let swaps: Vec<_> =
            strangers(first).zip(strays).map(|(a, b)| [a.min(b), a.max(b)]).collect();
        for &[a, b] in &swaps {
            self.slot_of_row.swap(self.row_in_slot[a], self.row_in_slot[b]);
            self.row_in_slot.swap(a, b);
        }
        (first, swaps)
    }

    fn into_basis(self) -> Basis<F> {
        let (m, len) = (self.lens.len(), self.lens.iter().copied().max().unwrap_or(0));
        let mut coeffs = vec![self.field.zero(); m * m * len];
        parallel::for_chunks(self.work, &mut coeffs, m * len, |row, dst| {
            self.panels.iter().for_each(|panel| panel.copy_basis(self.slot_of_row[row], len, dst));
        });
        Basis {
            matrix: PolyMatrix::from_padded(self.field, m, m, coeffs),
            pivots: (0..m).collect(),
            degrees: self.degrees,
        }
    }
}

/// How the columns are dealt out to the panels. The thread of the first also factors each `Δ`, and
/// so gets fewer.
struct Sharing {
    count: usize,
    /// Of a whole step.
    work: usize,
    /// The part of that which is the factorisation, but no more than one thread's.
    lead: f64,
}

impl Sharing {
    fn new(update: usize, factoring: usize, most: usize) -> Self {
        let work = update.saturating_add(factoring);
        let count = parallel::tasks(work).min(most).max(1);
        Self { count, work, lead: (factoring as f64 / work.max(1) as f64).min(1.0 / count as f64) }
    }

    /// Those of `len` columns that panel `k` has.
    fn part(&self, len: usize, k: usize) -> Range<usize> {
        let cut = |k: usize| match k {
            0 => 0,
            _ if k == self.count => len,
            _ => {
                let share = (k as f64 / self.count as f64 - self.lead) / (1.0 - self.lead);
                (share * len as f64) as usize
            }
        };
        cut(k)..cut(k + 1)
    }
}

/// The paper's `π`. Breaking ties by index keeps each row's pivot on the diagonal.
fn rows_by_degree(degrees: &[i64]) -> Vec<usize> {
    let mut rows = Vec::from_iter(0..degrees.len());
    rows.sort_by_key(|&row| degrees[row]);
    rows
}
