"""The targets whose code is proved, and how each one's programs are linked and run."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Kernel:
    name: str
    # The shortest message that its dot product takes, if it has one.
    dot_product_from: int | None = None
    # The lanes of a chunk's sum, if its dot product takes those too.
    sum_lanes: int | None = None
    # What /proc/cpuinfo must list for the host to run it.
    cpu_flags: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Target:
    triple: str
    # The width of pointers, and so of limbs.
    width: int
    # In the order of `Backend::numbered`.
    kernels: tuple[Kernel, ...]
    # The C compiler that links `replay.c`. WebAssembly has none, and takes `replay.mjs`.
    linker: str | None
    emulator: str = ""
    # Firmware is optimised for size, and at link time.
    is_firmware: bool = False
    # One more argument for rustc.
    option: str = ""
    # The end of its name, if it differs from another target in a kernel alone.
    variant: str = ""

    @property
    def name(self) -> str:
        return self.triple.partition("-")[0] + self.variant


AVX512_FLAGS = frozenset({"avx512f", "avx512bw", "avx512vl", "bmi2"})

PORTABLE = Kernel("portable")
SSE2 = Kernel("sse2")
AVX2 = Kernel("avx2", 128, None, frozenset({"avx2", "bmi2"}))
AVX512 = Kernel("avx512", 128, None, AVX512_FLAGS)
IFMA = Kernel("ifma", 56, 8, AVX512_FLAGS | {"avx512ifma"})
NEON = Kernel("neon", 64, 2)
SIMD128 = Kernel("simd128")

X86_64 = Target("x86_64-unknown-linux-gnu", 64, (SSE2, AVX2, AVX512, IFMA), "gcc")
AARCH64 = Target(
    "aarch64-unknown-linux-gnu",
    64,
    (NEON,),
    "aarch64-linux-gnu-gcc -static",
    "qemu-aarch64",
)
CORTEX_M4 = Target(
    "thumbv7em-none-eabi",
    32,
    (PORTABLE,),
    "arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -nostdlib -ffreestanding",
    "qemu-arm",
    is_firmware=True,
)
WASM32 = Target("wasm32-unknown-unknown", 32, (SIMD128,), None, option="-Ctarget-feature=+simd128")

# The portable kernel in 64-bit words, which a build for x86-64 otherwise leaves out.
X86_64_PORTABLE = replace(
    X86_64, kernels=(PORTABLE,), option='--cfg=wegman_backend="portable"', variant="+portable"
)
# NEON's first layer has other assembly with this feature, which Apple's targets have.
AARCH64_SHA3 = replace(
    AARCH64, kernels=(Kernel("neon"),), option="-Ctarget-feature=+sha3", variant="+sha3"
)

TARGETS = (X86_64, X86_64_PORTABLE, AARCH64, AARCH64_SHA3, CORTEX_M4, WASM32)
