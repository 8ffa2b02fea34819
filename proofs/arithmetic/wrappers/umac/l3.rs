//! L3-HASH, for one word of a tag.

use super::{L3Key, fold};
use crate::{secret::Secret, wrappers::Call};

/// What `L3Key::new` keeps of a word from the KDF.
#[unsafe(no_mangle)]
extern "C" fn umac_l3_multiplier(call: &mut Call) {
    let [word] = call.arguments(0);
    call.give([fold(word as u64).into()]);
}

#[unsafe(no_mangle)]
extern "C" fn umac_l3(call: &mut Call) {
    let [input, mask] = call.arguments(0);
    let key = L3Key {
        multipliers: Secret([call.arguments(2).map(|word| word as u64)]),
        masks: Secret([mask as u32]),
    };
    call.give([key.hash([input])]);
}
