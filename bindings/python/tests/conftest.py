from pathlib import Path

import pytest
import wegman


@pytest.fixture
def root():
    return Path(__file__).parents[3]


@pytest.fixture
def key():
    """The key of the known answers."""
    return wegman.Key(bytes(range(32)))


@pytest.fixture(params=["coded", "classic"])
def mac(request):
    """Each module whose MAC takes a nonce."""
    return getattr(wegman, request.param)
