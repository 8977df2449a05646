//! The patterns of `scan`.

const LEN_MAX: usize = 64;
const STARS_MAX: usize = 4;

/// A test of a whole name: `*` stands for any bytes, `?` for one, and `\` escapes these three.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pattern<'a>(pub(crate) &'a [u8]);

impl<'a> Pattern<'a> {
    /// The pattern, unless it has over 64 bytes, over four `*`, or another escape.
    pub fn new(text: &'a [u8]) -> Option<Self> {
        let (mut bytes, mut stars) = (text.iter(), 0);
        while let Some(&byte) = bytes.next() {
            stars += usize::from(byte == b'*');
            if byte == b'\\' {
                bytes.next().filter(|escaped| b"*?\\".contains(escaped))?;
            }
        }
        (text.len() <= LEN_MAX && stars <= STARS_MAX).then_some(Self(text))
    }

    /// Whether `name` fits.
    pub fn matches(&self, mut name: &[u8]) -> bool {
        let mut pattern = self.0;
        // What follows the last `*`, and where that was last tried. No earlier one need be tried again.
        let mut retry = None;
        loop {
            (pattern, name) = match (pattern, name) {
                ([], []) | ([b'*'], _) => return true,
                ([b'*', rest @ ..], _) => *retry.insert((rest, name)),
                ([b'?', rest @ ..], [_, name @ ..]) => (rest, name),
                ([b'\\', wanted, rest @ ..], [byte, name @ ..]) if wanted == byte => (rest, name),
                ([wanted, rest @ ..], [byte, name @ ..]) if wanted == byte && *byte != b'\\' => {
                    (rest, name)
                }
                _ => match retry {
                    Some((rest, [_, name @ ..])) => *retry.insert((rest, name)),
                    _ => return false,
                },
            };
        }
    }
}
