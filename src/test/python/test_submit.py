"""Scripts under spark-submit, with the set-up that the manual gives and nothing more."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pyspark
import pytest

from support import CASES, JAR, ROOT, STATES_EXPECTED, read_rows

START = """
import sys
sys.modules.update({name: None for name in %r})  # Importing these now fails.
from pyspark.sql import SparkSession
spark = SparkSession.builder.getOrCreate()
"""


def submit(folder, script, *flags, without=()):
    (folder / "study.py").write_text(START % (without,) + script)
    home = Path(pyspark.__file__).parent
    done = subprocess.run(
        [home / "bin/spark-submit", "--master", "local[2]", "--conf", "spark.ui.enabled=false"]
        + ["--driver-java-options", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"]
        + [*flags, "study.py"],
        cwd=folder,
        env={**os.environ, "SPARK_HOME": str(home), "PYSPARK_DRIVER_PYTHON": sys.executable},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stdout + done.stderr[-3000:]
    assert "Traceback" not in done.stderr, done.stderr[-3000:]
    return done.stdout


def manuals_examples() -> list[str]:
    pages = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
    text = "\n".join(page.read_text(encoding="utf-8") for page in pages)
    return re.findall(r"```python\n(.*?)```", text, re.DOTALL)


def test_the_manuals_examples_compile() -> None:
    assert [compile(example, "the manual", "exec") for example in manuals_examples()]


def test_the_manuals_examples_run_without_pandas(tmp_path):
    # Airflow's example needs a scheduler and a cluster.
    examples = [example for example in manuals_examples() if "from airflow" not in example]
    (tmp_path / "data-samples").symlink_to(ROOT / "data-samples")
    flags = ("--jars", JAR, "--py-files", JAR)
    printed = submit(tmp_path, "\n".join(examples), *flags, without=("pandas", "pyarrow"))

    (saved,) = read_rows(tmp_path / "results/midwest/loss.csv")
    groups = {row["group"]: row for row in read_rows(CASES / "loss/expected/midwest-1990/loss.csv")}
    difference = groups["county-level-large"]["difference"]
    assert float(saved["difference"]) == pytest.approx(float(difference))
    alabama = re.search(r"\| +AL\| *([\d.]+)\|", printed).group(1)
    expected = read_rows(STATES_EXPECTED / "estimates.csv")[0]["estimate"]
    assert float(alabama) == pytest.approx(float(expected))


def test_pandas_needs_no_pyarrow_and_a_stopped_session_is_named(tmp_path):
    script = """
import pandas, undercount
areas = pandas.DataFrame({"id": list("abcd"), "y": [1, 2, 6, None], "v": [1, 1, 1, None]})
result = undercount.smooth(spark, data=areas, id="id", formula="y ~ 1", variance="v")
print("unsampled:", round(result["estimates"].collect()[3].estimate, 9))
# A stage first looks at a few rows. A worker with many more to send must not complain.
persons = pandas.read_csv("office/matched.csv", dtype=str)
persons["note"] = [f"{row:0200}" for row in persons.index]
undercount.dse(spark, persons=persons, census="office/census.csv", strata=["sex"],
               areas=["province"], unresolved={"correct": "~ sex", "match": "~ sex"})
spark.stop()
result.close()
try:
    undercount.options(spark, "loss")
except undercount.SetupError as error:
    print(error)
"""
    (tmp_path / "office").symlink_to(ROOT / "data-samples/made-up/office")
    printed = submit(tmp_path, script, "--jars", JAR, "--py-files", JAR, without=("pyarrow",))
    assert "unsampled: 3.0\n" in printed  # Equal variances give the plain mean.
    assert "session has been stopped" in printed


def test_a_missing_jar_is_named(tmp_path):
    script = """
import undercount, undercount.ml
for call in (lambda: undercount.loss(spark), undercount.ml.SmoothingEstimator):
    try:
        call()
    except undercount.SetupError as error:
        print(error)
"""
    assert submit(tmp_path, script, "--py-files", JAR).count("--jars undercount.jar") == 2
