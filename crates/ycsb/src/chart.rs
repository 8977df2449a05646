//! Line charts, as SVG.

use std::fmt;

const WIDTH: f64 = 560.0;
const HEIGHT: f64 = 280.0;

/// The edges of the plot. The margins hold the labels.
const LEFT: f64 = 64.0;
const RIGHT: f64 = WIDTH - 28.0;
const TOP: f64 = 12.0;
const BOTTOM: f64 = HEIGHT - 28.0;

/// Evenly spaced labels, at `first`, `first + step` and so on. There are at least two.
pub(crate) struct Axis {
    first: f64,
    step: f64,
    labels: Vec<String>,
}

impl Axis {
    /// From 0 to `most` or just past it, in a few round steps.
    pub(crate) fn linear(most: f64, label: impl Fn(f64) -> String) -> Self {
        let most = if most > 0.0 { most } else { 1.0 };
        let power = 10f64.powf((most / 6.0).log10().floor());
        let steps = [1.0, 2.0, 5.0].map(|factor| factor * power);
        let step = steps.into_iter().find(|step| most / step <= 6.0).unwrap_or(10.0 * power);
        let labels = (0..=(most / step).ceil() as u32).map(|tick| label(f64::from(tick) * step));
        Self { first: 0.0, step, labels: labels.collect() }
    }

    /// For logarithms: the whole numbers around `least` and `most`.
    pub(crate) fn powers(least: f64, most: f64, label: impl Fn(f64) -> String) -> Self {
        let first = least.floor() as i32;
        let powers = first..=(most.ceil() as i32).max(first + 1);
        Self { first: first.into(), step: 1.0, labels: powers.map(f64::from).map(label).collect() }
    }

    /// Where `value` lies, if the axis runs from `start` to `end`.
    fn place(&self, value: f64, start: f64, end: f64) -> f64 {
        start + (end - start) * (value - self.first) / self.step / (self.labels.len() - 1) as f64
    }

    fn ticks(&self, start: f64, end: f64) -> impl Iterator<Item = (f64, &String)> {
        let place =
            move |tick: u32| self.place(self.first + f64::from(tick) * self.step, start, end);
        (0..).map(place).zip(&self.labels)
    }
}

/// No text here comes from the user.
pub(crate) struct Chart {
    pub(crate) caption: &'static str,
    pub(crate) across: Axis,
    pub(crate) up: Axis,
    /// Each line's class in the style sheet, and its points.
    pub(crate) lines: Vec<(String, Vec<(f64, f64)>)>,
}

impl fmt::Display for Chart {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { caption, across, up, lines } = self;
        writeln!(f, "<figure><figcaption>{caption}</figcaption>")?;
        writeln!(f, r#"<svg viewBox="0 0 {WIDTH} {HEIGHT}" role="img" aria-label="{caption}">"#)?;
        for (y, label) in up.ticks(BOTTOM, TOP) {
            write!(f, r#"<path d="M{LEFT} {y:.1}H{RIGHT}"/>"#)?;
            writeln!(f, r#"<text x="{LEFT}" y="{y:.1}" dx="-8" dy="4" class="up">{label}</text>"#)?;
        }
        for (x, label) in across.ticks(LEFT, RIGHT) {
            write!(f, r#"<path d="M{x:.1} {TOP}V{BOTTOM}"/>"#)?;
            writeln!(f, r#"<text x="{x:.1}" y="{BOTTOM}" dy="20">{label}</text>"#)?;
        }
        for (class, points) in lines {
            write!(f, r#"<polyline class="{class}" points=""#)?;
            for &(x, y) in points {
                write!(f, "{:.1},{:.1} ", across.place(x, LEFT, RIGHT), up.place(y, BOTTOM, TOP))?;
            }
            writeln!(f, r#""/>"#)?;
        }
        writeln!(f, "</svg></figure>")
    }
}
