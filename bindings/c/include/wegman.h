/* wegman: fast message authentication by universal hashing. C99 or C++.
 *
 *   wegman_nonce_free_*  needs no nonce: for whatever HMAC is used for
 *   wegman_coded_*       needs a unique nonce: for packets, at the highest speed
 *   wegman_classic_*     the same calls, from published parts only and in the least RAM
 *
 * The constructions are new and have had no outside audit. Nothing here encrypts.
 *
 * Results   Every call that returns an int gives WEGMAN_OK, which is 0, or an error. Outputs are
 *           written only on success. An output may overlap an input.
 * Checking  Define WEGMAN_CHECK_RESULTS before including this file, and the compiler warns of every
 *           result that is dropped. Any of them can matter: after a failed stream_update the stream
 *           goes on WITHOUT THAT PIECE, and still verifies. Without the macro only verify, open and
 *           sign calls warn, so that existing programs still build with -Werror.
 * Bytes     A pointer to bytes needs no alignment. It may be null only if its length is 0.
 * Contexts  You own them, in any kind of storage; the library never allocates. An init or start
 *           call sets one up, whatever it held, and a wipe call zeroes it. A context works only at
 *           the address where it was set up: a copy is refused, so it cannot repeat a nonce.
 * Threads   Any number of threads may use a context through const pointers at once. A call that
 *           takes it without const must have it to itself.
 *
 * SPDX-License-Identifier: MIT OR Apache-2.0
 */

#ifndef WEGMAN_H
#define WEGMAN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__) || defined(__clang__)
#define WEGMAN_MUST_USE __attribute__((__warn_unused_result__))
#elif defined(__cplusplus) && __cplusplus >= 201703L
#define WEGMAN_MUST_USE [[nodiscard]]
#else
#define WEGMAN_MUST_USE
#endif

#ifdef WEGMAN_CHECK_RESULTS
#define WEGMAN_CHECKED WEGMAN_MUST_USE
#else
#define WEGMAN_CHECKED
#endif

/* This header's version. A program that was built with it works with every later library. */
#define WEGMAN_VERSION "0.1.0"
#define WEGMAN_VERSION_MAJOR 0
#define WEGMAN_VERSION_MINOR 1
#define WEGMAN_VERSION_PATCH 0

/* The linked library's version, as static text in the form of WEGMAN_VERSION. */
const char *wegman_version(void);

/* A key must be uniformly random, or come from a key derivation function: never a password. */
#define WEGMAN_KEY_LEN 32
/* A nonce is public: 8 bytes of sequence number, then 8 of stream number, both little-endian. */
#define WEGMAN_NONCE_LEN 16
/* Check a tag with a verify call. memcmp stops early, and so shows how much of it was right. */
#define WEGMAN_TAG_LEN 16
/* A packet is a message, then its nonce and its tag. */
#define WEGMAN_PACKET_OVERHEAD 32

/* ---- Results. Later releases may add errors. ---- */

#define WEGMAN_OK 0
#define WEGMAN_ERROR_MISMATCH 1     /* Forged, damaged, or under another key. */
#define WEGMAN_ERROR_REPLAYED 2     /* Genuine, but received before. */
#define WEGMAN_ERROR_TOO_OLD 3      /* Genuine, but from before the first nonce or the window. */
#define WEGMAN_ERROR_WRONG_STREAM 4 /* Genuine, but not in the first nonce's stream. */
#define WEGMAN_ERROR_TOO_SHORT 5    /* The packet cannot hold a nonce and a tag. */
#define WEGMAN_ERROR_NO_ROOM 6      /* The buffer cannot hold the packet. */
#define WEGMAN_ERROR_NULL 7         /* A pointer is null. */
#define WEGMAN_ERROR_LENGTH 8       /* A length is above PTRDIFF_MAX, as a converted -1 is. */
#define WEGMAN_ERROR_MISALIGNED 9   /* A context is not aligned to WEGMAN_CONTEXT_ALIGNMENT. */
#define WEGMAN_ERROR_CONTEXT 10     /* A context is not set up, or is finished, wiped or a copy. */

/* A static description of any result. It is never null. */
const char *wegman_error_text(int result);

/* ---- Contexts. Their sizes are fixed for each target, and their contents are private. ---- */

