//! A list of fields, against one message as long as their frame. A column is the frame's length.

use std::{array, hint::black_box};

use wegman::nonce_free::Authenticator;

use crate::{
    column::Column::Fixed,
    ours,
    race::{Runner, race},
    table,
};

fn fields<'a, const COUNT: usize>(name: &'static str, auth: &'a Authenticator) -> Runner<'a> {
    Runner::new(name, |frame| {
        let len = frame.len() / COUNT - 8;
        let fields: [_; COUNT] = array::from_fn(|i| &frame[i * len..][..len]);
        auth.tag_fields(black_box(&fields))
    })
}

pub fn run() {
    let auth = &Authenticator::new(&ours::key());
    let runners = vec![
        Runner::new("tag, of one message", |frame| auth.tag(frame)),
        fields::<1>("tag_fields, of one", auth),
        fields::<2>("tag_fields, of two", auth),
        fields::<4>("tag_fields, of four", auth),
    ];
    let columns = [44, 96, 172, 288, 1500].map(Fixed);
    table::print(&columns, &race(runners, &columns));
}
