//! One call inverts a matrix of numbers, of rational functions, and of algebraic numbers.

use adjugate_dynamic::{AnyMatrix, Result};

fn main() -> Result<()> {
    let numbers: AnyMatrix = "[[0.5, 1/3], [2, -1]]".parse()?;
    let circuit: AnyMatrix = "[[1/R + s*C, -1/R], [-1/R, 2/R]]".parse()?;
    let gaussian = "[[1, i], [i, 1]]".parse::<AnyMatrix>()?.with_chain("i^2 + 1".parse()?);
    for a in [numbers, circuit, gaussian] {
        println!("{}\n", a.inverse()?);
    }
    Ok(())
}
