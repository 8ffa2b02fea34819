fn main() {
    // QEMU's `virt` machine has its RAM from 0x40000000, and puts a device tree first.
    if std::env::var("TARGET").is_ok_and(|target| target == "aarch64-unknown-none") {
        println!("cargo::rustc-link-arg-examples=--image-base=0x40200000");
    }
}
