"""Whatever is typed, every command gives finite results or one line that names an input."""

import itertools
import json
import math
import random
import re

import pytest

from gearcore.cli import main
from gearcore.features import command_named
from gearcore.flanks.fields import FLANK_INPUTS
from gearcore.inputs.field import PITCHES
from gearcore.inputs.table import FIELDS, GROUPS

from ..support import STARTS, flag_words

pytestmark = pytest.mark.usefixtures("_each_pair_solved_once")

# Half of the inputs of `inspect` are refused without one of these.
GAUGES = {"span-teeth": "3 4", "pin": "3.5 3.5", "master-teeth": "30", "shaper-teeth": "25", "measured-teeth": "20"}
GAUGES |= {"first-span": "15.321", "first-span-teeth": "3", "second-span": "21.225", "second-span-teeth": "4"}
GAUGES |= {"measured-diameter": "44"}
MEASURED = {name: text for name, text in GAUGES.items() if name.startswith(("first", "second"))}
MEASURED |= {"measured-pins": "44.8", "measuring-pin": "3.456", "measured-mate-teeth": "30", "measured-distance": "50"}


def inputs_of(command):
    names = command_named(command).inputs
    return [field for name in names for field in (GROUPS[name].fields if name in GROUPS else [FIELDS[name]])]


def extremes(field):
    if field.choices:
        return list(field.choices)
    if field.kind in ("text", "file"):
        return ["=1+1", "1e9"]
    return [" ".join([repr(limit)] * max(len(field.parts), 1)) for limit in (field.low, field.high)]


def anywhere(field, chance):
    """Near the default, or of any size within the limits."""
    if field.name == "bore-spline":
        return chance.choice(["N 10x0.8x11x9H", "9T 32/64"])
    if field.kind not in ("number", "integer"):
        return chance.choice(extremes(field))

    def one():
        size = 10 ** chance.uniform(-2, 2.3) * chance.choice([1, 1, -1 if field.low < 0 else 1])
        value = field.default * chance.uniform(0.5, 1.6) if field.default and chance.random() < 0.6 else size
        value = min(max(value, field.low), field.high)
        return repr(round(value) if field.kind == "integer" else value)

    return " ".join(one() for _ in field.parts or " ")


def with_input(flags, field, text):
    """With whatever else it takes for the field to count."""
    flags = {name: given for name, given in flags.items() if not (field.name in PITCHES and name in PITCHES)}
    if (
        field.needs
        and FIELDS[field.needs[0]].default not in field.needs[1]
        and not STARTS["worm"].keys() - PITCHES <= flags.keys()
    ):
        flags = with_input(flags, FIELDS[field.needs[0]], field.needs[1][0])
    if (field.name, text) == ("kind", "rack") and "teeth" in flags:
        flags["teeth"] = flags["teeth"].split()[0]
    return flags | {field.name: text}


def blamed(capsys, command, flags):
    """The input that a refusal names, or None where there is a result."""
    words = flag_words(flags)
    status = main([command, *words, "--json"])
    printed = capsys.readouterr()
    said = f"gearcore {command} {' '.join(words)}\n{printed.err}"
    assert not re.search(r"\b(nan|inf|infinity)\b", printed.out + printed.err, re.IGNORECASE), said
    if status == 0:
        assert json.loads(printed.out)["units"] in ("mm", "inch")
        return None
    [line] = printed.err.splitlines()
    assert (status, printed.out) == (2, ""), said
    name = line.split(": ")[1]
    if command in ("identify", "worm"):
        name = {flag: field for field, flag in command_named(command).flags.items()}.get(name, name)
    assert name in FIELDS, said
    return name


def test_every_number_has_limits():
    for field in FIELDS.values():
        assert field.choices or -math.inf < field.low < field.high < math.inf, field.name


def test_no_two_inputs_share_a_name():
    assert [field.name for group in GROUPS.values() for field in group.fields] == list(FIELDS)


@pytest.fixture
def _without_trials(monkeypatch):
    """Looking for idle inputs runs a command several times over, and has its own test."""
    monkeypatch.setattr("gearcore.inputs.influence.idle_inputs", lambda *_: ())


@pytest.mark.usefixtures("_without_trials")
@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("command", STARTS)
def test_each_input_at_its_limits(capsys, command):
    assert blamed(capsys, command, STARTS[command]) is None
    # What a slow command shares with a quicker one is left to the random test.
    shared = inputs_of("pair") if command in ("strength", "dynamics", "search", "planetary", "tolerances") else []
    shared += [field for name in FLANK_INPUTS for field in GROUPS[name].fields] * (command == "dynamics")
    shared += inputs_of("rate") * (command == "size")
    for field in inputs_of(command):
        for text in extremes(field) if field not in shared else ():
            blamed(capsys, command, with_input(STARTS[command], field, text))


@pytest.mark.usefixtures("_without_trials")
@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("command", STARTS)
def test_random_inputs_together(capsys, command):
    """A wild value is often rightly refused. Mending the input that is blamed must then lead to a result."""
    chance, kept, designs = random.Random(command), 0, 40
    for _ in range(designs):
        drawn = {field.name: anywhere(field, chance) for field in chance.sample(inputs_of(command), 3)}
        wanted = set(drawn)
        for attempt in itertools.count():
            flags = STARTS[command] | {"inspect": GAUGES, "identify": MEASURED}.get(command, {})
            for name, text in drawn.items():
                flags = with_input(flags, FIELDS[name], text)
            if (name := blamed(capsys, command, flags)) is None:
                break
            # An error may also ask for an input that is missing, or name one that a wild value has upset.
            if attempt < 8 and FIELDS[name] in inputs_of(command) and (name in drawn or name not in flags):
                drawn[name] = anywhere(FIELDS[name], chance)
            else:
                del drawn[name if name in drawn else next(iter(drawn))]
        kept += len(wanted & set(drawn))
    assert kept >= 3 * designs / 2, f"only {kept} of {3 * designs} inputs were taken"
