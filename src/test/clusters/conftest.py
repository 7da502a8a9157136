"""Each service starts when a check first needs it, and all of them stop at the end."""

import os
import re
import shutil
import signal
from collections.abc import Iterator
from pathlib import Path

import pytest

import processes
import services
from applications import ResourceManager
from jobs import Submitter
from services import BUCKET, SPARK_HOME, USER, WORK, Hadoop
from stores import Store

ONE_EXECUTOR = {"spark.executor.cores": 2, "spark.executor.memory": "1g"}


@pytest.fixture(scope="session", autouse=True)
def supervision() -> Iterator[None]:
    for request_to_stop in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(request_to_stop, signal.default_int_handler)
    processes.adopt_orphans()
    java = Path(shutil.which("java") or "java").resolve()
    services.isolate(os.environ.get("JAVA_HOME") or str(java.parents[1]))
    yield
    processes.stop_all()
    shutil.rmtree(WORK / "tmp", ignore_errors=True)


@pytest.fixture
def name(request: pytest.FixtureRequest) -> str:
    """A folder's name that no other check uses."""
    return re.sub(r"\W+", "-", request.node.name).strip("-")


@pytest.fixture(scope="session")
def hadoop() -> Hadoop:
    return Hadoop()


@pytest.fixture(scope="session")
def expected(hadoop: Hadoop) -> dict[str, dict[str, str]]:
    """The tables of each command, from a run on one machine's own disk."""
    disk = Store(hadoop, f"file:{WORK / 'local'}")
    disk.upload_study()
    jobs = {
        command: Submitter().submit(
            command, disk.study(f"{command}.conf"), "--out", f"{disk.root}/{command}"
        )
        for command in ("loss", "run")
    }
    for job in jobs.values():
        job.exits_with(0)
    tables = {command: disk.tables(f"{disk.root}/{command}") for command in jobs}
    assert {"loss.csv", "areas.csv"} <= tables["loss"].keys()
    assert {name.split("/")[0] for name in tables["run"]} == {"dse", "loss", "adjust"}
    return tables


@pytest.fixture(scope="session")
def hdfs(hadoop: Hadoop) -> Store:
    store = Store(hadoop, f"{hadoop.start_hdfs()}/user/{USER}")
    store.upload_study()
    store.files.setOwner(store.path(store.root), USER, "census")
    return store


@pytest.fixture(scope="session")
def s3(hadoop: Hadoop) -> Store:
    connector = os.pathsep.join(services.jars("s3"))
    store = Store(
        hadoop,
        f"s3a://{BUCKET}/2030",
        services.start_s3(),
        {
            "spark.driver.extraClassPath": connector,
            "spark.executor.extraClassPath": connector,
            "spark.executorEnv.AWS_EC2_METADATA_DISABLED": "true",
            "spark.yarn.appMasterEnv.AWS_EC2_METADATA_DISABLED": "true",
        },
    )
    store.upload_study()
    return store


@pytest.fixture(scope="session")
def resource_manager(hadoop: Hadoop, hdfs: Store) -> ResourceManager:
    return ResourceManager(hadoop.start_yarn(hdfs.files.getUri().toString()))


@pytest.fixture(scope="session")
def yarn(resource_manager: ResourceManager) -> Submitter:
    return Submitter("yarn").configured(
        {
            **ONE_EXECUTOR,
            "spark.executor.instances": 1,
            "spark.yarn.jars": f"local:{SPARK_HOME}/jars/*",
            "spark.yarn.report.interval": "200ms",
            "spark.yarn.am.waitTime": f"{processes.PATIENCE_SECONDS}s",
        }
    )


@pytest.fixture(scope="session")
def standalone(hdfs: Store) -> Submitter:
    """It starts after HDFS, whose settings its workers hand on."""
    return Submitter(services.start_standalone()).configured(
        {**ONE_EXECUTOR, "spark.cores.max": 2, "spark.standalone.submit.waitAppCompletion": "true"}
    )
