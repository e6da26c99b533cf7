"""The inputs of measuring a gear, and of identifying one."""

from . import identify, measuring, tfactor

GROUPS = (*measuring.GROUPS, *tfactor.GROUPS, *identify.GROUPS)
