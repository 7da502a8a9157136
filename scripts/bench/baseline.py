#!/usr/bin/env python3
"""The benchmark's baseline: baseline.py STUDY_DIR OUT_DIR

What a statistician who knows NumPy would write for a study from make_national.py: the eleven
standard groups on both routes, in memory, on every core. It checks no input and reads no other layout.

This is the reference baseline that came with the project's specification, with its code unchanged.
national.py writes studies in the same layout.
"""
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from scipy import sparse

DRAWS, BLOCK = 1000, 128
SIZES = {"25k-50k": (25_000, 49_999), "50k-100k": (50_000, 99_999), "100k-up": (100_000, np.inf)}
ALL = (1, np.inf)


def read(path: Path, columns: tuple[int, ...]) -> np.ndarray:
    return np.loadtxt(path, delimiter=",", skiprows=1, usecols=columns)


def tally(path: Path, cells: int) -> tuple[sparse.csr_array, np.ndarray, np.ndarray]:
    """One row of counts for each county, place, state and the nation, with its key and kind."""
    lines = path.read_text().replace(",,", ",0,").splitlines()
    state, county, place, cell, count = np.loadtxt(lines, delimiter=",", skiprows=1, dtype=np.int64).T
    blocks, keys = [], []
    for key, used in ((state * 1000 + county, slice(None)), (state * 100_000 + place, place > 0), (state, slice(None)), (0 * state, slice(None))):
        present = np.bincount(key[used]) > 0
        row = (np.cumsum(present) - 1)[key[used]]
        blocks.append(sparse.csr_array((count[used].astype(float), (row, cell[used])), shape=(present.sum(), cells)))
        keys.append(np.flatnonzero(present))
    return sparse.vstack(blocks, format="csr"), np.concatenate(keys), np.repeat(range(4), [len(k) for k in keys])


