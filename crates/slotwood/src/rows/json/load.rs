//! Storing JSON lines.

use std::borrow::Cow;
use std::io::Read;

use slotwood_text::{Lines, quote};

use super::kind_name;
use super::syntax::{self, Json};
use crate::rows::datum::{Datum, parse_oid};
use crate::rows::source::{self, at_line, bad_input};
use crate::rows::store::{Object, Store};
use crate::rows::{LoadOptions, Loaded};
use crate::{KeyType, Result, TreeInfo, TreeKind, VALUE_LEN_MAX, WriteTransaction, catalog};

/// The longest value with every byte written as `\u0000`, and room for its key.
const LINE_LEN_MAX: usize = 6 * VALUE_LEN_MAX + (64 << 10);

/// More than any name of a field, a kind, a type or a tree needs, however it is escaped.
const NAME_LEN_MAX: usize = 2 << 10;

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
        loader.open(None, None, TreeKind::Values, &[KeyType::Text])?;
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

/// What a line may have.
#[derive(Default)]
struct Fields<'a> {
    tree: Option<Json<'a>>,
    kind: Option<Json<'a>>,
    key_types: Option<Json<'a>>,
    key: Option<Json<'a>>,
    value: Option<Json<'a>>,
    oid: Option<Json<'a>>,
}

impl<'a> Fields<'a> {
    fn parse(line: &'a str) -> Result<Self> {
        let mut fields = Self::default();
        for (name, json) in syntax::parse_line(line)? {
            let name = parse_name(name)?;
            let field = match &*name {
                "tree" => &mut fields.tree,
                "kind" => &mut fields.kind,
                "key_types" => &mut fields.key_types,
                "key" => &mut fields.key,
                "value" => &mut fields.value,
                "oid" => &mut fields.oid,
                _ => {
                    let known = "a row has \"key\", \"value\" or \"oid\", and perhaps \"tree\"";
                    return Err(bad_input(format!("{} is not a field; {known}", quote(&name))));
                }
            };
            if field.replace(json).is_some() {
                return Err(bad_input(format!("{name:?} is given twice")));
            }
        }
        Ok(fields)
    }
}

fn parse_name(json: Json<'_>) -> Result<Cow<'_, str>> {
    let name = if json.0.len() <= NAME_LEN_MAX { json.string()? } else { None };
    name.ok_or_else(|| bad_input(format!("{} is not a name in quotes", quote(json.0))))
}

fn parse_kind(json: Json<'_>) -> Result<TreeKind> {
    let name = parse_name(json)?;
    ([TreeKind::Values, TreeKind::Index].into_iter())
        .find(|&kind| name.eq_ignore_ascii_case(kind_name(kind)))
        .ok_or_else(|| bad_input(format!("the kind is values or index, not {}", quote(&name))))
}

fn parse_types(json: Json<'_>) -> Result<Vec<KeyType>> {
    json.items()?.into_iter().map(|name| parse_name(name)?.parse()).collect()
}

fn parse_part(json: Json<'_>) -> Result<Datum<'_>> {
    match json.datum()? {
        Datum::Literal(text) if text == "null" || text.starts_with(['[', '{']) => {
            Err(bad_input(format!("{} cannot be a part of a key", quote(text))))
        }
        datum => Ok(datum),
    }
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
        let Fields { tree, kind, key_types, key, value, oid } = Fields::parse(line)?;
        if let Some(tree) = tree {
            self.turn_to(&parse_name(tree)?)?;
        }
        if let Some(types) = key_types {
            let kind = kind.map(parse_kind).transpose()?;
            let likely_kind = if oid.is_some() { TreeKind::Index } else { TreeKind::Values };
            self.open(kind, Some(&parse_types(types)?), likely_kind, &[])?;
        } else if kind.is_some() {
            return Err(bad_input("\"kind\" needs \"key_types\" beside it"));
        }
        let is_new = match (key, value, oid) {
            (None, None, None) if key_types.is_some() => return Ok(()),
            (Some(_), Some(Json("null")), None) => {
                return Err(bad_input("the value is null; write an empty one as \"\""));
            }
            (Some(key), Some(value), None) => {
                self.put(key, Object::Value(value.datum()?.as_bytes()))?
            }
            (Some(key), None, Some(oid)) => {
                self.put(key, Object::Oid(parse_oid(oid.items()?.iter().map(|number| number.0))?))?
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
        declared_kind: Option<TreeKind>,
        declared_types: Option<&[KeyType]>,
        likely_kind: TreeKind,
        likely_types: &[KeyType],
    ) -> Result<&Store<'t, 'd>> {
        let name = self.target.or(self.named.as_deref()).ok_or_else(|| {
            bad_input("no line so far has a \"tree\", so the command must name one")
        })?;
        let asked = self.options.key_types.as_deref();
        if asked.zip(declared_types).is_some_and(|(asked, declared)| asked != declared) {
            return Err(bad_input("\"key_types\" and --key differ"));
        }
        let found = catalog::find(self.transaction.pages()?, name)?;
        let kind = declared_kind.or(found.as_ref().map(TreeInfo::kind)).unwrap_or(likely_kind);
        let types = declared_types.or(asked).or(found.as_ref().map(TreeInfo::key_types));
        let store = Store::open(self.transaction, name, kind, types.unwrap_or(likely_types))?;
        Ok(self.store.insert(store))
    }

    /// Returns whether the key is new.
    fn put(&mut self, key: Json<'_>, object: Object<'_>) -> Result<bool> {
        let parts = key.items()?;
        let data = || parts.iter().map(|&part| parse_part(part));
        let store = match &self.store {
            Some(store) => store,
            None => {
                let is_index = matches!(object, Object::Oid(_));
                let kind = if is_index { TreeKind::Index } else { TreeKind::Values };
                let types: Result<Vec<_>> = data().map(|part| Ok(part?.natural_type())).collect();
                self.open(None, None, kind, &types?)?
            }
        };
        let wanted = store.info.types.len();
        if parts.len() != wanted {
            let key = quote(key.0);
            return Err(bad_input(format!(
                "the key {key} must have as many parts as the tree's: {wanted}"
            )));
        }
        store.put(&store.key(data())?, object)
    }
}
