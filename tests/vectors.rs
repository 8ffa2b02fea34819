//! The main MAC against fixed answers.

mod common;

use common::{counting, known_answers, reference::Reference, unhex, wycheproof};
use wegman::{Authenticator, Key, Nonce, Sender, Tag};

/// Every way to check a tag, which must all agree.
fn verify(case: &wycheproof::Case) -> Option<()> {
    let auth = Authenticator::new(&Key::try_from(&case.key[..]).ok()?);
    let nonce = Nonce::try_from(&case.nonce[..]).ok()?;
    let tag = Tag::try_from(&case.tag[..]).ok()?;
    let verdict = auth.verify(&nonce, &case.message, &tag);

    let mut stream = auth.start(&nonce);
    case.message
        .chunks(1500)
        .for_each(|piece| stream.update(piece));
    assert_eq!(stream.verify(&tag), verdict);
    assert_eq!(auth.tag(&nonce, &case.message) == tag, verdict.is_ok());
    let sent = Sender::starting_at(&auth, nonce).tag(&case.message);
    assert_eq!(sent == (nonce, tag), verdict.is_ok());
    verdict.ok()
}

#[test]
fn fixed_vectors() {
    wycheproof::assert_verdicts(include_str!("../vectors/wegman.json"), verify);
}

#[test]
fn long_fixed_vectors() {
    wycheproof::assert_verdicts(include_str!("../vectors/wegman-long.json"), verify);
}

#[test]
fn known_tags_from_the_crate_and_from_the_reference() {
    let answers = known_answers();
    let key = unhex(&answers["key"]);
    let auth = Authenticator::new(&Key::try_from(&key[..]).unwrap());
    let reference = Reference::new(&key);
    assert_eq!(reference.pad_key, unhex(&answers["pad_key"]));
    assert_eq!(reference.nh_key[..16], unhex(&answers["nh_key_first_16"]));
    assert_eq!(reference.nh_key[1056..], unhex(&answers["nh_key_last_16"]));

    let cases = answers["cases"].as_array().unwrap();
    assert_eq!(cases.len(), 23);
    for case in cases {
        let nonce = Nonce::try_from(&unhex(&case["nonce"])[..]).unwrap();
        let number = u128::from_le_bytes(nonce.to_bytes());
        let message = counting(case["length"].as_u64().unwrap() as usize);
        assert_eq!(
            auth.tag(&nonce, &message).to_string(),
            case["tag"],
            "{case}"
        );
        assert_eq!(reference.one_time_key(number), unhex(&case["one_time_key"]));
        assert_eq!(reference.tag(number, &message)[..], unhex(&case["tag"]));
    }
}

#[test]
fn known_derived_key() {
    let derive = &known_answers()["derive"];
    let label = derive["label"]
        .as_str()
        .unwrap()
        .as_bytes()
        .try_into()
        .unwrap();
    let derived = Key::from_bytes(common::KEY).derive(label);
    assert_eq!(derived.expose_secret()[..], unhex(&derive["key"]));
}

#[test]
fn known_nonce_from_parts() {
    let parts = &known_answers()["from_parts"];
    let (stream, sequence) = (
        parts["stream"].as_u64().unwrap(),
        parts["sequence"].as_u64().unwrap(),
    );
    let nonce = Nonce::from_parts(stream, sequence);
    assert_eq!(nonce.to_bytes()[..], unhex(&parts["nonce"]));
    assert_eq!((nonce.stream(), nonce.sequence()), (stream, sequence));
}
