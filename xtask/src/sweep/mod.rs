//! `bench-sweep`: seeded jobs of every kind beside the installed peers, to find where we are behind.

mod input;
mod job;
mod timing;

use adjugate::field::{Kernel, Random};

use crate::Result;
use crate::measure::seconds;
use crate::table::Table;
pub(crate) use job::Job;
use timing::Timing;
pub(crate) use timing::run_job;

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
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let (peers, random) = (timing::peers(), &mut Random::new(options.seed));
    let is_drawn = options.named.is_empty();
    let drawn = (0..options.jobs).map(|_| Job::draw(random));
    let jobs = if is_drawn { drawn.collect() } else { options.named.clone() };
    let names = Vec::from_iter(peers.iter().map(|peer| peer.0)).join(" and ");
    println!("Seconds on one thread, with the {} kernel. Peers: {names}.", Kernel::current());

    let (limit, mut rows) = (f64::from(options.limit), Vec::new());
    for &job in &jobs {
        let ours = timing::ours(job, limit)?;
        if is_drawn && ours.seconds <= MIN_SECONDS {
            continue;
        }
        let patience = if is_drawn { limit.min(DECIDED_RATIO * ours.seconds) } else { limit };
        let theirs = timing::theirs(job, &peers, patience)?.into_iter();
        let best = theirs.min_by(|a, b| a.1.seconds.total_cmp(&b.1.seconds));
        let tenth = job.tenth().filter(|_| ours.is_finished).map(|job| timing::ours(job, limit));
        let growth = |tenth: Timing| (ours.seconds / tenth.seconds, ours.bytes / tenth.bytes);
        rows.push(Row { job, ours, best, growth: tenth.transpose()?.map(growth) });
    }
    if is_drawn {
        distribution(jobs.len(), &rows);
        rows.sort_by(|a, b| b.ratio().unwrap_or(0.0).total_cmp(&a.ratio().unwrap_or(0.0)));
    }
    ratios(&rows[..if is_drawn { rows.len().min(MAX_LISTED) } else { rows.len() }]);
    growth(&rows);
    Ok(())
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
    let table = Table::new(&[("job", 36), ("ours", 9), ("best peer", 22), ("ours over it", 0)]);
    for row in rows {
        let peer =
            row.best.map_or(String::new(), |(name, timing)| format!("{} {name}", shown(timing)));
        let ratio = row.ratio().map_or(String::new(), |ratio| format!("{ratio:.2}"));
        table.row([row.job.to_string(), shown(row.ours), peer, ratio]);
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
