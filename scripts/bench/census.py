"""Times dse in a 4 GB heap on a made-up census of 308 million person rows in Parquet, with raw variables."""

import sys
from collections import Counter
from pathlib import Path

import numpy as np

import measure
import national
import scale

PERSONS, CLUSTERS = 300_000, 10_000
FIRST_AGES = (0, 18, 30, 50)

CONFIG = """
persons = matched.csv, census = census
bands.age_group { of = age, cuts = [18, 30, 50] }
e-strata-by = [domain, tenure, response]
p-strata-by = [zone, domain, tenure, sex, age_group]
min-stratum = 100
areas = [state, county, place]
tables = [[], [state], [sex, age_group], [state, county]]
"""


def main() -> None:
    parser = measure.options(__doc__)
    parser.set_defaults(repeats=1)
    parser.add_argument("--thin", type=int, default=1, metavar="N",
                        help="keep one area in N, and a survey as much smaller, for a trial (default: 1)")
    args = parser.parse_args()
    measure.prepare(args.work)
    folder = args.work.resolve() / f"census-{args.thin}"
    config = folder / "dse.conf"
    if not config.exists():
        make_tables(folder, args.thin)
        scale.write_persons(folder / "counts.csv", folder / "census", "variables")
        config.write_text(CONFIG, encoding="utf-8")
    command = [measure.UNDERCOUNT, "dse", config, "--out", folder / "out", "--driver-memory", "4g"]
    [timing] = measure.side_by_side([command], args.repeats)
    people = check(folder)
    steps = measure.run_record(folder / "out")["seconds"]
    print(f"dse on {people:,} person rows: {timing.seconds:.1f} s, {timing.gigabytes:.1f} GB resident ("
          + ", ".join(f"{step} {s:.1f}" for step, s in steps.items() if step != "total") + ")")


def make_tables(folder: Path, thin: int) -> None:
    """Writes the counts that become person rows, and a matched file that is spread evenly over their cells."""
    folder.mkdir(parents=True, exist_ok=True)
    parts = list(national.places())[::thin]
    national.write_counts(folder / "counts.csv", "state,county,place", iter(parts))
    rng = np.random.default_rng(3)
    clusters = max(200, CLUSTERS // thin)
    with open(folder / "matched.csv", "w", encoding="utf-8") as out:
        out.write("cluster,state,county,place,weight,zone,domain,tenure,sex,age,response,in_e,in_p,correct,match\n")
        for cluster, part in enumerate(rng.integers(len(parts), size=clusters).tolist()):
            area = parts[part][0]
            for cell in rng.integers(national.CELLS, size=PERSONS // CLUSTERS).tolist():
                correct, match = (rng.random(2) < (0.95, 0.93)).astype(int)
                out.write(f"{cluster},{area},1000,{variables(cell)},1,1,{correct},{match}\n")


def variables(cell: int) -> str:
    """A cell's zone, domain, tenure, sex, least age and response, as PersonRows has them."""
    zone, domain, tenure, age, sex, response = np.unravel_index(cell, (national.ZONES, 7, 2, 4, 2, national.RESPONSES))
    return f"{zone},{domain},{tenure},{'FM'[sex]},{FIRST_AGES[age]},{response}"


def check(folder: Path) -> int:
    """A time counts only if every area has its people. Returns their number."""
    given, tallied = (by_area(path) for path in (folder / "counts.csv", folder / "out" / "counts.csv"))
    if given != tallied:
        sys.exit(f"{folder / 'out' / 'counts.csv'} does not have the counts that the person rows were made from.")
    return sum(tallied.values())


def by_area(counts: Path) -> Counter[str]:
    people: Counter[str] = Counter()
    with open(counts, encoding="utf-8") as lines:
        next(lines)
        for line in lines:
            area, _, count = line.rsplit(",", 2)
            people[area] += int(count)
    return people


if __name__ == "__main__":
    main()
