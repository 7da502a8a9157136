"""Results under embargo: publishing must not change who can read them, even for a moment."""

from dataclasses import dataclass
from typing import Any

import pytest
from py4j.protocol import Py4JJavaError

from jobs import Job, Submitter
from processes import wait_until
from services import USER
from stores import Store

pytestmark = pytest.mark.hdfs


@dataclass(frozen=True)
class Embargo:
    """A folder that the reviewer may read and the outsider may not, in a parent that both may."""

    hdfs: Store
    parent: str

    @property
    def out(self) -> str:
        return f"{self.parent}/results"

    def create(self, owner: str, grants: str) -> None:
        files, out = self.hdfs.files, self.hdfs.path(self.out)
        permission = self.hdfs.hadoop.classes.fs.permission
        files.mkdirs(out)
        files.setOwner(out.getParent(), owner, "staff")
        files.setOwner(out, owner, "census")
        entries = f"user::rwx,group::r-x,other::---,{grants}".split(",")
        acl = ",".join(entries + [f"default:{entry}" for entry in entries])
        files.setAcl(out, permission.AclEntry.parseAclSpec(acl, True))
        files.setQuota(out, 5000, 1 << 30)

    def access(self) -> tuple[str, str, str]:
        """The folder's owner, group and ACL; its mode; its quotas."""
        files, out = self.hdfs.files, self.hdfs.path(self.out)
        usage = files.getQuotaUsage(out)
        return (
            files.getAclStatus(out).toString(),
            files.getFileStatus(out).getPermission().toString(),
            f"{usage.getQuota()} names, {usage.getSpaceQuota()} bytes",
        )

    def watch(self, job: Job) -> None:
        """Until the job ends, checks that the outsider can read nothing that it writes."""
        outsider = self.hdfs.seen_by("outsider")
        seen: set[str] = set()

        def has_ended() -> bool:
            ended = not job.is_running()
            try:
                names = self.hdfs.files_under(self.parent)
            except Py4JJavaError as failure:
                _require(failure, "FileNotFoundException")  # A folder moved as it was listed.
                return False
            assert not [name for name in names if self.can_read(outsider, name)]
            seen.update(names)
            return ended

        wait_until(has_ended, "the job to end", interval=0.5)
        job.exits_with(0)
        assert any(".undercount/" in name for name in seen), "No working folder was seen."

    def can_read(self, files: Any, name: str) -> bool:
        action = self.hdfs.hadoop.classes.fs.permission.FsAction.READ
        try:
            files.access(self.hdfs.path(f"{self.parent}/{name}"), action)
        except Py4JJavaError as failure:
            _require(failure, "AccessControlException", "FileNotFoundException")
            return False
        return True


def _require(failure: Py4JJavaError, *kinds: str) -> None:
    if failure.java_exception.getClass().getSimpleName() not in kinds:
        raise failure


@pytest.mark.parametrize(
    ("command", "change"), [("loss", "covariance.seed=2"), ("run", "adjust.seed=2")]
)
@pytest.mark.parametrize(
    ("owner", "user"),
    [
        pytest.param(USER, USER, id="own"),
        pytest.param("administrator", "contractor", id="granted-in-a-read-only-parent"),
    ],
)
def test_access_stays_as_it_was(
    hdfs: Store,
    expected: dict[str, dict[str, str]],
    name: str,
    owner: str,
    user: str,
    command: str,
    change: str,
) -> None:
    embargo = Embargo(hdfs, f"{hdfs.root}/{name}")
    embargo.create(owner, "user:reviewer:r-x,user:contractor:rwx")
    before = embargo.access()
    reviewer = hdfs.seen_by("reviewer")
    args = [command, hdfs.study(f"{command}.conf"), "--out", embargo.out]

    for options in (["--set", change], []):
        embargo.watch(Submitter(user=user).submit(*args, *options))

        assert embargo.access() == before
        for file in hdfs.files_under(embargo.parent):
            assert file.startswith("results/") and ".undercount" not in file
            assert embargo.can_read(reviewer, file)
            status = hdfs.files.getFileStatus(hdfs.path(f"{embargo.parent}/{file}"))
            assert status.getGroup() == "census"
    assert hdfs.tables(embargo.out) == expected[command]
