//! Arithmetic modulo 2^127 − 1, in the target's width. An accumulator is the first four arguments.

use super::{Accumulator, reduce_halves};
use crate::wrappers::Call;

#[unsafe(no_mangle)]
extern "C" fn mersenne_zero(call: &mut Call) {
    call.give(Accumulator::zero().to_rows());
}

#[unsafe(no_mangle)]
extern "C" fn mersenne_new(call: &mut Call) {
    let [low, high] = call.arguments(0);
    call.give(Accumulator::new(low, high).to_rows());
}

#[unsafe(no_mangle)]
extern "C" fn mersenne_add_product(call: &mut Call) {
    let (mut sum, [word, factor]) = (Accumulator::from_rows(call.arguments(0)), call.arguments(4));
    sum.add_product(word as u64, factor);
    call.give(sum.to_rows());
}

#[unsafe(no_mangle)]
extern "C" fn mersenne_add_products(call: &mut Call) {
    let mut sum = Accumulator::from_rows(call.arguments(0));
    let words = call.arguments(4).map(|word| word as u64);
    sum.add_products(&words, &call.arguments::<13>(4 + 13));
    call.give(sum.to_rows());
}

#[unsafe(no_mangle)]
extern "C" fn mersenne_add_wide_product(call: &mut Call) {
    let (mut sum, [value, factor]) = (Accumulator::from_rows(call.arguments(0)), call.arguments(4));
    sum.add_wide_product(value, factor);
    call.give(sum.to_rows());
}

#[unsafe(no_mangle)]
extern "C" fn mersenne_folded(call: &mut Call) {
    call.give([Accumulator::from_rows(call.arguments(0)).folded()]);
}

#[unsafe(no_mangle)]
extern "C" fn mersenne_reduced(call: &mut Call) {
    call.give([Accumulator::from_rows(call.arguments(0)).reduced()]);
}

#[unsafe(no_mangle)]
extern "C" fn mersenne_reduce_halves(call: &mut Call) {
    let [low, high, small, factor] = call.arguments(0);
    call.give([reduce_halves([low, high], small as u32, factor)]);
}
