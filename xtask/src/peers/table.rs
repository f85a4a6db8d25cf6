//! The results as a Markdown table.

use super::case::{Case, Task};
use super::multivariate::Multivariate;
use super::ours::Measurement;
use super::peer::{Peer, Timing};
use crate::measure::seconds;
use crate::table::Table;

pub(super) struct Report {
    table: Table,
    targets: usize,
    reached: usize,
    symbolic_ratios: Vec<f64>,
    entry_ratios: Vec<f64>,
}

impl Report {
    pub(super) fn new(peers: &[Peer]) -> Self {
        let mut columns = vec![("work", 37), ("ours", 8), ("quoted", 19)];
        columns.extend(peers.iter().map(|peer| (peer.name(), 8)));
        columns.extend([
            ("ratio", 7),
            ("target", 11),
            ("2 threads", 0),
            ("floor", 0),
            ("memory", 13),
        ]);
        Self {
            table: Table::new(&columns),
            targets: 0,
            reached: 0,
            symbolic_ratios: Vec::new(),
            entry_ratios: Vec::new(),
        }
    }

    /// Quoted times are multiplied by `scale`.
    pub(super) fn row(&mut self, case: &Case, ours: &Measurement, scale: f64, timings: &[Timing]) {
        let quoted = case.quoted.map(|(peer, time)| (peer, time * scale));
        let versus = case.versus.zip(ours.versus).map(|((name, _), time)| (name, time));
        let quoted = versus.or(quoted);
        let times = timings.iter().filter_map(Timing::seconds).chain(quoted.map(|quoted| quoted.1));
        let ratio = times.reduce(f64::min).map(|fastest| fastest / ours.seconds);
        if matches!(case.task, Task::Multivariate(Multivariate::Symbolic(..))) {
            self.symbolic_ratios.extend(ratio);
        }
        if matches!(case.task, Task::Entries(_)) {
            // Where no peer has finished, the time that one way was given is a lower bound.
            let patience = timings.iter().filter_map(Timing::patience).reduce(f64::min);
            self.entry_ratios.extend(ratio.or(patience.map(|time| time / ours.seconds)));
        }
        let times = |multiple: f64| format!("{multiple:.1}x");
        let mut cells = vec![Some(case.label.clone()), Some(seconds(ours.seconds))];
        cells.push(quoted.map(|(peer, time)| format!("{} {peer}", seconds(time))));
        cells.extend(timings.iter().map(|timing| Some(timing.to_string())));
        cells.push(ratio.map(|ratio| {
            if ratio < 1.0 { format!("1/{:.1}x", 1.0 / ratio) } else { times(ratio) }
        }));
        cells.push(ratio.zip(case.target).map(|(ratio, target)| self.judge(ratio, target)));
        cells.extend([ours.two_threads, ours.floor].map(|time| Some(times(ours.seconds / time?))));
        cells.push(ours.peak_bytes.map(|peak| {
            // A small result is lost in what any process takes.
            let multiple = ours
                .result_bytes
                .filter(|&bytes| bytes > 5e6)
                .map(|bytes| format!(", {}", times(peak / bytes)));
            format!("{:.0} MB{}", peak / 1e6, multiple.unwrap_or_default())
        }));
        self.table.row(cells.into_iter().map(Option::unwrap_or_default));
    }

    pub(super) fn finish(self) {
        println!("\n{} of {} targets are reached.", self.reached, self.targets);
        let groups = [("symbolic", self.symbolic_ratios, 5), ("entries", self.entry_ratios, 10)];
        for (name, ratios, target) in groups.into_iter().filter(|group| !group.1.is_empty()) {
            let logarithms = ratios.iter().map(|ratio| ratio.ln());
            let mean = (logarithms.sum::<f64>() / ratios.len() as f64).exp();
            println!(
                "The geometric mean of the {name} ratios is {mean:.1}x; its target is {target}x."
            );
        }
    }

    fn judge(&mut self, ratio: f64, target: f64) -> String {
        let reached = ratio >= target;
        self.targets += 1;
        self.reached += usize::from(reached);
        let target =
            if target < 1.0 { format!("1/{:.0}", 1.0 / target) } else { target.to_string() };
        format!("{target}x {}", if reached { "met" } else { "MISSED" })
    }
}
