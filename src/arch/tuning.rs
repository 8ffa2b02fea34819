//! Every choice that depends on the target's size or on the CPU's model. None changes a result.
//!
//! This crate's tests and fuzz targets can make each choice on any host: those of the target with
//! `--cfg wegman_force="…"`, and those of the model through [`Tuning::FORCED`].

use super::ReadAhead;

macro_rules! forced {
    ($choice:literal) => {
        cfg!(all(any(test, fuzzing), wegman_force = $choice))
    };
}

const HAS_64_BITS: bool = cfg!(target_pointer_width = "64");
const HAS_NEON: bool = cfg!(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
));
const IS_LARGE: bool = HAS_64_BITS || cfg!(target_feature = "sse2");

/// Some kilobytes more of key or stack do not matter. Otherwise a key holds only one chunk's
/// powers of r, parts are not joined, and work that needs a buffer takes turns on the stack.
pub(crate) const RAM_TO_SPARE: bool = IS_LARGE && !forced!("little_ram");

/// There is room for a second copy of a kernel, made for one kind of message.
pub(crate) const CODE_TO_SPARE: bool = IS_LARGE && !forced!("little_code");

/// A 64-bit word takes two registers, so that two jobs in one function spill each other's values.
pub(crate) const FEW_REGISTERS: bool = !HAS_64_BITS || forced!("few_registers");

/// A lone chunk of the coded hash has none to overlap with. On i686, overlapping loses 8% on two
/// chunks and gains 5% on eight.
pub(crate) const OVERLAP_FROM_CHUNKS: usize = if FEW_REGISTERS { 8 } else { 2 };

/// The powers of r that a key for one short message makes. Each costs about as much as a step of
/// Horner's rule, and each doubling of their number is one more multiplication to wait for.
pub(crate) const ONE_SHOT_POWERS: usize = 6;

/// From this length on, the paths that need a whole key repay its making.
pub(crate) const WHOLE_KEY_PAYS_FROM: usize = if RAM_TO_SPARE { 256 << 10 } else { usize::MAX };

/// Alignment is strict, so a word is sooner loaded into a vector and moved from there than put
/// together from its bytes.
pub(super) const WORDS_THROUGH_VECTORS: bool = HAS_NEON && cfg!(target_os = "none");

/// No instruction loads an unaligned word, so an aligned message gets loads of its own. A Cortex-M0
/// has no such instruction either, but nor has it room for the code.
pub(super) const ONLY_ALIGNED_LOADS: bool =
    cfg!(target_arch = "riscv32") || forced!("few_registers");

/// The compiler's own `memset` takes nine instructions a word when optimised for size.
pub(super) const SLOW_MEMSET: bool =
    cfg!(target_os = "none") && !IS_LARGE || forced!("little_code");

/// How deep some work goes into the stack in a release build, and so how much is wiped after it.
/// `checks/secrets` and `checks/firmware` look for what is left below.
pub(crate) mod depth {
    /// Where the stack is small, the wipe must not take much more than the work does.
    const fn of(microcontroller: usize, other: usize) -> usize {
        if cfg!(target_os = "none") && !super::IS_LARGE {
            microcontroller
        } else {
            other
        }
    }

    /// A few single ChaCha20 blocks.
    pub(crate) const DERIVATION: usize = of(576, 1024);
    /// A batch of them, which spills its vectors.
    pub(crate) const BATCH: usize = of(256, 3072);
    /// That, and the powers of r.
    pub(crate) const SET_UP: usize = of(576, 4096);
    #[cfg(feature = "hkdf")]
    pub(crate) const HKDF: usize = of(2048, 4096);
    pub(crate) const SHORT_ONE_SHOT: usize = of(512, 1536);
    pub(crate) const LONG_ONE_SHOT: usize = of(3200, 7168);
}

