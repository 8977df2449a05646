//! What the fields of a line mean.

use std::borrow::Cow;

use slotwood_text::quote;

use super::syntax::{self, Json};
use super::{MULTIMAP, kind_name};
use crate::catalog::Contents;
use crate::rows::datum::Datum;
use crate::rows::source::bad_input;
use crate::type_list::TypeList;
use crate::{KeyType, Result, TreeKind};

/// More than any name of a field, a kind, a type or a tree needs, however it is escaped.
const NAME_LEN_MAX: usize = 2 << 10;

/// What a line may have.
#[derive(Default)]
pub(super) struct Fields<'a> {
    pub(super) tree: Option<Json<'a>>,
    pub(super) kind: Option<Json<'a>>,
    pub(super) key_types: Option<Json<'a>>,
    pub(super) value_types: Option<Json<'a>>,
    pub(super) key: Option<Json<'a>>,
    pub(super) value: Option<Json<'a>>,
    pub(super) oid: Option<Json<'a>>,
}

impl<'a> Fields<'a> {
    pub(super) fn parse(line: &'a str) -> Result<Self> {
        let mut fields = Self::default();
        for (name, json) in syntax::parse_line(line)? {
            let name = parse_name(name)?;
            let field = match &*name {
                "tree" => &mut fields.tree,
                "kind" => &mut fields.kind,
                "key_types" => &mut fields.key_types,
                "value_types" => &mut fields.value_types,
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

pub(super) fn parse_name(json: Json<'_>) -> Result<Cow<'_, str>> {
    let name = if json.0.len() <= NAME_LEN_MAX { json.string()? } else { None };
    name.ok_or_else(|| bad_input(format!("{} is not a name in quotes", quote(json.0))))
}

/// What a line says of its tree.
#[derive(Default)]
pub(super) struct Declaration {
    pub(super) kind: Option<TreeKind>,
    pub(super) types: Option<TypeList>,
    pub(super) contents: Option<Contents>,
}

impl Declaration {
    pub(super) fn parse(
        kind: Option<Json<'_>>,
        keys: Json<'_>,
        values: Option<Json<'_>>,
    ) -> Result<Self> {
        let kind = kind.map(parse_name).transpose()?;
        let is_multimap = kind.as_ref().is_some_and(|name| name.eq_ignore_ascii_case(MULTIMAP));
        if is_multimap && values.is_none() {
            return Err(bad_input("a multimap needs \"value_types\""));
        }
        let kind = if is_multimap {
            Some(TreeKind::Values)
        } else {
            kind.as_deref().map(parse_kind).transpose()?
        };
        let contents = values.map(|json| Contents::parse(&parse_names(json)?, is_multimap));
        Ok(Self {
            kind,
            types: Some(TypeList::parse(&parse_names(keys)?)?),
            contents: contents.transpose()?,
        })
    }
}

fn parse_kind(name: &str) -> Result<TreeKind> {
    ([TreeKind::Values, TreeKind::Index].into_iter())
        .find(|&kind| name.eq_ignore_ascii_case(kind_name(kind)))
        .ok_or_else(|| {
            bad_input(format!("the kind is {MULTIMAP}, values or index, not {}", quote(name)))
        })
}

fn parse_names(json: Json<'_>) -> Result<Vec<Cow<'_, str>>> {
    json.items()?.into_iter().map(parse_name).collect()
}

/// The parts of a key or value, as `role` says, which must be as many as `types`.
pub(super) fn parse_parts<'a>(
    json: Json<'a>,
    types: &[KeyType],
    role: &'static str,
) -> Result<impl Iterator<Item = Result<Datum<'a>>> + use<'a>> {
    let (parts, wanted) = (json.items()?, types.len());
    if parts.len() != wanted {
        let whole = quote(json.0);
        return Err(bad_input(format!(
            "the {role} {whole} must have as many parts as the tree's: {wanted}"
        )));
    }
    Ok(parts.into_iter().map(move |part| parse_part(part, role)))
}

pub(super) fn parse_part<'a>(json: Json<'a>, role: &str) -> Result<Datum<'a>> {
    match json.datum()? {
        Datum::Literal(text) if text == "null" || text.starts_with(['[', '{']) => {
            Err(bad_input(format!("{} cannot be a part of a {role}", quote(text))))
        }
        datum => Ok(datum),
    }
}
