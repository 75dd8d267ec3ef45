"""The wall time and peak memory of a whole process, with any that it starts."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from threading import Event, Thread
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def _resident_kb(pid: int) -> int:
    """Of the process and its children together. Only Linux tells."""
    with suppress(OSError):
        own = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE") // 1024
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        return own + sum(_resident_kb(int(child)) for child in children)
    return 0


def cost(*command, folder: Path | None = None) -> Cost:
    ended, together = Event(), [0]

    def watch() -> None:
        while not ended.wait(0.25):
            together.append(_resident_kb(process.pid))

    start, quiet = time.perf_counter(), subprocess.DEVNULL
    process = subprocess.Popen([str(part) for part in command], stdout=quiet, stderr=quiet, cwd=folder)
    Thread(target=watch, daemon=True).start()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    ended.set()
    if status:
        raise SystemExit(f"failed: {' '.join(map(str, command))}")
    return Cost(seconds, max(usage.ru_maxrss / (1e3 if sys.platform == "darwin" else 1), *together) / 1e3)
