/* The tests' platform on a bare Cortex-M under QEMU, which prints and exits by semihosting. */

#include "tests.h"

/* From cortex_m.ld. QEMU loads .data and .bss in place. */
extern uint32_t stack_bottom[], stack_top[];

const size_t longest_message = (1 << 20) + 1024;

static void semihost(uintptr_t operation, uintptr_t argument) {
    register uintptr_t r0 __asm__("r0") = operation, r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void print(const char *text) { semihost(0x04, (uintptr_t)text); }

void quit(int status) { semihost(0x18, status ? 0x20023 : 0x20026); }

uint8_t *room(size_t length) {
    static uint8_t bytes[9000];
    return length <= sizeof bytes ? bytes : NULL;
}

/* The compiler calls these for the tests' initialisers. The library has its own. */
void *memset(void *bytes, int value, size_t length) {
    return fill(bytes, (uint8_t)value, length), bytes;
}

void *memcpy(void *to, const void *from, size_t length) { return copy(to, from, length), to; }

#define PAINT 0x5a17c0deu

/* The budgets of docs/embedded.md, and 128 bytes for the call from C. */
#define SET_UP (768 + 128)
#define SHORT_ONCE (640 + 128)
#define LONG_ONCE (3328 + 128)
#define EXPANDED (1280 + 128)

/* Prints how far below this frame `call` writes, which must be within `budget`. */
#define STACK_FOR(name, budget, call)                                         \
    do {                                                                      \
        volatile uint32_t *top, *word;                                        \
        __asm__ volatile("mov %0, sp" : "=r"(top));                           \
        for (word = stack_bottom; word < top; word++) *word = PAINT;          \
        int result = call;                                                    \
        for (word = stack_bottom; *word == PAINT;) word++;                    \
        CHECK(result == WEGMAN_OK && word > stack_bottom);                    \
        print(" " name " "), print_number((size_t)(top - word) * sizeof *top); \
        CHECK((size_t)(top - word) * sizeof *top <= budget);                  \
    } while (0)

static void measure_stack(void) {
    static W() auth;
    uint8_t tag[WEGMAN_TAG_LEN];
    print("Bytes of stack:");
    STACK_FOR("init", SET_UP, W(_init)(&auth, known_key));
    STACK_FOR("tag", EXPANDED, W(_tag)(&auth AND_NONCE(known_key), room(9000), 9000, tag));
    STACK_FOR("verify", EXPANDED, W(_verify)(&auth AND_NONCE(known_key), room(9000), 9000, tag));
#if HAS_NONCE
    static W(_receiver) receiver;
    static W(_sender) sender;
    STACK_FOR("sender_init", SET_UP, W(_sender_init)(&sender, known_key, known_key));
    STACK_FOR("receiver_init", SET_UP, W(_receiver_init)(&receiver, known_key, known_key));
#else
    STACK_FOR("once of 511", SHORT_ONCE, W(_once)(known_key, room(511), 511, tag));
    STACK_FOR("verify_once of 511", SHORT_ONCE, W(_verify_once)(known_key, room(511), 511, tag));
    STACK_FOR("once", LONG_ONCE, W(_once)(known_key, room(9000), 9000, tag));
    STACK_FOR("verify_once", LONG_ONCE, W(_verify_once)(known_key, room(9000), 9000, tag));
#endif
    print("\n");
}

void reset(void) {
    run_tests();
    measure_stack();
    quit(0);
}

static void fault(void) { check(0, __FILE__, __LINE__, "a fault"); }

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vector_table = {stack_top, {reset, fault, fault}};
