//! The README's chart: a panel of bars for each of a few lengths.

use std::{error::Error, path::Path};

use plotters::{
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

use crate::{column::Column, race::Row};

const PANELS: [Column; 3] = [
    Column::Fixed(64),
    Column::Fixed(1500),
    Column::Fixed(16 << 10),
];
const NAMES_WIDTH: i32 = 250;
const PANEL_WIDTH: i32 = 220;
const LONGEST_BAR: f64 = 140.0;
const ROW_HEIGHT: i32 = 22;
const OURS: RGBColor = RGBColor(0x1f, 0x6f, 0xeb);
const THEIRS: RGBColor = RGBColor(0xa8, 0xb1, 0xba);

/// The first `ours` rows stand out.
pub fn draw(
    path: &Path,
    columns: &[Column],
    rows: &[Row],
    ours: usize,
) -> Result<(), Box<dyn Error>> {
    let middle_of = |line: usize| ROW_HEIGHT * (line as i32 + 1);
    let size = (
        NAMES_WIDTH + PANEL_WIDTH * PANELS.len() as i32,
        middle_of(rows.len() + 1),
    );
    let canvas = SVGBackend::new(path, (size.0 as u32, size.1 as u32)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let style = |side| TextStyle::from(("sans-serif", 16)).pos(Pos::new(side, VPos::Center));

    canvas.draw_text(
        "Longer bars are faster",
        &style(HPos::Right),
        (NAMES_WIDTH - 10, middle_of(0)),
    )?;
    for (line, row) in (1..).zip(rows) {
        canvas.draw_text(
            row.name,
            &style(HPos::Right),
            (NAMES_WIDTH - 10, middle_of(line)),
        )?;
    }
    for (panel, length) in (0..).zip(PANELS) {
        let column = columns
            .iter()
            .position(|&raced| raced == length)
            .ok_or("a charted length was not raced")?;
        let fastest = rows
            .iter()
            .map(|row| row.nanos[column])
            .fold(f64::INFINITY, f64::min);
        let left = NAMES_WIDTH + PANEL_WIDTH * panel;
        let title = format!("{} messages", length.name());
        canvas.draw_text(&title, &style(HPos::Left), (left, middle_of(0)))?;
        for (line, row) in (1..).zip(rows) {
            let (nanos, middle) = (row.nanos[column], middle_of(line));
            let right = left + (LONGEST_BAR * fastest / nanos).round() as i32;
            let colour = if line <= ours { OURS } else { THEIRS };
            canvas.draw(&Rectangle::new(
                [(left, middle - 8), (right, middle + 8)],
                colour.filled(),
            ))?;
            canvas.draw_text(
                &length.figure(nanos),
                &style(HPos::Left),
                (right + 5, middle),
            )?;
        }
    }
    Ok(canvas.present()?)
}
