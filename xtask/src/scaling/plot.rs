//! A sweep as log-log plots: time, operations and memory side by side.

use std::path::Path;

use plotters::coord::Shift;
use plotters::prelude::*;

use super::sweeps::Sweep;
use super::{Curves, Series, fit};
use crate::Result;

const PANEL: (u32, u32) = (400, 340);
const OURS: RGBColor = RGBColor(0, 90, 181);
const TWO_THREADS: RGBColor = RGBColor(0, 158, 115);
const CLASSICAL: RGBColor = RGBColor(213, 94, 0);

type Line<'a> = (&'a str, &'a Series, RGBColor);

pub(super) fn write(path: &Path, sweep: &Sweep, curves: &Curves) -> Result<()> {
    let (ours, classical) = (sweep.algorithm, sweep.work.classical().unwrap_or_default());
    let megabytes = Vec::from_iter(curves.bytes.iter().map(|&(x, bytes)| (x, bytes / 1e6)));
    let time = [
        (classical, &curves.classical_time, CLASSICAL),
        (ours, &curves.time, OURS),
        ("two threads", &curves.two_threads, TWO_THREADS),
    ];
    let operations =
        [(classical, &curves.classical_operations, CLASSICAL), (ours, &curves.operations, OURS)];
    let mut panels: Vec<(&str, &[Line<'_>])> =
        vec![("seconds", &time), ("field operations", &operations)];
    let memory = [(ours, &megabytes, OURS)];
    panels.push(("peak memory, MB", &memory));
    panels.retain(|(_, lines)| lines.iter().any(|line| line.1.len() >= fit::MIN_POINTS));

    let root = SVGBackend::new(path, (PANEL.0 * panels.len() as u32, PANEL.1)).into_drawing_area();
    root.fill(&WHITE)?;
    for (area, (unit, lines)) in root.split_evenly((1, panels.len())).iter().zip(panels) {
        draw(area, &format!("{}: {unit}", sweep.title()), sweep.parameter(), lines)?;
    }
    Ok(root.present()?)
}

fn draw(
    area: &DrawingArea<SVGBackend<'_>, Shift>,
    caption: &str,
    parameter: &str,
    lines: &[Line<'_>],
) -> Result<()> {
    let points = || lines.iter().flat_map(|line| line.1.iter().copied());
    let range = |values: Vec<f64>| {
        values.iter().fold((f64::MAX, f64::MIN), |(low, high), &v| (low.min(v), high.max(v)))
    };
    let mut ticks = Vec::from_iter(points().map(|point| point.0));
    ticks.sort_by(f64::total_cmp);
    ticks.dedup();
    let ((left, right), (low, high)) =
        (range(ticks.clone()), range(points().map(|p| p.1).collect()));
    // The room at the top is for the legend.
    let (low, high) = (low.log10().floor(), (high.log10() + 0.2 * (high / low).log10()).ceil());
    let mut chart = ChartBuilder::on(area)
        .caption(caption, ("sans-serif", 17))
        .margin(10)
        .x_label_area_size(36)
        .y_label_area_size(44)
        .build_cartesian_2d(
            (left / 1.15..right * 1.15).log_scale().with_key_points(ticks),
            (10f64.powf(low)..10f64.powf(high)).log_scale(),
        )?;
    let label = |y: &f64| if (0.01..1e4).contains(y) { format!("{y}") } else { format!("{y:.0e}") };
    let mut mesh = chart.configure_mesh();
    mesh.x_desc(parameter).x_label_formatter(&|x| format!("{x:.0}")).y_label_formatter(&label);
    mesh.label_style(("sans-serif", 14)).max_light_lines(0).light_line_style(TRANSPARENT).draw()?;
    for &(name, series, colour) in lines {
        let Some(slope) = fit::exponent(series) else { continue };
        let style = colour.filled().stroke_width(2);
        chart
            .draw_series(LineSeries::new(series.iter().copied(), style).point_size(2))?
            .label(format!("{name}, slope {slope:.2}"))
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], style));
    }
    let mut legend = chart.configure_series_labels();
    legend.position(SeriesLabelPosition::UpperLeft).label_font(("sans-serif", 14));
    Ok(legend.background_style(WHITE.mix(0.85)).draw()?)
}
