"""The scenes by their command names, in the order of a talk."""

from .. import animations
from ..viz._catalogue import listed_in

SCENES = listed_in(animations, "_scenes")
