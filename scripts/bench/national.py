"""Made-up loss studies of national size, in the layout that baseline.py reads.

The nation has 51 states, 3,142 counties, 29,241 places and about 308 million people. Its 8,064
cells are 12 zones (a region and a size of county) of 672 cells each.
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

STATES, COUNTIES, PLACES, PEOPLE = 51, 3142, 29_241, 308_000_000
ZONES, PER_ZONE, RESPONSES = 12, 672, 6
CELLS = ZONES * PER_ZONE
SETS = ("sampling", "bias", "imputation", "duplication")

# The usual shares of the seven domains, two tenures, eight ages and six kinds of response.
MARGINS = ([9, 9, 1.2, 0.1, 0.8, 0.8, 79], [72, 28], [13, 11, 8, 8, 14, 14, 15, 17], [50, 18, 6, 18, 5, 3])


def study(folder: Path, replicates: int) -> Path:
    """Writes a study, unless it is there already, and returns its config."""
    config = folder / "loss.conf"
    if not config.exists():
        folder.mkdir(parents=True, exist_ok=True)
        write_counts(folder / "counts.csv", "state,county,place", places())
        write_survey(folder, replicates)
        sets = "".join(f"replicates.{name}.path = {name}.csv\n" for name in SETS)
        config.write_text("counts = counts.csv\ncells = cells.csv\nfactors = factors.csv\n" + sets)
    return config


Part = tuple[str, int, np.ndarray]  # An area's key, its zone, and its counts in that zone's cells.


def places() -> Iterator[Part]:
    """Each county's parts of places, and the rest of it. One place in 25 reaches a second county."""
    rng = np.random.default_rng(1)
    state = np.sort(np.r_[np.arange(STATES), rng.integers(0, STATES, COUNTIES - STATES)])
    size = rng.lognormal(0, 1.45, COUNTIES)
    size *= PEOPLE / size.sum()
    home = np.sort(rng.choice(COUNTIES, PLACES, p=size**0.5 / np.sum(size**0.5)))
    second = np.minimum(home + 1, COUNTIES - 1)
    crosses = (rng.random(PLACES) < 0.04) & (state[second] == state[home]) & (second > home)
    for county in range(COUNTIES):
        own = np.flatnonzero((home == county) | (crosses & (second == county)))
        weights = rng.lognormal(0, 2.1, len(own))
        weights = np.r_[weights, weights.sum() / 3 + 1e-9]
        zone = state[county] % 4 * 3 + np.searchsorted([50_000, 500_000], size[county])
        mix = cell_shares(rng)
        for place, weight in zip([*(f"{p + 1:05d}" for p in own), ""], weights / weights.sum()):
            people = max(1, round(weight * size[county]))
            yield f"{state[county] + 1:02d},{county % 1000:03d},{place}", zone, rng.multinomial(people, mix)


def blocks(count: int) -> Iterator[Part]:
    """Small areas of about 30 people, as census blocks are."""
    rng = np.random.default_rng(2)
    for first in range(0, count, 500):
        state, zone = first * STATES // count + 1, first // 500 % ZONES
        people = 1 + rng.poisson(29, min(500, count - first))
        for block, counts in enumerate(rng.multinomial(people, cell_shares(rng)), first):
            yield f"{state:02d},{block:07d}", zone, counts


def cell_shares(rng: np.random.Generator) -> np.ndarray:
    shares = np.ones(1)
    for margin in MARGINS:
        shares = np.outer(shares, rng.dirichlet(0.8 * np.array(margin))).ravel()
    return shares


def write_counts(path: Path, keys: str, parts: Iterator[Part]) -> None:
    with open(path, "w") as out:
        out.write(f"{keys},cell,count\n")
        for key, zone, counts in parts:
            used = np.flatnonzero(counts)
            pairs = zip((zone * PER_ZONE + used).tolist(), counts[used].tolist())
            out.write("".join([f"{key},{cell},{count}\n" for cell, count in pairs]))


def write_survey(folder: Path, replicates: int) -> None:
    rng = np.random.default_rng(3)
    cell = np.arange(CELLS)
    e_of, p_of = cell % PER_ZONE, cell // RESPONSES
    strata = [f"e,{s}" for s in range(PER_ZONE)] + [f"p,{s}" for s in range(CELLS // RESPONSES)]
    rates = np.r_[rng.normal(0.95, 0.012, PER_ZONE), rng.normal(1.065, 0.015, CELLS // RESPONSES)]

    def replicate(error: float) -> np.ndarray:
        return rates + error * (rng.standard_normal(len(rates)) + rng.standard_normal() / 8)

    def factors(of: np.ndarray) -> np.ndarray:
        return of[e_of] * of[PER_ZONE + p_of]

    factor, bias = factors(rates), rng.normal(0.002, 0.001, CELLS)
    save(folder / "cells.csv", "cell,e_stratum,p_stratum", "%d", [cell, e_of, p_of])
    save(folder / "factors.csv", "cell,factor,bias", "%d,%.9f,%.9f", [cell, factor, bias])
    f = np.array([factors(replicate(0.002)) for _ in range(32)])
    b = bias + 0.1 * (f - factor) + rng.normal(0, 0.0005, f.shape)
    columns = [np.repeat(np.arange(1, 33), CELLS), np.tile(cell, 32), f.ravel(), b.ravel()]
    save(folder / "bias.csv", "replicate,cell,factor,bias", "%d,%d,%.9f,%.9f", columns)
    sets = {"sampling": (replicates, 0.012 / replicates**0.5), "imputation": (128, 0.003), "duplication": (4, 0.003)}
    for name, (count, error) in sets.items():
        with open(folder / f"{name}.csv", "w") as out:
            out.write("replicate,side,stratum,factor\n")
            for r in range(1, count + 1):
                out.write("".join([f"{r},{s},{x:.9f}\n" for s, x in zip(strata, replicate(error).tolist())]))


def save(path: Path, header: str, formats: str, columns: list[np.ndarray]) -> None:
    np.savetxt(path, np.column_stack(columns), fmt=formats, delimiter=",", header=header, comments="")
