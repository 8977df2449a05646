//! The lines of `stats`, `scan`, `config`, `shutdown`, `zkensemble` and `sasl`.

use slotwood_types::ItemKind;

use super::{BAD_FORMAT, BAD_VALUE, Block, Line, Parsed};
use crate::text::{Word, letter_of};
use crate::{AdminRequest, Pattern, Request, SaslRequest, Scan, Setting};

const CURSOR_LEN_MAX: usize = 31;
const SHUTDOWN_DELAY_MAX: i32 = 600;

/// Far above any SCRAM message. These are read from clients that have not logged in.
const SASL_LEN_MAX: usize = 4096;

impl<'a> Line<'_, 'a> {
    pub(super) fn stats(&mut self) -> Parsed<Request<'a>> {
        Ok(Request::Admin(match self.words {
            [] => return Ok(Request::Stats),
            [b"reset", ..] => return Ok(Request::ResetStats),
            [b"prefixes", ..] => AdminRequest::PrefixItems(Vec::new()),
            [b"prefixlist", b"item", names @ ..] => AdminRequest::PrefixItems(names.to_vec()),
            [b"prefixlist", b"operation", names @ ..] => {
                AdminRequest::PrefixCommands(names.to_vec())
            }
            [b"prefixlist"] => return Err("CLIENT_ERROR subcommand(item|operation) is required"),
            [b"prefixlist", ..] => return Err(BAD_FORMAT),
            [b"detail", b"on", ..] => AdminRequest::CountByPrefix(true),
            [b"detail", b"off", ..] => AdminRequest::CountByPrefix(false),
            [b"detail", b"dump", ..] => AdminRequest::PrefixCommands(Vec::new()),
            [b"detail", ..] => return Err("CLIENT_ERROR usage: stats detail on|off|dump"),
            [group, ..] => AdminRequest::Stats(Word::read(group).ok_or("ERROR no matching stat")?),
        }))
    }

    pub(super) fn scan(&mut self) -> Parsed<AdminRequest<'a>> {
        let (is_for_keys, cursor) = match (self.word()?, self.word()?) {
            (b"key", cursor) => (true, cursor),
            (b"prefix", cursor) => (false, cursor),
            _ => return Err(BAD_FORMAT),
        };
        if cursor.len() > CURSOR_LEN_MAX {
            return Err("CLIENT_ERROR bad cursor value");
        }
        let (mut count, mut pattern, mut kind) = (20, None, None);
        for option in self.words.chunks(2) {
            match *option {
                [b"count", value] => {
                    let allowed = u32::read(value).filter(|count| (1..=2000).contains(count));
                    count = allowed.ok_or("CLIENT_ERROR bad count value")?;
                }
                [b"match", text] => {
                    pattern = Some(Pattern::new(text).ok_or("CLIENT_ERROR bad pattern string")?)
                }
                [b"type", b"A"] if is_for_keys => kind = None,
                [b"type", letter] if is_for_keys => {
                    let named = ItemKind::ALL
                        .into_iter()
                        .find(|&kind| letter_of(kind).as_bytes() == letter);
                    kind = Some(named.ok_or("CLIENT_ERROR bad item type")?);
                }
                _ => return Err(BAD_FORMAT),
            }
        }
        let cursor = str::from_utf8(cursor).ok().and_then(|digits| digits.parse().ok());
        let scan = Scan { cursor: cursor.ok_or("CLIENT_ERROR invalid cursor.")?, count, pattern };
        Ok(match is_for_keys {
            true => AdminRequest::ScanKeys(scan, kind),
            false => AdminRequest::ScanPrefixes(scan),
        })
    }

    pub(super) fn config(&mut self) -> Parsed<AdminRequest<'a>> {
        let setting: Setting = self.next()?;
        let value = match (setting, self.words) {
            (_, []) => None,
            (Setting::FailStop, [b"on"]) => Some(1),
            (Setting::FailStop, [b"off"]) => Some(0),
            (Setting::FailStop, [_]) => return Err(BAD_VALUE),
            (Setting::Connections, [_]) => Some(self.next::<i32>()?.into()),
            (_, [_]) if setting.limited_kind().is_some() => Some(self.next::<i32>()?.into()),
            (_, [_]) => Some(self.next::<u32>()?.into()),
            _ => return Err(BAD_FORMAT),
        };
        Ok(AdminRequest::Config(setting, value))
    }

    pub(super) fn shutdown(&mut self) -> Parsed<AdminRequest<'a>> {
        match self.optional::<i32>()? {
            delay @ (None | Some(0..=SHUTDOWN_DELAY_MAX)) => {
                self.end(AdminRequest::Shutdown(delay.map(i32::unsigned_abs)))
            }
            _ => Err("CLIENT_ERROR invalid arguments"),
        }
    }

    pub(super) fn ensemble(&mut self) -> AdminRequest<'a> {
        match self.words {
            [b"rejoin"] => AdminRequest::Rejoin,
            words => AdminRequest::Ensemble(words.to_vec()),
        }
    }

    pub(super) fn sasl(&mut self) -> Parsed<SaslRequest<'a>> {
        let mechanism = match (self.word()?, self.words.len()) {
            (b"mech", 0) => return Ok(SaslRequest::Mechanisms),
            (b"auth", 1) => None,
            (b"auth", 2) => Some(self.word()?),
            _ => return Err(BAD_FORMAT),
        };
        match self.length()? {
            len @ ..=SASL_LEN_MAX => self.block = Some(Block::Value(len)),
            len => return self.skip(len, BAD_VALUE),
        }
        Ok(SaslRequest::Step { mechanism, message: &[] })
    }
}
