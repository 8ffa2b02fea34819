"""Finds the buffers whose bytes are addresses, of which a tag would not cover the data."""

import array
import functools
import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing_extensions import Buffer

# The codes of PEP 3118 and of ctypes. Before a float's code, Z means complex.
_POINTER_CODE = re.compile("[OPXz&]|Z(?![efdg])")
_FIELD_NAME = re.compile(":[^:]*:")


def holds_pointers(buffer: "Buffer") -> bool:
    if isinstance(buffer, array.array):
        return False
    verdict = _by_type(buffer)
    if verdict is not None:
        return verdict
    try:
        view = memoryview(buffer)
    except (BufferError, ValueError):
        return False  # It states no format, but may still give its bytes.
    with view:
        # A cast to bytes hides the format. Less than one item may leave the pointers out.
        owner = view.obj
        if _by_type(owner) and view.nbytes >= memoryview(owner).itemsize:
            return True
        return _format_has_pointers(view.format)


def _by_type(buffer: object) -> bool | None:
    """The verdict of numpy or ctypes on its own objects, whose formats do not tell.

    numpy states none for dates or variable-width strings, and shows a hidden field as padding.
    ctypes leaves out inherited fields, and the members of a union.
    """
    has_object = getattr(getattr(buffer, "dtype", None), "hasobject", None)
    if has_object is not None:
        return bool(has_object)
    if hasattr(buffer, "_b_base_"):
        kind: type = type(buffer)
        return _c_type_has_pointers(kind)
    return None


@functools.lru_cache
def _c_type_has_pointers(kind: type) -> bool:
    import ctypes  # Not every Python has it.

    inner = getattr(kind, "_type_", None)
    if issubclass(kind, ctypes.Array):
        return _c_type_has_pointers(inner)
    if issubclass(kind, ctypes.Structure | ctypes.Union):
        fields = (field for base in kind.__mro__ for field in vars(base).get("_fields_", ()))
        return any(_c_type_has_pointers(field[1]) for field in fields)
    # What remains has a code, unless it is a pointer to a type or to a function.
    return not isinstance(inner, str) or _format_has_pointers(inner)


@functools.lru_cache
def _format_has_pointers(codes: str) -> bool:
    return _POINTER_CODE.search(_FIELD_NAME.sub("", codes)) is not None
