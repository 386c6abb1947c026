"""Channel estimation and hybrid transceivers for terahertz MIMO, with reproducible figures.

The functions have the names of the tool's commands, and their keywords those of its options and variables. All the
work is done by one process of the tool, which starts with the first call and ends with this program.
"""

from ._arrays import Arrays, Transceiver
from ._errors import BadInputError, ToolError, ToolWarning, WorkFailedError
from ._figures import channels, cite, run, verify
from ._links import absorption, design, estimate
from ._result import Result

# A test keeps this equal to the tool's version.
__version__ = "0.3.0"

__all__ = [
    "Arrays",
    "BadInputError",
    "Result",
    "ToolError",
    "ToolWarning",
    "Transceiver",
    "WorkFailedError",
    "absorption",
    "channels",
    "cite",
    "design",
    "estimate",
    "run",
    "verify",
]
