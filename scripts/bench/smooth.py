"""Times smooth as a whole process, without Spark, and beside R's metafor on a full covariance."""

import json
import shutil
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

import measure

COUNTIES, STATES = 3109, 49
STRATA, COLUMNS = 1392, 21
MILLION = 1_000_000
AREAS, REPLICATES = 10_000, 100
CANDIDATES = 22
MAPS, TIMES = ((1000, 2), (3100, 10)), 10

METAFOR = """
suppressMessages(library(metafor))
arguments <- commandArgs(trailingOnly = TRUE)
areas <- read.csv(file.path(arguments[1], "areas.csv"))
n <- nrow(areas)
V <- matrix(scan(file.path(arguments[1], "covariance.csv"), sep = ",", skip = 1, quiet = TRUE), n + 1)[-1, ]
fit <- rma.mv(as.formula(arguments[2]), V, random = ~ 1 | id, data = areas, method = "REML")
writeLines(c(format(fit$sigma2, digits = 15), sessionInfo()$BLAS), file.path(arguments[1], "metafor.txt"))
"""


def write(path: Path, columns: dict[str, object]) -> None:
    """Numbers get the eight digits that a survey's files would have."""
    texts = [np.char.mod("%.8g", values) if np.asarray(values).dtype.kind == "f" else values
             for values in columns.values()]
    with open(path, "w", encoding="utf-8") as file:
        file.write(",".join(columns) + "\n")
        file.writelines(",".join(map(str, row)) + "\n" for row in zip(*texts))


def regression(rng: np.random.Generator, slopes: np.ndarray, errors: np.ndarray) -> dict[str, object]:
    """Areas with covariates x1, x2, ..., a model variance of 1, and these sampling errors."""
    n = len(errors)
    x = rng.normal(size=(len(slopes), n))
    columns = {"id": range(1, n + 1), "y": slopes @ x + rng.normal(size=n) + errors}
    return columns | {f"x{j + 1}": values for j, values in enumerate(x)}


def formula(covariates: int) -> str:
    return "y ~ " + " + ".join(f"x{j + 1}" for j in range(covariates))


def make_counties(folder: Path, rng: np.random.Generator) -> None:
    state = rng.integers(STATES, size=COUNTIES)
    variance = rng.lognormal(-7, 1, COUNTIES)
    income = 11 + rng.normal(0, 0.15, STATES)[state] + rng.normal(0, np.sqrt(0.04 + variance))
    write(folder / "areas.csv", {"county": range(COUNTIES), "state": [f"s{s}" for s in state],
                                 "log_income": income, "variance": variance})


def make_full(folder: Path, rng: np.random.Generator) -> None:
    """Every pair of areas is correlated, so the matrix is one block."""
    root = rng.normal(size=(STRATA, 2 * STRATA)) * rng.uniform(0.5, 2, (STRATA, 1)) / np.sqrt(2 * STRATA)
    write(folder / "areas.csv", regression(rng, np.ones(COLUMNS - 1), root @ rng.normal(size=2 * STRATA)))
    matrix = {str(i + 1): row for i, row in enumerate(root @ root.T)}
    write(folder / "covariance.csv", {"id": range(1, STRATA + 1)} | matrix)


def make_diagonal(folder: Path, rng: np.random.Generator, n: int, slopes: np.ndarray) -> None:
    variance = rng.lognormal(0, 1, n)
    write(folder / "areas.csv", regression(rng, slopes, rng.normal(0, np.sqrt(variance))) | {"variance": variance})


def make_replicates(folder: Path, rng: np.random.Generator) -> None:
    se = rng.uniform(0.5, 2, AREAS)
    areas = regression(rng, np.ones(3), rng.normal(0, se))
    write(folder / "areas.csv", areas)
    spread = se / np.sqrt(REPLICATES - 1)
    write(folder / "replicates.csv",
          {"id": areas["id"]} | {f"r{r}": areas["y"] + rng.normal(0, spread) for r in range(REPLICATES)})


def nearest(rng: np.random.Generator, n: int) -> np.ndarray:
    """Scatters areas on a square. Two are neighbours if either is among the other's five nearest."""
    points = rng.uniform(size=(n, 2))
    links = np.zeros((n, n), dtype=bool)
    for area, point in enumerate(points):
        links[area, np.argsort(((points - point) ** 2).sum(axis=1))[1:6]] = True
    return links | links.T


def make_spatial(folder: Path, rng: np.random.Generator, n: int) -> None:
    """The effects have a model variance of 1 and a spatial correlation of 0.7."""
    links = nearest(rng, n)
    area, neighbour = np.nonzero(links)
    write(folder / "neighbours.csv", {"area": area + 1, "neighbour": neighbour + 1})
    effects = np.linalg.solve(np.eye(n) - 0.7 * links / links.sum(axis=1, keepdims=True), rng.normal(size=n))
    variance, x = rng.lognormal(0, 0.7, n), rng.normal(size=(2, n))
    write(folder / "areas.csv", {"id": range(1, n + 1), "y": x.sum(axis=0) + rng.normal(effects, np.sqrt(variance)),
                                 "x1": x[0], "x2": x[1], "variance": variance})


def make_panel(folder: Path, rng: np.random.Generator, n: int) -> None:
    """Both model variances are 1, and the correlation across time is 0.6."""
    effects = rng.normal(size=(n, TIMES))
    effects[:, 0] /= np.sqrt(1 - 0.6**2)
    for time in range(1, TIMES):
        effects[:, time] += 0.6 * effects[:, time - 1]
    effects = (effects + rng.normal(size=(n, 1))).ravel()
    variance, x = rng.lognormal(0, 0.7, n * TIMES), rng.normal(size=(2, n * TIMES))
    write(folder / "areas.csv", {"id": np.repeat(np.arange(1, n + 1), TIMES), "time": np.tile(np.arange(TIMES), n),
                                 "y": x.sum(axis=0) + rng.normal(effects, np.sqrt(variance)),
                                 "x1": x[0], "x2": x[1], "variance": variance})


