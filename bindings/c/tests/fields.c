/* Tags over a list of values. */

#include "tests.h"

#if !HAS_NONCE
void test_fields(void) {
    static wegman_nonce_free auth, unset;
    static wegman_field many[WEGMAN_MAX_FIELDS + 1];
    uint8_t tag[WEGMAN_TAG_LEN];
    OK(wegman_nonce_free_init(&auth, known_key));

    CHECK(field_vectors_count > 20);
    for (size_t i = 0; i < field_vectors_count; i++) {
        const struct field_vector *v = &field_vectors[i];
        OK(wegman_nonce_free_tag_fields(&auth, v->fields, v->count, tag));
        CHECK(same(tag, v->tag, sizeof tag));
        OK(wegman_nonce_free_verify_fields(&auth, v->fields, v->count, tag));
        tag[i % sizeof tag] ^= 1;
        FAILS(MISMATCH, wegman_nonce_free_verify_fields(&auth, v->fields, v->count, tag));
    }

    /* The first vector has no fields. */
    OK(wegman_nonce_free_verify_fields(&auth, NULL, 0, field_vectors[0].tag));
    OK(wegman_nonce_free_tag_fields(&auth, many, WEGMAN_MAX_FIELDS, tag));
    fill(tag, 7, sizeof tag);
    FAILS(LENGTH, wegman_nonce_free_tag_fields(&auth, many, WEGMAN_MAX_FIELDS + 1, tag));
    FAILS(LENGTH, wegman_nonce_free_verify_fields(&auth, many, (size_t)-1, tag));
    FAILS(NULL, wegman_nonce_free_tag_fields(&auth, NULL, 1, tag));
    FAILS(NULL, wegman_nonce_free_tag_fields(&auth, many, 1, NULL));
    FAILS(NULL, wegman_nonce_free_verify_fields(&auth, many, 1, NULL));
    FAILS(CONTEXT, wegman_nonce_free_tag_fields(&unset, many, 1, tag));
    many[1].length = 1;
    FAILS(NULL, wegman_nonce_free_tag_fields(&auth, many, 2, tag));
    many[1].bytes = tag, many[1].length = (size_t)-1;
    FAILS(LENGTH, wegman_nonce_free_tag_fields(&auth, many, 2, tag));
    CHECK(all_are(tag, 7, sizeof tag));
}
#endif
