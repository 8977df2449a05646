//! Describing the nodes of table files and of the textbook shell.

use slotwood_table::{Node, PAGE_LEN, PageNo, Table};

use crate::page::{PageView, Slot, printable};

const ENTRIES_AT: usize = 128;

fn link(page: Option<PageNo>) -> String {
    page.map_or("none".into(), |page| page.to_string())
}

pub(crate) fn page(table: &Table, number: u32) -> PageView {
    match (number, table.node(PageNo(number))) {
        (0, Ok(_)) => {
            let root = table.root().map_or_else(|error| error.to_string(), link);
            let header = vec![
                ("root", root),
                ("pages", table.page_count().to_string()),
                ("dialect", format!("{:?}", table.dialect())),
            ];
            PageView { kind: "header", header, ..PageView::default() }
        }
        (_, Ok(node)) => describe(&node, table.order_of(&node)),
        (_, Err(error)) => PageView::broken(number, error),
    }
}

fn describe(node: &Node, order: usize) -> PageView {
    let (count, len) = (node.key_count(), node.entry_len());
    let slot = |(index, key): (usize, i64)| {
        let entry = ENTRIES_AT + index * len..ENTRIES_AT + (index + 1) * len;
        let (used, value) = match node.is_leaf() {
            true => (8 + node.value(index).len(), printable(node.value(index), 120)),
            false => (len, format!("page {}", link(node.child(index + 1)))),
        };
        Slot { padding: entry.start + used..entry.end, entry, key: key.to_string(), value }
    };
    let mut view = PageView {
        number: node.page().0,
        fill: count as f64 / (order - 1) as f64,
        header: vec![
            ("parent", link(node.parent())),
            ("keys", format!("{count} of {}", order - 1)),
        ],
        areas: [ENTRIES_AT, ENTRIES_AT + count * len, PAGE_LEN],
        slots: node.keys().enumerate().map(slot).collect(),
        ..PageView::default()
    };
    if node.is_leaf() {
        view.kind = "leaf";
        view.next = node.next_leaf().map(|page| page.0);
        view.header.push(("next leaf", link(node.next_leaf())));
    } else {
        view.kind = "internal";
        view.header.push(("child 0", link(node.child(0))));
        view.children =
            (0..=count).map(|index| node.child(index).map_or(u32::MAX, |page| page.0)).collect();
        view.separators = node.keys().map(|key| (key ^ i64::MIN).to_be_bytes().to_vec()).collect();
    }
    view
}
