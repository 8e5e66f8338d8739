import numpy as np
import pytest

import gsa

CCSDS = gsa.Code.standard("ccsds")


def codewords(code, count):
    return code.encode(np.random.default_rng(1).integers(0, code.field, (count, code.k)))


def test_a_burst_is_found_unless_the_searches_are_off():
    [sent] = codewords(CCSDS, 1)
    word = sent.copy()
    word[40:68] ^= 0x5A
    decoder = gsa.Decoder(CCSDS)
    for found in (decoder.decode(word), decoder.nearest(word), decoder.search("burst", word)):
        assert (found.answer().stage, found[0].codeword.tolist()) == ("burst", sent.tolist())
    assert decoder.correct(word)[1] == 28
    assert decoder.search("fill", word).verdict == "none"
    for other in (gsa.Decoder(CCSDS, effort=0), gsa.Decoder(CCSDS, radius=17)):
        assert (other.plan.effort, other.correct(word)[1]) == (0, -1)
    with pytest.raises(gsa.Error, match="joint does not search"):
        decoder.search("joint", word)


def test_frames_with_three_bad_shards():
    code = gsa.Code(256, 14, 10)
    sent = codewords(code, 32).reshape(2, 16, 14).transpose(0, 2, 1)
    shards = sent.copy()
    shards[:, [1, 5, 13]] ^= np.random.default_rng(2).integers(1, 256, (2, 3, 16), np.uint8)
    frames, distances = gsa.Decoder(code).correct_frames(shards.reshape(2, -1), 16)
    assert frames.tolist() == sent.reshape(2, -1).tolist()
    assert distances.tolist() == [[3] * 16] * 2
    assert gsa.Decoder(code).correct_frames(shards[0].ravel(), 16, stage="fill")[1].min() == -1
    for depth in (0, 15):
        with pytest.raises(gsa.Error):
            gsa.Decoder(code).correct_frames(shards[0].ravel(), depth)


def test_soft_input_escalates():
    [sent] = codewords(CCSDS, 1)
    llrs = 8.0 - 16.0 * np.unpackbits(sent)
    llrs[::30] *= -0.4
    best = gsa.SoftDecoder(CCSDS).decode_llrs(llrs).answer()
    assert (best.stage, best.codeword.tolist()) == ("ordered-statistics", sent.tolist())
    assert gsa.SoftDecoder(CCSDS).decode_llrs(llrs, stage=best.stage)[0].distance == 68
    assert gsa.SoftDecoder(CCSDS, effort=0).decode_llrs(llrs).verdict != "ok"


def test_simulating_bursts():
    sweep = {"burst_length": 4, "interleave": 4, "errors": 0, "max_frames": 60}
    unique, auto = gsa.simulate(CCSDS, "burst", [0.055], ["unique", "auto"], **sweep).counts
    assert 2 * auto.frame_errors < unique.frame_errors
