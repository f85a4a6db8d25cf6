//! `standalone`: each crate as its users get it, from outside the checkout. Nothing is optimised,
//! which would take most of the time and show no more.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::Result;
use crate::layers::{LAYERS, package};

/// The crates that an example may name beside its own, as a user of arkworks would.
const ARKWORKS: [&str; 3] = ["ark-bls12-381", "ark-ff", "ark-poly"];
const ARKWORKS_VERSION: &str = "0.6";

pub(crate) fn run() -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().ok_or("there is no workspace")?;
    let head = output(Command::new("git").current_dir(root).args(["rev-parse", "HEAD"]))?;
    let (url, outside) = (format!("file://{}", root.display()), tempfile::tempdir()?);
    println!("Checking commit {}.", head.trim());
    let cargo = |folder: &Path| {
        let mut command = Command::new(env!("CARGO"));
        command.current_dir(folder).env("CARGO_TARGET_DIR", root.join("target/standalone"));
        command
    };
    for layer in LAYERS.into_iter().filter(|&layer| !matches!(layer, "cli" | "python")) {
        let source = format!("{} = {{ git = {url:?}, rev = {:?} }}", package(layer), head.trim());
        for example in fs::read_dir(root.join("crates").join(layer).join("examples"))? {
            let (path, project) = (example?.path(), outside.path().join("project"));
            write_project(&project, &source, &fs::read_to_string(&path)?)?;
            fs::copy(root.join("Cargo.lock"), project.join("Cargo.lock"))?;
            let printed = output(cargo(&project).args(["run", "--quiet"]))?;
            let first = printed.lines().next().ok_or("the example printed nothing")?;
            println!("{layer}, {}: {first}", path.file_name().unwrap_or_default().display());
        }
    }
    let folder = root.join("crates/cli").display().to_string();
    for source in [&["--path", &folder][..], &["--git", &url, "--rev", head.trim(), "adjugate-cli"]]
    {
        let install = ["install", "--quiet", "--debug", "--locked", "--force", "--root", "."];
        output(cargo(outside.path()).args(install).args(source))?;
        let mut installed = Command::new(outside.path().join("bin/adjugate"));
        installed.current_dir(outside.path()).arg("inv").arg(root.join("docs/example.txt"));
        let printed = output(installed.args(["--mod", "97"]))?;
        if !fs::read_to_string(root.join("README.md"))?.contains(&printed) || printed.is_empty() {
            return Err(format!("the installed command printed\n{printed}").into());
        }
        println!("cargo install {}: the command prints the README's inverse", source[0]);
    }
    Ok(())
}

fn write_project(folder: &Path, dependency: &str, program: &str) -> Result<()> {
    let mut manifest =
        format!("[package]\nname = \"user\"\nedition = \"2024\"\n\n[dependencies]\n{dependency}\n");
    for name in ARKWORKS.into_iter().filter(|name| program.contains(&name.replace('-', "_"))) {
        manifest += &format!("{name} = \"{ARKWORKS_VERSION}\"\n");
    }
    fs::create_dir_all(folder.join("src"))?;
    fs::write(folder.join("Cargo.toml"), manifest)?;
    Ok(fs::write(folder.join("src/main.rs"), program)?)
}

pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err(format!("{command:?} failed").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
