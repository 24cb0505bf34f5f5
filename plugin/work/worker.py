"""A second Python that does work for this one: both ends of the pipes between them.

multiprocessing would need an `if __name__` guard in the caller's script. It and loky also start helper processes, and
take several tenths of a second that a small job cannot spare.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from queue import SimpleQueue
from typing import IO

_READY = b"pierlink is ready\n"
_PROGRAM = "import sys; sys.path[:] = sys.argv[2:]; from {0} import serve; serve(sys.argv[1].split())"


def set_up_process() -> None:
    """For one that is pierlink's alone, before it imports numpy. The arrays are small, so threads would only spin."""
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # it would search every installed package for them
    gc.set_threshold(200_000)  # the work makes many objects and few cycles
    # Once glibc has freed a block this large, it keeps the memory of smaller arrays and need not ask for it each time.
    bytes(30 << 20)


class Worker:
    def __init__(self, modules: Sequence[str]) -> None:
        """It imports the modules while this process goes on. Ctrl-C does not reach it; `stop` does."""
        apart = getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0) | getattr(subprocess, "CREATE_NO_WINDOW", 0)
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM.format(__name__), " ".join(modules), *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
            creationflags=apart,
        )
        assert self._process.stdin and self._process.stdout
        self._requests, self._answers = self._process.stdin, self._process.stdout

    def wait_until_ready(self) -> None:
        """Raises EOFError if it has ended. Python may print other lines as it starts."""
        if not any(line.endswith(_READY) for line in self._answers):
            raise EOFError

    def do(self, request: bytes) -> bytes:
        """From a pickled function and its arguments to its pickled result, or to no bytes if it raised."""
        _send(self._requests, request)
        return _receive(self._answers)

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()

    def close(self) -> None:
        self._answers.close()
        with suppress(OSError):  # it has ended with a request half read
            self._requests.close()


def _send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(len(message).to_bytes(8) + message)
    pipe.flush()


def _receive(pipe: IO[bytes]) -> bytes:
    if len(head := pipe.read(8)) < 8 or len(message := pipe.read(size := int.from_bytes(head))) < size:
        raise EOFError
    return message


def serve(modules: Sequence[str]) -> None:
    """The worker's own program. It ends as soon as its pipe closes, so also when the main process is killed."""
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for standard in (0, 1):  # so that no library reads or prints into the pipes
        os.dup2(os.open(os.devnull, os.O_RDWR), standard)
    requests: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        with suppress(EOFError):
            while True:
                requests.put(_receive(incoming))
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    set_up_process()
    for module in modules:
        import_module(module)
    with suppress(BrokenPipeError):
        outgoing.write(_READY)
        outgoing.flush()
        while True:
            _send(outgoing, _answer(requests.get()))
    os._exit(0)


def _answer(request: bytes) -> bytes:
    try:
        work, arguments = pickle.loads(request)
        return pickle.dumps(work(*arguments), pickle.HIGHEST_PROTOCOL)
    except Exception:  # the main process does it again, and so gets the error with its own traceback
        return b""
