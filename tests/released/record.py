"""Prints the results of some hundreds of seeded commands, one a line: `python -m tests.released.record`.

Compare the output from before and after a change that should alter no result.
"""

import contextlib
import io
import json
import random

from gearcore.cli import main
from gearcore.cli.main import NAMES

from ..support import STARTS, flag_words
from ..together.mixtures import mixture
from ..together.test_every_input import anywhere, inputs_of, with_input

MIXTURES = {"pair": 100, "profile": 30, "inspect": 30, "hob": 25, "efficiency": 15, "strength": 12}
RANDOM = 16
SPANS = "--first-span 15.4 --first-span-teeth 3 --second-span 21.304 --second-span-teeth 4"
OPTIONS = [
    ("strength", "--splits"),
    ("dynamics", "--sweep offset"),
    ("dynamics", "--sweep speed --speed-count 5"),
    ("train", "--chariot"),
    ("efficiency", "--mesh-type worm --lubricants show"),
    ("hob", "--mate gear"),
    ("identify", SPANS.replace("15.4", "15.321").replace("21.304", "21.225")),
    ("inspect", f"--measured-teeth 23 --measured-diameter 50 {SPANS}"),
]


def commands():
    for command, count in MIXTURES.items():
        takes = [field.name for field in inputs_of(command)]
        for seed in range(count):
            flags = STARTS[command] | mixture(seed)
            yield [command, *flag_words({name: text for name, text in flags.items() if name in takes})]
    for command, start in STARTS.items():
        chance = random.Random(command)
        for _ in range(RANDOM):
            field = chance.choice(sorted(inputs_of(command), key=lambda field: field.name))
            yield [command, *flag_words(with_input(start, field, anywhere(field, chance)))]
    yield from ([command, *flag_words(STARTS[command]), *more.split()] for command, more in OPTIONS)
    yield ["planetary", "--set-ratio", "4.5", "--module", "2", "--max-ring-teeth", "70"]
    assert set(NAMES) - set(STARTS) == {"batch", "sheet", "serve"}


if __name__ == "__main__":
    for words in commands():
        with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.redirect_stderr(printed):
            status = main([*words, "--json"])
        print(" ".join(words), json.dumps(printed.getvalue() if status else json.loads(printed.getvalue())))
