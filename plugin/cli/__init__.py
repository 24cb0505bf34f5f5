"""The command line: `commands` parses it and calls the public API, and the other modules print."""

from pierlink.plugin.work.worker import set_up_process


def main() -> None:
    set_up_process()
    from pierlink.plugin.cli.commands import run

    run()
