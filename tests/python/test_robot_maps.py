"""Robots' maps, which the package and the program must read alike."""

import json
import os
import re
import struct
import subprocess
import sys
import warnings
import zlib
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import cjps

BENCH = os.environ.get("CJPS_BENCH", str(Path(__file__).resolve().parents[2] / "build/cjps-bench"))
GREY = np.random.default_rng(1).choice(np.uint8([0, 205, 206, 254, 255]), (13, 67))
FREE = GREY > 205
WIDE = GREY.astype(np.uint16) * 257
YAML = "image: a.pgm\nresolution: 0.05\norigin: [0, 0, 0]\nnegate: 0\nfree_thresh: 0.196\n"
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2)]


def bench(*arguments):
    return subprocess.run([BENCH, *map(str, arguments)], capture_output=True, text=True, timeout=60)


def expect_cells(file, free, warning=None):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert np.array_equal(cjps.load_map(file), free)
    assert [str(each.message) for each in caught] == ([warning] if warning else [])
    done = bench("perturb", "--map", file, "--queries", 1, "--out", "read")
    assert done.returncode == 0, done.stderr
    assert re.findall("warning: (.*)", done.stderr) == ([warning] if warning else [])
    assert np.array_equal(cjps.load_map("read.map"), free)


def expect_refusal(file, message):
    with pytest.raises(cjps.InputError) as caught:
        cjps.load_map(file)
    done = bench("--map", file, "--queries", 1)
    assert done.returncode == 2 and message in done.stderr and message in str(caught.value)


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png(channels, colour_type, depth=8, extra=b"", interlaced=False, size=GREY.shape):
    """Pillow writes few of these forms."""
    pixels = np.dstack(channels).astype(">u2" if depth == 16 else "u1")
    passes = [pixels[y::dy, x::dx] for x, y, dx, dy in ADAM7] if interlaced else [pixels]

    def packed(row):
        return row if depth >= 8 else np.packbits(np.unpackbits(row, axis=1)[:, -depth:])

    rows = b"".join(b"\0" + packed(row).tobytes() for each in passes for row in each)
    header = struct.pack(">IIBBBBB", *size[::-1], depth, colour_type, 0, 0, interlaced)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + extra
            + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b""))


def netpbm(kind, pixels, largest=255):
    header = f"P{kind}\n# CREATOR: map_saver\n67 13\n" + ("" if kind in (1, 4) else f"{largest}\n")
    return header.encode() + (" ".join(map(str, pixels.ravel())).encode() if kind <= 3
                              else pixels.astype(">u2" if largest > 255 else "u1").tobytes())


def bmp(rows, depth, coding=0, more=b"", header=40, down=False, colours=0):
    """From the bytes of each row, the top one first. `more` is masks or a palette."""
    if coding not in (1, 2):
        rows = [bytes(row) + bytes(-len(bytes(row)) % 4) for row in rows]
    info = (struct.pack("<IHHHH", 12, 67, 13, 1, depth) if header == 12 else struct.pack(
        "<IiiHHI12xI4x", header, 67, -13 if down else 13, 1, depth, coding, colours)) + more
    return (struct.pack("<2s8xI", b"BM", 14 + len(info.ljust(header))) + info.ljust(header, b"\0")
            + b"".join(rows if down else rows[::-1]))


def in_runs(row):
    """Five plain pixels, then runs of one, padding as GraphicsMagick adds it, and the end."""
    runs = [byte for value in row[5:] for byte in (1, value)]
    return bytes([0, 5, *row[:5], 0, *runs, 1, 0, 0, 0])


