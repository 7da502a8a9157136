"""What YARN and the submitter are told of failures that come before any computing."""

import pytest

from applications import ResourceManager
from jobs import Submitter
from services import USER, WORK
from stores import Store

pytestmark = pytest.mark.yarn


def test_a_missing_connector_is_named_and_not_tried_again(
    yarn: Submitter, resource_manager: ResourceManager, hdfs: Store, name: str
) -> None:
    """This also sends a config with the launcher's --files, to a folder in a read-only parent."""
    config = WORK / "sent.conf"
    config.write_text(f'include "{hdfs.study("loss.conf")}"\ncounts = "s3a://census/blocks.csv"')
    out = hdfs.study(name)
    hdfs.files.mkdirs(hdfs.path(out))
    hdfs.files.setOwner(hdfs.path(out), USER, "census")

    job = yarn.in_mode("cluster").launch("loss", config.name, "--files", config, "--out", out)

    advice = "--packages org.apache.hadoop:hadoop-aws:"
    assert advice in job.exits_with(1)
    application = resource_manager.latest()
    assert (application.final_status, application.attempts) == ("FAILED", 1)
    assert advice in application.diagnostics
    status = hdfs.json(f"{out}/_status.json")
    assert status["exit_status"] == 2 and advice in status["message"]
    assert not hdfs.exists(f"{hdfs.root}/.sparkStaging/{status['application']}")


def test_a_failure_that_may_pass_is_tried_again(
    yarn: Submitter, resource_manager: ResourceManager, hdfs: Store, name: str
) -> None:
    read_only = hdfs.study(name)

    job = yarn.in_mode("cluster").submit("loss", hdfs.study("loss.conf"), "--status", read_only)

    assert f"Cannot write {read_only}" in job.exits_with(1)
    application = resource_manager.latest()
    assert (application.final_status, application.attempts) == ("FAILED", 2)
    assert f"Cannot write {read_only}" in application.diagnostics
    assert "\tat " not in application.diagnostics


def test_yarn_says_why_spark_did_not_start(yarn: Submitter, hdfs: Store, name: str) -> None:
    out = f"{hdfs.root}/{name}"
    job = yarn.configured({"spark.yarn.am.extraJavaOptions": "-javaagent:absent.jar"}).launch(
        "loss", hdfs.study("loss.conf"), "--out", out, "--status", f"{out}.json"
    )
    message = job.exits_with(1).partition("Error: Spark did not start on yarn: ")[2]
    assert "JAR manifest missing : absent.jar" in message
    status = hdfs.json(f"{out}.json")
    assert status["exit_status"] == 1 and "absent.jar" in status["message"]
