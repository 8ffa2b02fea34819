/* Calls compiled wrappers, and compares their results with the translator's. replay.py defines
 * CASES, a file's name, and WRAPPERS, which has X(name) for each wrapper.
 *
 * A case is a `struct header`, and then its message, its arguments and its expected results. */

#include <stdint.h>

struct header {
  uint32_t wrapper, message_start, message_len, arguments_len, results_len;
};

static struct call {
  _Alignas(4096) uint8_t page[4096];
  uint8_t arguments[256 * 16], results[16 * 16];
} call;

#define X(name) void name(struct call *);
WRAPPERS
#undef X
#define X(name) name,
static void (*const wrappers[])(struct call *) = {WRAPPERS};

extern const uint8_t cases[], cases_end[];
__asm__(".pushsection .rodata\n.globl cases, cases_end\n"
        "cases: .incbin \"" CASES "\"\ncases_end:\n.popsection");

static const uint8_t *next = cases;

static void take(void *to, uint32_t len) {
  __builtin_memcpy(to, next, len);
  next += len;
}

static int replay(void) {
  while (next != cases_end) {
    struct header header;
    take(&header, sizeof header);
    take(call.page + header.message_start, header.message_len);
    take(call.arguments, header.arguments_len);
    wrappers[header.wrapper](&call);
    for (uint32_t i = 0; i < header.results_len; i++)
      if (call.results[i] != *next++) return 1 + header.wrapper;
  }
  return 0;
}

#if __STDC_HOSTED__
#include <stdio.h>

/* Rust's `core` names it, although nothing unwinds. */
void rust_eh_personality(void) {}

int main(void) {
#ifdef ON_IFMA
  /* checks/avx512.sh runs this on two CPUs, and shows what it prints. */
  if (!__builtin_cpu_supports("avx512ifma")) return 0;
  int status = replay();
  puts(status ? "The translator misreads AVX-512." : "The translator reads AVX-512 right.");
  return status;
#else
  return replay();
#endif
}
#else
/* Cortex-M code runs as a Linux program under qemu-arm, with no C library. */
void abort(void) { __builtin_trap(); }

void _start(void) {
  register int status __asm__("r0") = replay();
  __asm__ volatile("movs r7, #1 /* exit */\nsvc 0" : : "r"(status));
}
#endif
