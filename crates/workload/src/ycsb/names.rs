//! The names of the properties that are read, and of those that only look like them.

use slotwood_text::quote;

pub(super) const PROPORTIONS: [&str; 5] = [
    "readproportion",
    "updateproportion",
    "insertproportion",
    "scanproportion",
    "readmodifywriteproportion",
];

const OTHERS: [&str; 28] = [
    "workload",
    "recordcount",
    "operationcount",
    "insertstart",
    "insertcount",
    "insertorder",
    "requestdistribution",
    "hotspotdatafraction",
    "hotspotopnfraction",
    "exponential.percentile",
    "exponential.frac",
    "minscanlength",
    "maxscanlength",
    "scanlengthdistribution",
    // The rest matter only on a database.
    "table",
    "zeropadding",
    "fieldcount",
    "fieldnameprefix",
    "fieldlength",
    "minfieldlength",
    "fieldlengthdistribution",
    "readallfields",
    "writeallfields",
    "dataintegrity",
    "threadcount",
    "target",
    "maxexecutiontime",
    "hdrhistogram.percentiles",
];

/// Natural guesses, which are too far from the name for their spelling to give them away.
const GUESSES: [(&str, &str); 7] = [
    ("threads", "threadcount"),
    ("records", "recordcount"),
    ("operations", "operationcount"),
    ("opcount", "operationcount"),
    ("distribution", "requestdistribution"),
    ("maxfieldlength", "fieldlength"),
    ("hotspotoperationfraction", "hotspotopnfraction"),
];

fn all() -> impl Iterator<Item = &'static str> {
    PROPORTIONS.into_iter().chain(OTHERS)
}

/// The property with this name, in any letter case.
pub(super) fn known(name: &str) -> Option<&'static str> {
    all().find(|known| known.eq_ignore_ascii_case(name))
}

/// The property that an unknown name was probably meant to be.
fn likeliest(letters: &str) -> Option<&'static str> {
    // One slip in a short name and two in a long one. The lengths rule most names out at once.
    let slips = |known: &'static str| {
        let allowed = if known.len() < 10 { 1 } else { 2 };
        let is_near = letters.len().abs_diff(known.len()) <= allowed;
        let slips = is_near.then(|| strsim::osa_distance(letters, known));
        slips.filter(|&slips| slips <= allowed).map(|slips| (slips, known))
    };
    let guess = GUESSES.into_iter().find(|(guess, _)| *guess == letters);
    guess.map(|(_, known)| known).or_else(|| Some(all().filter_map(slips).min()?.1))
}

/// A warning about an unknown property, unless it seems to be for some other database.
pub(super) fn suspicion(name: &str, value: &str) -> Option<String> {
    let letters = name.to_lowercase().replace(['_', '-'], "");
    let advice = match likeliest(&letters) {
        Some(known) => format!("did you mean {known}?"),
        None if letters.contains("propor") && value.parse() != Ok(0.0) => {
            "the proportions are read, update, insert, scan and readmodifywrite".into()
        }
        None => return None,
    };
    Some(format!("{} is ignored: {advice}", quote(name)))
}
