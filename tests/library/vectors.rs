//! The three MACs against fixed answers.

use serde_json::Value;
use wegman::{Key, Nonce, Tag, nonce_free};

use crate::common::{
    self, coded_answers, counting, known_answers,
    macs::for_macs,
    reference::{self, Coded, Reference},
    unhex,
    wycheproof::{self, assert_verdicts},
};

for_macs!(
    [classic, coded],
    /// Every way to check a tag, which must all agree.
    pub(super) fn verdict(case: &wycheproof::Case) -> Option<()> {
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
        let sent = api::Sender::starting_at(&auth, nonce).tag(&case.message);
        assert_eq!(sent == (nonce, tag), verdict.is_ok());
        let mut receiver = api::Receiver::starting_at(&auth, nonce);
        assert_eq!(receiver.verify(&nonce, &case.message, &tag), verdict);
        let packet = [&case.message[..], &case.nonce, &case.tag].concat();
        assert_eq!(auth.verify_packet(&packet).map(drop), verdict);
        let parts: [&[u8]; 2] = case.message.split_at(case.message.len() / 3).into();
        let sent = api::Sender::starting_at(&auth, nonce).tag_parts(&parts);
        assert_eq!(sent == (nonce, tag), verdict.is_ok());
        verdict.ok()
    }
);

/// The same without a nonce.
fn nonce_free_verdict(case: &wycheproof::Case) -> Option<()> {
    let auth = nonce_free::Authenticator::new(&Key::try_from(&case.key[..]).ok()?);
    let signed = [&case.message[..], &case.tag].concat();
    let Ok(tag) = Tag::try_from(&case.tag[..]) else {
        assert_ne!(auth.open(&signed), Ok(&case.message[..]));
        return None;
    };
    let verdict = auth.verify(&case.message, &tag);

    let mut stream = auth.start();
    case.message
        .chunks(1500)
        .for_each(|piece| stream.update(piece));
    assert_eq!(stream.clone().finalize() == tag, verdict.is_ok());
    assert_eq!(stream.verify(&tag), verdict);
    assert_eq!(auth.tag(&case.message) == tag, verdict.is_ok());
    assert_eq!(
        auth.verify_truncated(&case.message, &tag.to_bytes()),
        verdict
    );
    assert_eq!(
        auth.open(&signed)
            .map(|message| assert!(message == case.message)),
        verdict
    );
    verdict.ok()
}

#[test]
fn fixed_vectors() {
    assert_verdicts(include_str!("../../vectors/wegman.json"), classic::verdict);
}

#[test]
fn long_fixed_vectors() {
    assert_verdicts(
        include_str!("../../vectors/wegman-long.json"),
        classic::verdict,
    );
}

#[test]
fn coded_fixed_vectors() {
    assert_verdicts(
        include_str!("../../vectors/wegman-coded.json"),
        coded::verdict,
    );
}

#[test]
fn coded_long_fixed_vectors() {
    assert_verdicts(
        include_str!("../../vectors/wegman-coded-long.json"),
        coded::verdict,
    );
}

#[test]
fn nonce_free_fixed_vectors() {
    assert_verdicts(
        include_str!("../../vectors/wegman-nonce-free.json"),
        nonce_free_verdict,
    );
}

#[test]
fn nonce_free_long_fixed_vectors() {
    assert_verdicts(
        include_str!("../../vectors/wegman-nonce-free-long.json"),
        nonce_free_verdict,
    );
}

#[test]
fn known_tags_from_the_crate_and_from_the_reference() {
    let answers = known_answers();
    let key = unhex(&answers["key"]);
    let auth = wegman::Authenticator::new(&Key::try_from(&key[..]).unwrap());
    let reference = Reference::new(&key);
    assert_eq!(reference.pad_key, unhex(&answers["pad_key"]));
    assert_eq!(reference.nh_key[..16], unhex(&answers["nh_key_first_16"]));
    assert_eq!(reference.nh_key[1056..], unhex(&answers["nh_key_last_16"]));

    for (case, message) in with_messages(&answers["cases"], 23) {
        let nonce = Nonce::try_from(&unhex(&case["nonce"])[..]).unwrap();
        let number = u128::from_le_bytes(nonce.to_bytes());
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

fn integer(value: &Value) -> u128 {
    u128::from_str_radix(&value.as_str().unwrap()["0x".len()..], 16).unwrap()
}

/// The `count` entries of a list, each with its message.
fn with_messages(list: &Value, count: usize) -> impl Iterator<Item = (&Value, Vec<u8>)> {
    let cases = list.as_array().unwrap();
    assert_eq!(cases.len(), count);
    cases
        .iter()
        .map(|case| (case, counting(case["length"].as_u64().unwrap() as usize)))
}

#[test]
fn known_coded_tags_from_the_crate_and_from_the_reference() {
    let answers = coded_answers();
    let (key, keys) = (unhex(&answers["key"]), &answers["coded_keys"]);
    let auth = wegman::coded::Authenticator::new(&Key::try_from(&key[..]).unwrap());
    let reference = Coded::new(&key, reference::CODED_LABEL);
    assert_eq!(reference.mask_key, unhex(&keys["mask_key"]));
    assert_eq!(
        [reference.k[0].into(), reference.k[223].into(), reference.r],
        ["k_0", "k_223", "r"].map(|name| integer(&keys[name]))
    );
    let sums = answers["coded_sums_of_1500_bytes"].as_array().unwrap();
    assert_eq!(
        Vec::from_iter(sums.iter().map(integer)),
        reference.sums(&counting(1500)).map(u128::from)
    );

    for (case, message) in with_messages(&answers["coded"], 20) {
        let nonce = Nonce::try_from(&unhex(&case["nonce"])[..]).unwrap();
        let number = u128::from_le_bytes(nonce.to_bytes());
        assert_eq!(
            auth.tag(&nonce, &message).to_string(),
            case["tag"],
            "{case}"
        );
        assert_eq!(reference.hash(&message), integer(&case["H"]), "{case}");
        assert_eq!(
            reference.coded_tag(number, &message)[..],
            unhex(&case["tag"])
        );
    }
}

#[test]
fn known_nonce_free_tags_from_the_crate_and_from_the_reference() {
    let answers = coded_answers();
    let key = unhex(&answers["key"]);
    let auth = nonce_free::Authenticator::new(&Key::try_from(&key[..]).unwrap());
    let reference = Coded::new(&key, reference::NONCE_FREE_LABEL);
    for (case, message) in with_messages(&answers["nonce_free"], 20) {
        assert_eq!(auth.tag(&message).to_string(), case["tag"], "{case}");
        assert_eq!(reference.nonce_free_tag(&message)[..], unhex(&case["tag"]));
    }
}

#[test]
fn known_keys_for_contexts_from_the_crate_and_from_the_reference() {
    let answers = coded_answers();
    let key = unhex(&answers["key"]);
    let cases = answers["derive_for"].as_array().unwrap();
    assert_eq!(cases.len(), 5);
    for case in cases {
        let (context, expected) = (case["context"].as_str().unwrap(), unhex(&case["key"]));
        let derived = Key::try_from(&key[..]).unwrap().derive_for(context);
        assert_eq!(derived.expose_secret()[..], expected, "{case}");
        assert_eq!(reference::derive_for(&key, context.as_bytes()), expected);
    }
}
