//! How a client writes a command about the server.

use crate::text::{Print, letter_of, put};
use crate::{AdminRequest, Scan, Setting};

impl Print for Scan<'_> {
    fn print(&self, out: &mut Vec<u8>) {
        put!(out, itoa::Buffer::new().format(self.cursor), " count ", self.count);
        put!(out, self.pattern.map(|_| "match"), self.pattern.map(|pattern| pattern.0));
    }
}

impl Print for AdminRequest<'_> {
    fn print(&self, out: &mut Vec<u8>) {
        let mut put_words = |command: &str, words: &[&[u8]]| {
            put!(out, command);
            words.iter().for_each(|word| put!(out, " ", word));
        };
        let switch = |is_on| if is_on { " on" } else { " off" };
        match self {
            Self::Stats(group) => put!(out, "stats ", group),
            Self::PrefixItems(names) => put_words("stats prefixlist item", names),
            Self::PrefixCommands(names) => put_words("stats prefixlist operation", names),
            Self::CountByPrefix(is_on) => put!(out, "stats detail", switch(*is_on)),
            Self::ScanKeys(scan, kind) => {
                put!(out, "scan key ", scan, kind.map(|_| "type"), kind.map(letter_of))
            }
            Self::ScanPrefixes(scan) => put!(out, "scan prefix ", scan),
            Self::Config(Setting::FailStop, Some(value)) => {
                put!(out, "config ", Setting::FailStop, switch(*value != 0))
            }
            Self::Config(setting, value) => put!(out, "config ", setting, value),
            Self::Shutdown(delay) => put!(out, "shutdown", delay),
            Self::Rejoin => put!(out, "zkensemble rejoin"),
            Self::Ensemble(words) => put_words("zkensemble", words),
        }
    }
}
