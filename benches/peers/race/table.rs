//! Results as Markdown.

use crate::race::Row;

/// From this length on a result is a throughput, and below it a time.
const LONG: usize = 4096;

pub fn length_name(length: usize) -> String {
    match length {
        0..LONG => format!("{length} B"),
        LONG..0x10_0000 => format!("{} KiB", length >> 10),
        _ => format!("{} MiB", length >> 20),
    }
}

pub fn figure(length: usize, nanos: f64) -> String {
    if length < LONG {
        format!("{nanos:.0} ns")
    } else {
        format!("{:.1} GB/s", length as f64 / nanos)
    }
}

pub fn print(lengths: &[usize], rows: &[Row]) {
    print_line("", lengths.iter().map(|&length| length_name(length)));
    println!("|---|{}", "--:|".repeat(lengths.len()));
    for row in rows {
        print_line(
            row.name,
            lengths
                .iter()
                .zip(&row.nanos)
                .map(|(&length, &nanos)| figure(length, nanos)),
        );
    }
}

/// Adds a line with the speed of `ours` over that of the fastest of `others`, at each length.
pub fn print_lead(title: &str, ours: &Row, others: &[&Row]) {
    let leads = ours.nanos.iter().enumerate().map(|(column, ours)| {
        let fastest = others
            .iter()
            .map(|row| row.nanos[column])
            .fold(f64::INFINITY, f64::min);
        format!("**{:.2}×**", fastest / ours)
    });
    print_line(&format!("**{title}**"), leads);
}

pub fn print_line(title: &str, cells: impl Iterator<Item = String>) {
    println!("| {title} | {} |", cells.collect::<Vec<_>>().join(" | "));
}
