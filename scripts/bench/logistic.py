"""Times dse with logistic rates, as a whole process in a 4 GB heap, beside svyglm of R's survey.

The input is made up. Each rate has 60 columns. One covariate is a number that differs from cluster
to cluster, so most persons have a row of covariates to themselves.
"""

import argparse
import shutil
import subprocess
import sys
import time
from collections.abc import Mapping
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

import measure

PERSONS, CLUSTERS, GROUPS = 300_000, 10_000, 100
CLUSTERS_IN_DESIGN_STRATUM = 50
LEVELS = {"region": 12, "tenure": 2, "sex": 2, "age_group": 8, "origin": 5}
FORMULA = "~ region * tenure + sex * age_group + origin * tenure + nonresponse * (region + sex)"
COLUMNS = 60
STATUSES = {"e": "correct", "p": "match"}

LEAST_RATIO, MOST_SECONDS = 10, 120

# glm stops when the deviance changes by 1e-8 of itself, which can leave 1e-4 of a standard error.
AGREEMENT = 1e-3

CONFIG = f"""
e-sample = e-sample.csv, p-sample = p-sample.csv, census = census.csv
model {{ correct = "{FORMULA}", match = "{FORMULA}" }}
"""
COMPLICATIONS = f"""
unresolved {{ correct = "{FORMULA}", match = "{FORMULA}" }}
areas = [region]
"""

# dse sorts the clusters and deals them to the groups in turn, which here is by their number.
SVYGLM = """
suppressMessages(library(survey))
arguments <- commandArgs(trailingOnly = TRUE)
folder <- arguments[1]
fit <- function(side, status) {
  persons <- read.csv(file.path(folder, paste0(side, "-sample.csv")), stringsAsFactors = TRUE)
  persons$group <- persons$cluster %% as.integer(arguments[3])
  design <- as.svrepdesign(svydesign(ids = ~group, weights = ~weight, data = persons), type = "JK1", mse = TRUE)
  model <- svyglm(as.formula(paste(status, arguments[2])), design, family = quasibinomial())
  data.frame(rate = status, term = names(coef(model)), coefficient = coef(model), se = SE(model))
}
write.csv(rbind(fit("e", "correct"), fit("p", "match")), file.path(folder, "svyglm.csv"), row.names = FALSE)
"""


def write(path: Path, columns: Mapping[str, ArrayLike]) -> None:
    with open(path, "w", encoding="utf-8") as file:
        file.write(",".join(columns) + "\n")
        rows = zip(*(np.asarray(values).tolist() for values in columns.values()))
        file.writelines(",".join(map(str, row)) + "\n" for row in rows)


def labelled(codes: Mapping[str, np.ndarray]) -> dict[str, np.ndarray]:
    return {name: np.char.mod(name[0] + "%02d", values) for name, values in codes.items()}


