//! Rustdoc compiles the manual's examples, but it hides `#` lines and supplies a `main`. Someone
//! who pastes one from the rendered Markdown gets neither.

#[test]
fn every_example_is_a_whole_program() {
    for page in [
        include_str!("../../README.md"),
        include_str!("../../docs/guide.md"),
        include_str!("../../docs/tokens.md"),
        include_str!("../../docs/packets.md"),
        include_str!("../../docs/from-hmac.md"),
        include_str!("../../docs/families.md"),
        include_str!("../../docs/standard-macs.md"),
    ] {
        let blocks: Vec<_> = page.split("```rust").skip(1).collect();
        assert!(!blocks.is_empty());
        for block in blocks {
            let (code, _) = block.split_once("```").unwrap();
            assert!(code.contains("\nfn main("), "no main in {code}");
            let hidden = |line: &str| line.split_whitespace().next() == Some("#");
            assert!(!code.lines().any(hidden), "a hidden line in {code}");
        }
    }
}
