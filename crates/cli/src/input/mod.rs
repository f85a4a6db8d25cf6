//! Reading the operands.

mod file;
mod signature;
mod summary;
mod workbook;

use std::io::{self, IsTerminal};
use std::path::Path;

use adjugate_dynamic::adjugate::Gf;
use adjugate_dynamic::{AnyMatrix, Chain, Modulus, text};

use crate::args::{Args, Command};
use crate::failure::{Failure, Result, warn};
use crate::memory::MemoryLimit;
use crate::progress;
use file::Contents;

/// The matrices of the command in order, each with the modulus and the chain, and labelled with
/// the name of its file. Doubts about them are printed.
pub(crate) fn operands(
    args: &Args,
    modulus: Option<&Modulus>,
    limit: MemoryLimit,
) -> Result<Vec<AnyMatrix>> {
    let files = args.command.files();
    let all = files.iter().copied().chain(&args.chain);
    if all.filter(|path| is_standard_stream(path)).count() > 1 {
        return Err(Failure::bad_input("only one matrix or chain can come from standard input"));
    }
    let mut field = modulus.and_then(Modulus::gf).cloned();
    let (mut matrices, mut earlier) = (Vec::new(), Vec::new());
    for (k, path) in files.iter().enumerate() {
        let (a, contents) = parse(path, limit, &|contents| {
            Ok((read_matrix(args, k, &contents, field.as_ref())?, contents))
        })?;
        // A file that states a field changes what the integers of the others mean.
        if let (None, Some(stated)) = (&field, a.modulus().and_then(Modulus::gf)) {
            for (k, contents) in std::mem::take(&mut earlier) {
                let again = read_matrix(args, k, &contents, Some(stated));
                let name = name(files[k]);
                matrices[k] = again.map_err(|failure| failure.about(&name))?.with_label(name);
            }
            field = Some(stated.clone());
        }
        if modulus.is_none() && field.is_none() && k + 1 < files.len() {
            earlier.push((k, contents));
        }
        matrices.push(a.with_label(name(path)));
    }
    drop(earlier);
    let chain =
        args.chain.as_deref().map(|path| read_chain(path, field.as_ref(), limit)).transpose()?;
    let complete = |mut a: AnyMatrix| {
        if let Some(chain) = &chain {
            a = a.with_chain(chain.clone());
        }
        for warning in a.warnings() {
            warn(format_args!("{}: {warning}", a.label().unwrap_or_default()));
        }
        Ok(modulus.into_iter().try_fold(a, |a, modulus| a.with_modulus(modulus.clone()))?)
    };
    let matrices = matrices.into_iter().map(complete).collect::<Result<Vec<_>>>()?;
    if matches!(args.command, Command::Show { .. }) && io::stdout().is_terminal() {
        matrices.iter().for_each(|a| progress::print(&summary::summary(a)));
    }
    Ok(matrices)
}

/// The operand with this index.
fn read_matrix(
    args: &Args,
    index: usize,
    contents: &Contents,
    field: Option<&Gf>,
) -> Result<AnyMatrix> {
    let mut options = in_field(args.reading(index), field);
    if contents.is_sheet {
        options = options.with_layout(text::Layout::Tsv).with_decimal_comma(false);
    }
    Ok(AnyMatrix::read_with(&contents.bytes, &options)?)
}

fn in_field(options: text::Options, field: Option<&Gf>) -> text::Options {
    field.into_iter().fold(options, |options, field| options.with_field(field.clone()))
}

fn read_chain(path: &Path, field: Option<&Gf>, limit: MemoryLimit) -> Result<Chain> {
    let options = in_field(text::Options::new(), field);
    let parsed =
        parse(path, limit, &|contents| Ok(text::read_chain_with(contents.bytes, &options)?))?;
    Ok(Chain::from(parsed).with_label(name(path)))
}

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// How messages call a file.
fn name(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".into() } else { path.display().to_string() }
}

fn parse<T>(path: &Path, limit: MemoryLimit, read: &dyn Fn(Contents) -> Result<T>) -> Result<T> {
    let parsed = file::load(path, limit).and_then(|contents| {
        if let Some(warning) = &contents.warning {
            warn(format_args!("{}: {warning}", name(path)));
        }
        // Text with a stray control character may still be read, so this only explains a failure.
        let is_binary = signature::looks_binary(&contents.bytes);
        read(contents).map_err(|failure| match is_binary {
            true => {
                Failure::bad_input("this is a binary file, not text, gzip or an .xlsx workbook")
            }
            false => failure,
        })
    });
    parsed.map_err(|failure| failure.about(name(path)))
}
