#include "tests.h"

const char *current_case = "";

void print_number(size_t number) {
    if (number > 9) print_number(number / 10);
    print((char[]){(char)('0' + number % 10), 0});
}

void check(int holds, const char *file, int line, const char *text) {
    if (holds) return;
    print("FAILED: "), print(file), print(":"), print_number((size_t)line);
    print(": "), print(text), print(" "), print(current_case), print("\n");
    quit(1);
}

int same(const void *a, const void *b, size_t length) {
    while (length--)
        if (((const uint8_t *)a)[length] != ((const uint8_t *)b)[length]) return 0;
    return 1;
}

int all_are(const void *bytes, uint8_t value, size_t length) {
    while (length--)
        if (((const uint8_t *)bytes)[length] != value) return 0;
    return 1;
}

void copy(void *to, const void *from, size_t length) {
    while (length--) ((uint8_t *)to)[length] = ((const uint8_t *)from)[length];
}

void fill(void *bytes, uint8_t value, size_t length) {
    while (length--) ((uint8_t *)bytes)[length] = value;
}

void run_tests(void) {
    test_vectors();
    test_contexts();
    test_arguments();
    test_residue();
#if HAS_NONCE
    test_packets();
#else
    test_fields();
#endif
}
