"""A buffer of pointers is refused, and every other keeps the tag of its bytes."""

import ctypes
import pickle
import sys
from ctypes import c_char_p, c_double, c_int, c_void_p

import numpy as np
import pytest
from wegman import Key, Nonce, nonce_free, token


def record(*fields, base=ctypes.Structure, **attributes):
    return type("Record", (base,), {**attributes, "_fields_": fields})


OBJECTS = np.array([b"pay", 10], dtype=object)
MIXED = np.zeros(2, [("number", "i8"), ("text", "O")])
NAMED = record(("number", c_int), ("name", c_char_p))
EITHER = record(("number", c_int), ("address", c_void_p), base=ctypes.Union)

POINTERS = {
    "objects": OBJECTS,
    "variable-width strings": np.array(["pay", "ten" * 20], dtype="T"),
    "a field of objects": MIXED,
    "one such record": MIXED[0],
    "objects in a hidden field": MIXED[["number"]],
    "objects beside dates": np.zeros(2, [("when", "M8[s]"), ("what", "O", 3)]),
    "a view": memoryview(OBJECTS),
    "a view cast to bytes": memoryview(OBJECTS).cast("B"),
    "a piece of that": memoryview(OBJECTS).cast("B")[8:],
    "a view of a view": memoryview(pickle.PickleBuffer(memoryview(OBJECTS))),
    "a PickleBuffer": pickle.PickleBuffer(MIXED[["number"]]),
    "only a format": memoryview(np.zeros(8, "B")).cast("P"),
    "char *": c_char_p(b"pay"),
    "wchar_t *": (ctypes.c_wchar_p * 2)("pay", "10"),
    "void *": c_void_p(8),
    "int *": ctypes.pointer(c_int(10)),
    "PyObject *": ctypes.py_object(b"pay"),
    "a function": ctypes.CFUNCTYPE(None)(print),
    "a member": NAMED(),
    "an inherited member": record(("more", c_int), base=NAMED)(),
    "a packed member": record(("name", c_char_p), _pack_=1, _layout_="ms")(),
    "a member of an inner union": (record(("either", EITHER)) * 2)(),
}

DATA = {
    **{code: np.arange(6).astype(code) for code in [*"?BPedD", ">i4", "S3", "U3", "V8"]},
    "dates": np.arange(6).astype("M8[D]"),
    "durations": np.arange(6).astype("m8[ns]"),
    "a matrix": np.arange(6.0).reshape(2, 3),
    "names like codes": np.ones(2, [("O", "i4"), ("P:&z", "M8[s]")]),
    "a view of such names": memoryview(np.ones(2, [("O", "i4"), ("zP", "c8")])),
    "numbers in C": (record(("Object", c_double), ("bits", c_int, 3)) * 2)((1.5, 2), (2.5, 3)),
    "a union of numbers": record(("a", c_int), ("b", c_double), base=ctypes.Union)(7),
    "the part before a pointer": memoryview(NAMED(7)).cast("B")[:4],
}


@pytest.mark.parametrize("name", POINTERS)
def test_pointers_are_refused(key, name):
    with pytest.raises(TypeError, match="holds pointers.*pass the data as bytes"):
        nonce_free.tag(key, POINTERS[name])


@pytest.mark.parametrize("name", DATA)
def test_data_keeps_its_tag(key, name):
    assert nonce_free.tag(key, DATA[name]) == nonce_free.tag(key, b"".join([DATA[name]]))


def test_no_call_takes_pointers(key, mac):
    free, auth = nonce_free.Authenticator(key), mac.Authenticator(key)
    sender, nonce, issuer = mac.Sender(auth), Nonce.random(), token.Issuer(key, "")
    for call in [
        *(Key, Key.from_secret, key.derive_for, key.derive, Nonce),
        *(free.tag, free.sign, free.open, free.start().update),
        *(sender.tag, sender.sign, auth.start(nonce).update),
        lambda array: free.verify(array, bytes(16)),
        lambda array: free.tag_fields([array]),
        lambda array: free.tag_each([array]),
        lambda array: free.verify_each([(array, bytes(16))]),
        lambda array: issuer.issue(array, 60),
    ]:
        pytest.raises(TypeError, call, OBJECTS).match("holds pointers")


def test_the_items_of_an_array_of_objects_are_messages(key):
    auth = nonce_free.Authenticator(key)
    assert auth.tag_each(np.array([b"a", b"b"], dtype=object)) == [auth.tag(b"a"), auth.tag(b"b")]


@pytest.mark.skipif(sys.version_info < (3, 12), reason="__buffer__ came with Python 3.12")
def test_a_class_that_lends_a_buffer(key):
    class Lender:
        def __init__(self, data):
            self.data = data

        def __buffer__(self, flags):
            return memoryview(self.data)

    assert nonce_free.tag(key, Lender(b"pay")) == nonce_free.tag(key, b"pay")
    pytest.raises(TypeError, nonce_free.tag, key, Lender(OBJECTS)).match("holds pointers")
