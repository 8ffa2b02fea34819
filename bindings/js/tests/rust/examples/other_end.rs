//! `other_end SECRET COMMAND [ARGUMENT…]` prints the command's answer, or fails with the reason.
//! `tests/other_end.py` does the same in Python.

use std::{env, error::Error, time::Duration};

use base16ct::lower::{decode_vec as from_hex, encode_string as hex};
use wegman::{Key, Nonce, coded, nonce_free, token::Issuer};

const HOUR: Duration = Duration::from_secs(3600);

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Vec::from_iter(env::args());
    let [_, secret, command @ ..] = &Vec::from_iter(arguments.iter().map(String::as_str))[..]
    else {
        return Err("usage: other_end SECRET COMMAND [ARGUMENT…]".into());
    };
    let key = Key::from_secret(secret)?;
    let issuer = Issuer::new(&key, "crossing ✓");
    let link = coded::Authenticator::new(&key.derive_for("link"));

    let answer = match command {
        ["issue", payload] => issuer.issue(payload, HOUR),
        ["open", text] => String::from_utf8(issuer.open(text)?)?,
        ["issue-bound", payload, field] => {
            issuer.issue_bound(payload, &[field.as_bytes()], HOUR)?
        }
        ["open-bound", text, field] => {
            String::from_utf8(issuer.open_bound(text, &[field.as_bytes()])?.into_payload())?
        }
        ["send", messages @ ..] => {
            let mut sender = coded::Sender::new(&link)?;
            Vec::from_iter(messages.iter().map(|it| hex(&sender.sign(it.as_bytes())))).join("\n")
        }
        ["receive", first, packets @ ..] => {
            let mut receiver = coded::Receiver::starting_at(&link, first.parse::<Nonce>()?);
            let mut messages = Vec::new();
            for packet in packets {
                messages.push(str::from_utf8(receiver.open(&from_hex(packet)?)?)?.to_owned());
            }
            messages.join("\n")
        }
        ["tag-repeated", pattern, times] => {
            let mut stream = nonce_free::Stream::new(nonce_free::Authenticator::new(&key));
            (0..times.parse()?).for_each(|_: u64| stream.update(pattern.as_bytes()));
            stream.finalize().to_string()
        }
        ["tag-repeated-fields", pattern, times, count] => {
            let field = pattern.repeat(times.parse()?);
            let fields = vec![field.as_bytes(); count.parse()?];
            (nonce_free::Authenticator::new(&key).tag_fields(&fields)).to_string()
        }
        _ => return Err("no such command".into()),
    };
    print!("{answer}");
    Ok(())
}
