"""All that programs may rely on, one promise a line. `python -m tests.released.surface` prints it."""

import contextlib
import inspect
import io
import json
import re

from gearcore.design.fields import FIELDS

import gearcore
from gearcore.cli import main
from gearcore.cli.main import NAMES

from ..support import STARTS, flag_words


def _printed(*words):
    with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.suppress(SystemExit):
        main(words)
    return printed.getvalue()


def _inputs():
    for name, field in FIELDS.items():
        # A link leaves defaults out, so a changed default would change the designs that are out there.
        yield f"input {name} default {field.default} unit {field.unit.metric or 'none'}"
        yield from (f"input {name} part {index} {part}" for index, part in enumerate(field.parts))
        yield from (f"input {name} choice {choice}" for choice in field.choices or ())


def _keys(value, path):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _keys(inner, f"{path}.{key}")
    elif isinstance(value, list) and value:
        for inner in value:
            yield from _keys(inner, path)
    else:
        yield path


def _commands():
    for name in NAMES:
        usage = _printed(name, "--help-all").partition("\n\n")[0]
        yield from (f"flag {name} {flag}" for flag in re.findall(r"(?<![\w-])--?[a-z][\w-]*", usage))
    for name, flags in STARTS.items():
        yield from _keys(json.loads(_printed(name, *flag_words(flags), "--json")), f"json {name}")


def _python():
    for name in gearcore.__all__:
        thing = getattr(gearcore, name)
        yield f"python {name}"
        if callable(thing):
            for index, parameter in enumerate(inspect.signature(thing).parameters.values()):
                place = "by name" if parameter.kind is parameter.KEYWORD_ONLY else index
                yield f"python {name} takes {parameter.name} {place}"


def promises():
    return list(dict.fromkeys([*_inputs(), *_commands(), *_python()]))


if __name__ == "__main__":
    print("\n".join(promises()))
