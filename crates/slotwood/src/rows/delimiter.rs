//! Finding out what separates the fields. A wrong guess would store garbage, so a doubt is an error.

/// The delimiter of rows that should have `width` fields.
pub(super) fn choose(sample: &[String], width: usize) -> Result<char, &'static str> {
    let [tabs, commas, semicolons] =
        ['\t', ',', ';'].map(|delimiter| counts_by_row(sample, delimiter));
    let rank = |counts: &[usize]| {
        let rows_with = |least: usize| counts.iter().filter(|&&count| count >= least).count();
        (rows_with(width - 1), rows_with(1))
    };
    let is_even = |counts: &[usize]| {
        counts.first().is_some_and(|&first| first > 0 && counts.iter().all(|&count| count == first))
    };
    // Text seldom has a tab. One row may be so long that the sample ends inside it.
    let has_tabs =
        tabs.iter().all(|&count| count > 0) && sample.iter().any(|line| line.contains('\t'));
    if !has_tabs && [&tabs, &commas, &semicolons].iter().all(|counts| rank(counts).1 == 0) {
        // The sample may end inside the quotes of its first row.
        let splits_it = |&delimiter: &char| {
            let mut is_quoted = false;
            sample.first().is_some_and(|line| count_delimiters(line, delimiter, &mut is_quoted) > 0)
        };
        return Ok([',', ';'].into_iter().find(splits_it).unwrap_or('\t'));
    }
    if has_tabs || rank(&tabs) >= rank(&commas).max(rank(&semicolons)) {
        return Ok('\t');
    }
    match (is_even(&commas), is_even(&semicolons), rank(&commas).cmp(&rank(&semicolons))) {
        (true, true, _) | (false, false, std::cmp::Ordering::Equal) => {
            Err("both commas and semicolons would split these rows; name one with --delimiter")
        }
        (true, false, _) | (false, false, std::cmp::Ordering::Greater) => Ok(','),
        _ => Ok(';'),
    }
}

fn counts_by_row(sample: &[String], delimiter: char) -> Vec<usize> {
    let (mut is_quoted, mut count, mut counts) = (false, 0, Vec::new());
    for line in sample.iter().filter(|line| !line.trim_matches(' ').is_empty()) {
        count += count_delimiters(line, delimiter, &mut is_quoted);
        counts.extend((!is_quoted).then(|| std::mem::take(&mut count)));
    }
    counts
}

/// Counts a line's delimiters outside quotes. Only a quote at the start of a field opens one.
fn count_delimiters(line: &str, delimiter: char, is_quoted: &mut bool) -> usize {
    let (mut count, mut may_open) = (0, true);
    for character in line.chars() {
        if character == '"' && (*is_quoted || may_open) {
            // The second of two quotes in a row opens again what the first one closed.
            (*is_quoted, may_open) = (!*is_quoted, true);
        } else if !*is_quoted && character != ' ' {
            count += usize::from(character == delimiter);
            may_open = character == delimiter;
        }
    }
    count
}
