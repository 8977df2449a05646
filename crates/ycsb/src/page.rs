//! The reports as one self-contained page, with no script.

use std::fmt::{self, Write};

use slotwood_text::escape_html;

use crate::chart::{Axis, Chart};
use crate::measurements::Section;
use crate::{Properties, Report};

const STYLE: &str = include_str!("../assets/page.css");

const TABLE_PERCENTILES: [f64; 5] = [50.0, 95.0, 99.0, 99.9, 100.0];

/// The latency chart ends at 99.999%, or sooner if there are too few calls to tell.
const NINES_MAX: u32 = 5;
const POINTS_FOR_A_NINE: u32 = 20;

/// A page that plots each report's throughput over time, and its latency percentiles.
pub fn html(title: &str, properties: &Properties, reports: &[Report]) -> String {
    let mut page = String::new();
    write_page(&mut page, &escape_html(title), properties, reports)
        .expect("a string takes any text");
    page
}

fn write_page(
    page: &mut String,
    title: &str,
    properties: &Properties,
    reports: &[Report],
) -> fmt::Result {
    writeln!(page, "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">")?;
    writeln!(page, r#"<meta name="viewport" content="width=device-width, initial-scale=1">"#)?;
    writeln!(page, "<title>YCSB: {title}</title>\n<style>\n{STYLE}</style>")?;
    writeln!(page, "<h1>YCSB: {title}</h1>\n<p>")?;
    for (name, value) in properties.iter() {
        writeln!(page, "<code>{name}={}</code>", escape_html(value))?;
    }
    writeln!(page, "</p>")?;
    reports.iter().try_for_each(|report| write_phase(page, report))?;
    writeln!(page, "</html>")
}

fn write_phase(page: &mut String, report: &Report) -> fmt::Result {
    let (operations, time) = (grouped(report.operations()), seconds(report.time.as_secs_f64()));
    let rate = grouped(report.throughput().round() as u64);
    writeln!(page, "<section><h2>{}</h2>", report.name)?;
    writeln!(page, "<p>{operations} operations in {time}: <b>{rate}</b> a second</p>")?;
    if report.wrong_answers() > 0 {
        writeln!(
            page,
            "<p class=\"wrong\">Wrong answers: {}</p>",
            grouped(report.wrong_answers())
        )?;
    }
    let sections = report.measurements.sections();
    let sections: Vec<_> = sections.filter(|(_, section)| section.count() > 0).collect();
    if !sections.is_empty() {
        write!(page, "{}{}", throughput_chart(report), latency_chart(&sections))?;
        write_table(page, &sections)?;
    }
    writeln!(page, "</section>")
}

/// It is also the latency chart's legend.
fn write_table(page: &mut String, sections: &[(String, &Section)]) -> fmt::Result {
    write!(page, "<div><table><tr><th>Call<th>Count<th>Mean")?;
    for percent in TABLE_PERCENTILES {
        write!(page, "<th>{}", if percent < 100.0 { format!("{percent}%") } else { "Max".into() })?;
    }
    for (name, section) in sections {
        write!(page, "\n<tr><th><i class=\"{}\"></i>{name}", class(name))?;
        write!(page, "<td>{}<td>{}", grouped(section.count()), seconds(section.mean() / 1e6))?;
        for percent in TABLE_PERCENTILES {
            write!(page, "<td>{}", seconds(section.percentile(percent) / 1e6))?;
        }
    }
    writeln!(page, "</table></div>")
}

fn class(section: &str) -> String {
    section.replace("-FAILED", " FAILED").to_lowercase()
}

fn throughput_chart(report: &Report) -> Chart {
    let rates = report.timeline.clone().rates(report.time);
    let most = rates.iter().map(|&(_, rate)| rate).fold(0.0, f64::max);
    Chart {
        caption: "Throughput over time, in operations a second",
        across: Axis::linear(report.time.as_secs_f64(), seconds),
        up: Axis::linear(most, |rate| scaled(rate, &[(1e6, "M"), (1e3, "k"), (1.0, "")])),
        lines: vec![("throughput".into(), rates)],
    }
}

/// Both axes are logarithmic: across, each step adds a nine to the percentile.
fn latency_chart(sections: &[(String, &Section)]) -> Chart {
    let percent = |nines: f64| 100.0 - 100.0 * 0.1f64.powf(nines);
    let nines_of = |section: &Section| section.count().ilog10().clamp(1, NINES_MAX);
    let line = |(name, section): &(String, &Section)| {
        let point = |index| {
            let nines = f64::from(index) / f64::from(POINTS_FOR_A_NINE);
            (nines, section.percentile(percent(nines)).max(1e-3).log10() - 6.0)
        };
        (class(name), (0..=nines_of(section) * POINTS_FOR_A_NINE).map(point).collect::<Vec<_>>())
    };
    let lines: Vec<_> = sections.iter().map(line).collect();
    let points = || lines.iter().flat_map(|(_, points)| points.iter().copied());
    let (nines, most) =
        points().fold((0.0, f64::MIN), |(x, y), point| (point.0.max(x), point.1.max(y)));
    let least = points().map(|(_, y)| y).fold(most, f64::min);
    let percent_label =
        |nines: f64| format!("{:.*}%", (nines as usize).saturating_sub(2), percent(nines));
    Chart {
        caption: "Latency by percentile",
        across: Axis::powers(0.0, nines, percent_label),
        up: Axis::powers(least, most, |power| seconds(10f64.powf(power))),
        lines,
    }
}

fn seconds(time: f64) -> String {
    scaled(time, &[(1.0, " s"), (1e-3, " ms"), (1e-6, " µs"), (1e-9, " ns")])
}

/// To three digits, in the largest of `units` that it reaches.
fn scaled(number: f64, units: &[(f64, &str)]) -> String {
    let Some((size, unit)) = units.iter().find(|(size, _)| number >= size * 0.9995) else {
        return format!("{}", (number * 1e3).round() / 1e3);
    };
    let precision = 10f64.powi(2 - (number / size).log10().clamp(0.0, 2.0) as i32);
    format!("{}{unit}", (number / size * precision).round() / precision)
}

fn grouped(count: u64) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}
