"""The thzrepro command."""

import os
import signal
import subprocess
import sys

from . import _tool


def main() -> int:
    """Runs the tool with this process's arguments, and returns its exit status."""
    try:
        arguments = [*_tool.command(), *sys.argv[1:]]
        if sys.platform == "win32":
            # Ctrl-C reaches the tool too. It needs a moment to stop, and then it sets the status.
            signal.signal(signal.SIGINT, lambda *_: None)
            return subprocess.call(arguments, env=_tool.environment())

        # The tool takes this process's place, so it gets every signal itself.
        os.execve(arguments[0], arguments, _tool.environment())
    except OSError as error:
        print(f"error: The tool did not start. {error}", file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