GREYS = bytes(np.arange(256, dtype="u1").repeat(4))
PALETTE = chunk(b"PLTE", bytes(np.arange(256, dtype="u1").repeat(3)))
WHITE, ALPHA = np.full_like(GREY, 255), np.where(FREE, 255, 254)
IMAGES = {
    "grey.pgm": netpbm(5, GREY), "plain.pgm": netpbm(2, GREY), "wide.PGM": netpbm(5, WIDE, 65535),
    "plain-wide.pgm": netpbm(2, WIDE, 65535), "percent.pgm": netpbm(5, FREE + 80, 100),
    "thousand.pgm": netpbm(5, FREE + 807, 1000), "colour.ppm": netpbm(6, GREY.repeat(3)),
    "plain.ppm": netpbm(3, GREY.repeat(3)), "wide.ppm": netpbm(6, WIDE.repeat(3), 65535),
    "bits.pbm": netpbm(4, np.packbits(~FREE, axis=1)), "plain.pbm": netpbm(1, ~FREE * 1),
    "misnamed.png": netpbm(5, GREY), "grey.png": png([GREY], 0), "wide.png": png([WIDE], 0, 16),
    "low-byte.png": png([FREE + 52941], 0, 16), "1-bit.png": png([FREE], 0, 1),
    "4-bit.png": png([FREE + 12], 0, 4), "interlaced.png": png([GREY], 0, interlaced=True),
    "luma.png": png([WHITE, FREE + 171, WHITE], 2), "wide-colour.png": png([WIDE] * 3, 2, 16),
    "palette.png": png([GREY], 3, extra=PALETTE), "alpha.png": png([WHITE, ALPHA], 4),
    "colour-alpha.png": png([WHITE] * 3 + [ALPHA], 6),
    "wide-alpha.png": png([WIDE * 0 + 65535, ALPHA * 257], 4, 16),
    "palette-alpha.png": png([ALPHA], 3, extra=PALETTE + chunk(b"tRNS", b"\xfe" * 255)),
    "keyed.png": png([ALPHA], 0, extra=chunk(b"tRNS", b"\0\xfe")),
    "keyed-4-bit.png": png([FREE + 14], 0, 4, chunk(b"tRNS", b"\0\x0e")),
    "keyed-wide.png": png([FREE + 65534], 0, 16, chunk(b"tRNS", b"\xff\xfe")),
    "keyed-colour.png": png([WHITE, WHITE, ALPHA], 2, extra=chunk(b"tRNS", b"\0\xff\0\xff\0\xfe")),
    "gamma.png": png([GREY], 0, extra=chunk(b"gAMA", struct.pack(">I", 100_000))),
    "comment.pgm": netpbm(5, GREY).replace(b"P5\n", b"P5"),
    "yellow.png": png([WHITE, np.where(FREE, 255, 160), ~FREE * 255], 2),
    "colour.bmp": bmp(GREY.repeat(3, axis=1), 24),
    "down.bmp": bmp(GREY.repeat(4, axis=1), 32, down=True), "grey.bmp": bmp(GREY, 8, more=GREYS),
    "old.bmp": bmp(GREY, 8, more=PALETTE[8:-4], header=12),
    "1-bit.bmp": bmp(np.packbits(FREE, axis=1), 1, more=GREYS[:4] + GREYS[-4:]),
    "16-bit.bmp": bmp((FREE * 0x7FFF).astype("<u2"), 16),
    "runs.bmp": bmp([*map(in_runs, GREY)], 8, 1, GREYS),
    "runs-4-bit.bmp": bmp([bytes(b for v in row for b in (1, 16 * v)) + bytes(2) for row in FREE],
                          4, 2, GREYS[:4] + GREYS[-4:], colours=2),
    "alpha.bmp": bmp(np.dstack([WHITE] * 3 + [ALPHA]).astype("u1"), 32, 3, header=108,
                     more=struct.pack("<4I", 255 << 16, 255 << 8, 255, 255 << 24))}


@pytest.fixture(autouse=True)
def files(folder):
    Path("a.pgm").write_bytes(IMAGES["grey.pgm"])
    Path("a.yaml").write_text(YAML)


@pytest.mark.parametrize("name", IMAGES)
def test_every_kind_of_image(name):
    Path(name).write_bytes(IMAGES[name])
    expect_cells(name, FREE)


@pytest.mark.parametrize("old, new, free", [
    ("0.196", "0", GREY == 255), ("image", "%YAML:1.0\n---\nimage", FREE),
    *(("negate: 0", f"negate: {word}", GREY == 0) for word in "1 True yes On y -2 0x1".split()),
    *(("negate: 0", f"negate: {word}", FREE) for word in "false No off n 00".split()),
    ("0.196", "0.19\nmode: scale", FREE),
    ("0.196", "0\nmode: scale\noccupied_thresh: 1", GREY > 253),
    ("0.196", "0\nmode: scale", GREY == 255), ("0.196", "0.196\noccupied_thresh: high", FREE),
    ("0.196", "196e-3", FREE)])
