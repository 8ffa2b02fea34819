/* One calling convention for the MACs of Nettle and OpenSSL, with their contexts kept opaque. */

#include <nettle/poly1305.h>
#include <nettle/umac.h>
#include <openssl/evp.h>
#include <stdlib.h>

struct mac {
  size_t key_len, tag_len;
  void *(*create)(const uint8_t *key);
  void (*set_nonce)(void *ctx, size_t len, const uint8_t *nonce);
  void (*tag)(void *ctx, size_t len, const uint8_t *message, uint8_t *tag);
  void (*destroy)(void *ctx);
};

#define NETTLE_MAC(name, key_len, tag_len, set_nonce_call)                              \
  static void *name##_create(const uint8_t *key) {                                      \
    struct name##_ctx *ctx = malloc(sizeof *ctx);                                       \
    if (!ctx) abort();                                                                  \
    name##_set_key(ctx, key);                                                           \
    return ctx;                                                                         \
  }                                                                                     \
  static void name##_nonce(void *ctx, size_t len, const uint8_t *nonce) {               \
    set_nonce_call;                                                                     \
  }                                                                                     \
  static void name##_tag(void *ctx, size_t len, const uint8_t *message, uint8_t *tag) { \
    name##_update(ctx, len, message);                                                   \
    name##_digest(ctx, tag_len, tag);                                                   \
  }                                                                                     \
  const struct mac glue_##name = {key_len, tag_len, name##_create, name##_nonce, name##_tag, free}

NETTLE_MAC(umac32, 16, 4, umac32_set_nonce(ctx, len, nonce));
NETTLE_MAC(umac64, 16, 8, umac64_set_nonce(ctx, len, nonce));
NETTLE_MAC(umac96, 16, 12, umac96_set_nonce(ctx, len, nonce));
NETTLE_MAC(umac128, 16, 16, umac128_set_nonce(ctx, len, nonce));
NETTLE_MAC(poly1305_aes, 32, 16, len == 16 ? poly1305_aes_set_nonce(ctx, nonce) : abort());

/* OpenSSL's Poly1305 has no nonce: it is given the same one-time key for every message. */
struct openssl_ctx {
  EVP_MAC_CTX *mac;
  uint8_t key[32];
};

static void *openssl_create(const uint8_t *key) {
  struct openssl_ctx *ctx = malloc(sizeof *ctx);
  EVP_MAC *algorithm = EVP_MAC_fetch(NULL, "POLY1305", NULL);
  if (!ctx || !algorithm || !(ctx->mac = EVP_MAC_CTX_new(algorithm))) abort();
  EVP_MAC_free(algorithm);
  for (size_t i = 0; i < sizeof ctx->key; i++) ctx->key[i] = key[i];
  return ctx;
}

static void openssl_nonce(void *ctx, size_t len, const uint8_t *nonce) {
  (void)ctx, (void)len, (void)nonce;
  abort();
}

static void openssl_tag(void *opaque, size_t len, const uint8_t *message, uint8_t *tag) {
  struct openssl_ctx *ctx = opaque;
  size_t written;
  if (!EVP_MAC_init(ctx->mac, ctx->key, sizeof ctx->key, NULL) ||
      !EVP_MAC_update(ctx->mac, message, len) || !EVP_MAC_final(ctx->mac, tag, &written, 16))
    abort();
}

static void openssl_destroy(void *ctx) {
  EVP_MAC_CTX_free(((struct openssl_ctx *)ctx)->mac);
  free(ctx);
}

const struct mac glue_openssl_poly1305 = {32, 16, openssl_create, openssl_nonce, openssl_tag,
                                          openssl_destroy};
