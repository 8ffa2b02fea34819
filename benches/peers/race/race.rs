//! Timing: every runner takes a turn in every round, so that all of them meet the same noise.

use std::{
    hint::black_box,
    time::{Duration, Instant},
};

use crate::column::Column;

/// Each column is visited this often, so that a noisy spell cannot cover all of its rounds.
const SWEEPS: usize = 40;
/// A visit to a column starts new rounds for this long.
const VISIT: Duration = Duration::from_millis(40);
const TURN: Duration = Duration::from_micros(100);

/// Handles each message once, and says how long that took.
type Turn<'a> = dyn FnMut(&[&[u8]]) -> Duration + 'a;

pub struct Runner<'a> {
    name: &'static str,
    turn: Box<Turn<'a>>,
}

impl<'a> Runner<'a> {
    pub fn new<T>(name: &'static str, mut handle: impl FnMut(&[u8]) -> T + 'a) -> Self {
        Self::timing_itself(name, move |messages| {
            let start = Instant::now();
            for message in messages {
                black_box(&handle(message));
            }
            start.elapsed()
        })
    }

    /// For a runner with work to do outside the time that it reports.
    pub fn timing_itself(name: &'static str, turn: impl FnMut(&[&[u8]]) -> Duration + 'a) -> Self {
        Self {
            name,
            turn: Box::new(turn),
        }
    }

    /// `messages`, repeated until they fill a turn.
    fn fill_turn<'m>(&mut self, messages: &[&'m [u8]]) -> Vec<&'m [u8]> {
        let mut messages = messages.to_vec();
        // Twice each time, since the first may meet cold caches.
        while (self.turn)(&messages).min((self.turn)(&messages)) < TURN {
            messages = messages.repeat(2);
        }
        messages
    }
}

/// One runner's best nanoseconds per call, in each column.
pub struct Row {
    pub name: &'static str,
    pub nanos: Vec<f64>,
}

pub fn race(mut runners: Vec<Runner<'_>>, columns: &[Column]) -> Vec<Row> {
    let unraced = |runner: &Runner<'_>| Row {
        name: runner.name,
        nanos: vec![f64::INFINITY; columns.len()],
    };
    let mut rows: Vec<Row> = runners.iter().map(unraced).collect();
    let heats: Vec<Vec<Vec<&[u8]>>> = columns
        .iter()
        .map(|column| {
            let messages = column.messages();
            (runners.iter_mut().map(|runner| runner.fill_turn(&messages))).collect()
        })
        .collect();

    for sweep in 0..SWEEPS {
        for (column, turns) in heats.iter().enumerate() {
            let start = Instant::now();
            while start.elapsed() < VISIT {
                // A long message gets one round a visit, so no runner may always go first.
                for i in (0..runners.len()).cycle().skip(sweep).take(runners.len()) {
                    let time = (runners[i].turn)(black_box(&turns[i]));
                    let best = &mut rows[i].nanos[column];
                    *best = best.min(time.as_nanos() as f64 / turns[i].len() as f64);
                }
            }
        }
    }
    rows
}
