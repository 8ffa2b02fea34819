//! A generator for each thread, so that a new map seldom needs a system call.

use core::cell::RefCell;

use super::UniversalState;
use crate::families::Error;
use crate::families::keystream::Keystream;

/// A fork copies the generator, and nothing short of a system call would show that. So this also
/// limits how many keys the two processes go on to share.
const STATES_PER_SEED: u32 = 64;

struct Generator {
    keystream: Keystream,
    states_left: u32,
}

std::thread_local! {
    static GENERATOR: RefCell<Option<Generator>> = const { RefCell::new(None) };
}

/// A state from a part of this thread's keystream that no other state has had.
pub(super) fn next_state() -> Result<UniversalState, Error> {
    GENERATOR
        .try_with(|slot| draw(&mut slot.borrow_mut()))
        // The thread is ending, and has dropped its generator.
        .unwrap_or_else(|_| UniversalState::generate())
}

fn draw(slot: &mut Option<Generator>) -> Result<UniversalState, Error> {
    let generator = match slot {
        Some(generator) if generator.states_left > 0 => generator,
        _ => slot.insert(Generator {
            keystream: Keystream::from_system()?,
            states_left: STATES_PER_SEED,
        }),
    };
    generator.states_left -= 1;
    UniversalState::random(&mut generator.keystream)
}
