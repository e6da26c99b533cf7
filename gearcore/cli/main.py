"""Reading the command line, and turning errors into one line and an exit status."""

import os
import re
import sys
from argparse import Action, ArgumentParser, Namespace
from collections.abc import Sequence
from difflib import get_close_matches
from functools import cache
from typing import Any, NoReturn

from ..base.errors import DesignError
from ..base.version import VERSION
from ..features import COMMAND_NAMES, command_named
from ..inputs.design import units_of
from ..inputs.keywords import Entries
from ..results.command import Command
from . import batch, serve
from .flags import add_flags, design_of, given_entries
from .help import USES, short_help
from .streams import legible_streams
from .study import run_study

NAMES = (*COMMAND_NAMES, "serve")
# These take no design, and have flags of their own.
_WITHOUT_DESIGN = {"batch": (batch.add_flags, batch.run), "serve": (serve.add_flags, serve.run)}
_BAD_INPUT = 2


class _Parser(ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation that works today would break when a flag is added.
        super().__init__(allow_abbrev=False, **settings)
        # Before Python 3.14, argparse takes -1e-3 and -0.5,0.5 for flags.
        self._negative_number_matcher = re.compile(r"-\.?\d")

    def error(self, message: str) -> NoReturn:
        self.exit(_BAD_INPUT, f"{self.prog}: {' '.join(message.split())}\n")


class _Help(Action):
    """Prints the short help of the command that is its `const`; or without one, that of every flag."""

    def __call__(self, parser: ArgumentParser, *_: Any) -> NoReturn:
        print(short_help(self.const) if self.const else parser.format_help(), end="")
        parser.exit()


def _command(name: str) -> Command:
    return Command(name, serve.SUMMARY, (), serve.run) if name == "serve" else command_named(name)


def _is_link(word: str) -> bool:
    return "=" in word and not word.startswith("-")


@cache
def _parser(names: tuple[str, ...]) -> ArgumentParser:
    parser = _Parser(prog="gearcore", description="Design nonstandard involute gears.")
    parser.add_argument("--version", action="version", version=f"gearcore {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for command in map(_command, names):
        subparser = commands.add_parser(command.name, help=command.summary, description=command.summary, add_help=False)
        short = command if command.name in USES else None
        subparser.add_argument(
            "-h", "--help", action=_Help, nargs=0, const=short, help="show examples and the everyday flags"
        )
        subparser.add_argument("--help-all", action=_Help, nargs=0, help="show every flag")
        if command.name in _WITHOUT_DESIGN:
            _WITHOUT_DESIGN[command.name][0](subparser)
        else:
            add_flags(subparser, command)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    with legible_streams():
        return _run(argv)


def _arguments(words: list[str]) -> Namespace:
    # Only the feature that is asked for is imported.
    parser = _parser((words[0],) if words and words[0] in NAMES else NAMES)
    if len(words) > 1 and words[0] in USES and _is_link(words[1]):
        words = [words[0], "--link", *words[1:]]
    arguments, unknown = parser.parse_known_args(words)
    if len(unknown) == 1 and _is_link(unknown[0]) and words[0] in USES:
        arguments, unknown = parser.parse_known_args(
            [*(word for word in words if word != unknown[0]), "--link", *unknown]
        )
    if unknown:
        flags = {*vars(arguments), *_command(arguments.command).flags.values()} - {"command"}
        typed = next((word.partition("=")[0].strip("-") for word in unknown if word.startswith("-")), "")
        near = get_close_matches(typed[:40], [flag.replace("_", "-") for flag in flags], 1)
        parser.error(f"unrecognized arguments: {' '.join(unknown)}" + (f". Is it --{near[0]}?" if near else ""))
    return arguments


def _run(argv: Sequence[str] | None) -> int:
    words = sys.argv[1:] if argv is None else list(argv)
    arguments = _arguments(words)
    command = _command(arguments.command)
    entries: Entries = {}
    try:
        if command.name in _WITHOUT_DESIGN:
            _WITHOUT_DESIGN[command.name][1](arguments)
        else:
            entries = given_entries(arguments)
            run_study(command, design_of(entries, arguments), arguments)
        sys.stdout.flush()
    except DesignError as error:
        print(f"gearcore {arguments.command}: {error.text(units_of(entries))}", file=sys.stderr)
        return _BAD_INPUT
    except BrokenPipeError:
        # The reader has all it wants; Python would complain again when it closes the stream.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
