//! `bench-peers`: our times beside those of other systems, as a Markdown table.

mod case;
mod check;
mod entries;
mod forms;
mod integer;
mod large;
mod multivariate;
mod ours;
pub(crate) mod package;
mod peer;
mod rounds;
mod rows;
mod small;
mod table;

use adjugate::field::Kernel;

use crate::Result;
use ours::Sizes;
pub(crate) use ours::time_row;
use peer::Peer;
use rounds::Best;
pub(crate) use rows::PRIMES;
use rows::YARDSTICK;
use table::Report;

const PROTOCOL: &str = "\
A peer's command is run by the shell with five more arguments: OPERATION MODULUS ROWS COLS DEGREE.
OPERATION is matmul, polymul, approx (to the order DEGREE + 1), kernel (the left one), det or inverse,
on dense random matrices, or reduce, on a unimodular matrix times a random one, each of degree
DEGREE / 2. It prints the seconds of each run on a line of its own, of which the least counts, or
nothing if it lacks the operation.

For finverse, the inverse of a random nonsingular constant matrix, the field has MODULUS^DEGREE elements.
pinverse is the same with a prime MODULUS above 2^64. zmul is a product of random integer matrices with
entries within ±2^DEGREE.

For the operations zinverse and zdet, MODULUS and DEGREE are 0, and the environment variable MATRIX
names a file with the entries row by row, one integer or fraction a line. For sadjugate, sinverse,
sfraction (an inverse over one denominator) and sdet the entries are polynomials or
(numerator)/(denominator), in as many of x0, x1, … as VARIABLES says.
For nullspace, charpoly and hermite, MATRIX has integers, which are residues unless MODULUS is 0.
For einverse they are expressions with sqrt, sin and cos.
For cinverse the three polynomials of a chain come before them.";

#[derive(Debug, clap::Args)]
#[command(after_help = PROTOCOL)]
pub(crate) struct Options {
    /// Run only the rows whose label holds all of these, such as `inverse P60`, `GF`, `large`, `integer`, `forms`, `chain`, `symbolic` or `entries`
    filter: Vec<String>,
    /// Add a peer
    #[arg(long = "peer", value_name = "NAME=COMMAND", value_parser = Peer::from_option)]
    peers: Vec<Peer>,
    /// Of the installed peers, time only the yardstick
    #[arg(long)]
    no_live: bool,
    /// Also time our side on two threads
    #[arg(long)]
    two_threads: bool,
    /// Seconds that a peer gets for one row, making its input included
    #[arg(long, value_name = "SECONDS", default_value_t = 6)]
    limit: u64,
    /// Passes through all the rows and the yardstick; the best time of each counts
    #[arg(long, value_name = "N", default_value_t = 3)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Seconds for which we repeat one row within a round
    #[arg(long, value_name = "SECONDS", default_value_t = 0.3)]
    repeat: f64,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let all = case::all();
    let wanted = |&k: &usize| options.filter.iter().all(|word| all[k].label.contains(word));
    let cases: Vec<_> = (0..all.len()).filter(wanted).map(|k| (k, &all[k])).collect();
    if cases.is_empty() {
        let labels: Vec<_> = all.iter().map(|case| case.label.as_str()).collect();
        return Err(format!("no row matches; they are:\n{}", labels.join("\n")).into());
    }

    let mut peers = if options.no_live { Vec::new() } else { peer::installed() };
    peers.extend(options.peers.iter().cloned());
    let Best { yardstick, results } = rounds::measure(&cases, &peers, options)?;

    let (kernel, rounds) = (Kernel::current(), options.rounds);
    println!("Seconds on one thread, with the {kernel} kernel: the best of {rounds} rounds.");
    let scale = rounds::scale(yardstick);
    if let Some(seconds) = yardstick {
        println!("Quoted times are from another machine, and are multiplied by {scale:.2}:");
        println!(
            "python-flint's 512x512 product at P60 takes {seconds:.3} here, {} there.",
            YARDSTICK.2
        );
    } else {
        println!(
            "Quoted times are from another machine. Scaling them needs `pip install python-flint`."
        );
    }
    println!(
        "The ratio is to the fastest peer, quoted or timed, or else to our own time at another prime.\n\
         `>` is a peer that ran out of time."
    );
    println!(
        "The floor is a column times a row of polynomials, with a result as large as the inverse."
    );
    println!("Memory is the peak of a fresh process, also as a multiple of the inverse.\n");

    let mut table = Report::new(&peers);
    for ((_, case), (ours, timings)) in cases.into_iter().zip(results) {
        table.row(case, &ours, scale, &timings);
    }
    table.finish();
    Ok(())
}
