"""Work for a worker process, which must be able to import it."""

import os
import time


def announced(sign, work, *arguments):
    sign.touch()
    return work(*arguments)


def wait_for(sign):
    for _ in range(6000):
        if sign.exists():
            return
        time.sleep(0.01)
    raise TimeoutError(sign)


def fatal_except_to(process):
    return "survived" if os.getpid() == process else os._exit(1)
