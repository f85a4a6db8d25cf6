//! Every ring and operation, through the public interface.

mod building;
mod formulas;
mod notations;
mod numeric_values;
mod parameters;
mod streaming;
mod structure;
mod systems;
mod table;
mod tower_forms;

use adjugate_dynamic::AnyMatrix;

fn matrix(text: &str) -> AnyMatrix {
    text.parse().unwrap()
}

/// The plain form on one line, without the spaces that align it.
fn line(value: impl ToString) -> String {
    value.to_string().split_whitespace().collect::<Vec<_>>().join(" ").replace("[ ", "[")
}