/// Each block of a kernel is a function of its own. Unoptimised code shares no stack between the
/// calls that it inlines, so that a whole loop would take over 300 KiB.
pub(super) const SMALL_FRAMES: bool = cfg!(debug_assertions) && !forced!("large_frames");

/// The compiler's own vectors can multiply 64-bit lanes. With any others, a scalar loop is faster.
pub(crate) const VECTORS_MULTIPLY_64_BITS: bool =
    cfg!(target_feature = "avx512dq") || forced!("vectors_multiply_64_bits");

/// Vectors take less work than a wide multiplier for a message shorter than this, but longer to
/// deliver. NEON's are no later where they are used at all.
pub(crate) const SCALARS_ARE_SOONER_BELOW: usize =
    if WIDE_MULTIPLIER && !HAS_NEON { 128 } else { 0 };

/// From this length on NEON's dot product beats the slow multipliers of a Cortex-A53, an A55 and a
/// Neoverse N1, by llvm-mca's models.
#[allow(dead_code, reason = "only NEON needs it")]
pub(super) const NEON_DOT_PRODUCT_FROM: usize = 64;

const WIDE_MULTIPLIER: bool = by_multiplier!(wide => { true }, narrow => { false });

// Whether one instruction multiplies two 64-bit words, which decides the width of limbs. It is a
// macro because it chooses between types.
cfg_if::cfg_if! {
    if #[cfg(all(
        target_pointer_width = "64",
        not(all(any(test, fuzzing), wegman_force = "narrow_multiplier"))
    ))] {
        macro_rules! by_multiplier {
            (wide => { $($wide:tt)* }, narrow => $narrow:tt $(,)?) => { $($wide)* };
        }
    } else {
        macro_rules! by_multiplier {
            (wide => $wide:tt, narrow => { $($narrow:tt)* } $(,)?) => { $($narrow)* };
        }
    }
}
pub(crate) use by_multiplier;

/// As a field of no length, it keeps the rows beside it from crossing cache lines.
#[derive(Clone, Copy)]
pub(crate) struct RowAlignment([Line; 0]);

impl RowAlignment {
    pub(crate) const NEW: Self = Self([]);
}

#[derive(Clone, Copy)]
#[cfg_attr(
    any(target_pointer_width = "64", target_feature = "sse2"),
    repr(align(64))
)]
struct Line;

/// Does `work`, whose buffers leave the stack with it unless there is [`RAM_TO_SPARE`].
#[inline(always)]
pub(crate) fn sparing_stack<T>(work: impl FnOnce() -> T) -> T {
    if RAM_TO_SPARE { work() } else { apart(work) }
}

/// Does `work`, with all the registers to itself if there are [`FEW_REGISTERS`].
#[inline(always)]
pub(crate) fn sparing_registers<T>(work: impl FnOnce() -> T) -> T {
    if FEW_REGISTERS { apart(work) } else { work() }
}

/// Does `work`, of which all callers share one copy unless there is [`CODE_TO_SPARE`].
#[inline(always)]
pub(super) fn sparing_code<T>(work: impl FnOnce() -> T) -> T {
    if CODE_TO_SPARE { work() } else { apart(work) }
}

#[inline(never)]
pub(super) fn apart<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Only x86 has been measured, so only it tells models apart and reads ahead.
const IS_TUNED: bool = cfg!(any(target_feature = "sse2", test, fuzzing));

/// The CPUs that want choices of their own, which no feature flag tells apart.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(dead_code, reason = "only x86 tells models apart")]
pub(crate) enum Model {
    Other = 1,
    Zen4,
    Zen5,
}

/// The choices that follow the CPU's [`Model`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tuning {
    /// Whether a single ChaCha20 block is made in scalar code, although there are vectors.
    pub(super) scalar_chacha_block: bool,
    /// Whether the sums of several chunks go through one dot product.
    pub(crate) group_chunks: bool,
    /// The length from which a message is read ahead.
    read_ahead_from: u32,
    /// Whether that is [`Far`](ReadAhead::Far), and not [`Near`](ReadAhead::Near).
    read_far: bool,
}

