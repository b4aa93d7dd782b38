"""Compression, encodings, excerpts and limits."""

import bz2
import gzip
import lzma
import pickle
import re
import tracemalloc
from pathlib import Path

import pytest

from parityscope.formats import FORMATS, read_solution, writable_formats, write_game
from tests.formats.helpers import CLEAN, CLEAN_NODES, nodes_of, read, refusal

PACKERS = pytest.mark.parametrize(
    "pack", [gzip.compress, bz2.compress, lzma.compress], ids=["gz", "bz2", "xz"]
)


@pytest.mark.parametrize("format", writable_formats())
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_encodings(format, mark, encoding):
    text = mark + write_game(read(CLEAN.replace("idle", "é😀")), format).replace("\n", "\r\n")
    document = read(gzip.compress(text.encode(encoding)))
    assert (document.game.names[0], document.notices) == ("é😀", ())


@pytest.mark.parametrize("format", writable_formats())
def test_a_game_pasted_with_its_fence_and_a_comment(format):
    assert nodes_of(f"```{format}\n// mine\n{write_game(read(CLEAN), format)}```\n") == CLEAN_NODES


def test_a_stray_byte_does_not_spoil_the_utf8_around_it():
    document = read(b'0 0 0 0 "\xe9\x80 ' + 'î";'.encode())
    assert document.game.names == ("é€ î",)
    assert "Windows-1252" in document.notices[0]


def test_utf16_cut_inside_a_character():
    error = refusal(CLEAN.encode("utf-16")[:-5])
    assert (error.line, "cut off" in error.cause) == (5, True)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"PK\x03\x04", "zip"),
        (b"%PDF-1.7", "PDF"),
        (b"\x89PNG\r\n", "a picture"),
        (b"{\\rtf1", "rich text"),
        (b"0 0 0 0;\0\0", "zero byte"),
        (b"aag 1 1 0 1 0\n2\n2\n", "AIGER"),
        (b"aig 1 1 0 1 0\n2\n\0", "AIGER"),
        (b'INFO {\n TITLE: "Arbiter"\n}\nMAIN { INPUTS { r; } }', "TLSF"),
        (b"<!DOCTYPE html>\n<html>", "a web page"),
        (b'<?xml version="1.0"?>\n<svg>', "SVG"),
        ("<game>\n</game>".encode("utf-16"), "XML"),
        (
            b"% made by a tool\nsort D = struct d1 | d2;\npbes nu X(d: D) =\n X(d);\ninit X(d1);",
            "equation system",
        ),
        (b"act a, b;\nproc P = a.P;\ninit P;", "process specification"),
        (b"parity 1;\n0 2 0 1|-1,0|1-;", "variability"),
        (b"graph [\n node [ id 0 ]\n]", "GML"),
        (b"version https://git-lfs.example/spec/v1\noid sha256:4d", "LFS pointer"),
        (CLEAN.encode("cp500"), "EBCDIC"),
        (b"Dear reader,\nthis is no game.", "expected a line such as"),
        (b'{"name": "package"}', "JSON"),
    ],
)
def test_other_kinds_of_file_are_named_with_what_can_be_opened(data, words):
    cause = refusal(data).cause
    assert words in cause
    assert all(each.title in cause for each in FORMATS)


def test_a_title_may_look_like_another_kind_of_file():
    assert nodes_of(f"<exam>\nnu X = mu Y\n{CLEAN}") == CLEAN_NODES


def test_a_legacy_encoding_is_named_where_it_is_the_cause():
    assert "legacy encoding" in refusal("0\u30001 0 0;".encode("shift-jis")).cause
    assert "legacy encoding" not in refusal('0 1 0 0 "é";\n1 1 7 0;'.encode("cp1252")).cause


@PACKERS
def test_streams_in_a_row_and_packing_twice(pack):
    data = CLEAN.encode()
    assert nodes_of(pack(data[:30]) + pack(data[30:]) + bytes(8)) == CLEAN_NODES
    assert nodes_of(gzip.compress(pack(data))) == CLEAN_NODES


@PACKERS
def test_a_packed_file_that_is_cut_or_damaged_is_refused(pack):
    packed = pack(CLEAN.encode())
    for length in range(6, len(packed)):
        assert "cut off" in refusal(packed[:length]).cause
    assert "damaged" in refusal(packed + packed[:20] + bytes(20) + packed[40:]).cause


@PACKERS
def test_a_bomb_is_refused_in_bounded_memory(pack):
    bomb = pack(b" " * 2**22) * 1000
    tracemalloc.start()
    try:
        error = refusal(bomb, bytes=2**21)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert "unpacks to more than 2 MB" in error.cause
    assert peak < 2**24


@pytest.mark.parametrize("format", writable_formats())
def test_each_limit_is_exact(format):
    text = write_game(read(CLEAN.replace("idle", "{a -> b, c}")), format)
    assert read(text, nodes=4, edges=7, bytes=len(text)).game.edge_count == 7
    assert "more than 3 nodes" in refusal(text, nodes=3).cause
    assert "more than 6 edges" in refusal(text, edges=6).cause
    assert f"larger than {len(text) - 1} bytes" in refusal(text, bytes=len(text) - 1).cause


def test_a_refusal_shows_its_line():
    error = pickle.loads(pickle.dumps(refusal('0 0 0 0;\n1\t0 2 0 "\x1b";\n')))
    assert str(error) == "line 2, column 5: owner 2 is neither 0 nor 1"
    assert (error.excerpt, error.excerpt_column) == ('1 0 2 0 "\ufffd";', 5)


def test_a_long_line_is_shown_through_a_window():
    rows = '0 0 0 0 "é";' * 500
    error = refusal(f"{rows}?{rows}")
    assert error.column == len(rows) + 1
    assert error.excerpt[error.excerpt_column - 1] == "?"
    assert error.excerpt[0] == error.excerpt[-1] == "…"
    assert len(error.excerpt) < 200


def test_the_examples_in_the_manual_are_read():
    manual = next((Path(__file__).parents[2] / "docs").rglob("formats.md")).read_text(encoding="utf-8")
    game, solution, dot, hoa, native = re.findall(r"(?s)```\w*\n(.*?)```", manual)
    assert nodes_of(game) == CLEAN_NODES
    assert read_solution(solution.encode(), read(game).game).winners.tolist() == [0, 0, 1, 0]
    assert nodes_of(dot) == [(0, 2, 0, [1], "idle"), (1, 1, 1, [0], "ask")]
    assert read(hoa).synthesis
    assert (read(native).positions, read(native).roles) == ({0: (40, 80)}, {1: "b_3"})
