//! Storing rows.

use std::io::Read;
use std::mem::discriminant;

use super::datum::{Datum, parse_oid};
use super::header::{self, TitleWatch};
use super::reader::RowReader;
use super::row::{self, Row};
use super::source::{at_line, bad_input};
use super::store::{Object, Store, asked_types};
use super::{Warning, strays};
use crate::catalog::Schema;
use crate::type_list::TypeList;
use crate::{ErrorKind, KeyType, Result, TreeInfo, TreeKind, WriteTransaction, catalog};

/// How to read rows.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LoadOptions {
    /// The types of the key's parts. By default they are the tree's, or else the header's, or text.
    pub key_types: Option<Vec<KeyType>>,
    /// What separates fields. By default the first rows decide among tab, comma and semicolon.
    pub delimiter: Option<char>,
    /// Whether the first row names the columns, and is to be left out. One such as `key:i32`,
    /// `value` also gives a new tree its key types, and `oid` in place of `value` makes it an index.
    /// `value:u64` there makes it a map, and `multi:u64` a multimap.
    pub has_header: bool,
    /// How many lines to leave out at the very start, such as a title above the header.
    pub skipped_lines: u64,
    /// Whether the value is all that follows the key, with its quotes and delimiters.
    pub takes_rest: bool,
}

/// What a load did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loaded {
    /// Rows stored.
    pub rows: u64,
    /// Those among them whose key was already there, and got a new value.
    pub replaced: u64,
    /// The first of each kind.
    warnings: [Option<Warning>; 8],
}

impl Loaded {
    /// What may have been misread. Show them, or drop the transaction if there are any.
    pub fn warnings(&self) -> impl Iterator<Item = Warning> + use<> {
        self.warnings.into_iter().flatten()
    }

    pub(super) fn count(&mut self, is_new: bool) {
        self.rows += 1;
        self.replaced += u64::from(!is_new);
    }

    fn warn(&mut self, warning: Warning) {
        let fits = |slot: &&mut Option<Warning>| {
            slot.is_none_or(|earlier| discriminant(&earlier) == discriminant(&warning))
        };
        if let Some(slot) = self.warnings.iter_mut().find(fits) {
            slot.get_or_insert(warning);
        }
    }
}

/// Stores the rows of `input` in a tree, which is made if need be. An error names its line; drop the
/// transaction then, and none of the rows is stored.
pub fn load(
    transaction: &WriteTransaction<'_>,
    name: &str,
    input: impl Read,
    options: &LoadOptions,
) -> Result<Loaded> {
    let reader = RowReader::new(input);
    let mut loader = Loader { reader, options, loaded: Loaded::default(), title: None };
    let outcome = loader.open(transaction, name).and_then(|store| loader.fill(&store));
    let title = loader.title.as_ref().and_then(TitleWatch::warning);
    for warning in title.into_iter().chain(loader.reader.warnings(outcome.is_err())) {
        loader.loaded.warn(warning);
    }
    match outcome {
        Ok(()) => Ok(loader.loaded),
        Err(error) if error.kind() == ErrorKind::BadInput => {
            Err(bad_input(format!("{error}{}", loader.likely_causes())))
        }
        Err(error) => Err(error),
    }
}

struct Loader<'o, R> {
    reader: RowReader<R>,
    options: &'o LoadOptions,
    loaded: Loaded,
    /// Only under a header that gives no types.
    title: Option<TitleWatch>,
}

