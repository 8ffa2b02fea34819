/* Senders and receivers. */

#include "tests.h"

#if HAS_NONCE

#define LENGTH 3
#define UNTOUCHED 99

typedef uint8_t packet[LENGTH + WEGMAN_PACKET_OVERHEAD];

static W(_sender) sender;
static W(_receiver) receiver;

static void start(const uint8_t *first_sent, const uint8_t *first_expected) {
    OK(W(_sender_init)(&sender, known_key, first_sent));
    OK(W(_receiver_init)(&receiver, known_key, first_expected));
}

static void sign(packet out) {
    copy(out, known_packet.bytes, LENGTH);
    OK(W(_sender_sign)(&sender, out, sizeof(packet), LENGTH));
}

static int receive(W(_receiver) *end, const uint8_t *bytes, size_t length) {
    size_t message_length = UNTOUCHED;
    int result = W(_receiver_open)(end, bytes, length, &message_length);
    CHECK(message_length == (result == WEGMAN_OK ? LENGTH : UNTOUCHED));
    return result;
}

static int deliver(const packet in) { return receive(&receiver, in, sizeof(packet)); }

static void errors_change_nothing(void) {
    const uint8_t *first = known_packet.bytes + LENGTH;
    packet p = {0};
    start(first, first);

    FAILS(NULL, W(_sender_init)(NULL, known_key, first));
    FAILS(NULL, W(_sender_init)(&sender, NULL, first));
    FAILS(NULL, W(_sender_init)(&sender, known_key, NULL));
    FAILS(NULL, W(_sender_sign)(NULL, p, sizeof p, 0));
    FAILS(NULL, W(_sender_sign)(&sender, NULL, sizeof p, 0));
    FAILS(NULL, W(_sender_wipe)(NULL));
    FAILS(NO_ROOM, W(_sender_sign)(&sender, p, sizeof p - 1, LENGTH));
    FAILS(NO_ROOM, W(_sender_sign)(&sender, p, sizeof p, (size_t)-1));
    FAILS(NO_ROOM, W(_sender_sign)(&sender, NULL, 0, 0));
    CHECK(all_are(p, 0, sizeof p));
    sign(p);
    CHECK(known_packet.length == sizeof p && same(p, known_packet.bytes, sizeof p));

    FAILS(NULL, W(_receiver_init)(NULL, known_key, first));
    FAILS(NULL, W(_receiver_init)(&receiver, NULL, first));
    FAILS(NULL, W(_receiver_init)(&receiver, known_key, NULL));
    FAILS(NULL, W(_receiver_open)(&receiver, p, sizeof p, NULL));
    FAILS(NULL, W(_receiver_wipe)(NULL));
    FAILS(NULL, receive(NULL, p, sizeof p));
    FAILS(NULL, receive(&receiver, NULL, sizeof p));
    FAILS(LENGTH, receive(&receiver, p, (size_t)-1));
    FAILS(TOO_SHORT, receive(&receiver, NULL, 0));
    FAILS(TOO_SHORT, receive(&receiver, p, WEGMAN_PACKET_OVERHEAD - 1));
    FAILS(MISMATCH, receive(&receiver, p, sizeof p - 1));
    for (size_t i = 0; i < sizeof p; i++) {
        p[i] ^= 0x80;
        FAILS(MISMATCH, deliver(p));
        p[i] ^= 0x80;
    }
    OK(deliver(p));
}

static void replays(void) {
    static const uint8_t zero[WEGMAN_NONCE_LEN], second[WEGMAN_NONCE_LEN] = {1};
    static const uint8_t other_stream[WEGMAN_NONCE_LEN] = {[8] = 1};
    packet too_old, oldest, newest;
    start(zero, zero);
    sign(too_old), sign(oldest);
    for (int i = 0; i < 1024; i++) sign(newest);
    OK(deliver(newest));
    FAILS(REPLAYED, deliver(newest));
    OK(deliver(oldest));
    FAILS(REPLAYED, deliver(oldest));
    FAILS(TOO_OLD, deliver(too_old));

    start(other_stream, second);
    FAILS(TOO_OLD, deliver(too_old));
    sign(newest);
    FAILS(WRONG_STREAM, deliver(newest));
}

static void copied_and_wiped_ends(void) {
    static W(_sender) sender_twin;
    static W(_receiver) receiver_twin;
    packet p;
    start(known_key, known_key);
    copy(&sender_twin, &sender, sizeof sender), copy(&receiver_twin, &receiver, sizeof receiver);
    sign(p);
    FAILS(CONTEXT, W(_sender_sign)(&sender_twin, p, sizeof p, LENGTH));
    FAILS(CONTEXT, receive(&receiver_twin, p, sizeof p));
    OK(deliver(p));

    OK(W(_sender_wipe)(&sender));
    OK(W(_receiver_wipe)(&receiver));
    FAILS(CONTEXT, W(_sender_sign)(&sender, p, sizeof p, LENGTH));
    FAILS(CONTEXT, deliver(p));
}

void test_packets(void) {
    errors_change_nothing();
    replays();
    copied_and_wiped_ends();
}

#endif
