//! The module under wegman's npm package. Its only caller is `src/`, whose `engine/exports.ts`
//! declares what it exports.
//!
//! It keeps nothing between calls. Keys, streams and senders are plain bytes that JavaScript holds,
//! and copies to a slot of this memory before a call. So nothing is ever dropped.
//!
//! # Safety
//!
//! Every export relies on these, and is `unsafe` only if it also takes a raw pointer.
//!
//! - A reference is to a slot with the size and alignment of its type, and no two overlap.
//! - A slot holds bytes that an export left there. Each type has one slot, so a value that borrows
//!   an authenticator finds it again: JavaScript puts both back before a call.
//! - A pointer and a length are those of bytes that JavaScript has just written.

#![no_std]

#[cfg(not(target_feature = "simd128"))]
compile_error!("build this with `npm run build`");

extern crate alloc;

mod arena;
mod coded;
mod input;
mod key;
mod nonce_free;
mod status;
mod tag;
mod token;

/// `src/engine/engine.ts` aligns every slot to this.
const SLOT_ALIGNMENT: usize = 64;

/// Exports the size of each type that has a slot.
macro_rules! export_sizes {
    ($($name:ident: $type:ty,)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name() -> usize {
            const { assert!(align_of::<$type>() <= crate::SLOT_ALIGNMENT) };
            size_of::<$type>()
        }
    )*};
}
use export_sizes;

#[panic_handler]
fn trap(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}
