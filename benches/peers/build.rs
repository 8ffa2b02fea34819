//! Builds the C glue for Nettle and OpenSSL, and links the system's copies of both.

fn main() {
    println!("cargo::rerun-if-changed=src/glue.c");
    cc::Build::new().file("src/glue.c").compile("glue");
    println!("cargo::rustc-link-lib=nettle");
    println!("cargo::rustc-link-lib=crypto");
}
