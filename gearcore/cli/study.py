"""Running the study of a command, and printing its result."""

import json
import os
import sys
from argparse import Namespace

from ..base.errors import DesignError
from ..files.disk import write_file
from ..inputs.design import Design
from ..inputs.file import write_design
from ..results.command import Command
from ..results.result import Result, ending_of
from .flags import input_files
from .progress import progress_shown


def run_study(command: Command, design: Design, arguments: Namespace) -> None:
    output = getattr(arguments, "output", None)
    ending = None if output is None else ending_of(output, command.endings)
    if output is not None:
        _require_other_file(output, arguments)
    try:
        with progress_shown():
            result = _result(command, design, arguments)
        result = result if output is None else result.save(output)
    except DesignError as error:
        raise DesignError(command.flags.get(error.field, error.field), "{}", error.cause, part=error.part) from None
    if (command.name == "profile" and ending) or (command.name == "sheet" and ending in ("pdf", "dxf")):
        # Whoever only wants the file may not read the tables.
        for check in result.report.checks:
            if check.status != "pass":
                print(f"gearcore {command.name}: {check.status}: {check.message.text(design.units)}", file=sys.stderr)
    if not command.writes:
        print(json.dumps(result.to_dict(), indent=2, allow_nan=False) if arguments.json else result)
    if arguments.save:
        write_file("save", arguments.save, write_design(design))


def _result(command: Command, design: Design, arguments: Namespace) -> Result:
    if command.require:
        command.require(design)
    if getattr(arguments, "set-teeth", None) and command.writes:
        # A design file may hold a pair too, but the set is what was asked for.
        design = design.change({"page": "trains", "train-view": None})
    result: Result = command.study(
        design, **{option.name: getattr(arguments, option.name) for option in command.options}
    )
    return result


def _require_other_file(output: str, arguments: Namespace) -> None:
    causes = {name: f"is the {name.replace('-', ' ')}'s own file" for name in input_files(arguments)}
    for flag, cause in (causes | {"design": "is a file that the design is read from"}).items():
        if (source := getattr(arguments, flag, None)) and os.path.realpath(source) == os.path.realpath(output):
            raise DesignError("output", "{}. Give another name.", cause)
