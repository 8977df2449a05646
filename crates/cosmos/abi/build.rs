//! Compiles the one function that stable Rust cannot define.

fn main() {
    println!("cargo::rerun-if-changed=src/error_log.c");
    cc::Build::new().file("src/error_log.c").compile("cosmos_error_log");
}
