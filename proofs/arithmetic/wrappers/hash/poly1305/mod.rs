//! Poly1305 in the target's width. The running value h is the first two arguments.

use super::Poly1305;
use crate::wrappers::Call;

#[unsafe(no_mangle)]
extern "C" fn poly1305_step(call: &mut Call) {
    let [r, block, bit_128] = call.arguments(2);
    let mut poly = Poly1305::from_parts(r, 0);
    poly.accumulator.set_h(call.arguments(0));
    poly.accumulator.add_and_multiply(block, bit_128 != 0);
    call.give(poly.accumulator.h());
}

#[unsafe(no_mangle)]
extern "C" fn poly1305_tag(call: &mut Call) {
    let [s] = call.arguments(2);
    let mut poly = Poly1305::from_parts(0, s);
    poly.accumulator.set_h(call.arguments(0));
    call.give([poly.tag()]);
}
