"""The largest inputs that morphq takes. Each is refused before any work starts."""

SERVERS = 10**7
POLYNOMIAL_DEGREE = 2_000
POLE_TERMS = 10**8
SERIES_SERVERS = 1_000
SERIES_TERMS = 2_000
DIGITS = 1_000
# The most servers in `all-zeros`, which has m(m + 1)/2 dots.
POOLS = 2_000
FIXED_SERVICE_SERVERS = 10_000
# Servers and places to wait, together.
WAITING_ROOM = 2_000
LANES = 16
CUSTOMERS = 10**8
SEED = 2**63 - 1
PICTURE_SIDE = 8_192
# The least and the greatest side. Acrobat opens no page over 200 inches.
POSTER_MILLIMETRES = (25, 5_000)
FILM_SIZE = (3_840, 2_160)
FILM_FPS = 60
FILM_SECONDS = 600
MARKS = 8
CHAPTERS = 300
# Of a film in the kit: its chapters, and the points in one mark.
FILM_CHAPTERS, MARK_POINTS = 200, 10**6
TEXT_FILE_BYTES = 2**20
# Of a talk: once steps and chapters are counted; and in all its films.
SLIDES, TALK_SECONDS = 300, 1_800
# Of a talk as a video: its length, and one recording.
VIDEO_SECONDS, RECORDING_BYTES = 3 * 3_600, 200 * 10**6
TABLE_COLUMNS, TABLE_ROWS = 12, 30
TEMPLATE_BYTES = 100 * 10**6
PHOTO_BYTES, PHOTO_PIXELS = 50 * 10**6, 10**8
CLIP_BYTES = 200 * 10**6
# Of an SVG or a PDF: its file, and the time that it may take to draw.
DRAWING_BYTES, DRAWING_SECONDS = 20 * 10**6, 60
# In all the frames of a moving picture that is made a GIF, since Pillow holds them in memory.
MOVING_FRAMES, MOVING_PIXELS = 3_000, 3 * 10**8
# Of a talk's formulas: its commands; and in one formula, once they are expanded.
MACROS, FORMULA_CHARACTERS, FORMULA_DEPTH = 200, 10_000, 30

# Schwartz's fitted constant, in b = ρ + (2/15)√m·ρ(1 − ρ).
SCHWARTZ_FIT = 2 / 15


def schwartz_reach(m: float) -> float:
    """The utilization below which Schwartz's model holds: 1, or where its base reaches 1."""
    return min(1 / (SCHWARTZ_FIT * m**0.5), 1)
