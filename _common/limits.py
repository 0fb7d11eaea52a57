"""The largest inputs that morphq takes. Each is refused before any work starts."""

SERVERS = 10**7
POLYNOMIAL_DEGREE = 2_000
DIGITS = 1_000
LANES = 16
CUSTOMERS = 10**8
SEED = 2**63 - 1
PICTURE_SIDE = 8_192
FILM_SIZE = (3_840, 2_160)
FILM_FPS = 60
FILM_SECONDS = 600
