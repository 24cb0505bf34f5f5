"""The command line: `commands` parses it and calls the public API, and the other modules print."""

import atexit
import os
import sys

from pierlink.plugin.work.pool import start_a_spare_worker
from pierlink.plugin.work.worker import set_up_process


def main() -> None:
    set_up_process()
    from pierlink.plugin.cli.commands import run

    run()


def program() -> None:
    """As `main`, in a process that has nothing else to do."""
    try:
        if sys.argv[1:2] == ["detail"]:
            start_a_spare_worker()
        main()
    except KeyboardInterrupt:  # during the imports, before the commands deal with it
        sys.exit(130)
    except SystemExit as ending:
        if isinstance(ending.code, int):
            atexit.register(_leave, ending.code)
        raise


def _leave(code: int) -> None:
    """Python would take some tenths of a second to free every object, which the system does at once."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()
    os._exit(code)
