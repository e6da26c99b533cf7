"""What `build.py` installs for each Python, and its linter for JavaScript."""

import json
import subprocess

import pytest
from packaging.requirements import Requirement

import build

REQUIREMENTS = build.ROOT / "requirements"


def requirements(path):
    return [Requirement(line) for line in path.read_text().splitlines() if not line.startswith("#")]


@pytest.mark.parametrize("name", ["build", "develop"])
def test_each_python_gets_one_pin_of_every_package(name):
    pins = requirements(REQUIREMENTS / f"{name}.lock")
    assert {bound.operator for pin in pins for bound in pin.specifier} == {"=="}
    for minor in range(11, build.NEWEST_LOCKED[1] + 2):
        chosen = [pin.name for pin in pins if not pin.marker or pin.marker.evaluate({"python_version": f"3.{minor}"})]
        # OpenCASCADE's wheels lag behind Python, and the tests that need them are skipped.
        lagging = {pin.name for pin in pins if pin.name.startswith("cadquery-ocp") and minor > 14} - set(chosen)
        assert sorted(chosen) == sorted({pin.name for pin in pins} - lagging)


def test_no_lock_names_a_registry():
    assert not any("://" in path.read_text() for path in REQUIREMENTS.glob("*.lock"))
    packages = json.loads((REQUIREMENTS / "package-lock.json").read_text())["packages"]
    assert [name for name, package in packages.items() if "resolved" in package] == []
    assert [name for name, package in packages.items() if "integrity" not in package] == [""]


def test_a_python_newer_than_the_locks_gets_lower_bounds_and_else_advice(tmp_path, monkeypatch, capsys):
    calls = []
    monkeypatch.setattr(build, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(build, "run", lambda *arguments: calls.append(arguments))
    monkeypatch.setattr(build, "environment_version", lambda: build.NEWEST_LOCKED)
    build.install_lock("build")
    assert calls.pop()[-1] == REQUIREMENTS / "build.lock"

    monkeypatch.setattr(build, "environment_version", lambda: (3, 99))
    build.install_lock("build")
    assert "Python 3.99 gets their newest versions" in capsys.readouterr().out
    (call,) = calls
    assert "--only-binary=:all:" in call
    for bound, pin in zip(requirements(call[-1]), requirements(REQUIREMENTS / "build.lock"), strict=True):
        assert (bound.name, bound.marker) == (pin.name, pin.marker)
        assert str(bound.specifier) == str(pin.specifier).replace("==", ">=")

    monkeypatch.setattr(build, "run", lambda *_: 1)
    with pytest.raises(SystemExit, match=r"no wheel for Python 3\.99 yet: delete .*, and use Python 3\.11 to"):
        build.install_lock("develop")


@pytest.mark.parametrize(
    ("file", "source", "complaint"),
    [
        ("static/new.js", "export const title = documnet.title;", "no-undef"),
        ("static/guard.js", "window.later = () => 1;", "Parsing error"),
    ],
)
def test_the_linter_covers_new_scripts_and_keeps_the_guard_old(file, source, complaint):
    command = build.eslint("--stdin", f"--stdin-filename={file}")
    result = subprocess.run(command, cwd=build.ROOT, input=source, capture_output=True, text=True, check=False)
    assert result.returncode == 1
    assert complaint in result.stdout
