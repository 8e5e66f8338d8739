import pickle
import random

import numpy as np
import pytest

import gsa

P = 2**521 - 1


def evaluate(message, x):
    return sum(c * x**i for i, c in enumerate(message)) % P


@pytest.fixture
def planted():
    rng = random.Random(1)
    xs, message = [rng.randrange(P) for _ in range(20)], [P - 1, 2**63 + 1, rng.randrange(P)]
    sent = [evaluate(message, x) for x in xs]
    return xs, message, sent, [rng.randrange(P) for _ in range(11)] + sent[11:]


def test_big_integers_go_in_and_come_out_exactly(planted):
    xs, message, sent, word = planted
    code = pickle.loads(pickle.dumps(gsa.Code(P, k=3, locators=xs)))
    assert (code.field, code.locators, code.dtype) == (P, xs, object)
    assert code.encode(message).tolist() == sent
    assert code.message([sent, sent]).tolist() == [message, message]
    assert code.contains([sent, word]).tolist() == [True, False]
    small = np.array([1, 2, 3], np.uint8)
    assert code.encode(small).tolist() == [evaluate([1, 2, 3], x) for x in xs]

    decoder = pickle.loads(pickle.dumps(gsa.Decoder(code)))
    best = decoder.decode(word).answer()
    assert (best.message.tolist(), best.distance, best.past_half) == (message, 11, True)
    assert decoder.nearest(word, erasures=range(10)).answer().distance == 1
    assert [found.verdict for found in decoder.decode_batch([word, xs[::-1]])] == ["ok", "none"]
    assert decoder.plan.radius == decoder.radius > 8
    assert decoder.correct(word)[1] == 11
    words = np.array([word, xs[::-1]], dtype=object)
    assert decoder.correct(words, in_place=True)[1].tolist() == [11, -1]
    assert words.tolist() == [sent, xs[::-1]]


def test_a_binary_field_agrees_with_galois():
    galois = pytest.importorskip("galois")
    code = gsa.Code("2^128", 6, 3)
    field = galois.GF(2**128, irreducible_poly=code.modulus, primitive_element=2, verify=False)
    message = field([2**128 - 1, 5, 2**100])
    expected = galois.Poly(message, order="asc")(field(code.locators))
    assert code.encode(message).tolist() == expected.tolist()


def test_shares_in_any_form(planted):
    xs, message, sent, word = planted
    decoder = pickle.loads(pickle.dumps(gsa.ShareDecoder(P, 3)))
    pairs = list(zip(xs, word, strict=True))
    for shares in (pairs, dict(pairs), iter(pairs), np.array(pairs, dtype=object)):
        best = decoder.decode(shares).answer()
        assert (best.secret, best.coefficients, best.values) == (P - 1, message, sent)
        assert best.bad_shares == sorted(xs[:11])
    assert decoder.nearest(pairs[::-1]).answer().secret == P - 1
    with pytest.raises(gsa.NoAnswerError):
        decoder.decode(pairs[:11]).answer()


WIDE = gsa.Code("2^127-1", 4, 2)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: gsa.Code(2**256 - 187, 4, 2), "composite"),
        (lambda: gsa.Code(2**128, 4, 2, modulus="x^128+x+1"), "reducible"),
        (lambda: gsa.Code(10**1_000_000, 4, 2), "too large"),
        (lambda: gsa.Code(P, 4, 2), "give the locators"),
        (lambda: gsa.Code(11, k=1, locators=[1, 2**64]), "not in the field"),
        (lambda: WIDE.encode([1, 2**127 - 1]), "not an element"),
        (lambda: WIDE.encode([1, -1]), "not an element"),
        (lambda: WIDE.encode([1, 10**1_000_000]), "not an element"),
        (lambda: gsa.SoftDecoder(WIDE), "at most 2"),
        (lambda: gsa.simulate(WIDE, "symmetric", [0.1], ["unique"]), "at most 2"),
        (lambda: gsa.Decoder(WIDE, effort=1e6), "at most 2"),
        (lambda: gsa.ShareDecoder(11, 2).decode([(1, 2), (3, 4), (1, 2)]), "x = 1"),
        (lambda: gsa.ShareDecoder(11, 2).decode([(1, 2), (3, 11)]), "not an element"),
        (lambda: gsa.ShareDecoder(11, 2).decode([]), "only 0"),
        (lambda: gsa.ShareDecoder(11, 2).decode([1, 2]), "a pair"),
    ],
)
def test_refusals_name_their_cause(call, cause):
    with pytest.raises(gsa.Error, match=cause):
        call()


def test_floats_are_never_symbols():
    with pytest.raises(TypeError):
        WIDE.encode([1, 2.0**100])
