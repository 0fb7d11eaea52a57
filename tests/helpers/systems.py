"""Marks for tests that need what only some systems have."""

import os

import pytest

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals, links or names")
