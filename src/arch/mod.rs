//! CPU detection and the kernels: the only place with `unsafe`.
//!
//! Each instruction set has a zero-sized token that only its detection can make. Holding one is
//! the proof that its kernels may run, so everything that this module exports is safe.

#![allow(unsafe_code)]

#[cfg(any(feature = "umac", feature = "poly1305-aes"))]
mod aes;
mod backend;
mod chacha;
mod chacha_rounds;
mod joined;
mod kernel;
mod nh_key;
pub(crate) mod opaque;
mod portable;
mod prefetch;
mod scrubbed;
#[cfg(test)]
mod tests;
mod vectors;

cfg_if::cfg_if! {
    if #[cfg(target_feature = "sse2")] {
        mod x86;
        use x86::X86 as Native;
    } else if #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))] {
        mod neon;
        mod pairs;
        use neon::Neon as Native;
    } else if #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))] {
        mod pairs;
        mod simd128;
        use simd128::Simd128 as Native;
    } else {
        mod plain;
        use plain::NoVectors as Native;
    }
}

#[cfg(any(feature = "umac", feature = "poly1305-aes"))]
pub(crate) use aes::PadCipher;
use backend::InstructionSet;
pub(crate) use backend::{Backend, Finish, PowerTable, TABLE_WORDS};
pub(crate) use chacha::{BATCH_BLOCKS, Batch, ChaChaKey, KeystreamBlock};
pub(crate) use joined::JoinBuffer;
pub(crate) use kernel::{Job, Kernel, LaneJob, Sums};
pub(crate) use nh_key::{BLOCK_LEN, CHUNK_LEN, KEY_WORDS, NhKey};
use portable::Portable;
pub(crate) use prefetch::ReadAhead;
pub(crate) use scrubbed::Scrubbed;
#[cfg(all(test, unix))]
pub(crate) use tests::guarded;
pub(crate) use vectors::{DATA_WORDS, KeptRows, ROW_LEN, Row, Vectors, row_or_padding};

/// The smallest page of the targets that have vectors. Only speed depends on it.
const PAGE_LEN: usize = 4096;
