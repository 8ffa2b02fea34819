//! POLY in both sizes of word.

use super::{Key64, Key128};
use crate::wrappers::Call;

macro_rules! wrappers {
    ($key:ident, $new:ident, $step:ident, $reduce:ident) => {
        #[unsafe(no_mangle)]
        extern "C" fn $new(call: &mut Call) {
            let [key] = call.arguments(0).map(|argument| argument as _);
            let $key { k, k_squared } = $key::new(key);
            call.give([k as _, k_squared as _]);
        }

        #[unsafe(no_mangle)]
        extern "C" fn $step(call: &mut Call) {
            let [k, k_squared, y, word] = call.arguments(0).map(|argument| argument as _);
            call.give([$key { k, k_squared }.step(y, word) as _]);
        }

        #[unsafe(no_mangle)]
        extern "C" fn $reduce(call: &mut Call) {
            let [y] = call.arguments(0).map(|argument| argument as _);
            call.give([$key::reduce(y) as _]);
        }
    };
}

wrappers!(Key64, umac_key_64, umac_step_64, umac_reduce_64);
wrappers!(Key128, umac_key_128, umac_step_128, umac_reduce_128);
