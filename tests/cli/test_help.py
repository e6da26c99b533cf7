"""The help, a mistyped flag, a pasted link, and progress."""

import re
import sys

import pytest

from gearcore.cli import main, progress
from gearcore.cli.help import USES
from gearcore.cli.main import NAMES

from ..support import run_json, run_refused


def printed(capsys, *words):
    with pytest.raises(SystemExit, match="0"):
        main(words)
    return capsys.readouterr().out


@pytest.mark.parametrize("name", NAMES)
def test_the_help_is_short_and_true(capsys, name):
    short, whole = printed(capsys, name, "--help"), printed(capsys, name, "--help-all")
    assert len(short.splitlines()) <= 36
    assert set(re.findall(r"^  (--[\w-]+)", short, re.MULTILINE)) <= set(re.findall(r"--[\w-]+", whole))


@pytest.mark.parametrize(("name", "example"), [(name, one) for name, use in USES.items() for one in use.examples])
def test_each_example_runs_and_uses_all_that_it_types(capsys, monkeypatch, tmp_path, name, example):
    monkeypatch.chdir(tmp_path)
    assert main([name, *example.split()]) == 0
    assert "Not used here" not in capsys.readouterr().out


@pytest.mark.parametrize(
    ("typed", "meant"), [("--centre-distance", "center-distance"), ("--helix_angle=5", "helix-angle")]
)
def test_a_mistyped_flag(capsys, typed, meant):
    assert run_refused(capsys, f"pair --teeth 20 30 --module 2 {typed}").endswith(f"Is it --{meant}?")


def test_a_pasted_link(capsys):
    link = "https://example.org/gears/#v=1&teeth=20,30&dp=5&center-distance=5.25&end=1"
    typed = "--teeth 20 30 --dp 5 --units inch --center-distance"
    assert run_json(capsys, f"pair {link}") == run_json(capsys, f"pair {typed} 5.25")
    assert run_json(capsys, f"pair {link} --center-distance 5.1") == run_json(capsys, f"pair {typed} 5.1")
    assert run_json(capsys, f"pair --center-distance 5.1 {link}") == run_json(capsys, f"pair {typed} 5.1")
    assert "teeth" in run_refused(capsys, "pair #teeth=twenty&module=2")


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_on_a_terminal_alone(capsys, monkeypatch, terminal):
    monkeypatch.setattr(progress, "PATIENCE", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    assert main(["planetary", "--set-ratio", "4.5", "--module", "2", "--max-ring-teeth", "60"]) == 0
    said = capsys.readouterr().err
    assert re.fullmatch(r"(\rWorking: +\d+%)+\r +\r" if terminal else "", said)
