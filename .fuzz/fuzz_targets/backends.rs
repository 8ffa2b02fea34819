//! Every backend, whole and cut at chosen places: the main MAC against the reference, and the
//! standard MACs against their portable one-shot tags. An input is `key ‖ nonce ‖ cuts ‖ message`.

#![no_main]

use wegman::{Authenticator, Key, Nonce, Sender, poly1305_aes::Poly1305Aes, umac::Umac};
use wegman_fuzz::reference::Reference;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((key, rest)) = input.split_first_chunk::<32>() else {
        return;
    };
    let Some((nonce, rest)) = rest.split_first_chunk::<16>() else {
        return;
    };
    let Some((cuts, message)) = rest.split_first_chunk::<12>() else {
        return;
    };
    let pieces = cut(message, cuts);

    let expected = Reference::new(key).tag(u128::from_le_bytes(*nonce), message);
    for (backend, auth) in Authenticator::on_every_backend(&Key::from_bytes(*key)) {
        let nonce = Nonce::from_bytes(*nonce);
        let mut stream = auth.start(&nonce);
        pieces.iter().for_each(|piece| stream.update(piece));
        let sent = Sender::starting_at(&auth, nonce).tag(message).1;
        let tags = [auth.tag(&nonce, message), sent, stream.finalize()];
        assert_eq!(tags.map(|tag| tag.to_bytes()), [expected; 3], "{backend}");
    }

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
