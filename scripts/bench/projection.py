"""What more executors would give, projected from the tasks that Spark logged in one local run."""

import heapq
import json
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

# A network of 10 Gbit/s.
BYTES_PER_SECOND = 1.25e9


@dataclass(frozen=True)
class Task:
    stage: int
    start: float
    end: float
    # What it read from caches and shuffles. On a cluster, all of that is taken to cross the network.
    fetched: int


def show(event_log: Path, whole_seconds: float) -> None:
    tasks = read(event_log)
    serial = whole_seconds - busy_seconds(tasks)
    print(f"{len(tasks)} tasks took {sum(t.end - t.start for t in tasks):.1f} s and read"
          f" {sum(t.fetched for t in tasks) / 1e9:.1f} GB from caches and shuffles; no task ran for {serial:.1f} s")
    stages = defaultdict(list)
    for task in tasks:
        stages[task.stage].append(task.end - task.start + task.fetched / BYTES_PER_SECOND)
    for executors in (2, 8, 64):
        seconds = serial + sum(makespan(own, executors) for own in stages.values())
        print(f"  projection for {executors} executors of one core: {seconds:.1f} s")


def read(event_log: Path) -> list[Task]:
    """The tasks, in the order in which they started."""
    with open(event_log, encoding="utf-8") as lines:
        ended = [event for event in map(json.loads, lines) if "Task Metrics" in event]
    tasks = [Task(event["Stage ID"], event["Task Info"]["Launch Time"] / 1e3, event["Task Info"]["Finish Time"] / 1e3,
                  event["Task Metrics"]["Input Metrics"]["Bytes Read"]
                  + event["Task Metrics"]["Shuffle Read Metrics"]["Local Bytes Read"])
             for event in ended]
    return sorted(tasks, key=lambda task: task.start)


def busy_seconds(tasks: list[Task]) -> float:
    """The time during which at least one task ran."""
    total = reached = 0.0
    for task in tasks:
        total += max(0.0, task.end - max(task.start, reached))
        reached = max(reached, task.end)
    return total


def makespan(durations: list[float], cores: int) -> float:
    """The time of a stage whose tasks each go, in order, to the first core that is free."""
    free = [0.0] * cores
    for duration in durations:
        heapq.heapreplace(free, free[0] + duration)
    return max(free)
