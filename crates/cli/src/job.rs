//! One run from start to end: check the options, read, compute, write.

use std::time::Instant;

use adjugate_dynamic::text::Writer;
use adjugate_dynamic::{Answer, AnyMatrix, Control, Modulus, Operation, Output, Verdict};
use clap::CommandFactory;

use crate::args::{Args, Command};
use crate::failure::{Failure, Result, warn};
use crate::memory::MemoryLimit;
use crate::output::Destination;
use crate::{hints, input, progress, stats, threads};

pub(crate) fn run(args: &Args) -> Result<()> {
    if let Command::Completions { shell } = args.command {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Args::command(), "adjugate", &mut script);
        let destination = args
            .output
            .as_deref()
            .map_or(Ok(Destination::Stdout), |path| Destination::new(Some(path)))?;
        return destination.write("a script", |out| out.write_all(&script));
    }
    check_kernel_cap()?;
    args.check_options_apply()?;
    let modulus = args.modulus.as_deref().map(read_modulus);
    let modulus = modulus.or_else(|| args.gf.as_deref().map(read_field)).transpose()?;
    threads::start(args.threads)?;
    let limit = MemoryLimit::new(args.max_memory);
    let destination = Destination::new(args.output.as_deref())?;
    let watch = limit.watch();
    progress::start();

    progress::set("reading", 0, 0);
    let start = Instant::now();
    let operands = input::operands(args, modulus.as_ref(), limit)?;
    let parsing = start.elapsed();

    progress::set("computing", 0, 0);
    let answer = compute(args, operands, limit)?;
    // The watch ends the process, which from here on would leave half a result.
    drop(watch);

    progress::set("writing", 0, 0);
    let (start, computed) = (Instant::now(), answer.computation_time());
    write(args, &answer, destination)?;
    progress::finish();
    if args.stats {
        // The rows of a compact inverse are made while it is written.
        let writing = start.elapsed().saturating_sub(answer.computation_time() - computed);
        let reading = parsing + answer.conversion_time();
        stats::print(&answer, [reading, answer.computation_time(), writing]);
    }
    // The end of the process frees a large result sooner than its destructor would.
    std::mem::forget(answer);
    Ok(())
}

fn compute(args: &Args, operands: Vec<AnyMatrix>, limit: MemoryLimit) -> Result<Answer> {
    let labels = Vec::from_iter(operands.iter().map(|a| a.label().unwrap_or_default().to_owned()));
    let mut operands = operands.into_iter();
    let mut operand = || operands.next().expect("a command has an operand for each of its files");
    let a = operand();
    let operation = match &args.command {
        Command::Inv { .. } if args.split => Operation::SplitInverse,
        Command::Inv { .. } => Operation::Inverse,
        Command::Adj { .. } => Operation::Adjugate,
        Command::Det { .. } => Operation::Determinant,
        Command::Rank { .. } => Operation::Rank,
        Command::Nullspace { .. } => Operation::Nullspace,
        Command::Rref { .. } => Operation::Rref,
        Command::Charpoly { .. } => Operation::CharacteristicPolynomial,
        Command::Hermite { .. } if args.transform => Operation::HermiteTransform,
        Command::Hermite { .. } => Operation::HermiteForm,
        Command::Smith { .. } if args.transform => Operation::SmithTransform,
        Command::Smith { .. } => Operation::SmithForm,
        Command::Solve { .. } if args.general => Operation::SolveGeneral(operand()),
        Command::Solve { .. } => Operation::Solve(operand()),
        Command::Reduce { .. } if args.transform => Operation::ReduceTransform,
        Command::Reduce { .. } => Operation::Reduce,
        Command::Mul { .. } => Operation::Mul(operand()),
        Command::Kernel { .. } => Operation::KernelBasis,
        Command::Approx { order, .. } if order.len() == 1 => Operation::ApproximantBasis(order[0]),
        Command::Approx { order, .. } => Operation::ApproximantBasisForOrders(order.clone()),
        Command::Verify { .. } => Operation::Verify(operand()),
        Command::Show { .. } | Command::Completions { .. } => Operation::Show,
    };
    let mut control = Control::new().with_seed(args.seed);
    if progress::is_wanted() {
        control = control.with_observer(progress::observe);
    }
    let options = args.options(a.rows())?.with_control(control).with_memory_limit(limit.bytes());
    let is_square = a.rows() == a.cols();
    let answer = a.compute(operation, &options);
    let answer = answer.map_err(|error| hints::after_failure(args, is_square, error))?;
    answer.warnings().iter().for_each(warn);
    hints::after_answer(args, &answer);
    if let Output::Verdict(Verdict::Wrong { row, column }) = answer.output() {
        return Err(Failure::answer_is_no(format!(
            "{} is not the inverse of {}: INVERSE·A differs from the identity in row {}, column {}",
            labels[1],
            labels[0],
            row + 1,
            column + 1
        )));
    }
    Ok(answer)
}

fn write(args: &Args, answer: &Answer, destination: Destination) -> Result<()> {
    let mut writer = Writer::new(args.to.into()).with_variables(answer.variables());
    if let Some(digits) = args.digits {
        writer = writer.with_digits(digits as usize);
    }
    if let Some(name) = args.imaginary.as_deref().filter(|&name| name != "none") {
        writer = writer.with_imaginary(name);
    }
    for (old, new) in writer.renamed() {
        warn(format_args!("`{old}` cannot be a variable in this format, and is written `{new}`"));
    }
    let description = match answer.output() {
        Output::Matrix(a) => format!("a {} × {} matrix", a.rows(), a.cols()),
        Output::InvariantFactors(factors) => format!("{} invariant factors", factors.len()),
        Output::Components(components) => format!("{} components", components.len()),
        Output::Rref(_) => "an echelon form with its pivots".into(),
        Output::GeneralSolution(_) => "a solution with a nullspace".into(),
        Output::Transformed(_) | Output::SmithTransform(_) => "a form with its transform".into(),
        _ => "one value".into(),
    };
    destination.write(&description, |out| answer.write_with(out, &writer))
}

fn read_field(text: &str) -> Result<Modulus> {
    let field = adjugate_dynamic::text::read_field(text);
    field.map(Modulus::from).map_err(|error| Failure::bad_input(error.message()).about("--gf"))
}

fn read_modulus(text: &str) -> Result<Modulus> {
    text.parse().map_err(|error: adjugate_dynamic::Error| Failure::from(error).about("--mod"))
}

/// The library ignores a cap that it does not know; someone who typed one wants to hear of it.
fn check_kernel_cap() -> Result<()> {
    let cap = std::env::var_os("ADJUGATE_KERNEL").unwrap_or_default();
    if matches!(cap.to_str(), Some("" | "portable" | "neon" | "avx2" | "avx512")) {
        return Ok(());
    }
    Err(Failure::bad_input(format!(
        "ADJUGATE_KERNEL is {cap:?}, expected portable, neon, avx2 or avx512"
    )))
}
