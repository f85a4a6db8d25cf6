//! `bench-sweep`: seeded jobs of every kind beside the installed peers, to find where we are behind.

mod input;
mod job;
mod timing;

use std::cmp::Ordering;

use adjugate::field::{Kernel, Random};

use crate::Result;
use crate::measure::seconds;
use crate::table::Table;
pub(crate) use job::Job;
pub(crate) use timing::run_job;
use timing::{Peer, Timing};

/// A shorter job is not compared: it measures little but overheads.
const MIN_SECONDS: f64 = 0.01;
/// A peer is stopped once it is this many times slower than we are.
const DECIDED_RATIO: f64 = 4.0;
/// The ratios of our time to the best peer's that part the distribution.
const STEPS: [f64; 4] = [0.25, 0.5, 1.0, 3.0];
/// Growth is listed from this many times that of the input and the answer.
const MIN_EXCESS: f64 = 3.0;
const MAX_LISTED: usize = 25;

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// Run these jobs instead, each given as it is listed, such as "det z tridiagonal 1500 8"
    named: Vec<Job>,
    /// The number of jobs to draw
    #[arg(long, value_name = "N", default_value_t = 300)]
    jobs: usize,
    /// The seed from which they are drawn
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Seconds that we get for one job
    #[arg(long, value_name = "SECONDS", default_value_t = 4)]
    limit: u32,
}

struct Row {
    job: Job,
    lowest_terms: bool,
    ours: Timing,
    best: Option<(&'static str, Timing)>,
    /// How many times more time, and more bytes, it takes than at a tenth of the size.
    growth: Option<(f64, f64)>,
}

impl Row {
    /// Our time over the best peer's.
    fn ratio(&self) -> Option<f64> {
        self.best.map(|(_, best)| self.ours.seconds / best.seconds)
    }

    fn worst_first(&self, other: &Self) -> Ordering {
        other.ratio().unwrap_or(0.0).total_cmp(&self.ratio().unwrap_or(0.0))
    }
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let (peers, random) = (timing::peers(), &mut Random::new(options.seed));
    let is_drawn = options.named.is_empty();
    let drawn = (0..options.jobs).map(|_| Job::draw(random));
    let jobs = if is_drawn { drawn.collect() } else { options.named.clone() };
    let names = Vec::from_iter(peers.iter().map(|peer| peer.name)).join(" and ");
    println!("Seconds on one thread, with the {} kernel. Peers: {names}.", Kernel::current());

    let mut rows = Vec::new();
    for &job in &jobs {
        rows.extend(compare(job, &peers, f64::from(options.limit), is_drawn)?);
    }
    if is_drawn {
        distribution(jobs.len(), &rows);
        rows.sort_by(Row::worst_first);
    }
    ratios(&rows[..if is_drawn { rows.len().min(MAX_LISTED) } else { rows.len() }]);
    growth(&rows);
    Ok(())
}

/// Each peer is set beside our time for the same form of the result, and the worst pair counts. A
/// drawn job is left out if no form takes us long enough.
fn compare(job: Job, peers: &[Peer], limit: f64, is_drawn: bool) -> Result<Option<Row>> {
    let mut rows = Vec::new();
    for lowest_terms in [false, true].into_iter().take(1 + usize::from(job.has_fractions())) {
        let ours = timing::ours(job, lowest_terms, limit)?;
        if is_drawn && ours.seconds <= MIN_SECONDS {
            continue;
        }
        let patience = if is_drawn { limit.min(DECIDED_RATIO * ours.seconds) } else { limit };
        let mut theirs = Vec::new();
        for peer in peers.iter().filter(|peer| peer.gives_lowest_terms(job) == lowest_terms) {
            theirs.extend(timing::theirs(job, peer, patience)?.map(|timing| (peer.name, timing)));
        }
        let best = theirs.into_iter().min_by(|a, b| a.1.seconds.total_cmp(&b.1.seconds));
        rows.push(Row { job, lowest_terms, ours, best, growth: None });
    }
    let Some(mut row) = rows.into_iter().min_by(Row::worst_first) else { return Ok(None) };
    if let Some(tenth) = job.tenth().filter(|_| row.ours.is_finished) {
        let tenth = timing::ours(tenth, row.lowest_terms, limit)?;
        row.growth = Some((row.ours.seconds / tenth.seconds, row.ours.bytes / tenth.bytes));
    }
    Ok(Some(row))
}

fn distribution(jobs: usize, rows: &[Row]) {
    let ratios = Vec::from_iter(rows.iter().filter_map(Row::ratio));
    println!(
        "\nOf {jobs} jobs, {} take us over {MIN_SECONDS} s, and a peer has the operation for {}.\n",
        rows.len(),
        ratios.len()
    );
    let table = Table::new(&[("our time over the best peer's", 0), ("jobs", 0), ("share", 0)]);
    let bounds = [&[0.0][..], &STEPS, &[f64::INFINITY]].concat();
    for range in bounds.windows(2) {
        let count = ratios.iter().filter(|&&ratio| range[0] < ratio && ratio <= range[1]).count();
        let share = format!("{:.0}%", 100.0 * count as f64 / ratios.len().max(1) as f64);
        table.row([format!("{} to {}", range[0], range[1]), count.to_string(), share]);
    }
}

fn ratios(rows: &[Row]) {
    let shown = |timing: Timing| {
        format!("{}{}", if timing.is_finished { "" } else { "> " }, seconds(timing.seconds))
    };
    println!();
    let table = Table::new(&[("job", 48), ("ours", 9), ("best peer", 22), ("ours over it", 0)]);
    for row in rows {
        let peer =
            row.best.map_or(String::new(), |(name, timing)| format!("{} {name}", shown(timing)));
        let ratio = row.ratio().map_or(String::new(), |ratio| format!("{ratio:.2}"));
        let form = if row.lowest_terms { ", lowest terms" } else { "" };
        table.row([format!("{}{form}", row.job), shown(row.ours), peer, ratio]);
    }
}

fn growth(rows: &[Row]) {
    let mut growing = Vec::from_iter(rows.iter().filter_map(|row| Some((row.job, row.growth?))));
    let excess = |&(_, (time, bytes)): &(Job, (f64, f64))| time / bytes;
    growing.retain(|item| excess(item) >= MIN_EXCESS);
    growing.sort_by(|a, b| excess(b).total_cmp(&excess(a)));
    println!(
        "\nFrom a tenth of the size, {} jobs grow {MIN_EXCESS} times faster than their text.\n",
        growing.len()
    );
    let table = Table::new(&[("job", 36), ("time", 8), ("input and answer", 0)]);
    for (job, (time, bytes)) in growing.into_iter().take(MAX_LISTED) {
        table.row([job.to_string(), format!("{time:.0}×"), format!("{bytes:.0}×")]);
    }
}
