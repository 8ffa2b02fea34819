//! One call against another.

use crate::{
    column::Column::{AtPageEnd, Fixed},
    ours::{self, classic, coded, nonce_free},
    race::race,
    table,
};

pub fn run() {
    let columns = [16, 64, 256, 576, 1500, 16 << 10, 256 << 10].map(Fixed);
    let runners = vec![
        nonce_free::tag(),
        nonce_free::verify(),
        nonce_free::sign(),
        nonce_free::stream(),
        coded::sender(),
        coded::parts(),
        coded::receiver(),
        coded::tag(),
        coded::stream(),
        classic::sender(),
        classic::parts(),
        classic::receiver(),
        classic::tag(),
        classic::stream(),
        ours::classic_sign(),
    ];
    let rows = race(runners, &columns);
    table::print(&columns, &rows);
    for (mac, stream, tag) in [("nonce_free", 3, 0), ("coded", 8, 7), ("classic", 13, 12)] {
        table::print_lead(
            &format!("{mac}, Stream over tag"),
            &rows[stream],
            [&rows[tag]],
        );
    }

    println!();
    let runners = vec![nonce_free::set_up(), coded::set_up(), classic::set_up()];
    for row in race(runners, &[Fixed(0)]) {
        println!("{}: {:.0} ns", row.name, row.nanos[0]);
    }

    println!();
    let columns = [Fixed(100), AtPageEnd(100), Fixed(1500), AtPageEnd(1500)];
    let runners = vec![nonce_free::tag(), coded::sender(), classic::sender()];
    table::print(&columns, &race(runners, &columns));
}
