//! Collecting rounds, and showing their medians.

use std::fmt::Write;
use std::time::Instant;

use anyhow::Result;
use serde_json::json;

#[derive(Clone, PartialEq)]
pub(crate) struct Case {
    pub(crate) name: String,
    pub(crate) keys: &'static str,
    pub(crate) records: usize,
}

/// Each case's engines, in the order in which they first ran, and the rates of their rounds.
type Rounds = Vec<(&'static str, Vec<f64>)>;

#[derive(Default)]
pub(crate) struct Results {
    cases: Vec<(Case, Rounds)>,
    notes: Vec<String>,
}

fn entry<K: PartialEq + Clone, V: Default>(list: &mut Vec<(K, V)>, key: K) -> &mut V {
    let index = list.iter().position(|known| known.0 == key).unwrap_or(list.len());
    list.extend((index == list.len()).then(|| (key, V::default())));
    &mut list[index].1
}

fn median(rates: &[f64]) -> f64 {
    let mut rates = rates.to_vec();
    rates.sort_by(f64::total_cmp);
    rates[rates.len() / 2]
}

/// The median of the first engine's rate over another's, round by round.
fn ratio(rounds: &Rounds, other: &[f64]) -> f64 {
    median(&rounds[0].1.iter().zip(other).map(|(ours, theirs)| ours / theirs).collect::<Vec<_>>())
}

impl Results {
    /// Times one round of `operations`.
    pub(crate) fn time<T>(
        &mut self,
        case: &Case,
        engine: &'static str,
        operations: usize,
        round: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let began = Instant::now();
        let answer = round()?;
        self.add(case, engine, operations as f64 / began.elapsed().as_secs_f64());
        Ok(answer)
    }

    /// Adds a round that was timed elsewhere.
    pub(crate) fn add(&mut self, case: &Case, engine: &'static str, rate: f64) {
        entry(entry(&mut self.cases, case.clone()), engine).push(rate);
    }

    pub(crate) fn note(&mut self, note: String) {
        self.notes.push(note);
    }

    pub(crate) fn print(&self) {
        println!(
            "Thousands of operations a second, and in brackets the first engine's rate over that one's:"
        );
        for (Case { name, keys, records }, rounds) in &self.cases {
            print!("{name:<16} {keys:<5} {records:>8}");
            for (index, (engine, rates)) in rounds.iter().enumerate() {
                print!("  {engine} {:.1}", median(rates) / 1e3);
                if index > 0 {
                    print!(" ({:.2}x)", ratio(rounds, rates));
                }
            }
            println!();
        }
        self.notes.iter().for_each(|note| println!("{note}"));
    }

    pub(crate) fn json(&self) -> String {
        let rows = self.cases.iter().flat_map(|(case, rounds)| {
            rounds.iter().map(move |(engine, rates)| {
                json!({ "case": case.name, "keys": case.keys, "records": case.records, "engine": engine, "ops_per_second": median(rates) })
            })
        });
        format!("{:#}\n", rows.collect::<serde_json::Value>())
    }

    /// A bar for each case on a million keys, as long as the ratio to LMDB.
    pub(crate) fn chart(&self) -> String {
        const LEFT: f64 = 150.0;
        const UNIT: f64 = 110.0;
        let cases = self.cases.iter().filter(|(case, _)| case.records == 1_000_000);
        let bars = cases.filter_map(|(case, rounds)| {
            Some((case, ratio(rounds, &rounds.iter().find(|each| each.0 == "lmdb")?.1)))
        });
        let (mut body, mut y) = (String::new(), 34);
        for (Case { name, keys, .. }, ratio) in bars {
            let width = UNIT * ratio.min(4.0);
            let fill = if ratio < 1.0 { "#c2571a" } else { "#2b6cb0" };
            let _ = writeln!(
                body,
                r#"<text x="8" y="{}">{name}, {keys}</text><rect x="{LEFT}" y="{y}" width="{width:.0}" height="13" fill="{fill}"/>"#,
                y + 11
            );
            let _ = writeln!(
                body,
                r#"<text x="{:.0}" y="{}">{ratio:.2}x</text>"#,
                LEFT + width.max(UNIT) + 6.0,
                y + 11
            );
            y += 18;
        }
        let (height, even) = (y + 8, LEFT + UNIT);
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="650" height="{height}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="#fff"/><text x="8" y="18" font-weight="bold">Slotwood's rate over LMDB's, on a million keys (the line is 1x)</text>
{body}<path d="M{even} 28V{y}" stroke="#222"/></svg>
"##
        )
    }
}
