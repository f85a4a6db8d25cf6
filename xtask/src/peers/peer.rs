//! Other systems: finding them, and running one on a row within a time limit.

use std::fmt;
use std::io::{self, BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use super::case::Task;
use super::integer::{Entries, IntegerWork};
use super::multivariate::Multivariate;

const SCRIPTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/peers");
const NTL: &str = "NTL";

#[derive(Clone, Debug)]
pub(super) struct Peer {
    name: String,
    /// The program and its first arguments, for work in one variable at most, in several, modulo a
    /// chain, and with roots or sines. It is empty where the peer is not timed.
    commands: [Vec<String>; 4],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Timing {
    Seconds(f64),
    OutOfTime(Duration),
    Unsupported,
    Failed,
}

impl Timing {
    pub(super) fn seconds(&self) -> Option<f64> {
        if let Self::Seconds(seconds) = self { Some(*seconds) } else { None }
    }

    /// The seconds that each way of a peer had, if none was enough.
    pub(super) fn patience(&self) -> Option<f64> {
        if let Self::OutOfTime(limit) = self { Some(patience(*limit) as f64) } else { None }
    }
}

impl fmt::Display for Timing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Seconds(seconds) => write!(f, "{}", crate::measure::seconds(*seconds)),
            Self::OutOfTime(limit) => write!(f, "> {}", limit.as_secs()),
            Self::Unsupported => Ok(()),
            Self::Failed => f.write_str("failed"),
        }
    }
}

impl Peer {
    /// With the first of its commands.
    fn new<const N: usize>(name: &str, commands: [&[&str]; N]) -> Self {
        let words = |k: usize| commands.get(k).into_iter().copied().flatten();
        let commands = std::array::from_fn(|k| words(k).map(|&word| word.into()).collect());
        Self { name: name.into(), commands }
    }

    /// From `NAME=COMMAND`.
    pub(super) fn from_option(option: &str) -> Result<Self, &'static str> {
        let (name, command) = option.split_once('=').ok_or("expected NAME=COMMAND")?;
        // With `exec`, the process that the time limit ends is the peer and not a shell above it.
        Ok(Self::new(name, [&["sh", "-c", &format!("exec env {command} \"$@\""), name]; 4]))
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn time(&self, task: Task, limit: Duration) -> Timing {
        let words = &self.commands[match task {
            Task::Entries(_) => 3,
            Task::Multivariate(Multivariate::Chain { .. }) => 2,
            Task::Multivariate(_) => 1,
            _ => 0,
        }];
        // The target for a family is set by PARI and python-flint.
        let is_family =
            matches!(task, Task::Integer(IntegerWork { entries: Entries::Family(_), .. }));
        match words.split_first() {
            Some((program, words)) if !(is_family && self.name == NTL) => {
                Self::run_task(Command::new(program).args(words), task, limit)
                    .unwrap_or(Timing::Failed)
            }
            _ => Timing::Unsupported,
        }
    }

    fn run_task(command: &mut Command, task: Task, limit: Duration) -> crate::Result<Timing> {
        let (arguments, listing) = match task {
            Task::Modulo(work, modulus) => (work.arguments(modulus), String::new()),
            Task::Small(work) => match work.arguments() {
                Some(arguments) => (arguments, String::new()),
                None => return Ok(Timing::Unsupported),
            },
            Task::Large(work) => match work.arguments()? {
                Some(arguments) => (arguments, String::new()),
                None => return Ok(Timing::Unsupported),
            },
            Task::Integer(work) => {
                let entries = work.matrix().into_entries().into_iter();
                (work.arguments(), entries.map(|entry| format!("{entry}\n")).collect())
            }
            Task::Entries(sample) => {
                let entries = sample.entries()?;
                let arguments = format!("einverse 0 {0} {0} 0", entries.len().isqrt());
                (arguments.split(' ').map(String::from).collect(), entries.join("\n"))
            }
            Task::Form(work) => {
                let entries = work.matrix().into_entries().into_iter();
                (work.arguments(), entries.map(|entry| format!("{entry}\n")).collect())
            }
            Task::Multivariate(work) => {
                let input = work.input()?;
                command.env("VARIABLES", input.variables.to_string());
                (input.arguments, input.listing)
            }
        };
        let mut file = tempfile::NamedTempFile::new()?;
        file.write_all(listing.as_bytes())?;
        command.args(arguments).env("MATRIX", file.path()).env("OMP_NUM_THREADS", "1");
        command.env("PATIENCE", patience(limit).to_string());
        Ok(Self::run(command, limit)?)
    }

    fn run(command: &mut Command, limit: Duration) -> io::Result<Timing> {
        let mut child = command.stdin(Stdio::null()).stdout(Stdio::piped()).spawn()?;
        let stdout = BufReader::new(child.stdout.take().expect("it is piped"));
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || {
            stdout.lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });

