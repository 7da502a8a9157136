"""Submits the jar as a scheduler would."""

import itertools
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from processes import PATIENCE_SECONDS, start
from services import PROJECT, SPARK_HOME, USER, WORK

JAR = PROJECT / "target" / "undercount.jar"

_numbers = itertools.count(1)


@dataclass(frozen=True)
class Job:
    """A submission, with the log of all that its submitter is told."""

    process: subprocess.Popen[bytes]
    log: Path

    def output(self) -> str:
        return self.log.read_text(errors="replace")

    def is_running(self) -> bool:
        return self.process.poll() is None

    def exits_with(self, expected: int) -> str:
        """Waits for the end, checks the exit status, and returns the output."""
        status = self.process.wait(PATIENCE_SECONDS)
        assert status == expected, f"Exit status {status}. {self.log}:\n{self.output()[-6000:]}"
        return self.output()


@dataclass(frozen=True)
class Submitter:
    """Where and how jobs are submitted."""

    master: str = "local[2]"
    deploy_mode: str = "client"
    settings: Mapping[str, object] = field(default_factory=dict)
    user: str = USER

    def configured(self, settings: Mapping[str, object]) -> "Submitter":
        return replace(self, settings={**self.settings, **settings})

    def in_mode(self, deploy_mode: str) -> "Submitter":
        return replace(self, deploy_mode=deploy_mode)

    def submit(self, *args: object) -> Job:
        """Starts a command through the distribution's spark-submit."""
        return self._start([SPARK_HOME / "bin" / "spark-submit", *self._options(), JAR, *args])

    def launch(self, *args: object) -> Job:
        """Starts a command through scripts/undercount."""
        return self._start([PROJECT / "scripts" / "undercount", *args, *self._options()])

    def _options(self) -> list[str]:
        options = ["--master", self.master, "--deploy-mode", self.deploy_mode]
        options += ["--driver-memory", "1g"]
        for key, value in self.settings.items():
            options += ["--conf", f"{key}={value}"]
        return options

    def _start(self, command: Sequence[object]) -> Job:
        log = WORK / "jobs" / f"{next(_numbers):03}.log"
        job = Job(start(command, log, {"HADOOP_USER_NAME": self.user}), log)
        log.with_suffix(".command").write_text(" ".join(map(str, command)) + "\n")
        return job