/* malloc and the compiler both give this alignment. */
#define WEGMAN_CONTEXT_ALIGNMENT sizeof(uintptr_t)

/* The first size is for 32-bit Arm and RISC-V, and the second for every other target. */
#if defined(__arm__) || defined(_M_ARM) || (defined(__riscv) && __riscv_xlen == 32)
#define WEGMAN_PRIVATE(small, large) uintptr_t opaque[(small) / sizeof(uintptr_t)]
#else
#define WEGMAN_PRIVATE(small, large) uintptr_t opaque[(large) / sizeof(uintptr_t)]
#endif

typedef struct wegman_nonce_free { WEGMAN_PRIVATE(3072, 8192); } wegman_nonce_free;
typedef struct wegman_nonce_free_stream { WEGMAN_PRIVATE(896, 1024); } wegman_nonce_free_stream;

typedef struct wegman_coded { WEGMAN_PRIVATE(3072, 8192); } wegman_coded;
typedef struct wegman_coded_stream { WEGMAN_PRIVATE(896, 1024); } wegman_coded_stream;
typedef struct wegman_coded_sender { WEGMAN_PRIVATE(3328, 10240); } wegman_coded_sender;
typedef struct wegman_coded_receiver { WEGMAN_PRIVATE(3456, 10240); } wegman_coded_receiver;

typedef struct wegman_classic { WEGMAN_PRIVATE(1280, 8192); } wegman_classic;
typedef struct wegman_classic_stream { WEGMAN_PRIVATE(384, 512); } wegman_classic_stream;
typedef struct wegman_classic_sender { WEGMAN_PRIVATE(1536, 10240); } wegman_classic_sender;
typedef struct wegman_classic_receiver { WEGMAN_PRIVATE(1664, 10240); } wegman_classic_receiver;

#undef WEGMAN_PRIVATE

/* ---- Keys from keys ---- */

/* An independent key for the purpose that `context` names. For several values, derive once for
 * each: joined, "ab" and "c" would give the key of "a" and "bc". */
WEGMAN_CHECKED
int wegman_derive_for(const uint8_t key[WEGMAN_KEY_LEN], const void *context, size_t length,
                      uint8_t derived[WEGMAN_KEY_LEN]);

/* The same for a label of just 16 bytes, as Rust's Key::derive. The two never give one key. */
WEGMAN_CHECKED
int wegman_derive(const uint8_t key[WEGMAN_KEY_LEN], const uint8_t label[16],
                  uint8_t derived[WEGMAN_KEY_LEN]);

/* ---- The nonce-free MAC ----
 *
 * Equal messages have equal tags, and a genuine message verifies as often as it is sent again.
 * Whoever holds the key can make two messages with one tag, so a tag is no content hash. */

/* Tag or check one message, with no context. Each call makes only the key material that its message
 * needs. For more than about five messages under one key, a context is faster. */
WEGMAN_CHECKED
int wegman_nonce_free_once(const uint8_t key[WEGMAN_KEY_LEN], const void *message, size_t length,
                           uint8_t tag[WEGMAN_TAG_LEN]);
WEGMAN_MUST_USE
int wegman_nonce_free_verify_once(const uint8_t key[WEGMAN_KEY_LEN], const void *message,
                                  size_t length, const uint8_t tag[WEGMAN_TAG_LEN]);

/* An expanded key. A verify call takes constant time, and gives WEGMAN_OK only for the right tag. */
WEGMAN_CHECKED
int wegman_nonce_free_init(wegman_nonce_free *auth, const uint8_t key[WEGMAN_KEY_LEN]);
WEGMAN_CHECKED
int wegman_nonce_free_tag(const wegman_nonce_free *auth, const void *message, size_t length,
                          uint8_t tag[WEGMAN_TAG_LEN]);
WEGMAN_MUST_USE
int wegman_nonce_free_verify(const wegman_nonce_free *auth, const void *message, size_t length,
                             const uint8_t tag[WEGMAN_TAG_LEN]);
WEGMAN_CHECKED
int wegman_nonce_free_wipe(wegman_nonce_free *auth);

/* One of several values that get one tag. `bytes` may be null if `length` is 0. */
typedef struct wegman_field {
    const void *bytes;
    size_t length;
} wegman_field;

