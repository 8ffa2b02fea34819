//! Results as Markdown.

use crate::{column::Column, race::Row};

pub fn print(columns: &[Column], rows: &[Row]) {
    print_line("", columns.iter().map(|column| column.name()));
    println!("|---|{}", "--:|".repeat(columns.len()));
    for row in rows {
        let cells = columns.iter().zip(&row.nanos);
        print_line(row.name, cells.map(|(column, &nanos)| column.figure(nanos)));
    }
}

/// Adds a line with the speed of `ours` over that of the fastest of `others`, in each column.
pub fn print_lead<'r>(title: &str, ours: &Row, others: impl IntoIterator<Item = &'r Row> + Clone) {
    let leads = ours.nanos.iter().enumerate().map(|(column, ours)| {
        let times = others.clone().into_iter().map(|row| row.nanos[column]);
        format!("**{:.2}×**", times.fold(f64::INFINITY, f64::min) / ours)
    });
    print_line(&format!("**{title}**"), leads);
}

fn print_line(title: &str, cells: impl Iterator<Item = String>) {
    println!("| {title} | {} |", cells.collect::<Vec<_>>().join(" | "));
}