def made(work: Path, name: str, make: Callable[[Path, np.random.Generator], None]) -> Path:
    folder = work / f"smooth-{name}"
    if not (folder / "done").exists():
        folder.mkdir(parents=True, exist_ok=True)
        make(folder, np.random.default_rng(1))
        (folder / "done").touch()
    return folder


def smooth(folder: Path, model: str, *options: object) -> list[object]:
    return [measure.UNDERCOUNT, "smooth", "--data", folder / "areas.csv", "--id", "id",
            "--formula", model, *options, "--out", folder / "out"]


def show(name: str, timing: measure.Timing, goal: str, met: bool) -> bool:
    print(f"{name:<44}{timing.seconds:7.2f} s{timing.gigabytes:6.2f} GB  {goal}{'' if met else ': MISSED'}",
          flush=True)
    return met


def beside_metafor(folder: Path, repeats: int) -> bool:
    model = formula(COLUMNS - 1)
    ours = smooth(folder, model, "--covariance", folder / "covariance.csv")
    name = f"{STRATA:,} areas, full covariance, {COLUMNS} columns"
    if not shutil.which("Rscript"):
        return show(name, measure.side_by_side([ours], repeats)[0], "no Rscript to compare with", False)
    (folder / "metafor.R").write_text(METAFOR, encoding="utf-8")
    own, peer = measure.side_by_side([ours, ["Rscript", folder / "metafor.R", folder, model]], repeats)
    variance, blas = (folder / "metafor.txt").read_text(encoding="utf-8").splitlines()
    gap = abs(json.loads((folder / "out" / "model.json").read_bytes())["components"]["all"] / float(variance) - 1)
    ratio = peer.seconds / own.seconds
    met = show(name, own, f"{ratio:.1f} times as fast as metafor (goal: 3)", ratio >= 3)
    return show("  metafor's rma.mv", peer, f"model variances differ by {gap:.0e}; {blas}", gap < 1e-4) and met


def across_space_and_time(work: Path, repeats: int, share: float) -> list[bool]:
    runs = []
    for areas, seconds in MAPS:
        n = round(share * areas)
        folder = made(work, f"spatial-{n}", partial(make_spatial, n=n))
        runs.append((f"{n:,} areas, spatial REML with MSE", folder, ["--neighbours", folder / "neighbours.csv"], seconds))
    folder = made(work, f"panel-{n}", partial(make_panel, n=n))
    runs.append((f"{n:,} areas at {TIMES} times, Rao and Yu", folder, ["--time", "time"], 5))
    met = []
    for name, folder, options, seconds in runs:
        timing = measure.side_by_side([smooth(folder, formula(2), "--variance", "variance", *options)], repeats)[0]
        met.append(show(name, timing, f"goal: {seconds} s", timing.seconds <= seconds))
    return met


def main() -> None:
    parser = measure.options(__doc__)
    parser.add_argument("--counties", type=Path,
                        help="a table of county, state, log_income, variance (default: a made-up one)")
    parser.add_argument("--only-space-time", action="store_true", help="time only the spatial and the time models")
    parser.add_argument("--share", type=float, default=1, help="give those models this share of their areas, for a trial")
    arguments = parser.parse_args()
    work, repeats = arguments.work, arguments.repeats
    measure.prepare(work)

    counties = arguments.counties or made(work, "counties", make_counties) / "areas.csv"
    small = [measure.UNDERCOUNT, "smooth", "--data", counties, "--id", "county", "--variance", "variance",
             "--formula", "log_income ~ state", "--out", work / "smooth-counties-out"]
    # The first smooth after a build also makes its class archive.
    measure.run(small)
    met = across_space_and_time(work, repeats, arguments.share)
    if arguments.only_space_time:
        sys.exit(0 if all(met) else 1)
    million = made(work, "million", lambda folder, rng: make_diagonal(folder, rng, MILLION, np.ones(3)))
    replicates = made(work, "replicates", make_replicates)
    # Slopes from nothing to just detectable, so that many subsets are nearly as good as the best.
    slopes = np.linspace(0, 0.12, CANDIDATES)
    terms = made(work, "terms", lambda folder, rng: make_diagonal(folder, rng, STRATA, slopes))

    # Each has its goal in seconds and in gigabytes. One n × n array of 10,000 areas is 0.8 GB.
    runs = [
        (f"{COUNTIES:,} counties, REML with MSE", small, 1.5, None),
        (f"{MILLION:,} areas, 4 columns", smooth(million, formula(3), "--variance", "variance"), 10, 2),
        *((f"{AREAS:,} areas, {REPLICATES} replicates, phi = {phi}",
           smooth(replicates, formula(3), "--replicates", replicates / "replicates.csv", "--phi", phi,
                  "--driver-memory", "600m"), 10, None) for phi in (1, 0.6)),
        (f"{CANDIDATES} candidate terms, {STRATA:,} areas",
         smooth(terms, formula(CANDIDATES), "--variance", "variance", "--select", "cp"), 5, None),
    ]
    for name, command, seconds, gigabytes in runs:
        timing = measure.side_by_side([command], repeats)[0]
        goal = f"goal: {seconds} s" + (f" and {gigabytes} GB" if gigabytes else "")
        met.append(show(name, timing, goal, timing.seconds <= seconds and timing.gigabytes <= (gigabytes or np.inf)))
    met.append(beside_metafor(made(work, "full", make_full), repeats))
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
