"""The manual's crontab must work as it is written, but for the places on the local disk."""

import os
import re

import pytest

from jobs import JAR, Job, Submitter
from processes import start
from services import ENVIRONMENT, HADOOP_CONF, PROJECT, SPARK_HOME, USER, WORK
from stores import STUDY, Store

pytestmark = pytest.mark.cron

FOLDER = WORK / "cron"
PLACES = {
    "/opt/spark": SPARK_HOME,
    "/etc/hadoop/conf": HADOOP_CONF,
    "/opt/undercount/lib/undercount.jar": JAR,
    "/var/log/undercount.log": FOLDER / "undercount.log",
}


def run_crontab(yarn: Submitter) -> str:
    """Runs the line as cron would, with next to no environment, and returns what it would mail."""
    crontab = (PROJECT / "docs" / "cluster.md").read_text().split("```crontab\n")[1].split("```")[0]
    crontab = re.sub("|".join(map(re.escape, PLACES)), lambda at: str(PLACES[at[0]]), crontab)
    *variables, line = crontab.splitlines()
    # An installation would have these in its own conf folder.
    defaults = {**yarn.settings, "spark.ui.enabled": "false"}
    FOLDER.mkdir(exist_ok=True)
    (FOLDER / "spark-defaults.conf").write_text("".join(f"{k} {v}\n" for k, v in defaults.items()))
    installation = {
        **ENVIRONMENT,
        "PATH": "/usr/bin:/bin",
        "JAVA_HOME": os.environ["JAVA_HOME"],
        "SPARK_CONF_DIR": FOLDER,
        "HADOOP_USER_NAME": USER,
    }
    variables += [f"{name}={value}" for name, value in installation.items()]
    command = ["env", "-i", *variables, "sh", "-c", line.split(maxsplit=5)[5]]
    return Job(start(command, FOLDER / "mail"), FOLDER / "mail").exits_with(0)


def test_the_crontab(yarn: Submitter, hdfs: Store, expected: dict[str, dict[str, str]]) -> None:
    census = f"{hdfs.files.getUri().toString()}/census"
    for file in STUDY:
        hdfs.write(f"{census}/{file.name}", file.read_bytes())
    hdfs.files.setOwner(hdfs.path(census), USER, "census")

    assert run_crontab(yarn) == ""
    assert hdfs.tables(f"{census}/evaluation") == expected["run"]

    hdfs.files.delete(hdfs.path(f"{census}/blocks.csv"), False)
    mail = run_crontab(yarn)
    message = hdfs.json(f"{census}/evaluation.status.json")["message"]
    assert "blocks.csv" in message and message in mail
    assert hdfs.tables(f"{census}/evaluation") == expected["run"]
