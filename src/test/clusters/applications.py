"""What YARN has on record of an application."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Application:
    state: str
    final_status: str
    diagnostics: str
    attempts: int


class ResourceManager:
    def __init__(self, client: Any) -> None:
        self._client = client

    def latest(self) -> Application:
        reports = self._client.getApplications()
        report = max(reports, key=lambda report: report.getApplicationId().getId())
        return Application(
            report.getYarnApplicationState().toString(),
            report.getFinalApplicationStatus().toString(),
            report.getDiagnostics(),
            report.getCurrentApplicationAttemptId().getAttemptId(),
        )

    def count(self) -> int:
        return len(self._client.getApplications())
