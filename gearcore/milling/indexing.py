"""The dividing head."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from .change_gears import Train, exact_train

# How far the count that is indexed may lie from the true one.
_FARTHEST = 40


class Move(NamedTuple):
    """Whole turns of the crank, and then so many holes on a `circle` of the plate. A whole turn needs no circle."""

    turns: int
    holes: int = 0
    circle: int | None = None

    def __str__(self) -> str:
        turns = f"{self.turns} turn{'s' * (self.turns != 1)}"
        holes = f"{self.holes} hole{'s' * (self.holes != 1)} on the {self.circle} circle"
        return " and ".join([turns] * bool(self.turns) + [holes] * bool(self.holes))


class Differential(NamedTuple):
    """The crank is moved as for other `divisions`, while a `train` from the spindle turns the plate."""

    divisions: int
    move: Move
    train: Train
    follows: bool


def plain_moves(head_ratio: int, teeth: int, circles: Sequence[int]) -> list[Move]:
    """The crank turns H/z for each tooth. Each circle whose holes make up the fraction will do, the largest first.

    >>> [str(move) for move in plain_moves(40, 6, (18, 20, 39))]
    ['6 turns and 26 holes on the 39 circle', '6 turns and 12 holes on the 18 circle']
    """
    turns, part = divmod(Fraction(head_ratio, teeth), 1)
    if not part:
        return [Move(turns)]
    return [
        Move(turns, int(part * circle), circle)
        for circle in sorted(set(circles), reverse=True)
        if circle % part.denominator == 0
    ]


def differential(
    head_ratio: int, teeth: int, circles: Sequence[int], gears: tuple[int, ...], clearance: int
) -> Differential | None:
    """For a count z′ that the plates have, the spindle turns the plate by H·(z′ − z)/z′ in each of its turns.

    If that is positive, the plate follows the crank. The nearest count with exact gears is taken. Derived; no printed
    case checks it.
    """
    for count in (teeth + way * step for step in range(1, _FARTHEST) for way in (1, -1)):
        moves = plain_moves(head_ratio, count, circles) if count > 0 else []
        if moves and (train := exact_train(gears, head_ratio * abs(count - teeth) / count, clearance)):
            return Differential(count, moves[0], train, count > teeth)
    return None
