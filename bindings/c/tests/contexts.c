/* Where a context may be, and when it is refused. */

#include "tests.h"

#define NONCE AND_NONCE(known_key)
#define UNTOUCHED 0xa5

static W() auth;
static uint8_t right_tag[WEGMAN_TAG_LEN];

/* At each offset from a cache line, `use` must stay inside a `type`, and `wipe` must zero all of it
 * and no more. So the library's size is the header's. */
#define AT_EVERY_OFFSET(type, use, wipe)                                            \
    for (size_t at = 0; at < 64; at += WEGMAN_CONTEXT_ALIGNMENT) {                  \
        static uintptr_t words[(sizeof(type) + 128) / sizeof(uintptr_t)];           \
        uint8_t *arena = (uint8_t *)words;                                          \
        type *context = (type *)(void *)(arena + at);                               \
        fill(arena, UNTOUCHED, sizeof words);                                       \
        use(context);                                                               \
        OK(wipe(context));                                                          \
        CHECK(all_are(arena, UNTOUCHED, at) && all_are(context, 0, sizeof(type)));  \
        CHECK(all_are(context + 1, UNTOUCHED, sizeof words - sizeof(type) - at));   \
        FAILS(MISALIGNED, wipe((type *)(void *)(arena + at + 2)));                  \
    }

static void use_auth(W() *placed) {
    OK(W(_init)(placed, known_key));
    OK(W(_verify)(placed NONCE, "pay 10", 6, right_tag));
}

static void use_stream(W(_stream) *stream) {
    OK(W(_stream_start)(stream, &auth NONCE));
    OK(W(_stream_update)(stream, "pay 10", 6));
}

#if HAS_NONCE
static uint8_t packet[WEGMAN_PACKET_OVERHEAD];

static void use_sender(W(_sender) *sender) {
    OK(W(_sender_init)(sender, known_key, known_key));
    OK(W(_sender_sign)(sender, packet, sizeof packet, 0));
}

static void use_receiver(W(_receiver) *receiver) {
    size_t length;
    OK(W(_receiver_init)(receiver, known_key, known_key));
    OK(W(_receiver_open)(receiver, packet, sizeof packet, &length));
}
#endif

static void auth_is_refused(int error, const W() *bad) {
    W(_stream) stream;
    uint8_t tag[WEGMAN_TAG_LEN];
    fill(tag, UNTOUCHED, sizeof tag), fill(&stream, UNTOUCHED, sizeof stream);
    CHECK(W(_tag)(bad NONCE, "pay 10", 6, tag) == error);
    CHECK(W(_verify)(bad NONCE, "pay 10", 6, right_tag) == error);
    CHECK(W(_stream_start)(&stream, bad NONCE) == error);
    CHECK(all_are(tag, UNTOUCHED, sizeof tag) && all_are(&stream, UNTOUCHED, sizeof stream));
}

static void stream_is_refused(int error, W(_stream) *bad) {
    uint8_t tag[WEGMAN_TAG_LEN];
    fill(tag, UNTOUCHED, sizeof tag);
    CHECK(W(_stream_update)(bad, "", 0) == error);
    CHECK(W(_stream_finish)(bad, tag) == error);
    CHECK(W(_stream_verify)(bad, right_tag) == error);
    CHECK(all_are(tag, UNTOUCHED, sizeof tag));
}

static void refused_auths(void) {
    static W() other;
    auth_is_refused(WEGMAN_ERROR_NULL, NULL);
    auth_is_refused(WEGMAN_ERROR_MISALIGNED, (W() *)(void *)((uint8_t *)&other + 1));
    auth_is_refused(WEGMAN_ERROR_CONTEXT, &other);
    copy(&other, &auth, sizeof auth);
    auth_is_refused(WEGMAN_ERROR_CONTEXT, &other);
    use_stream((W(_stream) *)(void *)&other);
    auth_is_refused(WEGMAN_ERROR_CONTEXT, &other);
    use_auth(&other);
    OK(W(_wipe)(&other));
    auth_is_refused(WEGMAN_ERROR_CONTEXT, &other);
}

static void refused_streams(void) {
    static W(_stream) stream, twin;
    uint8_t tag[WEGMAN_TAG_LEN];
    stream_is_refused(WEGMAN_ERROR_NULL, NULL);
    stream_is_refused(WEGMAN_ERROR_CONTEXT, &stream);

    use_stream(&stream);
    copy(&twin, &stream, sizeof stream);
    stream_is_refused(WEGMAN_ERROR_CONTEXT, &twin);
    OK(W(_stream_finish)(&stream, tag));
    CHECK(all_are(&stream, 0, sizeof stream));
    stream_is_refused(WEGMAN_ERROR_CONTEXT, &stream);

    use_stream(&stream);
    OK(W(_stream_verify)(&stream, right_tag));
    stream_is_refused(WEGMAN_ERROR_CONTEXT, &stream);

    use_stream(&stream);
    tag[15] ^= 1;
    FAILS(MISMATCH, W(_stream_verify)(&stream, tag));
    CHECK(all_are(&stream, 0, sizeof stream));

    use_stream(&stream);
    OK(W(_wipe)(&auth));
    stream_is_refused(WEGMAN_ERROR_CONTEXT, &stream);
}

void test_contexts(void) {
    OK(W(_init)(&auth, known_key));
    OK(W(_tag)(&auth NONCE, "pay 10", 6, right_tag));
    AT_EVERY_OFFSET(W(), use_auth, W(_wipe))
    AT_EVERY_OFFSET(W(_stream), use_stream, W(_stream_wipe))
#if HAS_NONCE
    AT_EVERY_OFFSET(W(_sender), use_sender, W(_sender_wipe))
    AT_EVERY_OFFSET(W(_receiver), use_receiver, W(_receiver_wipe))
#endif
    refused_auths();
    refused_streams();
}
