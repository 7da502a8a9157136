"""What the benchmark suites share: timing whole processes, and saying on what machine."""

import argparse
import csv
import json
import os
import platform
import statistics
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
UNDERCOUNT = ROOT / "scripts" / "undercount"
TIMED = ROOT / "scripts" / "bench" / "timed.py"

# They would let OpenBLAS skip its own look at the processor, which users' runs do not.
UNSET = ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")

Command = Sequence[object]


@dataclass(frozen=True)
class Timing:
    """Wall-clock and processor seconds, and the peak resident memory of the largest process."""

    seconds: float
    cpu_seconds: float
    gigabytes: float
    # A run.json describes the last run alone, so its steps add up to this and not to a median.
    last_seconds: float


def options(description: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--work", type=Path, default=ROOT / "target" / "benchmark",
                        help="where inputs are made and kept (default: target/benchmark)")
    parser.add_argument("--repeats", type=int, default=3, help="timed runs of each command")
    return parser


def run(command: Command) -> Timing:
    """Times a command from its start to its exit. A failure ends the benchmark."""
    words = [str(word) for word in command]
    environment = {name: value for name, value in os.environ.items() if name not in UNSET}
    done = subprocess.run([sys.executable, TIMED, *words], env=environment, capture_output=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(words)} failed:\n{done.stderr.decode(errors='replace')}")
    seconds, cpu_seconds, gigabytes = map(float, done.stdout.split())
    return Timing(seconds, cpu_seconds, gigabytes, seconds)


def side_by_side(commands: Sequence[Command], repeats: int) -> list[Timing]:
    """Each command's median timing. They take turns, so that a slow spell hits them all."""
    rounds = [[run(command) for command in commands] for _ in range(repeats)]
    return [
        Timing(statistics.median(t.seconds for t in own),
               statistics.median(t.cpu_seconds for t in own),
               max(t.gigabytes for t in own),
               own[-1].seconds)
        for own in zip(*rounds)
    ]


def prepare(work: Path) -> None:
    """Builds the jar and its class archive, which a user does once, and names the machine."""
    work.mkdir(parents=True, exist_ok=True)
    run([UNDERCOUNT, "loss", ROOT / "conf" / "midwest-1990.conf", "--out", work / "first-run"])
    record = run_record(work / "first-run")
    print(f"{processor()}, {os.cpu_count()} cores; Java {record['java']}; {record['blas']['driver']}")


def processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.split(":")[1].strip() for line in lines if line.startswith("model name")]
    return names[0] if names else platform.processor()


def run_record(output: Path) -> dict:
    return json.loads((output / "run.json").read_text(encoding="utf-8"))


def rows(table: Path) -> list[dict[str, str]]:
    with open(table, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))
