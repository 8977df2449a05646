//! The seams: the 26 functions call one another only through this trait.
//!
//! Each method's default is the function of the same name in [`reference`](mod@crate::reference).
//! A type that overrides some of them is a tree with those replaced: by a student's version, by a
//! tuned one, or by one that records what happens. The choice is made by the compiler, and costs
//! nothing at run time.

use crate::page::{Format, HasFormat};
use crate::prelude::*;

/// Hands the signatures of the 26 functions, each with its name in the course, to another macro.
/// It expects [`prelude`](crate::prelude) to be in scope.
#[doc(hidden)]
#[macro_export]
macro_rules! with_step_signatures {
    ($receiver:ident) => {
        $receiver! {
            "edubtm_InitLeaf" fn init_leaf(page: &mut Leaf<Self>, id: PageId, is_root: bool) -> ();
            "edubtm_InitInternal" fn init_internal(page: &mut Internal<Self>, id: PageId, is_root: bool) -> ();
            "EduBtM_CreateIndex" fn create_index(transaction: &Transaction<'_>, file: FileEntry) -> Result<PageNo>;
            "edubtm_KeyCompare" fn key_compare(desc: &KeyDesc, a: &[u8], b: &[u8]) -> Ordering;
            "edubtm_BinarySearchLeaf" fn binary_search_leaf(page: &Leaf<Self>, desc: &KeyDesc, key: &[u8]) -> Search;
            "edubtm_BinarySearchInternal" fn binary_search_internal(page: &Internal<Self>, desc: &KeyDesc, key: &[u8]) -> Search;
            "edubtm_CompactLeafPage" fn compact_leaf_page(page: &mut Leaf<Self>, last: Option<usize>) -> ();
            "edubtm_CompactInternalPage" fn compact_internal_page(page: &mut Internal<Self>, last: Option<usize>) -> ();
            "edubtm_InsertLeaf" fn insert_leaf(tree: TreeMut<'_, Self>, leaf: &mut FixedMut<'_, Leaf<Self>>, entry: LeafEntry<'_>) -> Result<Option<Separator>>;
            "edubtm_InsertInternal" fn insert_internal(tree: TreeMut<'_, Self>, page: &mut FixedMut<'_, Internal<Self>>, slot: usize, entry: InternalEntry<'_>) -> Result<Option<Separator>>;
            "edubtm_Insert" fn insert(tree: TreeMut<'_, Self>, entry: LeafEntry<'_>) -> Result<Option<Separator>>;
            "EduBtM_InsertObject" fn insert_object(tree: TreeMut<'_, Self>, entry: LeafEntry<'_>) -> Result<()>;
            "edubtm_SplitLeaf" fn split_leaf(tree: TreeMut<'_, Self>, left: &mut FixedMut<'_, Leaf<Self>>, slot: usize, entry: LeafEntry<'_>) -> Result<Separator>;
            "edubtm_SplitInternal" fn split_internal(tree: TreeMut<'_, Self>, left: &mut FixedMut<'_, Internal<Self>>, slot: usize, entry: InternalEntry<'_>) -> Result<Separator>;
            "edubtm_root_insert" fn root_insert(tree: TreeMut<'_, Self>, separator: &Separator) -> Result<()>;
            "edubtm_FirstObject" fn first_object(tree: Tree<'_, Self>, stop: Condition<'_>) -> Result<Cursor>;
            "edubtm_LastObject" fn last_object(tree: Tree<'_, Self>, stop: Condition<'_>) -> Result<Cursor>;
            "edubtm_Fetch" fn fetch_entry(tree: Tree<'_, Self>, start: Condition<'_>, stop: Condition<'_>) -> Result<Cursor>;
            "EduBtM_Fetch" fn fetch(tree: Tree<'_, Self>, start: Condition<'_>, stop: Condition<'_>) -> Result<Cursor>;
            "edubtm_FetchNext" fn fetch_next_entry(tree: Tree<'_, Self>, leaf: Fixed<'_, Leaf<Self>>, slot: usize, stop: Condition<'_>) -> Result<Cursor>;
            "EduBtM_FetchNext" fn fetch_next(tree: Tree<'_, Self>, stop: Condition<'_>, cursor: &Cursor) -> Result<Cursor>;
            "edubtm_DeleteLeaf" fn delete_leaf(tree: TreeMut<'_, Self>, leaf: &mut FixedMut<'_, Leaf<Self>>, entry: LeafEntry<'_>) -> Result<Report>;
            "edubtm_Delete" fn delete(tree: TreeMut<'_, Self>, entry: LeafEntry<'_>) -> Result<Report>;
            "EduBtM_DeleteObject" fn delete_object(tree: TreeMut<'_, Self>, entry: LeafEntry<'_>) -> Result<()>;
            "edubtm_FreePages" fn free_pages(tree: TreeMut<'_, Self>) -> Result<()>;
            "EduBtM_DropIndex" fn drop_index(tree: TreeMut<'_, Self>) -> Result<()>;
        }
    };
}

#[cfg(feature = "handout")]
macro_rules! declare_steps {
    ($($course_name:literal fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        #[doc = concat!("The course's `", $course_name, "`, which you write.")]
        fn $name($($argument: $type),*) -> $result;
    )*};
}

#[cfg(not(feature = "handout"))]
macro_rules! declare_steps {
    ($($course_name:literal fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        #[doc = concat!("The course's `", $course_name, "`: see [`", stringify!($name), "`](crate::reference::", stringify!($name), ").")]
        #[inline]
        fn $name($($argument: $type),*) -> $result {
            crate::reference::$name::<Self>($($argument),*)
        }
    )*};
}

/// A choice of the 26 functions, and of the entry format that they work on.
pub trait Steps: Sized + 'static {
    /// The entry format.
    type Format: Format;

    with_step_signatures!(declare_steps);

    /// The course's `btm_Underflow`, which students are given: see [`TreeMut::rebalance`].
    fn rebalance(
        tree: TreeMut<'_, Self>,
        parent: &mut FixedMut<'_, Internal<Self>>,
        index: usize,
    ) -> Result<Rebalanced> {
        tree.rebalance(parent, index)
    }

    /// The course's `btm_root_delete`, which students are given: see [`TreeMut::shrink_root`].
    fn shrink_root(tree: TreeMut<'_, Self>) -> Result<()> {
        tree.shrink_root()
    }

    /// `fetch_next`, onto the cursor that it was given: see [`Tree::advance`].
    #[doc(hidden)]
    fn advance(tree: Tree<'_, Self>, stop: Condition<'_>, cursor: &mut Cursor) -> Result<()> {
        *cursor = Self::fetch_next(tree, stop, cursor)?;
        Ok(())
    }
}

impl<S: Steps> HasFormat for S {
    type Format = S::Format;
}

impl Condition<'_> {
    /// Whether `key` satisfies the condition, as `S` compares keys.
    #[inline]
    pub fn accepts<S: Steps>(self, desc: &KeyDesc, key: &[u8]) -> bool {
        !self.op.has_key() || self.op.accepts(S::key_compare(desc, key, self.key))
    }
}

/// An index tree that runs the model answer and nothing else.
#[cfg(not(feature = "handout"))]
pub struct Reference;

#[cfg(not(feature = "handout"))]
impl Steps for Reference {
    type Format = crate::page::IndexFormat;
}