/* More than this many give WEGMAN_ERROR_LENGTH. */
#define WEGMAN_MAX_FIELDS 64

/* The tag of a list of `count` fields. It covers their number, their order and where each one ends,
 * so "ab" and "c" do not get the tag of "a" and "bc". No such tag verifies as a message's. */
WEGMAN_CHECKED
int wegman_nonce_free_tag_fields(const wegman_nonce_free *auth, const wegman_field *fields,
                                 size_t count, uint8_t tag[WEGMAN_TAG_LEN]);
WEGMAN_MUST_USE
int wegman_nonce_free_verify_fields(const wegman_nonce_free *auth, const wegman_field *fields,
                                    size_t count, const uint8_t tag[WEGMAN_TAG_LEN]);

/* One message in pieces. How it is cut does not change its tag. Act on no piece until the whole has
 * verified. An update that fails adds nothing and leaves the stream usable, so check its result.
 *
 * A stream points to `auth`, which must stay in place and keep its key while the stream is in use.
 * Finishing wipes the stream, and so does verifying, whatever the verdict. */
WEGMAN_CHECKED
int wegman_nonce_free_stream_start(wegman_nonce_free_stream *stream, const wegman_nonce_free *auth);
WEGMAN_CHECKED
int wegman_nonce_free_stream_update(wegman_nonce_free_stream *stream, const void *piece,
                                    size_t length);
WEGMAN_CHECKED
int wegman_nonce_free_stream_finish(wegman_nonce_free_stream *stream, uint8_t tag[WEGMAN_TAG_LEN]);
WEGMAN_MUST_USE
int wegman_nonce_free_stream_verify(wegman_nonce_free_stream *stream,
                                    const uint8_t tag[WEGMAN_TAG_LEN]);
WEGMAN_CHECKED
int wegman_nonce_free_stream_wipe(wegman_nonce_free_stream *stream);

/* ---- The coded MAC ----
 *
 * ONE NONCE USED FOR TWO MESSAGES CAN GIVE THE KEY AWAY. Each connection and direction needs a key
 * or a stream number of its own. A tag cannot be truncated. */

/* An expanded key, for a protocol with unique numbers of its own. Verifying accepts a replay. */
WEGMAN_CHECKED
int wegman_coded_init(wegman_coded *auth, const uint8_t key[WEGMAN_KEY_LEN]);
WEGMAN_CHECKED
int wegman_coded_tag(const wegman_coded *auth, const uint8_t nonce[WEGMAN_NONCE_LEN],
                     const void *message, size_t length, uint8_t tag[WEGMAN_TAG_LEN]);
WEGMAN_MUST_USE
int wegman_coded_verify(const wegman_coded *auth, const uint8_t nonce[WEGMAN_NONCE_LEN],
                        const void *message, size_t length, const uint8_t tag[WEGMAN_TAG_LEN]);
WEGMAN_CHECKED
int wegman_coded_wipe(wegman_coded *auth);

/* One message in pieces, under the rules of wegman_nonce_free_stream. */
WEGMAN_CHECKED
int wegman_coded_stream_start(wegman_coded_stream *stream, const wegman_coded *auth,
                              const uint8_t nonce[WEGMAN_NONCE_LEN]);
WEGMAN_CHECKED
int wegman_coded_stream_update(wegman_coded_stream *stream, const void *piece, size_t length);
WEGMAN_CHECKED
int wegman_coded_stream_finish(wegman_coded_stream *stream, uint8_t tag[WEGMAN_TAG_LEN]);
WEGMAN_MUST_USE
int wegman_coded_stream_verify(wegman_coded_stream *stream, const uint8_t tag[WEGMAN_TAG_LEN]);
WEGMAN_CHECKED
int wegman_coded_stream_wipe(wegman_coded_stream *stream);

/* A sender makes packets under consecutive nonces, and is the fastest way to tag short messages.
 *
 * No nonce from `first` on may tag anything else under this key, before or after a restart: use a
 * fresh key, a stored boot count as the stream number, or 16 random bytes. A fork or a restored
 * snapshot duplicates a sender unnoticed, so set up a new one afterwards. */
WEGMAN_CHECKED
int wegman_coded_sender_init(wegman_coded_sender *sender, const uint8_t key[WEGMAN_KEY_LEN],
                             const uint8_t first[WEGMAN_NONCE_LEN]);
