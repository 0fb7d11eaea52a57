"""The user's own pictures: checked, turned upright, and in a format that every program shows."""

import shutil
import warnings
from pathlib import Path

from PIL import ExifTags, Image, ImageOps

from .._common import checks, limits
from .._common.types import Size

# Pillow would hand some other formats to outside programs.
_FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "TIFF", "BMP")
_AS_THEY_ARE = {"PNG": "png", "JPEG": "jpg", "GIF": "gif"}
# No projector shows more.
_LONGEST_SIDE = 3840


def _check_file(path: Path) -> None:
    if not path.is_file():
        beside = [file.name for file in path.parent.glob("*")] if path.parent.is_dir() else []
        raise ValueError(f"there is no picture '{path}'.{checks.suggestion(path.name, beside)}")
    if path.suffix.lower() in (".svg", ".pdf", ".eps"):
        raise ValueError(f"a picture must be of pixels: save '{path.name}' as a PNG")
    if (size := path.stat().st_size) > limits.PHOTO_BYTES:
        raise ValueError(f"a picture may have at most {limits.PHOTO_BYTES:,} bytes; got {size:,}")


def _eight_bit(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # converting would clip its 16 bits, and not scale them
        image = image.convert("I").point(lambda level: level / 257).convert("L")
    return image.convert("RGBA" if image.has_transparency_data else "RGB")


def prepare(path: Path, stem: Path) -> tuple[Path, Size]:
    """Make a copy named after ``stem``. Returns it and its size, or raises ValueError."""
    too_large = ValueError(f"a picture may have at most {limits.PHOTO_PIXELS:,} pixels")
    try:
        _check_file(path)
        with warnings.catch_warnings(action="ignore"), Image.open(path, formats=_FORMATS) as image:
            if image.width * image.height > limits.PHOTO_PIXELS:
                raise too_large
            image.load()
            upright = image.getexif().get(ExifTags.Base.Orientation, 1) == 1
            simple = (
                image.mode in ("1", "L", "P", "RGB", "RGBA") and max(image.size) <= _LONGEST_SIDE
            )
            if upright and simple and image.format in _AS_THEY_ARE:
                copy = stem.with_suffix(f".{_AS_THEY_ARE[image.format]}")
                return Path(shutil.copyfile(path, copy)), image.size
            copy = stem.with_suffix(".jpg" if image.format in ("JPEG", "MPO") else ".png")
            turned = _eight_bit(ImageOps.exif_transpose(image))
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError) as error:
        reason = (
            getattr(error, "strerror", None) or "it is no whole PNG, JPEG, GIF, WebP, TIFF or BMP"
        )
        raise ValueError(f"cannot read the picture '{path}': {reason}") from None
    turned.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    turned.save(copy, quality=92)
    return copy, turned.size
