//! What `show` tells a person about a file, beside its matrix.

use adjugate_dynamic::AnyMatrix;

/// No more of what was skipped is listed, or shown of each line.
const MAX_LINES: usize = 10;
const MAX_WIDTH: usize = 72;

pub(super) fn summary(a: &AnyMatrix) -> String {
    let mut lines =
        Vec::from_iter(a.parsed().map(|parsed| format!("format:  {}", parsed.format())));
    lines.push(format!("shape:   {} × {}", a.rows(), a.cols()));
    lines.push(format!("ring:    {}", ring(a)));
    if let Some(parsed) = a.parsed() {
        for (line, text) in parsed.skipped().take(MAX_LINES) {
            let start = text.chars().take(MAX_WIDTH).map(|c| if c.is_control() { ' ' } else { c });
            lines.push(format!("skipped: line {line}: {}", String::from_iter(start)));
        }
        let more = parsed.skipped().len().saturating_sub(MAX_LINES);
        lines.extend((more > 0).then(|| format!("skipped: {more} more")));
    }
    lines.join("\n")
}

fn ring(a: &AnyMatrix) -> String {
    let numbers = match a.modulus() {
        None => "the rationals".into(),
        Some(field) if field.gf().is_some() => field.to_string(),
        Some(m) => format!("the integers modulo {m}"),
    };
    let is_polynomial = a.parsed().is_none_or(|parsed| parsed.is_polynomial());
    let functions = if is_polynomial { "polynomials" } else { "rational functions" };
    let ring = match a.variables() {
        [] => numbers,
        names => format!("{functions} in {} over {numbers}", names.join(", ")),
    };
    if a.chain().is_some() { format!("{ring}, modulo the chain") } else { ring }
}
