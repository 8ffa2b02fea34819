/* Prints the version in each form that the header and the library have. */

#include <stdio.h>
#include <wegman.h>

#if WEGMAN_VERSION_MAJOR == 0 && WEGMAN_VERSION_MINOR < 1
#error "the preprocessor cannot read the version"
#endif

int main(void) {
    printf("%d.%d.%d ", WEGMAN_VERSION_MAJOR, WEGMAN_VERSION_MINOR, WEGMAN_VERSION_PATCH);
    printf(WEGMAN_VERSION " %s\n", wegman_version());
    return 0;
}
