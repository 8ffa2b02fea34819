/* Null pointers, impossible lengths, overlaps, and the errors' texts. */

#include "tests.h"

#define NONCE AND_NONCE(known_key)
#define TOO_LONG ((size_t)PTRDIFF_MAX + 1)

static W() auth;

static void whole_messages(void) {
    uint8_t tag[WEGMAN_TAG_LEN] = {0};
    FAILS(NULL, W(_init)(NULL, known_key));
    FAILS(NULL, W(_init)(&auth, NULL));
    FAILS(NULL, W(_wipe)(NULL));
    FAILS(NULL, W(_tag)(&auth NONCE, NULL, 1, tag));
    FAILS(NULL, W(_tag)(&auth NONCE, "", 0, NULL));
    FAILS(LENGTH, W(_tag)(&auth NONCE, "", TOO_LONG, tag));
    FAILS(NULL, W(_verify)(&auth NONCE, NULL, 1, tag));
    FAILS(NULL, W(_verify)(&auth NONCE, "", 0, NULL));
    FAILS(LENGTH, W(_verify)(&auth NONCE, "", (size_t)-1, tag));
#if HAS_NONCE
    FAILS(NULL, W(_tag)(&auth, NULL, "", 0, tag));
    FAILS(NULL, W(_verify)(&auth, NULL, "", 0, tag));
#else
    FAILS(NULL, wegman_nonce_free_once(NULL, "", 0, tag));
    FAILS(NULL, wegman_nonce_free_once(known_key, NULL, 1, tag));
    FAILS(NULL, wegman_nonce_free_once(known_key, "", 0, NULL));
    FAILS(NULL, wegman_nonce_free_verify_once(NULL, "", 0, tag));
    FAILS(NULL, wegman_nonce_free_verify_once(known_key, NULL, 1, tag));
    FAILS(NULL, wegman_nonce_free_verify_once(known_key, "", 0, NULL));
#endif
    CHECK(all_are(tag, 0, sizeof tag));

    OK(W(_tag)(&auth NONCE, NULL, 0, tag));
    OK(W(_verify)(&auth NONCE, "", 0, tag));
    OK(W(_verify)(&auth NONCE, NULL, 0, tag));

    copy(tag, "sixteen bytes ok", sizeof tag);
    OK(W(_tag)(&auth NONCE, tag, sizeof tag, tag));
    OK(W(_verify)(&auth NONCE, "sixteen bytes ok", sizeof tag, tag));
}

static void a_stream_survives_bad_arguments(void) {
    W(_stream) stream;
    uint8_t tag[WEGMAN_TAG_LEN];
    OK(W(_stream_start)(&stream, &auth NONCE));
    OK(W(_stream_update)(&stream, "pay", 3));

    FAILS(NULL, W(_stream_start)(NULL, &auth NONCE));
#if HAS_NONCE
    FAILS(NULL, W(_stream_start)(&stream, &auth, NULL));
#endif
    FAILS(NULL, W(_stream_update)(&stream, NULL, 1));
    FAILS(LENGTH, W(_stream_update)(&stream, "", TOO_LONG));
    FAILS(NULL, W(_stream_finish)(&stream, NULL));
    FAILS(NULL, W(_stream_verify)(&stream, NULL));
    FAILS(NULL, W(_stream_wipe)(NULL));

    OK(W(_stream_update)(&stream, NULL, 0));
    OK(W(_stream_finish)(&stream, tag));
    OK(W(_verify)(&auth NONCE, "pay", 3, tag));
}

static void derivation(void) {
    uint8_t key[WEGMAN_KEY_LEN] = {0};
    FAILS(NULL, wegman_derive_for(NULL, "", 0, key));
    FAILS(NULL, wegman_derive_for(known_key, NULL, 1, key));
    FAILS(NULL, wegman_derive_for(known_key, "", 0, NULL));
    FAILS(LENGTH, wegman_derive_for(known_key, "", TOO_LONG, key));
    FAILS(NULL, wegman_derive(NULL, known_key, key));
    FAILS(NULL, wegman_derive(known_key, NULL, key));
    FAILS(NULL, wegman_derive(known_key, known_key, NULL));
    CHECK(all_are(key, 0, sizeof key));
    OK(wegman_derive_for(known_key, NULL, 0, key));
}

static int says(int result, const char *words) {
    for (const char *text = wegman_error_text(result); *text; text++) {
        size_t i = 0;
        while (words[i] && words[i] == text[i]) i++;
        if (!words[i]) return 1;
    }
    return 0;
}

static void texts(void) {
    CHECK(says(WEGMAN_OK, "success"));
    CHECK(says(WEGMAN_ERROR_MISMATCH, "does not match"));
    CHECK(says(WEGMAN_ERROR_REPLAYED, "received before"));
    CHECK(says(WEGMAN_ERROR_TOO_OLD, "too old"));
    CHECK(says(WEGMAN_ERROR_WRONG_STREAM, "another stream"));
    CHECK(says(WEGMAN_ERROR_TOO_SHORT, "too short"));
    CHECK(says(WEGMAN_ERROR_NO_ROOM, "no room"));
    CHECK(says(WEGMAN_ERROR_NULL, "null"));
    CHECK(says(WEGMAN_ERROR_LENGTH, "length"));
    CHECK(says(WEGMAN_ERROR_MISALIGNED, "misaligned"));
    CHECK(says(WEGMAN_ERROR_CONTEXT, "not set up"));
    CHECK(says(-1, "not a result") && says(WEGMAN_ERROR_CONTEXT + 1, "not a result"));
}

void test_arguments(void) {
    OK(W(_init)(&auth, known_key));
    whole_messages();
    a_stream_survives_bad_arguments();
    derivation();
    texts();
}
