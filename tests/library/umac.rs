//! UMAC against RFC 4418's table and Nettle's tags.

use wegman::{
    Error,
    umac::{Stream, Tag, Umac, Umac32, Umac64, Umac128},
};

use crate::common::{splits, wycheproof};

fn verify<const N: usize, const WORDS: usize>(case: &wycheproof::Case) -> Option<()> {
    let umac = Umac::<N, WORDS>::new(case.key[..].try_into().ok()?);
    let tag = Tag::try_from(&case.tag[..]).ok()?;
    let verdict = umac.verify(&case.nonce, &case.message, &tag);

    let streamed = umac.start(&case.nonce).and_then(|mut stream| {
        case.message
            .chunks(100_001)
            .for_each(|piece| stream.update(piece));
        stream.verify(&tag)
    });
    assert_eq!(streamed, verdict);
    verdict.ok()
}

fn check<const N: usize, const WORDS: usize>(vectors: &str) {
    wycheproof::assert_verdicts(vectors, verify::<N, WORDS>);

    let umac = Umac::<N, WORDS>::new(&[7; 16]);
    splits::assert_cuts_do_not_matter(
        |message| umac.tag(b"nonce", message).unwrap(),
        |pieces| {
            let mut stream = umac.start(b"nonce").unwrap();
            pieces.iter().for_each(|piece| stream.update(piece));
            stream.finalize()
        },
    );
}

#[test]
fn umac_32() {
    check::<4, 1>(include_str!("../../vectors/umac-32.json"));
}

#[test]
fn umac_64() {
    check::<8, 2>(include_str!("../../vectors/umac-64.json"));
}

#[test]
fn umac_96() {
    check::<12, 3>(include_str!("../../vectors/umac-96.json"));
}

#[test]
fn umac_128() {
    check::<16, 4>(include_str!("../../vectors/umac-128.json"));
}

#[test]
fn wrong_lengths_are_named() {
    let umac = Umac32::new(&[7; 16]);
    for len in [0, 17, 256] {
        let (nonce, expected) = (
            vec![1; len],
            format!("a UMAC nonce must have 1 to 16 bytes, not {len}"),
        );
        assert_eq!(umac.tag(&nonce, b"").unwrap_err().to_string(), expected);
        assert_eq!(umac.start(&nonce).unwrap_err().to_string(), expected);
        let verdict = umac.verify(&nonce, b"", &Tag::from_bytes([0; 4]));
        assert!(matches!(verdict, Err(Error::UmacNonceLength { found, .. }) if found == len));
    }
    let prefix = "d4d7b9f6".parse::<Tag<8>>();
    assert_eq!(
        prefix.unwrap_err().to_string(),
        "a tag must have 16 hex digits, not 8"
    );
}

#[test]
fn a_stream_can_own_its_key_and_tags_convert() {
    let mut stream = Stream::new(Umac64::new(b"abcdefghijklmnop"), b"bcdefghi").unwrap();
    stream.update(b"abc");
    let tag = stream.finalize();
    assert_eq!(tag.to_bytes(), 0xd4d7_b9f6_bd4f_bfcf_u64.to_be_bytes());
    assert_eq!(tag, "D4D7B9F6BD4FBFCF".parse().unwrap());
    assert_ne!(tag, "D4D7B9F6BD4FBFCE".parse().unwrap());
}

#[test]
fn debug_shows_no_secret() {
    let umac = Umac128::new(&[7; 16]);
    assert_eq!(
        format!("{umac:?} {:?}", umac.start(b"1").unwrap()),
        "Umac128 { .. } Stream { .. }"
    );
}
