//! How the stand-ins fix pages: each is checked first, so that C never reads out of bounds.

use slotwood_btree::page::{AsWritten, CommonHeader, Internal, Kind, Leaf, PageType, Slotted};
use slotwood_btree::{DEPTH_MAX, Indexes, Result, Rule};
use slotwood_cosmos_abi::{PageId, Pointer, to_code, warn_of};
use slotwood_disk::{Page, PageNo};

use crate::buffers::buffer_call;
use crate::session::with_session;

/// A descent keeps its path fixed, and a few pages beside it. More than this means a cycle.
const HELD_MAX: usize = DEPTH_MAX + 4;

/// The page with a right `unused`, if that alone is wrong with it.
fn recounted<K: Kind>(mut page: Slotted<K>) -> Option<Page> {
    (page.validate() == Err(Rule::SpaceAddsUp)).then(|| {
        let sizes: usize = (0..page.slot_count()).map(|slot| page.entry_bytes(slot).len()).sum();
        page.set_space(page.free(), page.free() - sizes);
        *page.bytes()
    })
}

/// Refuses a page whose entries do not lie inside it, and returns whether it was changed: the
/// course's closed code does not mind a wrong `unused`, so that is mended rather than refused.
fn admit(page: Pointer<Page>, number: PageNo, is_leaf: bool) -> Result<bool> {
    let bytes = page.get()?;
    AsWritten::of_kind(&bytes, is_leaf).map_err(|rule| rule.broken_by(number))?;
    let mended = match is_leaf {
        true => recounted(Leaf::<Indexes>::from_bytes(&bytes)),
        false => recounted(Internal::<Indexes>::from_bytes(&bytes)),
    };
    let Some(mended) = mended else { return Ok(false) };
    warn_of(number, "has an `unused` that is not the sum of its holes; it is corrected");
    page.set(mended).map(|()| true)
}

/// Checks a page that a stand-in is handed. It may be a copy.
#[unsafe(no_mangle)]
extern "C" fn cosmos_Admit(page: Pointer<Page>, is_leaf: i32) -> i32 {
    to_code(|| admit(page, PageNo(page.element(0).get()?), is_leaf != 0).map(drop))
}

/// Returns 1 if it has had to check the page.
fn fix(id: Pointer<PageId>, buffer: Pointer<Pointer<Page>>, pool: i32, is_read: bool) -> i32 {
    let mut has_checked = false;
    let code = buffer_call(id, pool, |session, transaction, number| {
        let (own, writer) = (&mut session.own_fixes, transaction.writer());
        if own.held == HELD_MAX {
            return Err(Rule::Depth.broken_by(number));
        }
        let page = Pointer::from(writer.pin(number, true)?);
        // While a student's code has it fixed, it may change at any time.
        let is_shared = session.fixes.is_fixed(number);
        if is_read && (is_shared || !own.checked.contains(&number)) {
            let bits = CommonHeader::of(&page.get()?).page_type;
            if bits.intersects(PageType::LEAF | PageType::INTERNAL) {
                match admit(page, number, !bits.contains(PageType::INTERNAL)) {
                    Ok(is_mended) => is_mended.then(|| writer.set_dirty(number)).transpose()?,
                    Err(error) => return writer.unpin(number).map_err(Into::into).and(Err(error)),
                };
                has_checked = true;
            }
            own.checked.extend((!is_shared).then_some(number));
        }
        own.held += 1;
        session.has_trees = true;
        buffer.set(page)
    });
    if code == 0 { has_checked.into() } else { code }
}

#[unsafe(no_mangle)]
extern "C" fn cosmos_Fix(id: Pointer<PageId>, buffer: Pointer<Pointer<Page>>, pool: i32) -> i32 {
    fix(id, buffer, pool, true)
}

#[unsafe(no_mangle)]
extern "C" fn cosmos_FixNew(id: Pointer<PageId>, buffer: Pointer<Pointer<Page>>, pool: i32) -> i32 {
    fix(id, buffer, pool, false)
}

#[unsafe(no_mangle)]
extern "C" fn cosmos_Free(id: Pointer<PageId>, pool: i32) -> i32 {
    buffer_call(id, pool, |session, transaction, number| {
        session.own_fixes.held -= 1;
        Ok(transaction.writer().unpin(number)?)
    })
}

#[unsafe(no_mangle)]
extern "C" fn cosmos_KeepsTrees() -> i32 {
    with_session(|session| session.keeps_everything).into()
}

#[unsafe(no_mangle)]
extern "C" fn cosmos_MayReusePages() -> i32 {
    with_session(|session| session.may_reuse_pages).into()
}
