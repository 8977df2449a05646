//! A notebook in a file. Each run adds its arguments as a note, and lists the last five.
//!
//!     cargo run -p slotwood --example notes -- buy more pages

fn main() -> slotwood::Result<()> {
    let database = slotwood::Database::open("notes.db")?;
    let transaction = database.write()?;
    let mut notes = transaction.tree_mut::<u64>("notes")?;

    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    if !text.is_empty() {
        let number = notes.len()? + 1;
        notes.insert(number, text)?;
    }
    for entry in notes.iter()?.rev().take(5) {
        let (number, text) = entry?.to_pair()?;
        println!("{number:>4}  {}", String::from_utf8_lossy(&text));
    }
    transaction.commit()?;
    database.close()
}
