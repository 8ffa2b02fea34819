/* The tests' platform, under an operating system. */

#include <stdio.h>
#include <stdlib.h>

#include "tests.h"

const size_t longest_message = SIZE_MAX;

void print(const char *text) { fputs(text, stdout); }

void quit(int status) { exit(status); }

/* A fresh allocation, so that AddressSanitizer guards both of its ends. */
uint8_t *room(size_t length) {
    static uint8_t *last;
    free(last);
    last = malloc(length);
    CHECK(last || !length);
    return last;
}

int main(void) {
    /* AddressSanitizer's control: the library itself reads one byte too many. */
    if (getenv("WEGMAN_PLANT_OVER_READ")) {
        uint8_t tag[WEGMAN_TAG_LEN];
        return wegman_nonce_free_once(known_key, room(1023), 1024, tag);
    }
    run_tests();
    return 0;
}
