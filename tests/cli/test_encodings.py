"""What the commands print into a stream of a legacy encoding, as a pipe on Windows is."""

import io
import json
import os
import re
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pytest

import gearcore
from gearcore.cli.main import NAMES, main
from gearcore.cli.spelling import spell

from ..support import STARTS, flag_words

ENCODINGS = ["cp1252", "cp437", "cp1251", "cp932", "latin-1", "ascii"]
NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")
# These become digits when they are spelled.
SMALL_DIGITS = re.compile(r"[_^][-+0-9]+|[⁰¹²³⁴-⁹⁻₀-₉]+")
HOB = ["hob", "--teeth", "20", "31", "--module", "2", "--helix-angle", "15"]


def printed(words, encoding):
    """Run a command, and return its output and its errors."""
    streams = [io.TextIOWrapper(io.BytesIO(), encoding, newline="\n", write_through=True) for _ in range(2)]
    with redirect_stdout(streams[0]), redirect_stderr(streams[1]):
        try:
            main(words)
        except SystemExit as stop:
            assert stop.code in (0, 1, 2)  # noqa: PT017 (a command may as well return)
        assert [sys.stdout, sys.stderr] == streams
    return [stream.buffer.getvalue().decode(encoding) for stream in streams]


def numbers(text):
    return NUMBER.findall(SMALL_DIGITS.sub("", text).replace("−", "-").replace("–", "-"))


@pytest.mark.parametrize(
    ("text", "encoding", "expected"),
    [
        ("13°03′", "cp1252", "13°03'"),
        ("13°03′05″", "ascii", "13deg03'05\""),
        ("−0.25 ± 0.1", "ascii", "-0.25 +/- 0.1"),
        ("−0.25", "cp932", "-0.25"),  # which would write another sign
        ("10²⁴ mm²", "cp1252", "10^24 mm²"),
        ("10⁻³", "cp1252", "10^-3"),
        ("1⅞ or ½", "ascii", "1 7/8 or 1/2"),
        ("z₁2", "cp1252", "z_1 2"),
        ("1\u202f000", "cp1252", "1 000"),
        ("1①", "cp1252", "1\\u2460"),
        ("5 µm, 5 μm, μ", "ascii", "5 um, 5 um, mu"),
        ("Δa, 2πm, √MPa, √(a)", "cp1252", "Delta a, 2pi m, sqrt MPa, sqrt(a)"),
        ("Fräser 歯 😀", "cp1252", "Fräser \\u6b6f \\U0001f600"),
    ],
)
def test_a_spelling_keeps_the_meaning(text, encoding, expected):
    assert spell(text, encoding) == expected


def test_every_sign_in_the_library_has_a_plain_spelling():
    # The readers of files know signs, and letters of other languages, that are never printed.
    paths = (path for path in Path(gearcore.__file__).parent.rglob("*.py") if path.parent.name != "files")
    sources = (path.read_text(encoding="utf-8") for path in paths)
    signs = {sign for text in sources for sign in text if not sign.isalpha() or "α" <= sign.lower() <= "ω"}
    assert {"′", "−", "β"} <= signs
    printable = {sign for sign in signs if sign.isprintable() and not sign.isascii()}
    assert {sign for sign in printable if "\\" in spell(sign, "ascii")} == set()


@pytest.mark.parametrize("command", [name for name in STARTS if name != "profile"])
def test_a_report_keeps_its_numbers(command):
    words = [command, *flag_words(STARTS[command])]
    whole, _ = printed(words, "utf-8")
    assert numbers(whole)
    for encoding in ("cp1252", "ascii"):
        text, _ = printed(words, encoding)
        assert text.count("?") == whole.count("?")
        assert "\\u" not in text
        assert numbers(text) == numbers(whole)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_help_loses_nothing(encoding):
    for words in [["--help"], *([name, flag] for name in NAMES for flag in ("--help", "--help-all"))]:
        whole, text = (printed(words, each)[0] for each in ("utf-8", encoding))
        assert text.count("?") == whole.count("?")
        assert "\\u" not in text
        assert text.split() == spell(whole, encoding).split()


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_an_error_loses_nothing(encoding):
    for words in (["pair", "--teeth", "20", "31", "--module", "−2′ก"], ["pair", "--x−2′ก"]):
        _, error = printed(words, encoding)
        assert re.search(r"[-−]2['′]\\u0e01", error)
        assert "?" not in error


def test_columns_stay_straight_where_a_symbol_grows():
    lines = printed(HOB, "cp1252")[0].split("\n\n")[0].splitlines()
    assert any("alpha_wn" in line for line in lines)
    ends = {re.search(r"\d\.\d+(?!.*\d\.\d)", line).end() for line in lines if re.search(r"\d\.\d", line)}
    assert len(ends) == 1


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_json_is_the_same_in_every_encoding(encoding):
    words = [*HOB, "--title", "Zahnräder 歯車 −1′", "--json"]
    whole = json.loads(printed(words, "utf-8")[0])
    assert not json.dumps(whole, ensure_ascii=False).isascii()
    assert json.loads(printed(words, encoding)[0]) == whole


def run(words, encoding):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    return subprocess.run([sys.executable, "-m", "gearcore", *words], env=environment, capture_output=True, check=True)


def test_a_real_pipe_gets_degrees_and_minutes():
    assert "13°03'" in run(HOB, "cp1252").stdout.decode("cp1252")


def test_a_batch_stays_in_utf_8(tmp_path):
    table = tmp_path / "pairs.csv"
    table.write_text("z1,z2,module,歯車\n20,31,2,α−1\n", encoding="utf-8")
    result = run(["batch", str(table)], "cp1252")
    assert "α−1" in result.stdout.decode("utf-8")
    assert b"\\u6b6f\\u8eca" in result.stderr
