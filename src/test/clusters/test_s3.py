"""S3's own failures and costs."""

import io
import os

import pyarrow.csv
import pyarrow.parquet
import pytest

from jobs import Submitter
from services import WORK, jars
from stores import Store

pytestmark = pytest.mark.s3

# S3A's auditor logs each request as it is sent.
LOG_OF_REQUESTS = """
appender.console.type = Console
appender.console.name = console
rootLogger.level = warn
rootLogger.appenderRef.console.ref = console
logger.requests.name = org.apache.hadoop.fs.s3a.audit.impl.LoggingAuditor
logger.requests.level = debug
"""


@pytest.fixture
def local(s3: Store) -> Submitter:
    return Submitter().configured(s3.spark_settings)


@pytest.mark.parametrize("option", ["--out=", "--set=counts="])
def test_a_missing_bucket_is_bad_input(local: Submitter, s3: Store, option: str) -> None:
    output = local.submit("loss", s3.study("loss.conf"), f"{option}s3a://absent/a").exits_with(2)
    assert "Error: The bucket of s3a://absent/a" in output


@pytest.mark.parametrize(("kept", "advice"), [(0, "needs the connector"), (1, "needs the class")])
def test_a_missing_connector_or_sdk_is_bad_input(
    local: Submitter, s3: Store, kept: int, advice: str
) -> None:
    class_path = os.pathsep.join(jars("s3")[:kept])
    job = local.configured({"spark.driver.extraClassPath": class_path}).submit(
        "loss", s3.study("loss.conf")
    )
    output = job.exits_with(2)
    assert advice in output and "--packages org.apache.hadoop:hadoop-aws:" in output


def test_the_launcher_adds_the_connector_with_jars(
    yarn: Submitter, s3: Store, expected: dict[str, dict[str, str]], name: str
) -> None:
    settings = {key: value for key, value in s3.spark_settings.items() if "ClassPath" not in key}
    connector = ",".join(f"local:{jar}" for jar in jars("s3"))
    out = f"{s3.root}/{name}"
    job = yarn.configured(settings).launch(
        "loss", s3.study("loss.conf"), "--out", out, "--jars", connector
    )
    job.exits_with(0)
    assert s3.tables(out) == expected["loss"]


def test_opening_a_folder_takes_no_request_for_each_file(
    local: Submitter, s3: Store, name: str
) -> None:
    log_settings = WORK / "requests.properties"
    log_settings.write_text(LOG_OF_REQUESTS)
    counting = local.configured(
        {"spark.driver.extraJavaOptions": f"-Dlog4j2.configurationFile={log_settings.as_uri()}"}
    )
    parquet = io.BytesIO()
    blocks = pyarrow.csv.read_csv(io.BytesIO(s3.read(s3.study("blocks.csv"))))
    pyarrow.parquet.write_table(blocks, parquet)
    counts = f"{s3.root}/{name}"

    def requests_with(files: int) -> int:
        for part in range(files):
            s3.write(f"{counts}/part-{part:05}.parquet", parquet.getvalue())
        job = counting.submit(
            "loss", s3.study("loss.conf"), "--check", "--verbose", "--set", f"counts={counts}"
        )
        return job.exits_with(0).count(" Executing ")

    few, many = requests_with(5), requests_with(300)
    print(f"--check made {few} requests with 5 files, and {many} with 300.")
    assert 0 < few < 50
    assert many < few + 30