        let (start, mut times) = (Instant::now(), Vec::new());
        let out_of_time = loop {
            match lines.recv_timeout(limit.saturating_sub(start.elapsed())) {
                Ok(line) if start.elapsed() < limit => times.extend(line.trim().parse::<f64>()),
                Err(RecvTimeoutError::Disconnected) => break false,
                _ => break true,
            }
        };
        if out_of_time {
            child.kill()?;
        }
        let succeeded = child.wait()?.success();
        Ok(match times.into_iter().reduce(f64::min) {
            _ if !succeeded && !out_of_time => Timing::Failed,
            Some(seconds) => Timing::Seconds(seconds),
            None if out_of_time => Timing::OutOfTime(limit),
            None => Timing::Unsupported,
        })
    }
}

/// A peer with several ways gives up a slow one after these seconds, in time to try the others.
fn patience(limit: Duration) -> u64 {
    limit.as_secs().div_ceil(4)
}

/// The peers that are installed. Says how to install the others.
pub(super) fn installed() -> Vec<Peer> {
    let found = [python_flint(), pari(), ntl(), m4ri(), sympy(), maxima()].into_iter();
    found
        .filter_map(|peer| peer.inspect_err(|advice| println!("Missing: {advice}.")).ok())
        .collect()
}

pub(super) fn python_flint() -> Result<Peer, &'static str> {
    let [plain, symbolic] =
        ["python_flint.py", "symbolic.py"].map(|name| format!("{SCRIPTS}/{name}"));
    succeeds(Command::new("python3").args(["-c", "import flint"]))
        .then(|| {
            Peer::new("python-flint", [&["python3", &plain], &["python3", &symbolic, "flint"], &[]])
        })
        .ok_or("python-flint; install it with `pip install python-flint`")
}

fn m4ri() -> Result<Peer, &'static str> {
    let script = format!("{SCRIPTS}/m4ri.py");
    succeeds(Command::new("python3").args([&script, "check"]))
        .then(|| Peer::new("M4RI(E)", [&["python3", &script], &[], &[]]))
        .ok_or("M4RI; install it with `pip install passagemath-{modules,m4ri-m4rie,pari,ntl}`")
}

fn sympy() -> Result<Peer, &'static str> {
    let scripts = ["symbolic.py", "entries.py"].map(|name| format!("{SCRIPTS}/{name}"));
    let [symbolic, entries] = scripts.each_ref().map(|script| ["python3", script, "sympy"]);
    succeeds(Command::new("python3").args(["-c", "import sympy"]))
        .then(|| Peer::new("SymPy", [&[], &symbolic, &[], &entries]))
        .ok_or("SymPy; install it with `pip install sympy`")
}

fn maxima() -> Result<Peer, &'static str> {
    let script = format!("{SCRIPTS}/entries.py");
    succeeds(Command::new("maxima").arg("--version"))
        .then(|| Peer::new("Maxima", [&[], &[], &[], &["python3", &script, "maxima"]]))
        .ok_or("Maxima; install it with `apt install maxima maxima-share`")
}

fn pari() -> Result<Peer, &'static str> {
    let scripts = ["pari.gp", "symbolic.gp", "chain.gp"].map(|name| format!("{SCRIPTS}/{name}"));
    let commands = scripts
        .each_ref()
        .map(|script| ["sh", "-c", r#"WORK="$*" exec gp --quiet --fast "$0""#, script]);
    succeeds(Command::new("gp").arg("--version"))
        .then(|| Peer::new("PARI", commands.each_ref().map(|words| &words[..])))
        .ok_or("PARI; install it with `apt install pari-gp`")
}

fn ntl() -> Result<Peer, &'static str> {
    let advice = "NTL; install it with `apt install g++ libntl-dev`";
    let program = std::env::current_exe().map_err(|_| advice)?.with_file_name("ntl-peer");
    let mut compile = Command::new("c++");
    compile.args(["-O2", &format!("{SCRIPTS}/ntl.cpp"), "-lntl", "-pthread", "-o"]).arg(&program);
    succeeds(&mut compile)
        .then(|| Peer::new(NTL, [&[&program.to_string_lossy()], &[], &[]]))
        .ok_or(advice)
}

fn succeeds(command: &mut Command) -> bool {
    command.output().is_ok_and(|output| output.status.success())
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;
    use crate::peers::rows::{Operation, Work};

    fn timing(command: &str, limit: Duration) -> Timing {
        let peer = Peer::from_option(&format!("mock={command}")).unwrap();
        peer.time(Task::Modulo(Work::new(Operation::Kernel, 8, 4, 6), 97), limit)
    }

    #[test]
    fn a_command_gets_the_sizes_and_its_least_number_counts() {
        let limit = Duration::from_secs(60);
        assert_eq!(timing(r"printf '%s\n'", limit), Timing::Seconds(4.0));
        assert_eq!(timing("true", limit), Timing::Unsupported);
        assert_eq!(timing("false", limit), Timing::Failed);
        let limit = Duration::from_millis(50);
        assert_eq!(timing("sh -c 'exec sleep 60'", limit), Timing::OutOfTime(limit));
    }
}
