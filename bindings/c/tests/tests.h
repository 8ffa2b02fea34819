/* The tests are built once for each MAC, with -DMAC=coded and so on. They need no C library, so
 * they run on Cortex-M too. */

#ifndef TESTS_H
#define TESTS_H

#include <wegman.h>

#define JOIN_(a, b, c) a##b##c
#define JOIN(a, b, c) JOIN_(a, b, c)
/* W(_tag) is wegman_coded_tag, and W() is wegman_coded. */
#define W(suffix) JOIN(wegman_, MAC, suffix)

#define IS_nonce_free 1
#define HAS_NONCE (!JOIN(IS_, MAC, ))
/* A last argument that the nonce-free MAC does not take. */
#if HAS_NONCE
#define AND_NONCE(nonce) , nonce
#else
#define AND_NONCE(nonce)
#endif

/* From the platform: hosted.c or cortex_m.c. */
void print(const char *text);
void quit(int status);
/* Just `length` bytes until the next call, or null if the platform cannot spare them. */
uint8_t *room(size_t length);
extern const size_t longest_message;

/* From main.c. */
extern const char *current_case;
void print_number(size_t number);
void check(int holds, const char *file, int line, const char *text);
int same(const void *a, const void *b, size_t length);
int all_are(const void *bytes, uint8_t value, size_t length);
void copy(void *to, const void *from, size_t length);
void fill(void *bytes, uint8_t value, size_t length);
void run_tests(void);

#define CHECK(condition) check(condition, __FILE__, __LINE__, #condition)
#define OK(call) CHECK((call) == WEGMAN_OK)
#define FAILS(error, call) CHECK((call) == WEGMAN_ERROR_##error)

/* From make_vectors.py. */
struct span {
    const uint8_t *bytes;
    size_t length;
};
/* Its message is `pattern` repeated and cut to `length`, and then `suffix`. */
struct vector {
    const char *name;
    const uint8_t *key, *nonce, *tag;
    struct span pattern;
    size_t length;
    struct span suffix;
    int verdict;
};
struct derivation {
    struct span context;
    const uint8_t *key;
};
struct field_vector {
    const wegman_field *fields;
    size_t count;
    const uint8_t *tag;
};
extern const struct field_vector field_vectors[];
extern const size_t field_vectors_count;
extern const struct vector vectors[];
extern const struct derivation derivations[], by_label;
extern const size_t vectors_count, derivations_count;
extern const uint8_t *const known_key;
extern const struct span known_packet;

void test_vectors(void);
void test_contexts(void);
void test_arguments(void);
void test_fields(void);
void test_packets(void);
void test_residue(void);

#endif
