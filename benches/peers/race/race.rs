//! Timing: every runner takes a turn in every round, so that all of them meet the same noise.

use std::{
    hint::black_box,
    time::{Duration, Instant},
};

/// Each length is visited this often, so that a noisy spell cannot cover all of its rounds.
const SWEEPS: usize = 20;
/// A visit to a length starts new rounds for this long.
const VISIT: Duration = Duration::from_millis(60);
const TURN: Duration = Duration::from_micros(100);

/// Handles a message so many times, and says how long that took.
type Turn<'a> = dyn FnMut(&[u8], u32) -> Duration + 'a;

pub struct Runner<'a> {
    name: &'static str,
    turn: Box<Turn<'a>>,
}

impl<'a> Runner<'a> {
    pub fn new<T>(name: &'static str, mut handle: impl FnMut(&[u8]) -> T + 'a) -> Self {
        let turn = move |message: &[u8], calls: u32| {
            let start = Instant::now();
            for _ in 0..calls {
                black_box(&handle(black_box(message)));
            }
            start.elapsed()
        };
        Self::timing_itself(name, turn)
    }

    /// For a runner with work to do outside the time that it reports.
    pub fn timing_itself(
        name: &'static str,
        turn: impl FnMut(&[u8], u32) -> Duration + 'a,
    ) -> Self {
        Self {
            name,
            turn: Box::new(turn),
        }
    }

    fn calls_per_turn(&mut self, message: &[u8]) -> u32 {
        let mut calls = 1;
        // Twice each time, since the first may meet cold caches.
        while (self.turn)(message, calls).min((self.turn)(message, calls)) < TURN {
            calls *= 2;
        }
        calls
    }
}

/// One runner's best nanoseconds per call, at each length.
pub struct Row {
    pub name: &'static str,
    pub nanos: Vec<f64>,
}

pub fn race(mut runners: Vec<Runner<'_>>, lengths: &[usize]) -> Vec<Row> {
    let unraced = |runner: &Runner<'_>| Row {
        name: runner.name,
        nanos: vec![f64::INFINITY; lengths.len()],
    };
    let mut rows: Vec<Row> = runners.iter().map(unraced).collect();
    // Each message lies wherever the allocator puts it, as a user's would.
    let heats: Vec<(Vec<u8>, Vec<u32>)> = lengths
        .iter()
        .map(|&length| {
            let message: Vec<u8> = (0..251).cycle().take(length).collect();
            let calls = runners
                .iter_mut()
                .map(|runner| runner.calls_per_turn(&message))
                .collect();
            (message, calls)
        })
        .collect();

    for sweep in 0..SWEEPS {
        for (column, (message, calls)) in heats.iter().enumerate() {
            let start = Instant::now();
            while start.elapsed() < VISIT {
                // A long message gets one round a visit, so no runner may always go first.
                for i in (0..runners.len()).cycle().skip(sweep).take(runners.len()) {
                    let time = (runners[i].turn)(message, calls[i]);
                    let best = &mut rows[i].nanos[column];
                    *best = best.min(time.as_nanos() as f64 / f64::from(calls[i]));
                }
            }
        }
    }
    rows
}
