"""Times dse and adjust, as whole processes in a 4 GB heap, on made-up input of national size."""

import sys
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np

import measure

PERSONS, CLUSTERS, DESIGN_STRATA, MODELS = 700_000, 11_000, 220, 128
CELLS, E_STRATA, P_STRATA = 8064, 525, 480
UNRESOLVED = 0.03

BLOCK_ROWS, LARGEST_AREA, OTHER_AREAS = 10_000_000, 100_000, 1000
CELLS_IN_AREA, CELLS_IN_BLOCK = 672, 20

MOST_SECONDS, MOST_GROWTH = 60, 12

DSE_CONFIG = """
e-sample = e-sample.csv, p-sample = p-sample.csv, cells = cells.csv
e-strata = e-strata.csv, p-strata = p-strata.csv, rake-on = [tenure, age_sex]
imputation-models = models.csv
sampling-groups = clusters
"""
ADJUST_CONFIG = """
counts = blocks.csv, factors = factors.csv
block = [county, block], control = [county]
"""


def write(path: Path, header: str, chunks: Iterable[str]) -> None:
    with open(path, "w", encoding="utf-8") as file:
        file.write(header + "\n")
        file.writelines(chunks)


def lines(*columns: Iterable[object]) -> Iterable[str]:
    return (",".join(map(str, row)) + "\n" for row in zip(*columns))


def make_sample(path: Path, side: str, persons: int, rng: np.random.Generator) -> None:
    """Every complication at once: duplicates, a revision subsample, movers, links, inconsistency."""
    def chance(share: float) -> np.ndarray:
        return rng.random(persons) < share

    def where(chosen: np.ndarray, values: object) -> list[object]:
        return np.where(chosen, np.asarray(values, dtype=object), "").tolist()

    cluster = np.arange(persons) * CLUSTERS // persons
    stratum = rng.integers(E_STRATA if side == "e" else P_STRATA, size=persons)
    weight = 200 + cluster % 401 + 0.25
    status = chance(0.93).astype(int)
    duplicate, revised = chance(0.03), cluster % 5 == 0
    mover = rng.choice(3, size=persons, p=[0.9, 0.05, 0.05] if side == "p" else [1, 0, 0])
    name = "correct" if side == "e" else "match"
    columns = {
        "person": (f"{side}{i}" for i in range(persons)),
        "cluster": cluster.tolist(),
        "design_stratum": (cluster % DESIGN_STRATA).tolist(),
        "weight": weight.tolist(),
        f"{side}_stratum": stratum.tolist(),
        name: where(mover < 2, status),
        "duplicate": where(duplicate, 0.8),
        "retained": where(chance(1), 0.5),
        "admin": where(duplicate & chance(0.5), np.where(chance(0.8), "confirmed", "denied")),
        "revision_weight": where(revised, 5 * weight),
        f"{name}_revised": where(revised & (mover < 2) & chance(0.01), 1 - status),
    }
    if side == "p":
        matched = (mover < 2) & (status == 1)
        columns["mover"] = np.array(["non", "out", "in"], dtype=object)[mover].tolist()
        columns["e_person"] = (f"e{i}" if m else "" for i, m in enumerate(matched.tolist()))
        columns["census_p_stratum"] = where(matched & chance(0.02), stratum ^ 1)
    write(path, ",".join(columns), lines(*columns.values()))


def make_survey(folder: Path, size: float) -> None:
    rng = np.random.default_rng(1)
    persons = round(size * PERSONS)
    for side in "ep":
        make_sample(folder / f"{side}-sample.csv", side, persons, rng)
    write(folder / "cells.csv", "cell,e_stratum,p_stratum,census",
          (f"c{c},{c % E_STRATA},{c % P_STRATA},35000\n" for c in range(CELLS)))
    write(folder / "e-strata.csv", "e_stratum,revision_stratum",
          (f"{s},{s % 20}\n" for s in range(E_STRATA)))
    write(folder / "p-strata.csv", "p_stratum,revision_stratum,inmover_share,tenure,age_sex",
          (f"{s},{s % 20},0.3,{s % 2},{s // 2 % 8}\n" for s in range(P_STRATA)))
    unresolved = np.flatnonzero(rng.random(persons) < UNRESOLVED).tolist()
    rows = "".join(f"@,e,e{i},0.{i % 9}#,\n@,p,p{i},,0.{i % 7}#\n" for i in unresolved)
    write(folder / "models.csv", "model,sample,person,correct,match",
          (rows.replace("@", str(m + 1)).replace("#", f"{m:03}") for m in range(MODELS)))
    (folder / "dse.conf").write_text(DSE_CONFIG, encoding="utf-8")


