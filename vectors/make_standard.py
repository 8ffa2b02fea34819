"""Makes the UMAC and Poly1305-AES vector files. Tags are the published ones, or Nettle's."""

import ctypes
import ctypes.util
import struct
import sys
from dataclasses import replace

from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from wycheproof import Case, Repeated, counting, flip, render, run

NOTES: dict[str, str] = {
    "Rfc4418": "From the appendix of RFC 4418, with erratum 3507 applied.",
    "Paper": "From appendix B of Bernstein, The Poly1305-AES message-authentication code (2005).",
    "Length": "A message length at or beside a boundary. The tag is Nettle's.",
    "Nonce": "A nonce length, or a nonce that selects part of a pad. The tag is Nettle's.",
    "Marker": "A message chosen from the key so that a word is at POLY's marker. The tag is Nettle's.",
    "Key": "An extreme key, with bits set that clamping must clear. The tag is Nettle's.",
    "Modified": "One input differs from what was tagged.",
    "WrongSize": "A key, nonce or tag of the wrong size, which must be refused.",
}

UMAC_KEY: bytes = b"abcdefghijklmnop"
UMAC_NONCE: bytes = b"bcdefghi"
# The message, and its 32-bit, 64-bit and 96-bit tags.
RFC_4418: list[tuple[Repeated, list[str]]] = [
    (Repeated(b"a", 0), ["113145FB", "6E155FAD26900BE1", "32FEDB100C79AD58F07FF764"]),
    (Repeated(b"a", 3), ["3B91D102", "44B5CB542F220104", "185E4FE905CBA7BD85E4C2DC"]),
    (Repeated(b"a", 2**10), ["599B350B", "26BF2F5D60118BD9", "7A54ABE04AF82D60FB298C3C"]),
    (Repeated(b"a", 2**15), ["58DCF532", "27F8EF643B0D118D", "7B136BD911E4B734286EF2BE"]),
    (Repeated(b"a", 2**20), ["DB6364D1", "A4477E87E9F55853", "F8ACFA3AC31CFEEA047F7B11"]),
    (Repeated(b"a", 2**25), ["85EE5CAE", "FACA46F856E9B45F", "A621C2457C0012E64F3FDAE9"]),
    (Repeated(b"abc", 3), ["ABF3A3A0", "D4D7B9F6BD4FBFCF", "883C3D4B97A61976FFCF2323"]),
    (Repeated(b"abc", 1500), ["ABEB3C8B", "D4CF26DDEFD5C01A", "8824A260C53C66A36C9260A6"]),
]
# The AES key, r, the nonce, the tag and the message.
POLY1305_AES_PAPER: list[str] = [
    (
        "ec074c835580741701425b623235add6 851fc40c3467ac0be05cc20404f3f700 "
        "fb447350c4e868c52ac3275cf9d4327e f4c633c3044fc145f84f335cb81953de f3f6"
    ),
    (
        "75deaa25c09f208e1dc4ce6b5cad3fbf a0f3080000f46400d0c7e9076c834403 "
        "61ee09218d29b0aaed7e154a2c5509cc dd3fab2251f11ac759f0887129cc2ee7"
    ),
    (
        "6acb5f61a7176dd320c5c1eb2edcdc74 48443d0bb0d21109c89a100b5ce2c208 "
        "ae212a55399729595dea458bc621ff0e 0ee1c16bb73f0f4fd19881753c01cdbe "
        "663cea190ffb83d89593f3f476b6bc24d7e679107ea26adb8caf6652d0656136"
    ),
    (
        "e1a5668a4d5b66a5f68cc5424ed5982d 12976a08c4426d0ce8a82407c4f48207 "
        "9ae831e743978d3a23527c7128149e3a 5154ad0d2cb26e01274fc51148491f1b "
        "ab0812724a7f1e342742cbed374d94d136c6b8795d45b3819830f2c04491faf0"
        "990c62e48b8018b2c3e4a0fa3134cb67fa83e158c994d961c4cb21095c1bf9"
    ),
]

