//! Many messages at once, against a loop over them. A time is for all of them.

use std::hint::black_box;

use wegman::{Tag, nonce_free::Authenticator};

use crate::{
    column::Column::Fixed,
    ours,
    race::{Runner, race},
    table,
};

pub fn run() {
    let auth = &Authenticator::new(&ours::key());
    let columns = [16, 64, 256].map(Fixed);
    let tag = Tag::from_bytes([0; 16]);
    for count in [1, 2, 3, 64] {
        fn keep<T>(result: T) {
            black_box(&result);
        }
        macro_rules! runner {
            ($name:literal, |$rows:ident| $results:expr) => {
                Runner::new($name, move |message| {
                    let $rows = (0..black_box(count)).map(|_| black_box(message));
                    $results.for_each(keep)
                })
            };
        }
        let runners = vec![
            runner!("tag_each", |rows| auth.tag_each(rows)),
            runner!("A loop of tag", |rows| rows.map(|row| auth.tag(row))),
            runner!("verify_each", |rows| auth
                .verify_each(rows.map(|row| (row, &tag)))),
            runner!("A loop of verify", |rows| rows
                .map(|row| auth.verify(row, &tag))),
        ];
        let rows = race(runners, &columns);
        println!("\n{count} at once:\n");
        table::print(&columns, &rows);
        table::print_lead("tag_each over the loop", &rows[0], [&rows[1]]);
        table::print_lead("verify_each over the loop", &rows[2], [&rows[3]]);
    }
}
