"""Each cluster, in each deploy mode and on each store, must give the bytes of a local run."""

from dataclasses import dataclass
from typing import Any

import pytest

from jobs import Submitter
from stores import Store

Tables = dict[str, dict[str, str]]


@dataclass(frozen=True)
class Schedule:
    """Runs commands into one folder, and checks all that a scheduler is told of each."""

    submitter: Submitter
    store: Store
    out: str
    request: pytest.FixtureRequest

    def run(self, command: str, *options: str, exit_status: int = 0) -> Any:
        """Returns the status file."""
        status_file = f"{self.out}.status.json"
        self.store.files.delete(self.store.path(status_file), False)
        in_cluster = self.submitter.deploy_mode == "cluster"
        on_yarn = self.submitter.master == "yarn"
        job = self.submitter.submit(
            command,
            self.store.study(f"{command}.conf"),
            *["--out", self.out, *options],
            *([] if in_cluster else ["--status", status_file]),
        )
        # In cluster mode spark-submit gives 1 for any failure on YARN, and 0 on standalone.
        output = job.exits_with(int(on_yarn and exit_status != 0) if in_cluster else exit_status)
        status = self.store.json(status_file)
        assert status["exit_status"] == exit_status, status
        assert status["state"] == ("failed" if exit_status else "succeeded")
        if not in_cluster or (on_yarn and exit_status):
            assert status["message"] in output
        if in_cluster and on_yarn:
            application = self.request.getfixturevalue("resource_manager").latest()
            assert application.final_status == status["state"].upper()
            assert application.attempts == 1
            assert not exit_status or status["message"] in application.diagnostics
        return status

    def stages(self) -> Any:
        return self.store.json(f"{self.out}/run.json")["stages"]


@pytest.fixture(
    params=[
        pytest.param(
            (cluster, mode, store),
            id=f"{cluster}-{mode}-{store}",
            marks=getattr(pytest.mark, cluster if store == "hdfs" else store),
        )
        for store in ("hdfs", "s3")
        for cluster in ("yarn", "standalone")
        for mode in ("client", "cluster")
    ]
)
def schedule(request: pytest.FixtureRequest, name: str) -> Schedule:
    cluster, mode, scheme = request.param
    store: Store = request.getfixturevalue(scheme)
    submitter = request.getfixturevalue(cluster).in_mode(mode).configured(store.spark_settings)
    return Schedule(submitter, store, f"{store.root}/{name}", request)


def test_loss(schedule: Schedule, expected: Tables) -> None:
    assert schedule.run("loss", "--check")["check"]
    assert not schedule.store.exists(schedule.out)

    schedule.run("loss")
    assert schedule.store.tables(schedule.out) == expected["loss"]
    record = schedule.store.json(f"{schedule.out}/run.json")
    assert record["spark"]["master"] == schedule.submitter.master


def test_a_run_that_fails_is_resumed_and_then_left_alone(
    schedule: Schedule, expected: Tables
) -> None:
    store = schedule.store
    counts = f"{schedule.out}-blocks.csv"
    blocks = store.read(store.study("blocks.csv"))
    last_stage_reads = ("--set", f"adjust.counts={counts}")

    store.write(counts, blocks + b"coast,01,001,children,many\n")
    message = schedule.run("run", *last_stage_reads, exit_status=2)["message"]
    line = len(blocks.splitlines()) + 1
    assert all(part in message for part in ("adjust stage", counts, f"line {line}", "'many'"))
    assert not store.exists(f"{schedule.out}/run.json")

    store.write(counts, blocks)
    schedule.run("run", *last_stage_reads)
    assert schedule.stages() == {"dse": "skipped", "loss": "skipped", "adjust": "computed"}
    assert store.tables(schedule.out) == expected["run"]

    schedule.run("run", *last_stage_reads)
    assert set(schedule.stages().values()) == {"skipped"}
    assert store.tables(schedule.out) == expected["run"]