/* Turns the message at the start of `buffer`, which has room for `capacity` bytes, into a packet of
 * message_length + WEGMAN_PACKET_OVERHEAD bytes. An error uses no nonce up. */
WEGMAN_MUST_USE
int wegman_coded_sender_sign(wegman_coded_sender *sender, void *buffer, size_t capacity,
                             size_t message_length);
WEGMAN_CHECKED
int wegman_coded_sender_wipe(wegman_coded_sender *sender);

/* A receiver takes each packet of one sender once, despite loss and reordering: those in the stream
 * of `first`, from its sequence number on, and at most 1024 behind the newest.
 *
 * A new receiver remembers nothing. Given the key and first nonce of an earlier one, it accepts a
 * recording, so derive a fresh key for each connection. */
WEGMAN_CHECKED
int wegman_coded_receiver_init(wegman_coded_receiver *receiver, const uint8_t key[WEGMAN_KEY_LEN],
                               const uint8_t first[WEGMAN_NONCE_LEN]);
/* If `packet` is genuine and new, its first *message_length bytes are the message, and its nonce
 * follows them. An error leaves the receiver as it was. */
WEGMAN_MUST_USE
int wegman_coded_receiver_open(wegman_coded_receiver *receiver, const void *packet,
                               size_t packet_length, size_t *message_length);
WEGMAN_CHECKED
int wegman_coded_receiver_wipe(wegman_coded_receiver *receiver);

/* ---- The classic MAC, at the root of the Rust crate ----
 *
 * Each call has the rules of its coded twin. The tags are different. */

WEGMAN_CHECKED
int wegman_classic_init(wegman_classic *auth, const uint8_t key[WEGMAN_KEY_LEN]);
WEGMAN_CHECKED
int wegman_classic_tag(const wegman_classic *auth, const uint8_t nonce[WEGMAN_NONCE_LEN],
                       const void *message, size_t length, uint8_t tag[WEGMAN_TAG_LEN]);
WEGMAN_MUST_USE
int wegman_classic_verify(const wegman_classic *auth, const uint8_t nonce[WEGMAN_NONCE_LEN],
                          const void *message, size_t length, const uint8_t tag[WEGMAN_TAG_LEN]);
WEGMAN_CHECKED
int wegman_classic_wipe(wegman_classic *auth);

WEGMAN_CHECKED
int wegman_classic_stream_start(wegman_classic_stream *stream, const wegman_classic *auth,
                                const uint8_t nonce[WEGMAN_NONCE_LEN]);
WEGMAN_CHECKED
int wegman_classic_stream_update(wegman_classic_stream *stream, const void *piece, size_t length);
WEGMAN_CHECKED
int wegman_classic_stream_finish(wegman_classic_stream *stream, uint8_t tag[WEGMAN_TAG_LEN]);
WEGMAN_MUST_USE
int wegman_classic_stream_verify(wegman_classic_stream *stream, const uint8_t tag[WEGMAN_TAG_LEN]);
WEGMAN_CHECKED
int wegman_classic_stream_wipe(wegman_classic_stream *stream);

WEGMAN_CHECKED
int wegman_classic_sender_init(wegman_classic_sender *sender, const uint8_t key[WEGMAN_KEY_LEN],
                               const uint8_t first[WEGMAN_NONCE_LEN]);
WEGMAN_MUST_USE
int wegman_classic_sender_sign(wegman_classic_sender *sender, void *buffer, size_t capacity,
                               size_t message_length);
WEGMAN_CHECKED
int wegman_classic_sender_wipe(wegman_classic_sender *sender);

WEGMAN_CHECKED
int wegman_classic_receiver_init(wegman_classic_receiver *receiver,
                                 const uint8_t key[WEGMAN_KEY_LEN],
                                 const uint8_t first[WEGMAN_NONCE_LEN]);
WEGMAN_MUST_USE
int wegman_classic_receiver_open(wegman_classic_receiver *receiver, const void *packet,
                                 size_t packet_length, size_t *message_length);
WEGMAN_CHECKED
int wegman_classic_receiver_wipe(wegman_classic_receiver *receiver);

#undef WEGMAN_CHECKED
#undef WEGMAN_MUST_USE

#ifdef __cplusplus
}
#endif

#endif
