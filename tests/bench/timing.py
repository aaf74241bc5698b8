"""Whole-process wall time and peak memory."""
import os
import signal
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Run:
    seconds: float
    megabytes: float
    text: str  # empty unless the command succeeded


def once(command: list[str | Path], limit: float) -> Run:
    with tempfile.NamedTemporaryFile("r") as memory:
        start = time.perf_counter()
        child = subprocess.Popen(["/usr/bin/time", "-f%M", "-o", memory.name, *command], start_new_session=True,
                                 stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        try:
            text = child.communicate(timeout=limit)[0].decode(errors="replace")
        except subprocess.TimeoutExpired:
            os.killpg(child.pid, signal.SIGKILL)
            child.communicate()
            return Run(limit, 0, "")
        seconds = time.perf_counter() - start
        return Run(seconds, int(memory.read().split()[-1]) / 1024, text if child.returncode == 0 else "")


def timed(command: list[str | Path], limit: float = 60) -> Run:
    """The median of three runs, or one run if that is long."""
    runs = [once(command, limit)]
    if runs[0].text and runs[0].seconds < 2:
        runs += [once(command, limit), once(command, limit)]
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]
