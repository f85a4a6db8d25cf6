//! Timing one job, in a process of its own for each system.
//!
//! That process prints `ready` once it has its input, and then the seconds of each run. So a time
//! limit is on the computation alone.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use adjugate_dynamic::{AnyMatrix, ErrorKind, Format, Modulus, Operation as Task, Options, Output};

use super::input::operands;
use super::job::{Job, Operation, name};
use crate::Result;
use crate::measure::use_threads;

const SCRIPTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/peers");
/// What our process prints once it has an answer, whose spelling the limit is not on.
const WRITING: &str = "writing";
/// Starting and reading the input, or writing the answer.
const MAX_PREPARATION: Duration = Duration::from_secs(60);
/// A job is run again until it has taken this long, or run this often. The peers' scripts do the same.
const REPEAT_SECONDS: f64 = 0.1;
const MAX_RUNS: usize = 5;

#[derive(Clone, Copy, Debug)]
pub(super) struct Timing {
    /// The least time, or the limit if no run ended within it.
    pub(super) seconds: f64,
    pub(super) is_finished: bool,
    /// The bytes of our input and answer as text.
    pub(super) bytes: f64,
}

/// Another system.
pub(super) struct Peer {
    pub(super) name: &'static str,
    command: Vec<String>,
    /// Whether it gives each entry of an inverse or a solution in lowest terms.
    reduces: fn(Job) -> bool,
}

impl Peer {
    /// Whether its result is the one that we give with `lowest_terms`, and not the default.
    pub(super) fn gives_lowest_terms(&self, job: Job) -> bool {
        job.has_fractions() && (self.reduces)(job)
    }
}

/// The peers that are installed.
pub(super) fn peers() -> Vec<Peer> {
    let works = |program: &str, arguments: &[&str]| {
        Command::new(program).args(arguments).output().is_ok_and(|output| output.status.success())
    };
    let [python, gp] = ["sweep.py", "sweep.gp"].map(|script| format!("{SCRIPTS}/{script}"));
    let mut all = Vec::new();
    if works("python3", &["-c", "import flint"]) {
        let reduces = |job: Job| job.operation == Operation::Solve && !job.is_polynomial;
        all.push(Peer { name: "python-flint", command: vec!["python3".into(), python], reduces });
    }
    if works("gp", &["--version"]) {
        let command = vec!["gp".into(), "--quiet".into(), "--fast".into(), gp];
        all.push(Peer { name: "PARI", command, reduces: |_| true });
    }
    all
}

/// Our time.
pub(super) fn ours(job: Job, lowest_terms: bool, limit: f64) -> Result<Timing> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["sweep-job", &job.to_string()]).args(lowest_terms.then_some("--lowest-terms"));
    let timing = watch(&mut command, limit)?;
    timing.ok_or_else(|| format!("`{job}` failed").into())
}

/// The time of a peer, if it has the operation.
pub(super) fn theirs(job: Job, peer: &Peer, limit: f64) -> Result<Option<Timing>> {
    let mut file = tempfile::NamedTempFile::new()?;
    operands(job).iter().try_for_each(|operand| file.write_all(operand.listing().as_bytes()))?;
    let mut command = Command::new(&peer.command[0]);
    command.args(&peer.command[1..]).env("MATRIX", file.path()).env("OMP_NUM_THREADS", "1");
    command.env("OPERATION", name(job.operation)).env("SIZE", job.size.to_string());
    command.env("MODULUS", job.scalars.modulus().to_string());
    command.env("POLYNOMIAL", u8::from(job.is_polynomial).to_string());
    Ok(watch(&mut command, limit)?)
}

/// `None` if the process ends without a time.
fn watch(command: &mut Command, limit: f64) -> io::Result<Option<Timing>> {
    let mut child = command.stdin(Stdio::null()).stdout(Stdio::piped()).spawn()?;
    let stdout = BufReader::new(child.stdout.take().expect("it is piped"));
    let (sender, lines) = mpsc::channel();
    thread::spawn(move || {
        stdout.lines().map_while(io::Result::ok).try_for_each(|line| sender.send(line))
    });

    let mut best: Option<Timing> = None;
    let mut patience = MAX_PREPARATION;
    loop {
        let line = match lines.recv_timeout(patience) {
            Ok(line) => line,
            Err(mpsc::RecvTimeoutError::Disconnected) => break,
            Err(mpsc::RecvTimeoutError::Timeout) => {
                best.get_or_insert(Timing { seconds: limit, is_finished: false, bytes: 0.0 });
                child.kill()?;
                break;
            }
        };
        patience = if line == WRITING { MAX_PREPARATION } else { Duration::from_secs_f64(limit) };
        let mut numbers = line.split_whitespace().flat_map(str::parse::<f64>);
        if let Some(seconds) = numbers.next().filter(|&s| best.is_none_or(|best| s < best.seconds))
        {
            best =
                Some(Timing { seconds, is_finished: true, bytes: numbers.next().unwrap_or(0.0) });
        }
    }
    child.wait()?;
    Ok(best)
}

/// Our side of the protocol. The rows of a compact inverse count, and spelling them does not.
pub(crate) fn run_job(job: Job, lowest_terms: bool) -> Result<()> {
    use_threads(1)?;
    let texts = Vec::from_iter(operands(job).iter().map(|operand| operand.text()));
    let mut matrices = texts
        .iter()
        .map(|text| text.parse())
        .collect::<std::result::Result<Vec<AnyMatrix>, _>>()?;
    if let Ok(modulus) = Modulus::new(job.scalars.modulus()) {
        matrices[0] = matrices[0].clone().with_modulus(modulus)?;
    }
    let task = match job.operation {
        Operation::Det => Task::Determinant,
        Operation::Rank => Task::Rank,
        Operation::Solve => Task::Solve(matrices[1].clone()),
        Operation::Inv => Task::Inverse,
        Operation::Adj => Task::Adjugate,
        Operation::Mul => Task::Mul(matrices[1].clone()),
        Operation::Smith => Task::SmithForm,
    };
    println!("ready");
    let (options, mut spent) = (Options::new().with_lowest_terms(lowest_terms), 0.0);
    for _ in 0..MAX_RUNS {
        let start = std::time::Instant::now();
        let mut counter = Counter(texts.iter().map(String::len).sum());
        let seconds = match matrices[0].clone().compute(task.clone(), &options) {
            Ok(answer) => {
                println!("{WRITING}");
                answer.write(&mut counter, Format::Json).map(|()| answer.computation_time())?
            }
            // Over a small field a random matrix often is, and proving that is the job.
            // An error has no time of its own, so the conversion counts unless it is made beforehand.
            Err(error) if error.kind() == ErrorKind::Singular => {
                start.elapsed().min(time_in_ring(&matrices[0], &task, &options)?)
            }
            Err(error) => return Err(error.into()),
        };
        println!("{} {}", seconds.as_secs_f64(), counter.0);
        spent += start.elapsed().as_secs_f64();
        if spent > REPEAT_SECONDS {
            break;
        }
    }
    Ok(())
}

/// The whole time of a task that fails, on a matrix that is already held in its ring.
fn time_in_ring(a: &AnyMatrix, task: &Task, options: &Options) -> Result<Duration> {
    let Output::Matrix(held) = a.clone().compute(Task::Show, options)?.into_output() else {
        return Err("`show` gave no matrix".into());
    };
    let start = std::time::Instant::now();
    held.clone().compute(task.clone(), options).err().ok_or("it was singular as text")?;
    Ok(start.elapsed())
}

struct Counter(usize);

impl Write for Counter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
