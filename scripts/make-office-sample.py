"""Writes the made-up files in data-samples/made-up/office: python3 scripts/make-office-sample.py

A country of 4 provinces and 24 districts has a census, and then a post-enumeration survey in 20 of
the districts. Nothing here describes a real person or place. The chance of being counted depends on
sex, age, settlement, the district's nonresponse, and an effect of the district's own.
"""

import csv
import math
import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[1] / "data-samples" / "made-up" / "office"

PROVINCES = {
    "Coast": ["Port Alder", "Saltmarsh", "Gull Point", "Long Sands", "Reef End", "Harbourside"],
    "Highlands": ["Stonefell", "High Tarn", "Eagle Pass", "Cold Spring", "Pine Ridge", "Far Peak"],
    "Lakes": ["Reedwater", "Heron Bay", "Twin Lakes", "Willow Ford", "Clearpool", "North Shore"],
    "Plains": ["Wheatfield", "Broad Acre", "Millbrook", "Dry Creek", "Sunvale", "Old Market"],
}
UNSAMPLED = {"0105", "0206", "0304", "0404"}
SETTLEMENTS, SEXES, AGES, SIZES = ("rural", "urban"), ("F", "M"), range(0, 90, 5), range(1, 8)
AGE_SHARES = [math.exp(-((age / 48) ** 2)) for age in AGES]
SIZE_SHARES = [0.14, 0.2, 0.2, 0.19, 0.13, 0.08, 0.06]
CLUSTERS_IN_STRATUM, HOUSEHOLDS_IN_CLUSTER = 3, 14
MEAN_SIZE = sum(size * share for size, share in zip(SIZES, SIZE_SHARES))
CORRECT = {"rural": 0.975, "urban": 0.96}
IMPUTED, MOVED, LISTED, UNRESOLVED = 0.008, 0.05, 0.95, 0.02
REASONS = ("duplicate", "duplicate", "wrong place", "fictitious")

rng = random.Random(2030)
Row = Sequence[object]


@dataclass(frozen=True)
class District:
    keys: tuple[str, str]
    names: tuple[str, str]
    people: dict[str, float]  # The true population of each settlement.
    nonresponse: float
    effect: float

    def counted(self, settlement: str, own: float) -> float:
        """The chance that the census counts a person or household with this effect of its own."""
        logit = 2.9 - 0.25 * (settlement == "urban") - 7 * (self.nonresponse - 0.08) + self.effect + own
        return 1 / (1 + math.exp(-logit))

    def census(self, settlement: str, true: float, own: float) -> int:
        """Those who were counted, with the erroneous and the imputed records."""
        return round(true * self.counted(settlement, own) / CORRECT[settlement] / (1 - IMPUTED))


def of_person(sex: str, age: int) -> float:
    return -0.3 * (age < 5) - (0.75 if sex == "M" else 0.3) * (15 <= age < 30) + 0.35 * (age >= 45)


def of_household(size: int) -> float:
    return 0.5 - 0.8 * (size == 1)


def make_districts() -> Iterator[District]:
    for p, (province, names) in enumerate(PROVINCES.items(), 1):
        for d, name in enumerate(names, 1):
            people, urban = rng.lognormvariate(11.3, 0.4), rng.uniform(0.2, 0.7)
            settled = {"rural": people * (1 - urban), "urban": people * urban}
            nonresponse = round(rng.uniform(0.02, 0.16), 3)
            yield District((f"{p:02}", f"{p:02}{d:02}"), (province, name), settled, nonresponse, rng.gauss(0, 0.3))


def census_of_persons(district: District) -> Iterator[Row]:
    for settlement, people in district.people.items():
        for sex in SEXES:
            for age, share in zip(AGES, AGE_SHARES):
                true = people / 2 * share / sum(AGE_SHARES) * rng.uniform(0.96, 1.04)
                count = district.census(settlement, true, of_person(sex, age))
                imputed = round(count * IMPUTED * rng.uniform(0.5, 1.5))
                yield (*district.keys, *district.names, settlement, sex, age, count, imputed)


