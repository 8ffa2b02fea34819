//! All that depends on the processor, and the only place with `unsafe`.
//!
//! [`Backend`], [`Kernel`] and [`Vectors`] are the contract, and a folder for each instruction set
//! meets it. Each set has a zero-sized token that only its detection can make. Holding one is the
//! proof that its kernels may run, so everything that this module exports is safe.

#![allow(unsafe_code)]

#[cfg(any(feature = "umac", feature = "poly1305-aes"))]
mod aes;
mod backend;
mod chacha;
mod kernel;
mod memory;
mod nh_key;
mod portable;
#[cfg(test)]
mod tests;
pub(crate) mod tuning;
mod vectors;

cfg_if::cfg_if! {
    if #[cfg(target_feature = "sse2")] {
        mod columns;
        mod x86;
        use x86::X86 as Native;
    } else if #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))] {
        mod columns;
        mod neon;
        mod pairs;
        use neon::Neon as Native;
    } else if #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))] {
        mod pairs;
        mod simd128;
        use simd128::Simd128 as Native;
    } else {
        use portable::NoVectors as Native;
    }
}

#[cfg(any(feature = "umac", feature = "poly1305-aes"))]
pub(crate) use aes::PadCipher;
use backend::InstructionSet;
pub(crate) use backend::{BLANK_TABLE, Backend, Finish, PowerTable, TABLE_WORDS};
pub(crate) use chacha::{BATCH_BLOCKS, Batch, ChaChaKey, Indexes, KeystreamBlock};
pub(crate) use kernel::{Job, Kernel, LaneJob, Sums};
pub(crate) use memory::{
    JoinBuffer, ReadAhead, Scrubbed, Waiting, opaque, secret, unaligned, wiping_stack,
};
pub(crate) use nh_key::{BLOCK_LEN, CHUNK_LEN, KEY_WORDS, NhKey};
use portable::Portable;
#[cfg(all(test, unix))]
pub(crate) use tests::guarded;
#[cfg(test)]
pub(crate) use tests::has_dot_products;
pub(crate) use vectors::{DATA_WORDS, KeptRows, ROW_LEN, Row, Vectors, row_or_padding};
