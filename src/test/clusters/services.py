"""Starts HDFS, YARN, Spark's standalone cluster and S3, each on loopback."""

import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import pyspark
from py4j.java_gateway import GatewayParameters, JavaGateway, launch_gateway

from processes import LOOPBACK, free_port, require_loopback, start_service

PROJECT = Path(__file__).resolve().parents[3]
WORK = PROJECT / "target" / "clusters"
SPARK_HOME = Path(pyspark.__file__).parent
HADOOP_CONF = WORK / "hadoop-conf"

# Jobs run as this user, who is no superuser of HDFS.
USER = "analyst"
GROUPS = {USER: "census,staff", "contractor": "staff", "reviewer": "staff", "outsider": "staff"}

# Spark never runs a speculative copy on its task's own host, so the workers have two addresses.
WORKER_HOSTS = (LOOPBACK, "127.0.0.2")

S3_KEY = "made-up-key"
S3_SECRET = "made-up-secret"
BUCKET = "census"

# Every JVM gets these, those in YARN's containers too.
ENVIRONMENT = {
    "JAVA_TOOL_OPTIONS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:MetaspaceSize=256m"
    f' -Djava.net.preferIPv4Stack=true "-Djava.io.tmpdir={WORK / "tmp"}"',
    "SPARK_LOCAL_IP": LOOPBACK,
    "AWS_EC2_METADATA_DISABLED": "true",
    "XDG_CACHE_HOME": str(WORK / "cache"),
}


def isolate(java_home: str) -> None:
    """Replaces whatever in the environment could lead a job to a real cluster or account."""
    for name in list(os.environ):
        if name.startswith(("AWS_", "HADOOP_", "MASTER", "MINIO_", "SPARK_", "YARN_")):
            del os.environ[name]
    for folder in (HADOOP_CONF, WORK / "spark-conf", WORK / "tmp"):
        folder.mkdir(parents=True)
    (WORK / "spark-conf" / "spark-defaults.conf").write_text(
        "spark.ui.enabled false\nspark.master.rest.enabled false\n"
    )
    os.environ.update(
        ENVIRONMENT,
        JAVA_HOME=java_home,
        HADOOP_CONF_DIR=str(HADOOP_CONF),
        SPARK_CONF_DIR=str(WORK / "spark-conf"),
        SPARK_HOME=str(SPARK_HOME),
        PYSPARK_PYTHON=sys.executable,
    )


def jars(profile: str) -> list[str]:
    """The jars that scripts/check-clusters fetched for a profile of pom.xml, if it did."""
    listing = WORK / f"{profile}.classpath"
    return listing.read_text().strip().split(os.pathsep) if listing.exists() else []


