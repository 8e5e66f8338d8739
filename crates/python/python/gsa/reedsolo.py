"""reedsolo's ``RSCodec``, on the gsa decoder.

>>> from gsa.reedsolo import RSCodec
>>> codec = RSCodec(10)
>>> stored = codec.encode(b"hello world")
>>> stored[4] = 0
>>> message, codeword, positions = codec.decode(stored)
>>> message, list(positions)
(bytearray(b'hello world'), [4])
"""

import math
from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Literal, TypeAlias, TypeVar

import numpy as np

from . import _convert
from ._code import Code
from ._convert import Array, Symbols
from ._decoder import Decoder
from ._errors import Error, NoAnswerError

__all__ = ["RSCodec", "ReedSolomonError"]

Data: TypeAlias = "bytearray | array[int]"
_Sliced = TypeVar("_Sliced", bound=Sequence[int])
_Roots: TypeAlias = tuple[int, int, int, int]

_DEFAULT_MODULUS = 0x11D


class ReedSolomonError(Exception):
    """The data has more damage than the code can correct."""


class RSCodec:
    """Encodes data of any length in chunks of ``nsize`` symbols, ``nsym`` of them check symbols.

    ``prim`` is the field's modulus, and ``c_exp`` the bits in a symbol. ``single_gen`` is accepted
    and changes nothing. With ``past_half``, chunks with more than ``nsym // 2`` errors are decoded
    too, where the answer can be trusted.
    """

    def __init__(
        self,
        nsym: int = 10,
        nsize: int = 255,
        fcr: int = 0,
        prim: int = _DEFAULT_MODULUS,
        generator: int = 2,
        c_exp: int = 8,
        single_gen: bool = True,
        *,
        past_half: bool = False,
    ) -> None:
        if nsize > 255 and c_exp <= 8:
            c_exp = nsize.bit_length()
        if c_exp != 8 and prim == _DEFAULT_MODULUS:
            prim = _default_modulus(c_exp, generator)
            nsize = (1 << c_exp) - 1 if nsize == 255 else nsize
        if not 0 <= nsym < nsize:
            raise ValueError(f"nsym must be below the chunk size {nsize}, not {nsym}")
        self.nsym, self.nsize, self.fcr, self.prim = nsym, nsize, fcr, prim
        self.generator, self.c_exp, self.past_half = generator, c_exp, past_half
        self.field_charac = (1 << c_exp) - 1
        self._code(nsym + 1, nsym)

    def __repr__(self) -> str:
        settings = {key: value for key, value in vars(self).items() if key != "field_charac"}
        return f"RSCodec({', '.join(_convert.keywords(settings))})"

    def chunk(self, data: _Sliced, chunksize: int) -> Iterator[_Sliced]:
        """The data in pieces."""
        for start in range(0, len(data), chunksize):
            yield data[start : start + chunksize]  # type: ignore[misc]

    def encode(self, data: Symbols | str, nsym: int | None = None) -> Data:
        """The data, with check symbols after each chunk."""
        nsym = nsym or self.nsym
        pieces = self._pieces(self._symbols(data), self.nsize - nsym)
        return self._pack(self._code(rows.shape[1] + nsym, nsym).encode(rows) for rows in pieces)

    def decode(
        self,
        data: Symbols | str,
        nsym: int | None = None,
        erase_pos: Iterable[int] | None = None,
        only_erasures: bool = False,
    ) -> tuple[Data, Data, Data]:
        """The message, the corrected data with its check symbols, and the errata.

        The errata are positions within their chunks: the erasures, then the errors from the last.
        """
        nsym, symbols = nsym or self.nsym, self._symbols(data).copy()
        erased: dict[int, list[int]] = {}
        for position in _convert.naturals(() if erase_pos is None else erase_pos, "position"):
            erased.setdefault(position // self.nsize, []).append(position % self.nsize)
        radius: Literal[0, "half"] | None = None if self.past_half else "half"
        messages, errata = [], []
        for index, start in enumerate(range(0, len(symbols), self.nsize)):
            word, erasures = symbols[start : start + self.nsize], erased.get(index, [])
            if len(word) <= nsym:
                raise ReedSolomonError(f"the last chunk has only {len(word)} symbols, and no data")
            if erasures and max(erasures) >= len(word):
                raise IndexError(f"the erased position {start + max(erasures)} is past the data")
            decoder = _decoder(self._roots(), len(word), nsym, 0 if only_erasures else radius)
            try:
                _, changed = decoder._narrow("RSCodec").repair(word, erasures)
            except NoAnswerError as error:
                raise ReedSolomonError(str(error)) from None
            messages.append(word[: len(word) - nsym])
            errata += erasures + [at for at in reversed(changed) if at not in erasures]
        return self._pack(messages), self._pack([symbols]), self._data(errata)

    def check(self, data: Symbols | str, nsym: int | None = None) -> list[bool]:
        """For each chunk, whether it is undamaged."""
        nsym, flags = nsym or self.nsym, []
        for rows in self._pieces(self._symbols(data), self.nsize):
            length = rows.shape[1]
            found = self._code(length, nsym).contains(rows) if length > nsym else ~rows.any(axis=1)
            flags += np.asarray(found).tolist()
        return flags

    def maxerrata(
        self, errors: int | None = None, erasures: int | None = None, verbose: bool = False
    ) -> tuple[int, int]:
        """The errors and erasures that are always corrected, given how many there are of one."""
        if erasures is not None and erasures >= 0:
            most, manner = ((self.nsym - erasures) // 2, erasures), "simultaneously"
        elif errors is not None and errors >= 0:
            most, manner = (errors, self.nsym - 2 * errors), "simultaneously"
        else:
            most, manner = (self.nsym // 2, self.nsym), "independently"
        if min(most) < 0:
            raise ReedSolomonError(f"{self.nsym} check symbols cannot correct that many")
        if verbose:
            print(f"This codec can correct up to {most[0]} errors and {most[1]} erasures {manner}")
        return most

    def _roots(self) -> _Roots:
        return self.c_exp, self.prim, self.generator, self.fcr % self.field_charac

    def _code(self, length: int, nsym: int) -> Code:
        return _code(self._roots(), length, nsym)

    def _symbols(self, data: Symbols | str) -> Array:
        if isinstance(data, str):
            data = [ord(character) for character in data]
        symbols = _convert.integers(data, "symbol")
        if symbols.ndim != 1:
            raise TypeError("data must be a flat sequence of symbols")
        dtype, field = np.min_scalar_type(self.field_charac), f"in GF(2^{self.c_exp})"
        return _convert.narrowed(symbols, dtype, "symbol", field)

    @staticmethod
    def _pieces(symbols: Array, width: int) -> list[Array]:
        """The full chunks as the rows of one array, and a shorter last one as another."""
        if width <= 0:
            raise ValueError("nsym must be below the chunk size")
        whole = len(symbols) - len(symbols) % width
        pieces = symbols[:whole].reshape(-1, width), symbols[None, whole:]
        return [rows for rows in pieces if rows.size]

    def _pack(self, parts: Iterable[Array]) -> Data:
        dtype = np.uint8 if self.c_exp <= 8 else np.intc
        return self._data(b"".join(part.astype(dtype, copy=False).tobytes() for part in parts))

    def _data(self, contents: bytes | list[int]) -> Data:
        return bytearray(contents) if self.c_exp <= 8 else array("i", contents)


@lru_cache(maxsize=512)
def _code(roots: _Roots, length: int, nsym: int) -> Code:
    bits, modulus, generator, fcr = roots
    return Code(1 << bits, length, length - nsym, modulus=modulus, generator=generator, fcr=fcr)


@lru_cache(maxsize=512)
def _decoder(
    roots: _Roots, length: int, nsym: int, radius: int | Literal["half"] | None
) -> Decoder:
    return Decoder(_code(roots, length, nsym), radius)


@lru_cache
def _default_modulus(bits: int, generator: int) -> int:
    """reedsolo's choice: the least modulus that is a prime number and suits the generator."""
    for modulus in range((1 << bits) + 1, 2 << bits, 2):
        if all(modulus % factor for factor in range(3, math.isqrt(modulus) + 1, 2)):
            try:
                # Only a generator of the whole field gives a code of full length.
                Code(1 << bits, (1 << bits) - 1, 1, modulus=modulus, generator=generator, fcr=0)
            except Error:
                continue
            return modulus
    raise ValueError(f"no default modulus suits c_exp={bits} and generator={generator}; give prim")
