"""The processes that the checks start. All are found by descent from this one, never by name."""

import contextlib
import ctypes
import os
import signal
import socket
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

LOOPBACK = "127.0.0.1"

# Far more than anything needs, so that a busy machine fails no check.
PATIENCE_SECONDS = 600

_PR_SET_CHILD_SUBREAPER = 36
_LISTENING = "0A"
_IPV6_LOOPBACK = "0" * 24 + "01000000"


def start(
    command: Sequence[object], log: Path, environment: Mapping[str, str] = {}
) -> subprocess.Popen[bytes]:
    """Starts a command in the folder of its log, which takes all that it prints."""
    log.parent.mkdir(parents=True, exist_ok=True)
    with log.open("wb") as output:
        return subprocess.Popen(
            [str(word) for word in command],
            cwd=log.parent,
            env={**os.environ, **environment},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
        )


def wait_until(condition: Callable[[], object], what: str, interval: float = 0.2) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {PATIENCE_SECONDS} s for {what}.")
        time.sleep(interval)


def start_service(
    command: Sequence[object], log: Path, ready: str, environment: Mapping[str, str]
) -> None:
    """Starts a service, and waits for its log to say that it is ready."""
    process = start(command, log, environment)
    wait_until(lambda: ready in log.read_text() or process.poll() is not None, f"'{ready}'")
    assert process.poll() is None, f"The service ended. See {log}."
    require_loopback()


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        return int(probe.getsockname()[1])


def adopt_orphans() -> None:
    """Keeps a process among our descendants after its parent has ended."""
    if ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) != 0:
        raise OSError("This process cannot adopt its orphans, and so could not stop them.")


def descendants() -> list[int]:
    """The living processes that this one started, directly or not."""
    children: dict[int, list[int]] = {}
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            state, parent = stat.read_text().rpartition(")")[2].split()[:2]
            if state != "Z":
                children.setdefault(int(parent), []).append(int(stat.parent.name))
    family = [os.getpid()]
    for member in family:
        family.extend(children.get(member, []))
    return family[1:]


def stop_all() -> None:
    """Kills every descendant. Nothing that they hold is worth a clean shutdown."""

    def kill_those_left() -> bool:
        left = descendants()
        for pid in left:
            with contextlib.suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        return not left

    wait_until(kill_those_left, "the services to stop")


def require_loopback() -> None:
    """Fails if a descendant listens on an address that other machines could reach."""
    sockets = set()
    for pid in descendants():
        with contextlib.suppress(OSError):
            for descriptor in Path(f"/proc/{pid}/fd").iterdir():
                with contextlib.suppress(OSError):
                    sockets.add(os.readlink(descriptor))
    for table in Path("/proc/net").glob("tcp*"):
        for line in table.read_text().splitlines()[1:]:
            _, local, _, state, *rest = line.split()
            if state == _LISTENING and f"socket:[{rest[5]}]" in sockets:
                # The kernel writes each four bytes backwards, so 127.x.x.x ends in 7F.
                address = local.partition(":")[0]
                is_loopback = address == _IPV6_LOOPBACK or (len(address), address[-2:]) == (8, "7F")
                assert is_loopback, f"A service listens on {local}, in {table}."