NETTLE: ctypes.CDLL = ctypes.CDLL(
    ctypes.util.find_library("nettle") or sys.exit("Nettle 3 is not installed")
)


def nettle(mac: str, size: int, key: bytes, nonce: bytes, message: bytes) -> bytes:
    context = (ctypes.c_uint64 * 1024)()  # Larger than any of Nettle's contexts.
    tag = ctypes.create_string_buffer(size)
    nonce_length: list[ctypes.c_size_t] = (
        [ctypes.c_size_t(len(nonce))] if mac.startswith("umac") else []
    )
    NETTLE[f"nettle_{mac}_set_key"](context, key)
    NETTLE[f"nettle_{mac}_set_nonce"](context, *nonce_length, nonce)
    NETTLE[f"nettle_{mac}_update"](context, ctypes.c_size_t(len(message)), message)
    NETTLE[f"nettle_{mac}_digest"](context, ctypes.c_size_t(size), tag)
    return tag.raw


def published(case: Case, tag: bytes, flag: str) -> Case:
    if case.tag != tag:
        sys.exit(f"Nettle disagrees with the published tag for {case.comment}")
    return replace(case, flag=flag)


def chunk_hashing_to(word: int, iteration: int, length: int) -> bytes:
    """A chunk of `length` bytes whose L1 word, in that iteration under UMAC_KEY, is `word`."""
    counters: bytes = b"".join(struct.pack(">QQ", 1, i) for i in range(1, 68))
    l1_key: bytes = Cipher(algorithms.AES(UMAC_KEY), modes.ECB()).encryptor().update(counters)
    k: tuple[int, ...] = struct.unpack(">268I", l1_key)[4 * iteration :]
    # Words four apart are multiplied: high · (2^32 − 1) + high · 1 + low · 1, and the rest are 0.
    high, low = divmod((word - 8 * length) % 2**64, 2**32)
    factors: list[int] = [high, high, low, 0, 2**32 - 1, 1, 1, 0] + [0] * (length // 4 - 8)
    return b"".join(struct.pack("<I", (factor - key) % 2**32) for factor, key in zip(factors, k))


def invalid_cases(genuine: Case, nonce_lengths: list[int]) -> list[Case]:
    size, message = len(genuine.tag), bytes(genuine.message)
    bad: Case = replace(genuine, flag="Modified", valid=False)
    cases: list[Case] = [
        replace(bad, comment=f"tag byte {i}", tag=flip(bad.tag, 8 * i)) for i in range(size)
    ]
    cases += [
        replace(bad, comment="lowest nonce bit", nonce=flip(bad.nonce, 8 * len(bad.nonce) - 8)),
        replace(bad, comment="first key bit", key=flip(bad.key, 0)),
        replace(bad, comment="first message bit", message=flip(message, 0)),
        replace(bad, comment="zero byte appended", message=message + b"\0"),
    ]
    bad = replace(bad, flag="WrongSize")
    cases += [
        replace(bad, comment=f"{n}-byte tag", tag=(bad.tag * 2)[:n])
        for n in sorted({0, size - 4, size - 1, size + 4})
    ]
    cases += [
        replace(bad, comment=f"{n}-byte nonce", nonce=(bad.nonce + bytes(17))[:n])
        for n in nonce_lengths
    ]
    return cases + [replace(bad, comment="short key", key=bad.key[:-1])]


def umac_cases(size: int) -> list[Case]:
    def case(comment: str, flag: str, message: bytes | Repeated, nonce: bytes = UMAC_NONCE) -> Case:
        return Case(
            comment,
            flag,
            UMAC_KEY,
            nonce,
            message,
            nettle(f"umac{8 * size}", size, UMAC_KEY, nonce, bytes(message)),
        )

    cases: list[Case] = []
    for message, tags in RFC_4418:
        row: Case = case(f"{message.length} bytes of {message.pattern.decode()}", "Length", message)
        cases.append(
            published(row, bytes.fromhex(tags[size // 4 - 1]), "Rfc4418") if size < 16 else row
        )

    lengths: list[int] = [
        edge + step for edge in (32, 64, 1024, 2048, 2**24) for step in (-1, 0, 1)
    ]
    lengths += [2**24 + 1024, 2**24 + 1025, 2**24 + 2049]
    cases += [case(f"{n} bytes", "Length", Repeated(counting(13), n)) for n in lengths]
    cases += [case(f"{n}-byte nonce", "Nonce", b"abc", counting(n + 1)[1:]) for n in range(1, 17)]
    cases += [
        case(f"nonce ending in {n:#x}", "Nonce", b"abc", bytes([255] * 7 + [n]))
        for n in range(251, 256)
    ]

    for iteration in range(size // 4):
        # Just below the marker's range, its first word, and p − 1, p and the last word.
        for word in (2**64 - 2**32 - 1, 2**64 - 2**32, 2**64 - 60, 2**64 - 59, 2**64 - 1):
            last: Repeated = Repeated(b"a", 1024, chunk_hashing_to(word, iteration, 32))
            cases.append(
                case(f"64-bit stage, iteration {iteration + 1}, word {word:#x}", "Marker", last)
            )
    # The last iteration: its words are what a shorter tag's vectors do not reach.
    iteration = size // 4 - 1
    full: bytes = chunk_hashing_to(2**64 - 1, iteration, 1024)
    cases.append(case("one marked chunk, which skips POLY", "Marker", full))
    cases.append(case("64-bit stage, every word marked", "Marker", Repeated(full, 3072)))
    for word in (2**64 - 2**32 - 1, 2**64 - 2**32):
        last = Repeated(b"a", 2**24, chunk_hashing_to(word, iteration, 32))
        cases.append(case(f"128-bit stage, upper half {word:#x}", "Marker", last))
    cases.append(case("both stages, every word marked", "Marker", Repeated(full, 2**24 + 4096)))
    return cases + invalid_cases(case("", "", counting(40)), [0, 17])


def poly1305_aes_cases() -> list[Case]:
    def case(
        comment: str,
        flag: str,
        message: bytes | Repeated,
        key: bytes = counting(32),
        nonce: bytes = counting(16),
    ) -> Case:
        return Case(
            comment,
            flag,
            key,
            nonce,
            message,
            nettle("poly1305_aes", 16, key, nonce, bytes(message)),
        )

    cases: list[Case] = []
    for number, row in enumerate(POLY1305_AES_PAPER, 1):
        aes_key, r, nonce, tag, *message = map(bytes.fromhex, row.split())
        cases.append(
            published(
                case(f"example {number}", "", b"".join(message), aes_key + r, nonce), tag, "Paper"
            )
        )
    lengths: list[int] = [1, 7, 8, 9, 15, 16, 17, 31, 32, 33, 1023, 1024, 1025, 2**20 + 1]
    cases += [case(f"{n} bytes", "Length", Repeated(counting(13), n)) for n in lengths]
    cases += [
        case(f"all ones, {n} bytes", "Key", Repeated(b"\xff", n), b"\xff" * 32)
        for n in (16, 48, 1000)
    ]
    return cases + invalid_cases(case("", "", counting(40)), [0, 15, 17])


def make() -> dict[str, str]:
    header: list[str] = ["Made by make_standard.py."]
    files: dict[str, str] = {
        "poly1305-aes.json": render("POLY1305-AES", header, NOTES, poly1305_aes_cases())
    }
    for size in (4, 8, 12, 16):
        files[f"umac-{8 * size}.json"] = render(f"UMAC-{8 * size}", header, NOTES, umac_cases(size))
    return files


if __name__ == "__main__":
    run(make)
