"""Faults of a cluster, which must change no byte and must not go unexplained."""

import json
import os
import signal
from pathlib import Path
from typing import Any

import pytest

from applications import ResourceManager
from jobs import Job, Submitter
from processes import descendants, wait_until
from services import WORK
from stores import Store

pytestmark = pytest.mark.faults

Tables = dict[str, dict[str, str]]


@pytest.fixture
def events(name: str) -> Path:
    folder = WORK / "events" / name
    folder.mkdir(parents=True)
    return folder


@pytest.fixture
def two_executors(standalone: Submitter, events: Path) -> Submitter:
    """There is one on each worker, and the job leaves an event log."""
    return standalone.configured(
        {
            "spark.executor.cores": 1,
            "spark.scheduler.minRegisteredResourcesRatio": 1,
            "spark.scheduler.maxRegisteredResourcesWaitingTime": "300s",
            "spark.eventLog.enabled": "true",
            "spark.eventLog.dir": events.as_uri(),
            "spark.eventLog.compress": "false",
            "spark.eventLog.rolling.enabled": "false",
        }
    )


def ended_tasks(events: Path) -> list[Any]:
    (log,) = events.glob("app-*")
    records = map(json.loads, log.read_text().splitlines())
    return [record for record in records if record["Event"] == "SparkListenerTaskEnd"]


def kill_an_executor_in_a_task(job: Job, tasks_done: int) -> None:
    """Kills an executor in the middle of a task, once it has finished so many others."""

    def is_due(log: Path) -> bool:
        text = log.read_text()
        return text.count("Running task") > text.count("Finished task") >= tasks_done

    def try_to_kill() -> bool:
        assert job.is_running(), f"The job ended before an executor was killed. See {job.log}."
        for pid in descendants():
            # A worker starts each executor in the folder that has its log.
            log = Path(f"/proc/{pid}/cwd/stderr")
            if log.exists() and is_due(log):
                os.kill(pid, signal.SIGSTOP)
                caught = is_due(log)
                os.kill(pid, signal.SIGKILL if caught else signal.SIGCONT)
                return caught
        return False

    wait_until(try_to_kill, "an executor to start a task", interval=0.02)


def test_a_killed_executor_changes_nothing(
    two_executors: Submitter, hdfs: Store, expected: Tables, events: Path, name: str
) -> None:
    out = f"{hdfs.root}/{name}"
    job = two_executors.submit("run", hdfs.study("run.conf"), "--out", out)
    kill_an_executor_in_a_task(job, tasks_done=3)

    assert "Lost executor" in job.exits_with(0)
    reasons = {task["Task End Reason"]["Reason"] for task in ended_tasks(events)}
    assert "ExecutorLostFailure" in reasons
    assert hdfs.tables(out) == expected["run"]


def test_speculative_tasks_change_nothing(
    two_executors: Submitter, hdfs: Store, expected: Tables, events: Path, name: str
) -> None:
    """With these settings, an idle executor at once copies any task that the other is running."""
    eager = two_executors.configured(
        {
            "spark.speculation": "true",
            "spark.speculation.interval": "5ms",
            "spark.speculation.quantile": 0,
            "spark.speculation.multiplier": 0,
            "spark.speculation.minTaskRuntime": "1ms",
            "spark.speculation.task.duration.threshold": "1ms",
            "spark.speculation.efficiency.enabled": "false",
            "spark.scheduler.revive.interval": "10ms",
            "spark.locality.wait": "0",
        }
    )
    out = f"{hdfs.root}/{name}"
    eager.submit("run", hdfs.study("run.conf"), "--out", out).exits_with(0)

    copies = [task for task in ended_tasks(events) if task["Task Info"]["Speculative"]]
    finished = [task for task in copies if task["Task End Reason"]["Reason"] == "Success"]
    print(f"{len(copies)} tasks were speculative, and {len(finished)} of those finished.")
    assert copies
    assert hdfs.tables(out) == expected["run"]
    assert not [file for file in hdfs.files_under(out) if ".undercount" in file]


def test_yarn_waits_for_a_driver_that_is_slow_to_need_spark(
    yarn: Submitter, resource_manager: ResourceManager, hdfs: Store, name: str
) -> None:
    """The config is a pipe, which holds the driver up until it has registered with YARN."""
    config = WORK / "slow.conf"
    os.mkfifo(config)
    earlier = resource_manager.count()
    job = (
        yarn.in_mode("cluster")
        .configured({"spark.yarn.am.waitTime": "100s"})
        .submit("loss", config, "--check", "--out", f"{hdfs.root}/{name}")
    )

    def has_registered() -> bool:
        assert job.is_running(), f"YARN gave up. See {job.log}."
        return resource_manager.count() > earlier and resource_manager.latest().state == "RUNNING"

    wait_until(has_registered, "the driver to register")
    assert hdfs.json(f"{hdfs.root}/{name}.status.json")["state"] == "running"
    config.write_text(f'include "{hdfs.study("loss.conf")}"')
    job.exits_with(0)


def test_yarn_says_why_executors_do_not_start(yarn: Submitter, hdfs: Store, name: str) -> None:
    broken = yarn.configured(
        {"spark.executor.extraJavaOptions": "-javaagent:absent.jar", "spark.yarn.maxAppAttempts": 1}
    )
    job = broken.launch("loss", hdfs.study("loss.conf"), "--out", f"{hdfs.root}/{name}")
    assert "JAR manifest missing : absent.jar" in job.exits_with(1)
