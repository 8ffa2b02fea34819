/* udp_sender KEYHEX PORT MESSAGE...
 *
 * Sends each message to 127.0.0.1:PORT as one packet of the coded MAC. Other users can read a
 * command line, so a real program takes its key from a file.
 *
 *   cc udp_sender.c $(pkg-config --cflags --libs wegman)
 */

#define _DEFAULT_SOURCE
#define WEGMAN_CHECK_RESULTS

#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include <wegman.h>

static void fail(const char *reason) {
    fprintf(stderr, "udp_sender: %s\n", reason);
    exit(1);
}

static void check(int result) {
    if (result != WEGMAN_OK) fail(wegman_error_text(result));
}

static void parse_key(const char *hex, uint8_t key[WEGMAN_KEY_LEN]) {
    size_t digits = strspn(hex, "0123456789abcdefABCDEF");
    if (digits != 2 * WEGMAN_KEY_LEN || hex[digits]) fail("the key must be 64 hex digits");
    for (size_t i = 0; i < WEGMAN_KEY_LEN; i++) sscanf(hex + 2 * i, "%2hhx", &key[i]);
}

static struct sockaddr_in loopback(const char *port_text) {
    char *end;
    long port = strtol(port_text, &end, 10);
    if (*end || port < 1 || port > 65535) fail("the port must be from 1 to 65535");
    return (struct sockaddr_in){.sin_family = AF_INET,
                                .sin_port = htons((uint16_t)port),
                                .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
}

int main(int argc, char **argv) {
    if (argc < 4) fail("usage: udp_sender KEYHEX PORT MESSAGE...");
    uint8_t key[WEGMAN_KEY_LEN];
    parse_key(argv[1], key);
    struct sockaddr_in to = loopback(argv[2]);
    int udp = socket(AF_INET, SOCK_DGRAM, 0);
    if (udp < 0) fail("cannot open a socket");

    /* The key may serve many runs, so each starts at a random nonce. The receiver has to learn it
     * from the first genuine packet, and so cannot tell a run from a recording of one. */
    uint8_t first[WEGMAN_NONCE_LEN];
    if (getentropy(first, sizeof first) != 0) fail("the system gave no random bytes");
    wegman_coded_sender sender;
    check(wegman_coded_sender_init(&sender, key, first));

    for (int i = 3; i < argc; i++) {
        static uint8_t packet[65507];
        size_t length = strlen(argv[i]);
        if (length > sizeof packet) fail("a message is too long for a datagram");
        memcpy(packet, argv[i], length);
        check(wegman_coded_sender_sign(&sender, packet, sizeof packet, length));
        length += WEGMAN_PACKET_OVERHEAD;
        if (sendto(udp, packet, length, 0, (struct sockaddr *)&to, sizeof to) < 0)
            fail("cannot send a packet");
    }
    check(wegman_coded_sender_wipe(&sender));
    return 0;
}
