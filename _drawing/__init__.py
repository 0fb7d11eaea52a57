"""The kit that figures and films share. A figure starts from these, and draws with `marks`."""

from .opening import open_page
from .output.layers import stands_for
from .theme.words import formula, say, sentences

__all__ = ["formula", "open_page", "say", "sentences", "stands_for"]
