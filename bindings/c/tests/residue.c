/* Set-up and the one-shot calls leave nothing of a key on the stack. Each runs under two keys on a
 * painted stack, and any word that differs comes from the key. */

#include "tests.h"

#ifdef __arm__
#define WORDS 1024
#define STACK_POINTER(into) __asm__ volatile("mov %0, sp" : "=r"(into))
#else
#define WORDS 8192
#define STACK_POINTER(into) __asm__ volatile("mov %%rsp, %0" : "=r"(into))
#endif

static uint8_t key[WEGMAN_KEY_LEN], output[WEGMAN_KEY_LEN];
static uint32_t seen[4][WORDS];

__attribute__((noinline)) static void take_turns(unsigned run) {
    for (size_t i = 0; i < sizeof key; i++) ((volatile uint8_t *)key)[i] = run % 2 ? 0x5a : 0xc3;
}

__attribute__((noinline)) static void after(void (*volatile call)(void), uint32_t *stack) {
    volatile uint32_t *top;
    STACK_POINTER(top);
    for (size_t i = 1; i <= WORDS; i++) *(top - i) = 0x5a17c0deu;
    call();
    for (size_t i = 1; i <= WORDS; i++) stack[i - 1] = *(top - i);
}

/* Each key runs twice, so that what merely differs from run to run does not count. */
static size_t words_from_key(void (*call)(void)) {
    size_t count = 0;
    call();
    for (volatile unsigned run = 0; run < 4; run++) take_turns(run), after(call, seen[run]);
    for (size_t i = 0; i < WORDS; i++)
        count += seen[0][i] != seen[1][i] && seen[0][i] == seen[2][i] && seen[1][i] == seen[3][i];
    return count;
}

static void planted(void) {
    volatile uint32_t copy[8];
    for (size_t i = 0; i < 8; i++) copy[i] = key[i];
    (void)copy[0];
}

static void init(void) {
    static W() auth;
    OK(W(_init)(&auth, key));
}

static void derive_for(void) { OK(wegman_derive_for(key, "context", 7, output)); }

static void derive(void) { OK(wegman_derive(key, known_key, output)); }

#if HAS_NONCE
static void sender_init(void) {
    static W(_sender) sender;
    OK(W(_sender_init)(&sender, key, known_key));
}

static void receiver_init(void) {
    static W(_receiver) receiver;
    OK(W(_receiver_init)(&receiver, key, known_key));
}
#else
static void verify_once(void) {
    static const uint8_t message[600] = {1};
    FAILS(MISMATCH, wegman_nonce_free_verify_once(key, message, 200, known_key));
    FAILS(MISMATCH, wegman_nonce_free_verify_once(key, message, 600, known_key));
}
#endif

void test_residue(void) {
#ifdef __SANITIZE_ADDRESS__
    /* Its frames are not those of a release build. */
    const int is_searched = 0;
#else
    const int is_searched = 1;
#endif
    if (!is_searched) return;
    current_case = "";
    CHECK(words_from_key(planted) >= 8);
    CHECK(words_from_key(init) == 0);
    CHECK(words_from_key(derive_for) == 0);
    CHECK(words_from_key(derive) == 0);
#if HAS_NONCE
    CHECK(words_from_key(sender_init) == 0);
    CHECK(words_from_key(receiver_init) == 0);
#else
    CHECK(words_from_key(verify_once) == 0);
#endif
}