impl Tuning {
    /// Most CPUs keep up with their second cache unaided.
    const USUAL: Self = Self {
        scalar_chacha_block: false,
        // Most Arm cores multiply 64-bit words slowly, and the small ones overlap nothing.
        group_chunks: HAS_NEON,
        read_ahead_from: 1 << 20,
        read_far: false,
    };

    /// Between them these make every choice both ways, and read ahead in a message of any length.
    #[cfg(any(test, fuzzing))]
    pub(super) const FORCED: [Self; 3] = [
        Self::USUAL,
        Self {
            group_chunks: false,
            read_ahead_from: 0,
            ..Self::of(Model::Zen4, true)
        },
        Self {
            read_ahead_from: 0,
            ..Self::of(Model::Zen5, true)
        },
    ];

    #[inline(always)]
    pub(super) const fn of(model: Model, has_ifma: bool) -> Self {
        match model {
            Model::Other => Self::USUAL,
            Model::Zen4 => Self {
                // It reads memory at half speed when prefetching into its first cache.
                read_far: true,
                ..Self::USUAL
            },
            Model::Zen5 => Self {
                // Its simplest vector instruction takes two cycles, and a block is one long chain.
                scalar_chacha_block: true,
                // It finishes four vector instructions a cycle, so the first layer waits for loads
                // and leaves vector units idle. Scalar work on the sums would take more loads.
                group_chunks: has_ifma,
                // It outruns its second cache. Shorter messages tend to be in the first.
                read_ahead_from: (32 << 10) + 1,
                read_far: false,
            },
        }
    }

    #[inline(always)]
    pub(crate) fn read_ahead(self, message: &[u8]) -> ReadAhead {
        if !IS_TUNED || message.len() < self.read_ahead_from as usize {
            ReadAhead::Off
        } else if self.read_far {
            ReadAhead::Far
        } else {
            ReadAhead::Near
        }
    }
}

/// A [`Tuning`] in a key. Where there is only one, it takes no room and the compiler knows it.
#[derive(Clone, Copy)]
pub(super) struct KeptTuning([Tuning; IS_TUNED as usize]);

impl KeptTuning {
    pub(super) const BLANK: Self = Self(
        [Tuning {
            scalar_chacha_block: false,
            group_chunks: false,
            read_ahead_from: 0,
            read_far: false,
        }; _],
    );

    #[inline(always)]
    pub(super) fn new(tuning: Tuning) -> Self {
        Self([tuning; _])
    }

    #[inline(always)]
    pub(super) fn get(self) -> Tuning {
        self.0.first().copied().unwrap_or(Tuning::USUAL)
    }
}

#[test]
fn the_forced_tunings_make_every_choice() {
    let forced = Tuning::FORCED;
    for choice in [false, true] {
        assert!(forced.iter().any(|it| it.scalar_chacha_block == choice));
        assert!(forced.iter().any(|it| it.group_chunks == choice));
    }
    for choice in [ReadAhead::Off, ReadAhead::Near, ReadAhead::Far] {
        assert!(forced.iter().any(|it| it.read_ahead(&[0]) == choice));
    }
}

/// `WEGMAN_EXPECT_FORCED` names the choices that a build was told to make.
#[test]
fn forced_choices_are_made() {
    let names = std::env::var("WEGMAN_EXPECT_FORCED").unwrap_or_default();
    for name in names.split_whitespace() {
        let is_made = match name {
            "few_registers" => FEW_REGISTERS,
            "large_frames" => !SMALL_FRAMES,
            "little_code" => !CODE_TO_SPARE,
            "little_ram" => !RAM_TO_SPARE,
            "narrow_multiplier" => !WIDE_MULTIPLIER,
            "vectors_multiply_64_bits" => VECTORS_MULTIPLY_64_BITS,
            _ => false,
        };
        assert!(is_made, "{name}");
    }
}
