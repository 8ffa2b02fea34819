//! Poly1305-AES against its paper's examples and Nettle's tags.

use wegman::{Tag, poly1305_aes::Poly1305Aes};

use crate::common;

#[test]
fn fixed_vectors() {
    common::wycheproof::assert_verdicts(include_str!("../../vectors/poly1305-aes.json"), |case| {
        let mac = Poly1305Aes::new(case.key[..].try_into().ok()?);
        let nonce = case.nonce[..].try_into().ok()?;
        let tag = Tag::try_from(&case.tag[..]).ok()?;
        let verdict = mac.verify(nonce, &case.message, &tag);

        let mut stream = mac.start(nonce);
        case.message
            .chunks(21)
            .for_each(|piece| stream.update(piece));
        assert_eq!(stream.verify(&tag), verdict);
        verdict.ok()
    });
}

#[test]
fn cuts_do_not_change_a_streams_tag() {
    let mac = Poly1305Aes::new(&common::KEY);
    common::splits::assert_cuts_do_not_matter(
        |message| mac.tag(&[1; 16], message),
        |pieces| {
            let mut stream = mac.start(&[1; 16]);
            pieces.iter().for_each(|piece| stream.update(piece));
            stream.finalize()
        },
    );
}

#[test]
fn debug_shows_no_secret() {
    let mac = Poly1305Aes::new(&common::KEY);
    assert_eq!(
        format!("{mac:?} {:?}", mac.start(&[1; 16])),
        "Poly1305Aes { .. } Stream { .. }"
    );
}