def census_of_households(district: District) -> Iterator[Row]:
    for settlement, people in district.people.items():
        for size, share in zip(SIZES, SIZE_SHARES):
            count = district.census(settlement, people / MEAN_SIZE * share, of_household(size))
            yield (*district.keys, *district.names, settlement, size, count, round(count * IMPUTED))


def outcomes(district: District, settlement: str, own: float, mover: str) -> Iterator[Row]:
    """A true unit's row, unless both lists miss it, and any erroneous record: in_e, in_p, mover, correct, match, reason."""
    counted = rng.random() < district.counted(settlement, own - 0.5 * (mover != "non"))
    listed = rng.random() < LISTED
    yes = "" if rng.random() < UNRESOLVED else "yes"
    if mover == "in":
        yield from [("no", "yes", mover, "", "", "")] * listed
        return
    if counted:
        yield ("yes", "yes", mover, yes, yes, "") if listed else ("yes", "no", "", yes, "", "")
    elif listed:
        yield ("no", "yes", mover, "", "no" if yes else "", "")
    if counted and rng.random() < 1 / CORRECT[settlement] - 1:
        unresolved = rng.random() < UNRESOLVED
        yield ("yes", "no", "", "" if unresolved else "no", "", "" if unresolved else rng.choice(REASONS))


def survey(districts: list[District]) -> tuple[list[Row], list[Row]]:
    """Draws clusters in each sampled district and settlement. Weights add up to the province's."""
    persons: list[Row] = []
    households: list[Row] = []
    sampled = [district for district in districts if district.keys[1] not in UNSAMPLED]
    units = [(d, s) for d in sampled for s in SETTLEMENTS for _ in range(CLUSTERS_IN_STRATUM)]
    for number, (district, settlement) in enumerate(units, 1):
        whole, part = (sum(d.people[settlement] for d in some if d.keys[0] == district.keys[0])
                       for some in (districts, sampled))
        weight = district.people[settlement] * whole / part / (CLUSTERS_IN_STRATUM * HOUSEHOLDS_IN_CLUSTER * MEAN_SIZE)
        place = (*district.keys, f"{district.keys[0]}{settlement[0]}", f"ea{number:03}", round(weight, 1), settlement)
        for size in rng.choices(SIZES, SIZE_SHARES, k=HOUSEHOLDS_IN_CLUSTER):
            for in_e, in_p, _, correct, match, _ in outcomes(district, settlement, of_household(size), "non"):
                households.append((*place, size, in_e, in_p, correct, match))
            movers = ["out" if rng.random() < MOVED else "non" for _ in range(size)]
            for mover in movers + ["in" for _ in range(size) if rng.random() < MOVED]:
                sex, age = rng.choice(SEXES), rng.choices(AGES, AGE_SHARES)[0] + rng.randrange(5)
                persons += [(*place, sex, age, *row) for row in outcomes(district, settlement, of_person(sex, age), mover)]
    return persons, households


def write(name: str, header: str, rows: Iterable[Row]) -> None:
    with open(FOLDER / name, "w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(), *rows])


def main() -> None:
    districts = list(make_districts())
    area = "province district province_name district_name settlement"
    write("census.csv", f"{area} sex age count imputed", (r for d in districts for r in census_of_persons(d)))
    write("census-households.csv", f"{area} size count imputed", (r for d in districts for r in census_of_households(d)))
    write("districts.csv", "province district nonresponse", ((*d.keys, d.nonresponse) for d in districts))
    persons, households = survey(districts)
    cluster = "province district design_stratum cluster weight settlement"
    write("matched.csv", f"{cluster} sex age in_e in_p mover correct match reason", persons)
    write("matched-households.csv", f"{cluster} size in_e in_p correct match", households)


if __name__ == "__main__":
    main()
