//! Storing JSON lines.

use std::io::Read;

use slotwood_text::Lines;

use super::fields::{Declaration, Fields, parse_name, parse_part, parse_parts};
use super::syntax::Json;
use crate::catalog::{Contents, Schema};
use crate::codec::KeyBytes;
use crate::rows::datum::parse_oid;
use crate::rows::source::{self, at_line, bad_input};
use crate::rows::store::{Object, Store, asked_types};
use crate::rows::{LoadOptions, Loaded};
use crate::type_list::TypeList;
use crate::{KeyType, Result, TreeInfo, TreeKind, VALUE_LEN_MAX, WriteTransaction, catalog};

/// The longest value with every byte written as `\u0000`, and room for its key.
const LINE_LEN_MAX: usize = 6 * VALUE_LEN_MAX + (64 << 10);

/// Stores JSON lines in the tree `name`, which is made if need be. They may name another tree, but
/// only one. An error names its line; drop the transaction then, and none of the rows is stored.
///
/// Of the options, only the key types and the skipped lines apply.
pub fn load(
    transaction: &WriteTransaction<'_>,
    name: &str,
    input: impl Read,
    options: &LoadOptions,
) -> Result<Loaded> {
    let mut loader = Loader::new(transaction, Some(name), options);
    let loaded = loader.read(input)?;
    if loader.store.is_none() {
        loader.open(Declaration::default(), TreeKind::Values, &[KeyType::Text])?;
    }
    Ok(loaded)
}

/// As [`load`], into the trees that the lines name. One that names none goes with the line before.
pub fn load_all(
    transaction: &WriteTransaction<'_>,
    input: impl Read,
    options: &LoadOptions,
) -> Result<Loaded> {
    Loader::new(transaction, None, options).read(input)
}

struct Loader<'t, 'd> {
    transaction: &'t WriteTransaction<'d>,
    options: &'t LoadOptions,
    /// The tree that takes every row, whatever the lines call it.
    target: Option<&'t str>,
    /// The tree that the lines last named.
    named: Option<String>,
    store: Option<Store<'t, 'd>>,
}

impl<'t, 'd> Loader<'t, 'd> {
    fn new(
        transaction: &'t WriteTransaction<'d>,
        target: Option<&'t str>,
        options: &'t LoadOptions,
    ) -> Self {
        Self { transaction, options, target, named: None, store: None }
    }

    fn read(&mut self, input: impl Read) -> Result<Loaded> {
        let (mut lines, mut loaded) = (Lines::new(input, LINE_LEN_MAX), Loaded::default());
        source::skip(&mut lines, self.options.skipped_lines)?;
        while let Some(line) = source::next_line(&mut lines)? {
            if !line.trim().is_empty() {
                self.obey(&line, &mut loaded).map_err(|error| at_line(lines.number(), error))?;
            }
        }
        Ok(loaded)
    }

    fn obey(&mut self, line: &str, loaded: &mut Loaded) -> Result<()> {
        let Fields { tree, kind, key_types, value_types, key, value, oid } = Fields::parse(line)?;
        if let Some(tree) = tree {
            self.turn_to(&parse_name(tree)?)?;
        }
        if let Some(types) = key_types {
            let likely_kind = if oid.is_some() { TreeKind::Index } else { TreeKind::Values };
            self.open(Declaration::parse(kind, types, value_types)?, likely_kind, &[])?;
        } else if kind.is_some() {
            return Err(bad_input("\"kind\" needs \"key_types\" beside it"));
        } else if value_types.is_some() {
            return Err(bad_input("\"value_types\" needs \"key_types\" beside it"));
        }
        let is_new = match (key, value, oid) {
            (None, None, None) if key_types.is_some() => return Ok(()),
            (Some(_), Some(Json("null")), None) => {
                return Err(bad_input("the value is null; write an empty one as \"\""));
            }
            (Some(key), Some(value), None) => {
                let (store, key) = self.locate(key, TreeKind::Values)?;
                match store.info.contents.types() {
                    Some(types) => {
                        store.put_typed(key, types, parse_parts(value, types, "value")?)?
                    }
                    None => store.put(&key, Object::Value(value.datum()?.as_bytes()))?,
                }
            }
            (Some(key), None, Some(oid)) => {
                let oid = parse_oid(oid.items()?.iter().map(|number| number.0))?;
                let (store, key) = self.locate(key, TreeKind::Index)?;
                store.put(&key, Object::Oid(oid))?
            }
            _ => {
                return Err(bad_input("a row needs a \"key\", and a \"value\" or else an \"oid\""));
            }
        };
        loaded.count(is_new);
        Ok(())
    }

    fn turn_to(&mut self, name: &str) -> Result<()> {
        match (&self.named, self.target) {
            (Some(named), _) if named == name => return Ok(()),
            (Some(named), Some(_)) => {
                return Err(bad_input(format!(
                    "the lines are of several trees, {named:?} and {name:?}; \
                     to load them all, name no tree"
                )));
            }
            (None, Some(_)) => {}
            (_, None) => self.store = None,
        }
        self.named = Some(name.into());
        Ok(())
    }

    /// Opens the present tree, which must be as declared. What nothing says of a new one is guessed.
    fn open(
        &mut self,
        declared: Declaration,
        likely_kind: TreeKind,
        likely_types: &[KeyType],
    ) -> Result<()> {
        let name = self.target.or(self.named.as_deref()).ok_or_else(|| {
            bad_input("no line so far has a \"tree\", so the command must name one")
        })?;
        let asked = self.options.key_types.as_deref();
        if asked.zip(declared.types).is_some_and(|(asked, declared)| *asked != *declared) {
            return Err(bad_input("\"key_types\" and --key differ"));
        }
        let found = catalog::find(self.transaction.pages()?, name)?;
        let kind = declared.kind.or(found.as_ref().map(TreeInfo::kind)).unwrap_or(likely_kind);
        let types = match declared.types.or(found.as_ref().map(|info| info.types)) {
            Some(known) => asked_types(asked, known)?,
            None => TypeList::of(asked.unwrap_or(likely_types))?,
        };
        // A tree that is declared to be of another kind is not taken for a multimap.
        let agreeing = found.filter(|info| declared.kind.is_none() || !info.is_multimap());
        let contents = declared.contents.or(agreeing.map(|info| info.contents));
        let schema = Schema { kind, types, contents: contents.unwrap_or(Contents::Plain) };
        self.store = Some(Store::open(self.transaction, name, schema)?);
        Ok(())
    }

    /// The tree that takes a row with this key, and the key's bytes.
    fn locate(
        &mut self,
        key: Json<'_>,
        likely_kind: TreeKind,
    ) -> Result<(&Store<'t, 'd>, KeyBytes)> {
        if self.store.is_none() {
            let natural = |part| Ok(parse_part(part, "key")?.natural_type());
            let types: Result<Vec<_>> = key.items()?.into_iter().map(natural).collect();
            self.open(Declaration::default(), likely_kind, &types?)?;
        }
        let store = self.store.as_ref().expect("it has been opened");
        Ok((store, store.key(parse_parts(key, &store.info.types, "key")?)?))
    }
}
