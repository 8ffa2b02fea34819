//! Every backend with every tuning, whole and cut at chosen places: the three MACs against the
//! reference, and the standard MACs against their portable one-shot tags.
//!
//! An input is `key ‖ nonce ‖ cuts ‖ stretch ‖ text`. The message is the text, which `stretch` may
//! repeat, so that short inputs reach several of the coded hash's chunks.

#![no_main]

use wegman::{Key, Nonce, nonce_free, poly1305_aes::Poly1305Aes, umac::Umac};
use wegman_fuzz::reference::{CODED_LABEL, Coded, NONCE_FREE_LABEL, Reference};

/// Checks the MAC in `$module`, which takes a nonce.
macro_rules! check {
    ($($module:ident)::+, $key:expr, $nonce:expr, $message:expr, $pieces:expr, $expected:expr) => {
        let (nonce, expected) = (Nonce::from_bytes(*$nonce), $expected);
        for (backend, auth) in $($module)::+::Authenticator::on_every_backend(&$key) {
            let mut stream = auth.start(&nonce);
            $pieces.iter().for_each(|piece| stream.update(piece));
            let sent = $($module)::+::Sender::starting_at(&auth, nonce).tag($message).1;
            let tags = [auth.tag(&nonce, $message), sent, stream.finalize()];
            assert_eq!(tags.map(|tag| tag.to_bytes()), [expected; 3], "{backend:?}");
        }
    };
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((key, rest)) = input.split_first_chunk::<32>() else {
        return;
    };
    let Some((nonce, rest)) = rest.split_first_chunk::<16>() else {
        return;
    };
    let Some((cuts, rest)) = rest.split_first_chunk::<12>() else {
        return;
    };
    let Some((stretch, text)) = rest.split_first_chunk::<2>() else {
        return;
    };
    let message = &stretched(text, u16::from_le_bytes(*stretch))[..];
    let pieces = cut(message, cuts);

    let (ours, number) = (Key::from_bytes(*key), u128::from_le_bytes(*nonce));
    let classic = Reference::new(key).tag(number, message);
    check!(wegman, ours, nonce, message, pieces, classic);
    let coded = Coded::new(key, CODED_LABEL).coded_tag(number, message);
    check!(wegman::coded, ours, nonce, message, pieces, coded);

    let reference = Coded::new(key, NONCE_FREE_LABEL);
    let (expected, of_fields) = (
        reference.nonce_free_tag(message),
        reference.fields_tag(&pieces),
    );
    for (backend, auth) in nonce_free::Authenticator::on_every_backend(&ours) {
        let mut stream = auth.start();
        pieces.iter().for_each(|piece| stream.update(piece));
        let tags = [auth.tag(message), stream.finalize()];
        assert_eq!(tags.map(|tag| tag.to_bytes()), [expected; 2], "{backend:?}");
        assert_eq!(
            auth.tag_fields(&pieces).to_bytes(),
            of_fields,
            "{backend:?}"
        );
        let each = auth.tag_each(&pieces);
        assert!(
            each.eq(pieces.iter().map(|piece| auth.tag(piece))),
            "{backend:?}"
        );
    }
    assert!(nonce_free::tag_on_every_backend(&ours, message).all(|tag| tag.to_bytes() == expected));

    let check_umac =
        [umac::<4, 1>, umac::<8, 2>, umac::<12, 3>, umac::<16, 4>][usize::from(key[31] % 4)];
    check_umac(
        &key.as_chunks().0[0],
        &nonce[usize::from(key[30] % 16)..],
        message,
        &pieces,
    );

    let mac = Poly1305Aes::new(key);
    let mut stream = mac.start(nonce);
    pieces.iter().for_each(|piece| stream.update(piece));
    assert_eq!(stream.finalize(), mac.tag(nonce, message));
});

/// Half of all `stretch`es leave the text alone, and the rest reach twelve chunks: three groups.
fn stretched(text: &[u8], stretch: u16) -> Vec<u8> {
    let len = text
        .len()
        .max(3 * usize::from(stretch.saturating_sub(1 << 15)));
    text.iter().copied().cycle().take(len).collect()
}

fn cut<'a>(mut message: &'a [u8], cuts: &[u8]) -> Vec<&'a [u8]> {
    let mut pieces = Vec::new();
    for len in cuts
        .as_chunks()
        .0
        .iter()
        .map(|&bytes| usize::from(u16::from_le_bytes(bytes)))
    {
        pieces.extend(message.split_off(..len % (message.len() + 1)));
    }
    pieces.push(message);
    pieces
}

fn umac<const N: usize, const WORDS: usize>(
    key: &[u8; 16],
    nonce: &[u8],
    message: &[u8],
    pieces: &[&[u8]],
) {
    let mut portable = None;
    for umac in Umac::<N, WORDS>::on_every_backend(key) {
        let mut stream = umac.start(nonce).unwrap();
        pieces.iter().for_each(|piece| stream.update(piece));
        let whole = umac.tag(nonce, message).unwrap();
        assert_eq!(
            [whole, stream.finalize()],
            [*portable.get_or_insert(whole); 2]
        );
    }
}
