"""What a picture must be to serve as a logo: the worker checks these, and the desk words them."""

MAX_BYTES = 10 * 2**20
MAX_PIXELS = 25_000_000
# For the longer side in pixels, and for its ratio to the shorter, once blank margins are cut off.
LEAST_SIDE = 64
MAX_RATIO = 12