def test_the_keys(old, new, free):
    Path("a.yaml").write_text(YAML.replace(old, new))
    expect_cells("a.yaml", free)


def test_raw_mode():
    Path("a.yaml").write_text(YAML.replace("free_thresh: 0.196", "mode: raw"))
    expect_cells("a.yaml", GREY == 0,
                 "a.yaml:5: the image looks like an ordinary picture, but under 'mode: raw' only "
                 "its black cells are free; for dark walls, set 'mode: trinary'")


@pytest.mark.parametrize("keys, advice", [("0.25", "0.196"), ("0.196\nmode: scale", "0.19")])
def test_unknown_space_that_counts_as_free(keys, advice):
    Path("a.yaml").write_text(YAML.replace("0.196", keys))
    expect_cells("a.yaml", GREY > 0,
                 f"a.yaml:5: {(GREY == 205).sum()} cells of grey 205, which marks unknown space, "
                 f"are free, as in Nav2; to block them, set free_thresh to {advice}")


def test_thresholds_are_in_single_precision():
    Path("a.pgm").write_bytes(netpbm(5, FREE + 152))  # 153 is 0.4 exactly
    Path("a.yaml").write_text(YAML.replace("0.196", "0.39999998"))
    expect_cells("a.yaml", FREE)


def test_raw_takes_no_notice_of_alpha():
    Path("a.pgm").write_bytes(png([~FREE, GREY // 2], 4))
    Path("a.yaml").write_text(YAML + "mode: raw")
    expect_cells("a.yaml", FREE)


def test_characters_are_not_silently_ignored():
    with pytest.warns(UserWarning, match="free_chars has no effect"):
        cjps.load_map("a.yaml", "#")
    assert "no characters" in bench("--map", "a.yaml", "--queries", 1, "--free-chars", "#").stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig"])
@pytest.mark.parametrize("end, quote", [("\n", ""), ("\r\n", '"'), ("\r", "'")])
def test_forms_of_the_yaml_file(encoding, end, quote):
    os.makedirs("my maps/images")
    os.rename("a.pgm", "my maps/images/l entrepôt.pgm")
    text = (f"# l’entrepôt\n---\n\n{quote}image{quote}:\t{quote}images/l entrepôt.pgm{quote} "
            " # one\norigin:\n  - 0\n  - 0\nmore:\n  image: other.pgm\nfree_thresh: 0.196 ")
    Path("my maps/a.YML").write_bytes(text.replace("\n", end).encode(encoding))
    expect_cells("my maps/a.YML", FREE)


@pytest.mark.parametrize("encoding", ["utf-16", "cp1252"])
def test_a_yaml_file_must_be_utf8(encoding):
    Path("a.yaml").write_text("# entrepôt\n" + YAML, encoding)
    expect_refusal("a.yaml", "a.yaml:1: is not UTF-8 text; if it is text, save it as UTF-8")


@pytest.mark.parametrize("old, new, message", [
    ("a.pgm", "gone.pgm", "a.yaml:1: cannot find the image gone.pgm"),
    ("a.pgm", ".", ".: is a folder"), ("a.pgm", "a.yaml", "a.yaml: is not a PGM, PNG or BMP image"),
    ("a.pgm", "[a.pgm]", "a.yaml:1: image is ''"), ("image", "picture", "needs the key 'image'"),
    ("free_thresh", "free_tresh", "needs the key 'free_thresh'"),
    ("0.196", "0,196", "a.yaml:5: free_thresh is '0,196'; expected a number from 0 to 1"),
    ("0.196", "25", "a.yaml:5: free_thresh is '25'"), ("0.196", ".nan", "free_thresh is '.nan'"),
    ("negate: 0", "\nnegate: 0.5", "a.yaml:5: negate is '0.5'"),
    ("negate", "mode", "4: mode is '0'"),
    ("0.196", "0.1\nmode: scale\noccupied_thresh: 65", "a.yaml:7: occupied_thresh is '65'"),
    ("negate", "image", "a.yaml:4: 'image' is given twice"), ("0]", "0", "is not valid YAML"),
    (YAML, "", "a.yaml:1: expected a ROS map's keys"), (YAML, "[" * 9999, "is not valid YAML")])
def test_bad_yaml_files(old, new, message):
    Path("a.yaml").write_text(YAML.replace(old, new))
    expect_refusal("a.yaml", message)


@pytest.mark.parametrize("data, message", [
    *((IMAGES[name][:-cut], "the image is truncated") for cut in (13, 99)
      for name in ("grey.pgm", "plain.pgm", "wide.PGM", "percent.pgm", "grey.png", "runs.bmp")),
    (b"P5 16000 16000 255 ", "the image is truncated"), (b"", "the image is empty"),
    (b"P5 40000 9 255 ", "a map of 40000 x 9 cells is past the limit"),
    (png([GREY], 0, size=(30000, 30000)), "a map of 30000 x 30000 cells is past the limit"),
    (IMAGES["grey.png"].replace(b"IDATx", b"IDATy"), "the image is damaged"),
    (b"P6 16384 16384 255 abc", "the image is truncated after 0 of 16384 rows"),
    *((png([GREY], 0, interlaced=interlaced, size=size), "the image is damaged")
      for interlaced in (False, True) for size in ((14, 67), (16000, 16000))),
    (netpbm(5, GREY, 254), "a pixel in row 1 is above the largest value, 254"),
    (bmp(GREY, 8, more=GREYS[:40], colours=10), "the image is damaged: a pixel is not in its"),
    (bmp([b"\5\0\0\1"], 8, 1, GREYS), "the image is damaged: it leaves pixels out"),
    (bmp([b"\x99\0"], 8, 1, GREYS), "the image is damaged: a row is too long"),
    (bmp(GREY, 8, 5), "is a rare kind of BMP; save it as PGM or PNG"),
    (b"\xff\xd8 and so on", "is a JPEG image; save it as PGM or PNG")],
    ids=lambda value: value[:2])
def test_bad_images(data, message):
    Path("a.pgm").write_bytes(data)
    expect_refusal("a.yaml", f"a.pgm: {message}")


def test_an_image_past_pillows_own_limit(monkeypatch):
    monkeypatch.setattr(Image, "MAX_IMAGE_PIXELS", 10)
    Path("a.png").write_bytes(IMAGES["grey.png"])
    assert np.array_equal(cjps.load_map("a.png"), FREE)


def test_without_the_extra(monkeypatch):
    Path("a.pgm").write_bytes(IMAGES["grey.png"])
    for module in ("PIL.PngImagePlugin", "yaml"):
        monkeypatch.setitem(sys.modules, module, None)
        with pytest.raises(ImportError, match="pip install Pillow PyYAML"):
            cjps.load_map("a.yaml")


def test_scenarios_suites_and_provenance():
    Path("a.scen").write_text("version 1\n0\ta.yaml\t67\t13\t0\t0\t1\t1\n")
    result = json.loads(bench("--scen", "a.scen", "--format", "json").stdout)
    assert [each["file"] for each in result["manifest"]["inputs"]] == ["a.scen", "a.yaml", "a.pgm"]
    assert "would replace the input" in bench("--scen", "a.scen", "--out", "a.pgm").stderr
    assert "looks like a ROS map" in bench("--scen", "a.yaml").stderr
    Path("s.ini").write_text("alg = cjps\nmap = *.yaml")
    assert bench("plan", "s.ini", "--out", "b").returncode == 0
    Path("a.pgm").write_bytes(IMAGES["plain.pgm"])
    assert "other input files" in bench("plan", "s.ini", "--out", "b").stderr


@pytest.mark.parametrize("greys, mode, advice", [("0 205 254", "raw", "mode: trinary"),
                                                 ("0 100 255", "trinary", "mode: raw")])
def test_a_mode_that_does_not_suit_the_image_gets_a_warning(greys, mode, advice):
    Path("m.pgm").write_text(f"P2 3 1 255 {greys}\n")
    Path("m.yaml").write_text(f"image: m.pgm\nmode: {mode}\nfree_thresh: 0.196\n")
    with pytest.warns(UserWarning, match=f"m.yaml:2: .*{advice}"):
        cjps.load_map("m.yaml")
