"""The loss job beside the NumPy baseline, as whole processes from CSV, on a national study."""

import sys
from pathlib import Path

import measure
import national

HERE = Path(__file__).resolve().parent
AGREEMENT = 1e-7

# Run as a process of its own, since the benchmark clears OpenBLAS's variables for what it starts.
DGEMM = """
import os, sys, time
os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy as np
a, c, best = np.random.rand(2000, 2000), np.zeros((2000, 2000)), np.inf
for _ in range(6):
    start = time.perf_counter()
    np.matmul(a, a, out=c)
    best = min(best, time.perf_counter() - start)
open(sys.argv[1], "w").write(str(2 * 2000**3 / best / 1e9))
"""


def main() -> None:
    parser = measure.options(__doc__)
    parser.add_argument("peer", type=Path, nargs="?",
                        help="a folder with make_national.py and baseline.py (default: a made-up geography)")
    parser.add_argument("--replicates", type=int, nargs="+", default=[100, 10_000])
    parser.add_argument("--spark-home", type=Path, metavar="FOLDER",
                        help="a Spark distribution, whose bin/spark-submit is timed too")
    args = parser.parse_args()
    measure.prepare(args.work)
    measure.run([sys.executable, "-c", DGEMM, args.work / "dgemm.txt"])
    dgemm = float((args.work / "dgemm.txt").read_text())
    print(f"dgemm of order 2,000 on one core, in NumPy's OpenBLAS: {dgemm:.0f} GFLOP/s")
    for replicates in args.replicates:
        config = make_study(args.peer, args.work, replicates)
        ours, theirs = args.work / "loss-ours", args.work / "loss-baseline"
        commands: dict[str, measure.Command] = {
            "baseline": [sys.executable, (args.peer or HERE) / "baseline.py", config.parent, theirs],
            "undercount": [measure.UNDERCOUNT, "loss", config, "--out", ours, "--driver-memory", "4g"]}
        if args.spark_home:
            commands["spark-submit"] = submission(args.spark_home, config, args.work / "loss-submitted")
        timings = dict(zip(commands, measure.side_by_side(list(commands.values()), args.repeats)))
        print(f"\n{replicates:,} sampling replicates")
        for name, timing in timings.items():
            print(f"  {name:12} {timing.seconds:6.1f} s, {timing.cpu_seconds:6.1f} s of CPU, {timing.gigabytes:.1f} GB:"
                  f" {timings['baseline'].seconds / timing.seconds:.2f} times as fast as the baseline")
        describe(measure.run_record(ours), timings["undercount"].last_seconds, dgemm)
        gap = largest_gap(ours, theirs)
        print(f"  losses differ by at most {gap:.0e}, relatively")
        if not gap <= AGREEMENT:
            sys.exit(f"The losses should agree to {AGREEMENT}.")


def submission(spark_home: Path, config: Path, out: Path) -> measure.Command:
    """The command that docs/cluster.md gives, with the settings that we ship and nothing of the launch script."""
    return ["env", f"SPARK_HOME={spark_home}", "SPARK_LOCAL_IP=127.0.0.1", spark_home / "bin" / "spark-submit",
            "--properties-file", measure.ROOT / "conf" / "spark.properties",
            measure.ROOT / "target" / "undercount.jar", "loss", config, "--out", out]


def make_study(peer: Path | None, work: Path, replicates: int) -> Path:
    if peer is None:
        return national.study(work / f"made-up-{replicates}", replicates)
    config = work / f"census-{replicates}" / "loss.conf"
    if not config.exists():
        measure.run([sys.executable, "-B", peer / "make_national.py", config.parent, replicates])
    return config


def describe(record: dict, whole: float, dgemm: float) -> None:
    steps = dict(record["seconds"])
    outside = whole - steps.pop("total")
    listed = ", ".join(f"{step} {seconds:.1f}" for step, seconds in steps.items())
    print(f"  seconds in the last run: {listed}, start and exit of the JVM {outside:.1f}")
    products = record["products"]
    rate = products["operations"] / products["core_seconds"] / 1e9
    print(f"  products: {products['operations'] / 1e9:.0f} GFLOP at {rate:.0f} GFLOP/s a core, {rate / dgemm:.0%} of dgemm")


def largest_gap(ours: Path, theirs: Path) -> float:
    """Over every loss but the shares on the covariance route, where the two draw differently."""
    found = {(row["route"], row["group"]): row for row in measure.rows(ours / "loss.csv")}
    gaps = []
    for wanted in measure.rows(theirs / "loss.csv"):
        row = found[wanted["route"], wanted["group"]]
        drawn = wanted["route"] == "covariance" and "share" in wanted["group"]
        for column in ("areas",) if drawn else ("areas", "census_loss", "adjusted_loss", "difference"):
            gaps.append(abs(float(row[column]) / float(wanted[column]) - 1))
    return max(gaps)


if __name__ == "__main__":
    main()
