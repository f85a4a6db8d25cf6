//! `cross`: the tests of the kernels and the conformance check, built for another processor and run
//! under emulation where this one cannot run them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::standalone::output;

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub(crate) enum Processor {
    Aarch64,
    I686,
}

impl Processor {
    /// Its name to the compilers, to QEMU and to Debian.
    fn names(self) -> [&'static str; 3] {
        match self {
            Self::Aarch64 => ["aarch64", "aarch64", "arm64"],
            Self::I686 => ["i686", "i386", "i386"],
        }
    }
}

pub(crate) fn run(processor: Processor) -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().ok_or("there is no workspace")?;
    let [name, emulated, debian] = processor.names();
    let (target, folder) = (format!("{name}-unknown-linux-gnu"), root.join("target/cross"));
    let (linker, emulator) = (format!("{name}-linux-gnu-gcc"), format!("qemu-{emulated}"));
    for program in [&linker, &emulator] {
        output(Command::new(program).arg("--version")).map_err(|_| {
            format!(
                "{program} is missing; Debian has it in gcc-{name}-linux-gnu, \
                 libc6-dev-{debian}-cross and qemu-user"
            )
        })?;
    }
    let compiler = if has_library(Path::new("rustc"), &target) {
        "rustc".into()
    } else {
        debians_compiler(&folder.join("rust"), &target, debian).map_err(|error| {
            format!(
                "{error}\nRun `rustup target add {target}`, or on Debian \
                 `dpkg --add-architecture {debian}`, `apt-get update` and `apt-get install libz3-4`"
            )
        })?
    };
    let setting = |key| format!("CARGO_TARGET_{}_{key}", target.to_uppercase().replace('-', "_"));
    let libraries = format!("/usr/{name}-linux-gnu");
    let runner = match processor {
        Processor::I686 if cfg!(target_arch = "x86_64") => {
            format!("{libraries}/lib/ld-linux.so.2 --library-path {libraries}/lib")
        }
        _ => format!("{emulator} -L {libraries}"),
    };
    for task in [
        "test --package adjugate-field --package adjugate-text --lib",
        "run --package xtask --no-default-features -- conformance",
    ] {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(root).args(task.split(' '));
        cargo.env("CARGO_BUILD_TARGET", &target).env("CARGO_TARGET_DIR", &folder);
        cargo.env("RUSTC", &compiler).env(setting("LINKER"), &linker);
        cargo.env(setting("RUNNER"), &runner);
        if !cargo.status()?.success() {
            return Err(format!("`cargo {task}` failed for {target}").into());
        }
    }
    Ok(())
}

fn has_library(compiler: &Path, target: &str) -> bool {
    let asked = ["--print", "target-libdir", "--target", target];
    compiler_says(compiler, &asked).is_some_and(|folder| Path::new(folder.trim()).is_dir())
}

fn compiler_says(compiler: &Path, arguments: &[&str]) -> Option<String> {
    String::from_utf8(Command::new(compiler).args(arguments).output().ok()?.stdout).ok()
}

/// Unpacks Debian's compiler into `folder`, and gives a script that runs it. It is for machines
/// that rustup cannot serve.
fn debians_compiler(folder: &Path, target: &str, architecture: &str) -> Result<PathBuf> {
    let script = folder.join("rustc");
    if has_library(&script, target) {
        return Ok(script);
    }
    let library = dependency("libstd-rust-web-dev", "libstd-rust-web-")?;
    let mut packages = vec!["rustc-web".into(), dependency(&library, "libllvm")?];
    for package in [library, "libstd-rust-web-dev".into()] {
        packages.extend([format!("{package}:{architecture}"), package]);
    }
    let downloads = tempfile::tempdir()?;
    output(Command::new("apt-get").current_dir(&downloads).arg("download").args(packages))?;
    fs::create_dir_all(folder)?;
    for archive in fs::read_dir(&downloads)? {
        output(Command::new("dpkg").arg("--extract").arg(archive?.path()).arg(folder))?;
    }
    let text = "#!/bin/sh\nusr=$(dirname \"$0\")/usr\n\
        export LD_LIBRARY_PATH=\"$usr/lib:$usr/lib/$(uname -m)-linux-gnu\"\n\
        exec \"$usr/bin/rustc\" --sysroot \"$usr\" \"$@\"\n";
    fs::write(&script, text)?;
    output(Command::new("chmod").arg("+x").arg(&script))?;
    Ok(script)
}

/// The package that `package` needs and whose name starts with `prefix`. The rest is a version.
fn dependency(package: &str, prefix: &str) -> Result<String> {
    let listed = output(Command::new("apt-cache").args(["depends", package]))?;
    let found = listed.split_whitespace().skip(1).find(|name| name.starts_with(prefix));
    Ok(found.ok_or_else(|| format!("Debian's {package} was not found"))?.into())
}