def main(study: Path, out: Path) -> None:
    start = time.perf_counter()
    f, b = read(study / "factors.csv", (1, 2)).T
    e_of, p_of = read(study / "cells.csv", (1, 2)).astype(int).T
    C, keys, kind = tally(study / "counts.csv", len(f))
    strata = e_of.max() + p_of.max() + 2
    factored = {k: read(study / f"{k}.csv", (3,)).reshape(-1, strata) for k in ("sampling", "imputation", "duplication")}
    fj, bj = read(study / "bias.csv", (2, 3)).reshape(32, len(f), 2).T
    loaded = time.perf_counter()

    N = C.sum(axis=1)
    states, nation = np.flatnonzero(kind == 2), len(N) - 1
    state_row = states[np.searchsorted(keys[states], keys // np.array([1000, 100_000, 1, 1])[kind]).clip(max=len(states) - 1)]
    groups = ([("county-level-small", 0, (1, 100_000), None), ("county-level-large", 0, (100_001, np.inf), None)]
              + [(f"place-level-{k}", 1, v, None) for k, v in SIZES.items()]
              + [("county-state-share", 0, ALL, "state"), ("place-state-share", 1, ALL, "state")]
              + [(f"place-us-share-{k}", 1, v, "us") for k, v in SIZES.items()] + [("state-us-share", 2, ALL, "us")])
    members = [np.flatnonzero((kind == k) & (N >= lo) & (N <= hi)) for _, k, (lo, hi), _ in groups]
    own, group = np.concatenate(members), np.repeat(range(len(groups)), [len(m) for m in members])
    share = np.array([g[3] is not None for g in groups])[group]
    whole = np.where(np.array([g[3] == "us" for g in groups])[group], nation, state_row[own])[share]

    def value(totals: np.ndarray) -> np.ndarray:
        x = totals[own]
        x[share] /= totals[whole]
        return x

    def expand(rows: np.ndarray) -> np.ndarray:
        return np.ascontiguousarray((rows[:, e_of] * rows[:, e_of.max() + 1 + p_of]).T)

    def squares(x: np.ndarray) -> np.ndarray:
        return np.einsum("ij,ij->i", x, x)

    d_total, t_total = C @ f, C @ (f - b)
    n, D, T = value(N), value(d_total), value(t_total)

    K = len(factored["sampling"])
    starts, scale, level_rows = range(0, K, BLOCK), np.sqrt((K - 1) / K), C[own[~share]]
    dfj, dbj = np.sqrt(31 / 32) * (fj - f[:, None]), np.sqrt(31 / 32) * (bj - b[:, None])
    slope = np.einsum("ij,ij->i", dfj, dbj) / squares(dfj)

    def departures(first: int) -> np.ndarray:
        return expand(factored["sampling"][first:first + BLOCK]) - f[:, None]

    def sampling_block(first: int) -> tuple[np.ndarray, ...]:
        block = departures(first)
        totals, bias = C @ block, level_rows @ (carried * block)
        return squares(value(d_total[:, None] + totals) - D[:, None]), squares(bias), squares(totals[own[~share]] - bias)

    def product(x: np.ndarray) -> np.ndarray:
        return C @ np.ascontiguousarray(x)

    rng = np.random.default_rng(1)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        v_cell = sum(pool.map(lambda first: squares(departures(first)), starts)) * scale**2
        carried = (slope * np.sqrt(squares(dfj) / v_cell))[:, None]
        v_sampling, level_b, level_t = (sum(x) * scale**2 for x in zip(*pool.map(sampling_block, starts)))
        if K < DRAWS:
            root = scale * (expand(factored["sampling"]) - f[:, None])
            normal = rng.standard_normal((K, DRAWS))
            drawn_f, drawn_b = (x @ normal for x in pool.map(product, (root, carried * root)))
        else:
            drawn = scale * sum((x := departures(first)) @ rng.standard_normal((x.shape[1], DRAWS)) for first in starts)
            drawn_f, drawn_b = pool.map(product, (drawn, carried * drawn))
        dj, tj, rest, *models = pool.map(product, (fj, fj - bj, dbj - slope[:, None] * dfj, expand(factored["imputation"]), expand(factored["duplication"])))

    dj, tj = value(dj) - D[:, None], value(tj) - T[:, None]
    v32 = squares(dj) * 31 / 32
    ratio = np.divide(v_sampling, v32, out=np.ones(len(n)), where=v32 > 0) * 31 / 32
    v = np.array([v_sampling, ratio * squares(dj - tj), ratio * squares(tj)])
    for m in models:
        dm, tm = value(m), value(m - (d_total - t_total)[:, None])
        v += [x.var(axis=1, ddof=1) for x in (dm, dm - tm, tm)]
    results = {"replicates": v}

    root = np.hstack([(m - m.mean(axis=1, keepdims=True)) / np.sqrt(m.shape[1] - 1) for m in models])
    drawn_f += root @ rng.standard_normal((root.shape[1], DRAWS))
    drawn_b += rest @ rng.standard_normal((32, DRAWS))
    dq, tq = value(d_total[:, None] + drawn_f), value(t_total[:, None] + drawn_f - drawn_b)
    v = np.array([x.var(axis=1, ddof=1) for x in (dq, dq - tq, tq)])
    v_models, v_rest = squares(root)[own[~share]], squares(rest)[own[~share]]
    v[:, ~share] = v_sampling[~share] + v_models, level_b + v_rest, level_t + v_rest + v_models
    results["covariance"] = v
    computed = time.perf_counter()

    out.mkdir(parents=True, exist_ok=True)
    with open(out / "loss.csv", "w") as loss, open(out / "areas.csv", "w") as areas:
        loss.write("route,group,areas,census_loss,adjusted_loss,difference\n")
        for route, (vd, vb, vt) in results.items():
            mc, md = (n - T) ** 2 - vt, (D - T) ** 2 + vd - vb
            np.savetxt(areas, np.column_stack([group, keys[own], n, D, T, D - T, vd, vb, vt, mc, md]), fmt="%.15g", delimiter=",")
            for g, m, lc, ld in zip(groups, members, np.bincount(group, mc / n), np.bincount(group, md / n)):
                loss.write(f"{route},{g[0]},{len(m)},{lc},{ld},{lc - ld}\n")
    print(f"read {loaded - start:.1f} s, replicates {computed - loaded:.1f} s, total {time.perf_counter() - start:.1f} s")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
