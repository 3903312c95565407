"""Numbers of any size as exponential Golomb codes: one under `2**width` takes `width + 1` bits."""

from decimal import Decimal

from pricing.fields import plain


class Writer:
    def __init__(self) -> None:
        self._bits = ""

    def number(self, value: int, width: int = 0) -> None:
        digits = f"{value + 2**width:b}"
        self._bits += "0" * (len(digits) - width - 1) + digits

    def flag(self, value: object) -> bool:
        self._bits += "1" if value else "0"
        return bool(value)

    def decimal(self, value: Decimal) -> None:
        """As digits and a power of ten, since most sums are round."""
        whole, _, fraction = plain(value).partition(".")
        digits = (whole + fraction).rstrip("0") or "0"
        self.number(int(digits), 4)
        self.flag(fraction)
        self.number(len(fraction) or len(whole) - len(digits), 3)

    def to_bytes(self) -> bytes:
        size = -(-len(self._bits) // 8)
        return int(self._bits.ljust(8 * size, "0"), 2).to_bytes(size)


class Reader:
    """Raises ValueError past the end."""

    def __init__(self, data: bytes) -> None:
        self._bits = "".join(f"{byte:08b}" for byte in data)

    def number(self, width: int = 0) -> int:
        zeros = self._bits.index("1")
        return self._take(2 * zeros + width + 1) - (1 << width)

    def flag(self) -> bool:
        return bool(self._take(1))

    def decimal(self) -> Decimal:
        digits, is_fraction, places = self.number(4), self.flag(), self.number(3)
        return Decimal(f"{digits}e{-places if is_fraction else places}")

    def _take(self, count: int) -> int:
        taken, self._bits = self._bits[:count], self._bits[count:]
        if len(taken) < count:
            raise ValueError("cut short")
        return int(taken, 2)