def make(folder: Path, persons: int, clusters: int, complicated: bool) -> None:
    """The census has each region's mean of the number that the survey records for each cluster."""
    rng = np.random.default_rng(1)
    region = np.arange(clusters) * LEVELS["region"] // clusters
    nonresponse = rng.beta(2, 12, clusters).round(6)
    cluster = np.arange(persons) * clusters // persons
    for side, status in STATUSES.items():
        codes = {name: rng.integers(count, size=persons) for name, count in LEVELS.items()}
        codes["region"] = region[cluster]
        log_odds = 3 - 3 * nonresponse[cluster] + rng.normal(0, 0.4, clusters)[cluster]
        for name, count in LEVELS.items():
            log_odds += rng.normal(0, 0.25, count)[codes[name]]
        columns = labelled(codes) | {
            "cluster": np.char.mod("%07d", cluster),
            "design_stratum": np.char.mod("%07d", cluster // CLUSTERS_IN_DESIGN_STRATUM),
            "weight": (rng.uniform(500, 1500, clusters)[cluster] * rng.uniform(0.9, 1.1, persons)).round(2),
            "nonresponse": nonresponse[cluster],
            status: np.where(rng.random(persons) < 1 / (1 + np.exp(-log_odds)), "1", "0"),
        }
        if complicated:
            mover = rng.choice(["non", "out", "in"], size=persons, p=[0.9, 0.05, 0.05] if side == "p" else [1, 0, 0])
            columns[status] = np.where((rng.random(persons) < 0.03) | (mover == "in"), "", columns[status])
            columns |= {"mover": mover} if side == "p" else {}
        write(folder / f"{side}-sample.csv", columns)
    cells = dict(zip(LEVELS, np.indices(tuple(LEVELS.values())).reshape(len(LEVELS), -1)))
    means = (np.bincount(region, nonresponse) / np.bincount(region)).round(4)
    write(folder / "census.csv", labelled(cells) | {
        "nonresponse": means[cells["region"]], "count": rng.integers(100_000, 200_000, cells["region"].size)})
    (folder / "dse.conf").write_text(CONFIG + (COMPLICATIONS if complicated else ""), encoding="utf-8")


def made(options: argparse.Namespace, complicated: bool) -> Path:
    folder: Path = options.work / f"logistic-{options.persons}-{options.clusters}{'-complicated' * complicated}"
    if not (folder / "dse.conf").exists():
        folder.mkdir(parents=True, exist_ok=True)
        make(folder, options.persons, options.clusters, complicated)
    return folder


def time_dse(name: str, folder: Path, groups: object, repeats: int) -> measure.Timing:
    """A time counts only if every coefficient has its error."""
    [timing] = measure.side_by_side([[
        measure.UNDERCOUNT, "dse", folder / "dse.conf", "--set", f"sampling-groups={groups}",
        "--out", folder / "out", "--driver-memory", "4g"]], repeats)
    if sum(row["se"] != "" for row in measure.rows(folder / "out" / "model.csv")) != len(STATUSES) * COLUMNS:
        sys.exit(f"{folder / 'out'} is not what dse should have written.")
    steps = measure.run_record(folder / "out")["seconds"]
    print(f"{name}: {timing.seconds:.1f} s, {timing.cpu_seconds:.1f} s of processor, {timing.gigabytes:.1f} GB resident ("
          + ", ".join(f"{step} {s:.1f}" for step, s in steps.items() if step != "total") + ")", flush=True)
    return timing


def time_svyglm(folder: Path, groups: int, limit: float | None) -> float | None:
    """Returns R's seconds, or None if it was stopped at the limit."""
    (folder / "svyglm.R").write_text(SVYGLM, encoding="utf-8")
    words = ["Rscript", str(folder / "svyglm.R"), str(folder), FORMULA, str(groups)]
    start = time.perf_counter()
    try:
        done = subprocess.run(words, capture_output=True, timeout=limit, check=False)
    except subprocess.TimeoutExpired:
        return None
    if done.returncode != 0:
        sys.exit(f"svyglm failed:\n{done.stderr.decode(errors='replace')}")
    return time.perf_counter() - start


def largest_gap(folder: Path) -> float:
    """Returns the largest difference in a coefficient or its error, as a share of that error."""
    def by_term(table: Path) -> dict[tuple[str, frozenset[str]], np.ndarray]:
        return {(row["rate"], frozenset(row["term"].lower().replace("=", "").split(":"))):
                np.array([float(row["coefficient"]), float(row["se"])]) for row in measure.rows(table)}

    ours, theirs = by_term(folder / "out" / "model.csv"), by_term(folder / "svyglm.csv")
    if ours.keys() != theirs.keys():
        sys.exit("dse and svyglm have different terms.")
    return max(float(np.abs(ours[term] - theirs[term]).max() / theirs[term][1]) for term in ours)


def verdict(text: str, met: bool) -> bool:
    print(f"{text}: {'met' if met else 'MISSED'}", flush=True)
    return met


def beside_svyglm(folder: Path, options: argparse.Namespace) -> bool:
    ours = time_dse(f"{options.groups} replicates", folder, options.groups, options.repeats).seconds
    if not shutil.which("Rscript"):
        return verdict("There is no Rscript to compare with", False)
    limit = options.stop_peer_at and options.stop_peer_at * ours
    theirs = time_svyglm(folder, options.groups, limit)
    if theirs is None:
        return verdict(f"svyglm was stopped after {limit:.0f} s, so dse is at least {options.stop_peer_at:g} times"
                       f" as fast; goal {LEAST_RATIO}", options.stop_peer_at >= LEAST_RATIO)
    gap = largest_gap(folder)
    return all([
        verdict(f"svyglm takes {theirs:.1f} s, so dse is {theirs / ours:.1f} times as fast; goal {LEAST_RATIO}",
                theirs >= LEAST_RATIO * ours),
        verdict(f"Coefficients and errors differ by {gap:.0e} of an error; at most {AGREEMENT:g}", gap <= AGREEMENT)])


def by_cluster(name: str, folder: Path, repeats: int) -> bool:
    seconds = time_dse(name, folder, "clusters", repeats).seconds
    return verdict(f"It should take under {MOST_SECONDS} s", seconds < MOST_SECONDS)


def main() -> None:
    parser = measure.options(__doc__)
    parser.add_argument("--persons", type=int, default=PERSONS, help="persons in each sample")
    parser.add_argument("--clusters", type=int, default=CLUSTERS, help="clusters, a multiple of 50")
    parser.add_argument("--groups", type=int, default=GROUPS, help="replicates in the comparison with svyglm")
    parser.add_argument("--stop-peer-at", type=float, metavar="RATIO",
                        help="stop svyglm once it has taken this many times as long as dse"
                             " (default: let it finish, once, and compare the coefficients and errors)")
    parser.add_argument("--complications", action="store_true",
                        help="also time the replicates by cluster with movers, unresolved cases and located clusters")
    options = parser.parse_args()
    measure.prepare(options.work)
    folder = made(options, False)
    name = f"{options.clusters:,} replicates"
    met = [beside_svyglm(folder, options), by_cluster(name, folder, options.repeats)]
    if options.complications:
        met.append(by_cluster(name + ", with complications", made(options, True), options.repeats))
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