def area_rows(blocks: int, rng: np.random.Generator) -> str:
    """A control area's rows, with @ for its name. A block's cells are scattered over the area's."""
    band = CELLS_IN_AREA // CELLS_IN_BLOCK
    cells = rng.integers(band, size=(blocks, CELLS_IN_BLOCK)) + band * np.arange(CELLS_IN_BLOCK)
    cells += CELLS_IN_AREA * rng.integers(CELLS // CELLS_IN_AREA)
    counts = rng.geometric(0.3, size=cells.size).tolist()
    return "".join(f"@,{i // CELLS_IN_BLOCK:07},c{cell},{count}\n"
                   for i, (cell, count) in enumerate(zip(cells.ravel().tolist(), counts)))


def make_blocks(folder: Path, size: float) -> None:
    """A fifth of the rows are in the largest areas: one, or ten at ten times the size."""
    rng = np.random.default_rng(2)
    areas = [area_rows(round(LARGEST_AREA * min(1, size)), rng)] * max(1, round(size))
    others = round(size * (BLOCK_ROWS / CELLS_IN_BLOCK - LARGEST_AREA) / OTHER_AREAS)
    patterns = [area_rows(OTHER_AREAS, rng) for _ in range(20)]
    areas += [patterns[a % len(patterns)] for a in range(others)]
    write(folder / "blocks.csv", "county,block,cell,count",
          (rows.replace("@", f"{a:05}") for a, rows in enumerate(areas)))
    write(folder / "factors.csv", "cell,factor",
          lines((f"c{c}" for c in range(CELLS)), rng.normal(1.01, 0.03, CELLS).tolist()))
    (folder / "adjust.conf").write_text(ADJUST_CONFIG, encoding="utf-8")


def check(command: str, output: Path, size: float) -> None:
    """A time counts only if the work was done."""
    if command == "dse":
        done = (len(measure.rows(output / "coefficients.csv")) == CLUSTERS
                and len(measure.rows(output / "imputation.csv")) == MODELS * (E_STRATA + P_STRATA))
    else:
        areas = measure.rows(output / "controls.csv")
        done = (sum(int(a["blocks"]) for a in areas) * CELLS_IN_BLOCK == round(size * BLOCK_ROWS)
                and all(abs(float(a["adjusted"]) - float(a["target"])) < 1 for a in areas))
    if not done:
        sys.exit(f"{output} is not what {command} should have written.")


def time_command(command: str, make: Callable[[Path, float], None], size: float, work: Path,
                 repeats: int) -> measure.Timing:
    folder = work / f"{command}-{size:g}"
    config = folder / f"{command}.conf"
    if not config.exists():
        folder.mkdir(parents=True, exist_ok=True)
        make(folder, size)
    words = [measure.UNDERCOUNT, command, config, "--out", folder / "out", "--driver-memory", "4g"]
    [timing] = measure.side_by_side([words], repeats)
    check(command, folder / "out", size)
    steps = measure.run_record(folder / "out")["seconds"]
    print(f"{command:6} x{size:<4g} {timing.seconds:6.1f} s {timing.gigabytes:5.1f} GB resident  ("
          + ", ".join(f"{step} {s:.1f}" for step, s in steps.items() if step != "total") + ")",
          flush=True)
    return timing


def main() -> None:
    makers = {"dse": make_survey, "adjust": make_blocks}
    parser = measure.options(__doc__)
    parser.add_argument("--commands", nargs="+", choices=makers, default=list(makers))
    parser.add_argument("--sizes", nargs="+", type=float, choices=(0.1, 1, 10), default=(0.1, 1, 10),
                        help="multiples of the national number of rows (10 needs 10 GB of disk)")
    options = parser.parse_args()
    measure.prepare(options.work)
    met = []
    for command in options.commands:
        seconds = {size: time_command(command, makers[command], size, options.work,
                                      options.repeats).seconds for size in options.sizes}
        targets = [(f"national size takes {seconds[1]:.1f} s", seconds[1], MOST_SECONDS)
                   ] if 1 in seconds else []
        for small, large in ((0.1, 1), (1, 10)):
            if small in seconds and large in seconds:
                growth = seconds[large] / seconds[small]
                targets.append((f"x{large} takes {growth:.1f} times as long as x{small}", growth,
                                MOST_GROWTH))
        for text, figure, most in targets:
            met.append(figure <= most)
            print(f"{command}: {text}; at most {most}: {'met' if met[-1] else 'MISSED'}")
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