impl<R: Read> Loader<'_, R> {
    /// Reads up to the first row of data, and opens the tree.
    fn open<'t, 'd>(
        &mut self,
        transaction: &'t WriteTransaction<'d>,
        name: &str,
    ) -> Result<Store<'t, 'd>> {
        let options = self.options;
        let found = catalog::find(transaction.pages()?, name)?.as_ref().map(TreeInfo::schema);
        let asked = options.key_types.as_deref();
        let width = found.as_ref().map_or(asked.map_or(1, <[_]>::len) + 1, row::width);
        self.reader.start(width, options)?;
        let has_header = options.has_header && self.read_header(width)?;
        let typed = if has_header { self.typed_header() } else { None };

        let mut schema = found.or(typed).unwrap_or(Schema::plain(TreeKind::Values, TypeList::TEXT));
        schema.types = asked_types(asked, schema.types)?;
        let store = Store::open(transaction, name, schema)?;

        if has_header {
            let RowReader { row, delimiter, .. } = &self.reader;
            match typed {
                Some(typed) if typed == schema => {}
                Some(_) => self.loaded.warn(Warning::HeaderOverruled { line: row.line }),
                None => self.title = Some(TitleWatch::new(row, row::width(&schema))),
            }
            row.expect_width(&schema, options.takes_rest, *delimiter)
                .map_err(|error| at_line(row.line, error))?;
        }
        Ok(store)
    }

    /// Returns whether there is one.
    fn read_header(&mut self, width: usize) -> Result<bool> {
        self.reader.advance(width, self.options.takes_rest).inspect_err(|_| {
            // A title's quotes follow no rules.
            if self.reader.row.line > 0 {
                self.loaded.warn(Warning::Title { line: self.reader.row.line });
            }
        })
    }

    fn typed_header(&mut self) -> Option<Schema> {
        let row = &self.reader.row;
        let typed = header::parse(row, self.options.takes_rest);
        if typed.is_none() && header::mentions_types(row) {
            self.loaded.warn(Warning::MalformedHeader { line: row.line });
        }
        typed
    }

    fn fill(&mut self, store: &Store<'_, '_>) -> Result<()> {
        let width = row::width(&store.info.schema());
        // What a dump may have written is exact, and has nothing stray in it.
        let may_have_strays = self.title.is_some() || self.reader.delimiter != '\t';
        let mut total = None;
        while self.reader.advance(width, self.options.takes_rest)? {
            let row = &self.reader.row;
            if let Some(title) = &mut self.title {
                title.see(row, width);
            }
            if let Some(warning) = self.doubt_about_first(row) {
                self.loaded.warn(warning);
            }
            let is_new = self.put(row, store).map_err(|error| at_line(row.line, error))?;
            self.loaded.count(is_new);
            if may_have_strays {
                total = strays::total(row);
                if let Some(warning) = strays::spaces(row, self.text_cells(&store.info)) {
                    self.loaded.warn(warning);
                }
            }
        }
        total.into_iter().for_each(|warning| self.loaded.warn(warning));
        Ok(())
    }

    fn doubt_about_first(&self, row: &Row) -> Option<Warning> {
        if self.loaded.rows > 0 {
            None
        } else if self.options.has_header {
            self.title.as_ref().and_then(|_| strays::units(row))
        } else {
            header::parse(row, false).map(|_| Warning::HeaderAsRow { line: row.line })
        }
    }

    /// The cells in which spaces count.
    fn text_cells(&self, info: &TreeInfo) -> impl Iterator<Item = usize> {
        let value = info.contents.types().unwrap_or(&TypeList::BYTES);
        let has_own_cells = info.kind == TreeKind::Values && !self.options.takes_rest;
        let parts = info.types.iter().chain(value.iter().filter(move |_| has_own_cells));
        (0..)
            .zip(parts)
            .filter_map(|(at, part)| matches!(part, KeyType::Text | KeyType::Bytes).then_some(at))
    }

    /// What to add to an error. Something that was misread earlier is often its real cause.
    fn likely_causes(&self) -> String {
        let warnings =
            self.loaded.warnings().filter(|sign| !matches!(sign, Warning::Spaces { .. }));
        let causes: String = warnings.map(|warning| format!("\n{warning}")).collect();
        if !causes.is_empty() || self.loaded.rows > 0 || self.reader.row.line == 0 {
            causes
        } else if !self.options.has_header {
            " (a header needs --header, and a title of N lines --skip N)".into()
        } else if self.title.is_some() {
            " (a title of N lines above the header needs --skip N)".into()
        } else {
            causes
        }
    }

    /// Returns whether the row's key is new.
    fn put(&self, row: &Row, store: &Store<'_, '_>) -> Result<bool> {
        let (parts, takes_rest) = (store.info.types.len(), self.options.takes_rest);
        row.expect_width(&store.info.schema(), takes_rest, self.reader.delimiter)?;
        let key = store.key((0..parts).map(|index| row.datum(index)))?;
        if store.info.kind == TreeKind::Index {
            let numbers = if takes_rest { row.rest(parts) } else { row.inside(parts) };
            store.put(&key, Object::Oid(parse_oid(numbers.split_whitespace())?))
        } else if let Some(types) = store.info.contents.types() {
            let last = parts + types.len() - 1;
            let datum = |index| match takes_rest && index == last {
                true => Ok(Datum::Text(row.rest(index).into())),
                false => row.datum(index),
            };
            store.put_typed(key, types, (parts..=last).map(datum))
        } else if takes_rest {
            store.put(&key, Object::Value(row.rest(parts).as_bytes()))
        } else {
            store.put(&key, Object::Value(row.datum(parts)?.as_bytes()))
        }
    }
}
