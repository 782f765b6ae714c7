"""`python -m longevityrisk` is the `longevity` command."""

import signal
import subprocess
import sys

from ._errors import ProgramError
from ._program import find_program

try:
    with subprocess.Popen([find_program(), *sys.argv[1:]]) as command:
        # The command gets Ctrl-C too, and ends in its own time.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
except ProgramError as error:
    sys.exit(str(error))
sys.exit(command.returncode)