class Hadoop:
    """A JVM with Hadoop's classes. It runs HDFS and YARN, and is the checks' client of both."""

    def __init__(self) -> None:
        spark_jars = SPARK_HOME / "jars"
        with (WORK / "hadoop.log").open("w") as log:
            port, token = launch_gateway(
                jarpath=str(next(spark_jars.glob("py4j-*.jar"))),
                classpath=os.pathsep.join([*jars("hadoop"), *jars("s3"), f"{spark_jars}/*"]),
                javaopts=[
                    "-Xmx1g",
                    "--add-opens=java.base/java.lang=ALL-UNNAMED",
                    "-Dlog4j2.level=WARN",
                    f"-Dtest.build.data={WORK / 'hadoop'}",
                ],
                java_path=f"{os.environ['JAVA_HOME']}/bin/java",
                cwd=WORK,
                die_on_exit=True,
                enable_auth=True,
                redirect_stdout=(WORK / "hadoop.out").open("w", buffering=1),
                redirect_stderr=log,
            )
        # Otherwise Python would tell the JVM of each object that it drops, even once that is gone.
        parameters = GatewayParameters(port=port, auth_token=token, enable_memory_management=False)
        jvm = JavaGateway(gateway_parameters=parameters).jvm
        self.java = jvm.java
        self.classes = jvm.org.apache.hadoop

    def configuration(self, settings: Mapping[str, object]) -> Any:
        conf = self.classes.conf.Configuration()
        for key, value in settings.items():
            conf.set(key, str(value))
        return conf

    def start_hdfs(self) -> str:
        """Returns the file system's URI."""
        for_clients = {"dfs.replication": 1, "dfs.blocksize": 1 << 20}
        groups = ";".join(f"{user}={names}" for user, names in GROUPS.items())
        conf = self.configuration(
            {
                **for_clients,
                "dfs.namenode.acls.enabled": "true",
                "hadoop.user.group.static.mapping.overrides": groups,
            }
        )
        # The first configuration that asks for groups decides them for the whole JVM.
        self.classes.security.Groups.getUserToGroupsMappingService(conf)
        folder = self.java.io.File(str(WORK / "hdfs"))
        cluster = self.classes.hdfs.MiniDFSCluster.Builder(conf, folder).build()
        require_loopback()
        uri = f"hdfs://{LOOPBACK}:{cluster.getNameNodePort()}"
        _write_site("core", {"fs.defaultFS": uri})
        _write_site("hdfs", for_clients)
        return uri

    def start_yarn(self, hdfs: str) -> Any:
        """Returns a YarnClient."""
        manager = "yarn.resourcemanager"
        addresses = {
            f"{manager}.{service}address": f"{LOOPBACK}:{free_port()}"
            for service in ("", "scheduler.", "resource-tracker.", "admin.", "webapp.")
        }
        conf = self.configuration(
            {
                **addresses,
                "fs.defaultFS": hdfs,
                "yarn.minicluster.fixed.ports": "true",
                f"{manager}.hostname": LOOPBACK,
                f"{manager}.bind-host": LOOPBACK,
                f"{manager}.nodemanagers.heartbeat-interval-ms": 100,
                "yarn.nodemanager.hostname": LOOPBACK,
                "yarn.nodemanager.bind-host": LOOPBACK,
                "yarn.nodemanager.env-whitelist": ",".join(["JAVA_HOME", "PATH", *ENVIRONMENT]),
                "yarn.nodemanager.pmem-check-enabled": "false",
                "yarn.nodemanager.vmem-check-enabled": "false",
                "yarn.nodemanager.disk-health-checker.enable": "false",
                "yarn.minicluster.yarn.nodemanager.resource.memory-mb": 8192,
                "yarn.scheduler.capacity.root.queues": "default",
                "yarn.scheduler.capacity.root.default.capacity": 100,
                "yarn.scheduler.capacity.maximum-am-resource-percent": 1,
            }
        )
        cluster = self.classes.yarn.server.MiniYARNCluster("yarn", 1, 1, 1)
        cluster.init(conf)
        cluster.start()
        assert cluster.waitForNodeManagersToConnect(120_000)
        require_loopback()
        _write_site("yarn", addresses)
        client = self.classes.yarn.client.api.YarnClient.createYarnClient()
        client.init(self.configuration(addresses))
        client.start()
        return client


def _write_site(name: str, settings: Mapping[str, object]) -> None:
    properties = "".join(
        f"<property><name>{key}</name><value>{escape(str(value))}</value></property>\n"
        for key, value in settings.items()
    )
    (HADOOP_CONF / f"{name}-site.xml").write_text(f"<configuration>\n{properties}</configuration>")


def start_standalone() -> str:
    """Returns the master's URL."""
    daemon = [SPARK_HOME / "bin" / "spark-class"]
    port = free_port()
    url = f"spark://{LOOPBACK}:{port}"
    start_service(
        [*daemon, "org.apache.spark.deploy.master.Master", "--host", LOOPBACK, "--port", port]
        + ["--webui-port", 0],
        WORK / "standalone" / "master.log",
        "I have been elected leader",
        {},
    )
    for host in WORKER_HOSTS:
        folder = WORK / "standalone" / host
        start_service(
            [*daemon, "org.apache.spark.deploy.worker.Worker", "--host", host, "--webui-port", 0]
            + ["--cores", 3, "--memory", "4g", "--work-dir", folder, url],
            folder / "worker.log",
            "Successfully registered with master",
            {"SPARK_LOCAL_IP": host, "HADOOP_USER_NAME": USER},
        )
    return url


def start_s3() -> dict[str, str]:
    """Returns Hadoop's settings for the store."""
    folder = WORK / "minio"
    (folder / "data" / BUCKET).mkdir(parents=True)
    address = f"{LOOPBACK}:{free_port()}"
    start_service(
        ["minio", "server", "--address", address, "--certs-dir", folder / "certs", folder / "data"],
        folder / "minio.log",
        "API:",
        {
            "MINIO_ROOT_USER": S3_KEY,
            "MINIO_ROOT_PASSWORD": S3_SECRET,
            "MINIO_UPDATE": "off",
            "MINIO_BROWSER": "off",
            "MINIO_CALLHOME_ENABLE": "off",
        },
    )
    return {
        "fs.s3a.endpoint": f"http://{address}",
        "fs.s3a.endpoint.region": "us-east-1",
        "fs.s3a.path.style.access": "true",
        "fs.s3a.aws.credentials.provider": "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
        "fs.s3a.access.key": S3_KEY,
        "fs.s3a.secret.key": S3_SECRET,
        "fs.s3a.buffer.dir": str(WORK / "tmp"),
    }
