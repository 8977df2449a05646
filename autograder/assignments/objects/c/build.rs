//! Has the crate rebuilt when a file that it embeds changes.

fn main() {
    for folder in ["Header", "model", "given", "driver"] {
        println!("cargo::rerun-if-changed={folder}");
    }
}
