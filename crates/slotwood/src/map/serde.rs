//! Anything that `serde` can write, as a value.

use std::borrow::{Borrow, Cow};
use std::marker::PhantomData;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::value::{sealed, undecodable};
use crate::catalog::Contents;
use crate::codec::KeyBytes;
use crate::{Error, ErrorKind, Result, ValueType};

/// Names the values of a map that takes and gives `T`, and stores it in the format of `postcard`.
///
/// The tree remembers that its values are of this sort, but not `T`, and the bytes name no fields.
/// To let a type change, make it an enum of its versions.
///
/// ```
/// use slotwood::{Database, Serde};
///
/// #[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
/// struct Pet {
///     name: String,
///     tricks: Vec<String>,
/// }
///
/// let database = Database::in_memory()?;
/// let transaction = database.write()?;
/// let mut pets = transaction.map_mut::<u32, Serde<Pet>>("pets")?;
/// let rex = Pet { name: "Rex".into(), tricks: vec!["sit".into()] };
/// pets.insert(1, &rex)?;
/// assert_eq!(pets.get(1)?, Some(rex));
/// # Ok::<(), slotwood::Error>(())
/// ```
#[derive(Debug)]
pub struct Serde<T>(PhantomData<fn() -> T>);

impl<T> sealed::ValueType for Serde<T> {
    fn contents() -> Contents {
        Contents::Serde
    }
}

impl<T: Serialize + DeserializeOwned> ValueType for Serde<T> {
    type Owned = T;

    fn decode(bytes: &[u8]) -> Result<T> {
        match postcard::take_from_bytes(bytes) {
            Ok((value, [])) => Ok(value),
            Ok(_) => Err(undecodable::<T>(": bytes are left over")),
            Err(cause) => Err(undecodable::<T>(&format!(": {cause}"))),
        }
    }
}

impl<T: Serialize, Q: Borrow<T>> sealed::AsValue<Serde<T>> for Q {
    fn encode_value<'a>(&'a self, _: &'a mut KeyBytes) -> Result<Cow<'a, [u8]>> {
        postcard::to_stdvec::<T>(self.borrow()).map(Cow::Owned).map_err(|cause| {
            Error::new(ErrorKind::BadInput, format!("the value cannot be serialized: {cause}"))
        })
    }
}
