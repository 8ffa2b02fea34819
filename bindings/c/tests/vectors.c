/* Every vector, through each call that can take it, and the known derived keys. */

#include "tests.h"

static W() auth;

static void write_message(const struct vector *v, size_t from, size_t length, uint8_t *out) {
    size_t in_pattern = v->pattern.length ? from % v->pattern.length : 0;
    for (size_t i = from; i < from + length; i++) {
        *out++ = i < v->length ? v->pattern.bytes[in_pattern] : v->suffix.bytes[i - v->length];
        if (++in_pattern == v->pattern.length) in_pattern = 0;
    }
}

static void check_tag(const struct vector *v, const uint8_t *tag) {
    CHECK(same(tag, v->tag, WEGMAN_TAG_LEN) == (v->verdict == WEGMAN_OK));
}

static void whole(const struct vector *v, size_t length) {
    uint8_t *message = room(length), tag[WEGMAN_TAG_LEN] = {0};
    if (length && !message) return;
    write_message(v, 0, length, message);
    OK(W(_tag)(&auth AND_NONCE(v->nonce), message, length, tag));
    check_tag(v, tag);
    CHECK(W(_verify)(&auth AND_NONCE(v->nonce), message, length, v->tag) == v->verdict);
#if !HAS_NONCE
    fill(tag, 0, sizeof tag);
    OK(wegman_nonce_free_once(v->key, message, length, tag));
    check_tag(v, tag);
    CHECK(wegman_nonce_free_verify_once(v->key, message, length, v->tag) == v->verdict);
#endif
}

static void in_pieces(const struct vector *v, size_t length) {
    static const size_t cuts[] = {1, 0, 62, 513, 7, 8999};
    W(_stream) tagging, checking;
    OK(W(_stream_start)(&tagging, &auth AND_NONCE(v->nonce)));
    OK(W(_stream_start)(&checking, &auth AND_NONCE(v->nonce)));
    for (size_t done = 0, turn = 0; done < length; turn++) {
        size_t cut = cuts[turn % (sizeof cuts / sizeof *cuts)];
        if (cut > length - done) cut = length - done;
        uint8_t *piece = room(cut);
        write_message(v, done, cut, piece);
        OK(W(_stream_update)(&tagging, piece, cut));
        OK(W(_stream_update)(&checking, piece, cut));
        done += cut;
    }
    uint8_t tag[WEGMAN_TAG_LEN];
    OK(W(_stream_finish)(&tagging, tag));
    check_tag(v, tag);
    CHECK(W(_stream_verify)(&checking, v->tag) == v->verdict);
}

static void derived_keys(void) {
    uint8_t key[WEGMAN_KEY_LEN];
    for (const struct derivation *d = derivations; d < derivations + derivations_count; d++) {
        OK(wegman_derive_for(known_key, d->context.bytes, d->context.length, key));
        CHECK(same(key, d->key, sizeof key));

        copy(key, known_key, sizeof key);
        OK(wegman_derive_for(key, d->context.bytes, d->context.length, key));
        CHECK(same(key, d->key, sizeof key));
    }
    copy(key, known_key, sizeof key);
    OK(wegman_derive(key, by_label.context.bytes, key));
    CHECK(same(key, by_label.key, sizeof key));
}

void test_vectors(void) {
    size_t passed = 0;
    for (const struct vector *v = vectors; v < vectors + vectors_count; v++) {
        size_t length = v->length + v->suffix.length;
        if (length > longest_message) continue;
        current_case = v->name;
        OK(W(_init)(&auth, v->key));
        whole(v, length);
        in_pieces(v, length);
        passed++;
    }
    current_case = "";
    CHECK(passed > 100);
    print_number(passed), print(" of "), print_number(vectors_count), print(" vectors\n");
    derived_keys();
}
