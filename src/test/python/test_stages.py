"""The stages give the reference cases' answers, and the command's own files."""

import json
import shutil
import subprocess
import warnings
from collections.abc import Mapping

import pytest

import undercount
from support import (
    CASES,
    JAR,
    ROOT,
    STATES,
    STATES_EXPECTED,
    STATES_MODEL,
    assert_table,
    read_pandas,
)

LOSS = CASES / "loss"
MIDWEST = {
    "counts": ROOT / "data-samples/census/midwest-1990.csv",
    "factors": ROOT / "data-samples/census/pes-1990-factors.csv",
    "groups": [{"name": "states", "area": ["state"], "measure": "share"}],
}


def test_the_package_comes_from_the_jar():
    assert undercount.__file__.startswith(str(JAR))


def test_loss_takes_every_kind_of_table(spark):
    """This is options.conf."""
    spark.read.csv(str(LOSS / "cells.csv"), header=True).createOrReplaceTempView("cells")
    before = spark.sql("SET").collect()
    county, place = ("state", "county"), ["state", "place"]
    with undercount.loss(
        spark,
        counts=spark.read.csv(str(LOSS / "counts.csv"), header=True).repartition(3),
        cells={"table": "cells", "where": "cell is not null"},
        factors=read_pandas(LOSS / "factors.csv").set_index("cell"),
        unadjusted_cells=["group-quarters"],
        replicates={
            "sampling": {
                "path": read_pandas(LOSS / "sampling-factored.csv"),
                "scheme": "sdr",
                "center": "mean",
            },
            "bias": {"path": LOSS / "bias.csv", "scale": 1},
            "imputation": None,
            "duplication": {
                "path": str(LOSS / "duplication.csv"),
                "treat_as": "fixed",
                "weights": {"lenient": 1, "middle": 0, "strict": 3.0},
            },
        },
        covariance={"cross": "none"},
        groups=[
            dict(name="county-level-large", area=county, measure="level", min_population=100001),
            dict(name="county-state-share", area=county, measure="share", within=["state"]),
            dict(
                name="big-places", area=place, measure="share", share_of="group", min_population=5e4
            ),
            dict(name="domain-in-state", area=["state", "domain"], measure="share", within="state"),
            dict(name="nobody", area=county, measure="level", min_population=2**62),
        ],
    ) as result:
        expected = LOSS / "expected/options"
        keys = ("estimator", "route", "group")
        # The other route draws at random for shares, so it would not give the same digits.
        assert_table(result["loss"], expected / "loss.csv", *keys, route="replicates")
        assert_table(result["areas"], expected / "areas.csv", *keys, "area", route="replicates")
    assert spark.sql("SET").collect() == before


def test_dse_gives_tables_that_loss_takes(spark):
    """This is plain.conf."""
    survey = CASES / "dse"
    with undercount.dse(
        spark,
        e_sample=read_pandas(survey / "e-plain.csv", "cluster"),
        p_sample=spark.read.csv(str(survey / "p-plain.csv"), header=True),
        cells=survey / "cells.csv",
        sampling_groups="clusters",
        bias_groups=8,
    ) as dse:
        assert_table(dse["factors"], survey / "expected/plain/factors.csv", "cell")
        cells = read_pandas(survey / "cells.csv")
        with undercount.loss(
            spark,
            counts=cells[["cell"]].assign(state="01", count=cells["census"]),
            factors=dse["factors"],
            cells=dse["cells"],
            replicates={"sampling": dse["sampling"]},
            groups=[{"name": "all", "area": "state", "measure": "level"}],
        ) as loss:
            adjusted = loss["areas"].first()["adjusted"]
    factors = read_pandas(survey / "expected/plain/factors.csv").set_index("cell")["factor"]
    assert adjusted == pytest.approx((cells.set_index("cell")["census"] * factors).sum())


def test_smooth_gives_the_estimates_and_the_model(spark, states, tmp_path):
    result = undercount.smooth(spark, data=states, **STATES_MODEL)
    assert_table(result["estimates"], STATES_EXPECTED / "estimates.csv", "id", rel=1e-5)
    expected = json.loads((STATES_EXPECTED / "model.json").read_text())
    assert result.components == pytest.approx(expected["components"], rel=1e-5)
    assert result.coefficients == pytest.approx(expected["coefficients"], rel=1e-5)
    result.save(tmp_path / "out")
    assert result.model == json.loads((tmp_path / "out/model.json").read_text())


def test_smooth_takes_neighbours_from_a_data_frame(spark):
    models = CASES / "models"
    result = undercount.smooth(
        spark,
        data=models / "spatial.csv",
        neighbours=spark.read.csv(str(models / "neighbours.csv"), header=True),
        id="id",
        formula="y ~ x1 + x2",
        variance="variance",
    )
    expected = json.loads((models / "expected/spatial-reml/model.json").read_text())
    assert result.correlations == pytest.approx(expected["correlations"], rel=1e-4)


def test_smooth_adds_up_to_a_given_total(spark, states):
    totals = spark.createDataFrame([(230_000_000.0,)], ["total"])
    result = undercount.smooth(
        spark, data=states, benchmark="census", benchmark_to=totals, **STATES_MODEL
    )
    census = dict(zip(states["state"], map(float, states["census"]), strict=True))
    total = sum(census[row["id"]] * row["estimate"] for row in result["estimates"].collect())
    assert total == pytest.approx(230_000_000)


def test_save_loses_neither_other_results_nor_an_edit(spark, states, tmp_path):
    out = tmp_path / "out"
    shutil.copytree(ROOT / "src/test/resources/format-1/run/dse", out)
    result = undercount.smooth(spark, data=states, **STATES_MODEL)
    with pytest.raises(undercount.InputError, match=r"results of 'dse'.*overwrite=True"):
        result.save(out)
    result.save(out, overwrite=True)
    assert not (out / "sampling.csv").exists()
    (out / "estimates.csv").write_text("mine")
    with pytest.warns(undercount.ResultWarning, match="_kept/1"):
        result.save(out)
    assert (out / "_kept/1/estimates.csv").read_text() == "mine"


def test_adjust_saves_and_summarises_what_the_command_does(spark, tmp_path):
    conf = ROOT / "conf/adjust-blocks.conf"
    command = [ROOT / "scripts/undercount", "adjust", conf, "--out", tmp_path / "command"]
    printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    survey = ROOT / "data-samples/made-up/survey"
    keys = ["region", "district", "block"]
    with undercount.adjust(
        spark,
        counts=read_pandas(survey / "blocks.csv", *keys),
        factors=survey / "factors.csv",
        block=keys,
        control=keys[:2],
        unadjusted_cells="institutions",
        seed=1,
    ) as result:
        result.save(tmp_path / "python")
    expected = tmp_path / "command/adjusted.csv"
    assert (tmp_path / "python/adjusted.csv").read_bytes() == expected.read_bytes()
    assert result.summary.strip() == printed.strip()
    assert_table(result["adjusted"], expected, *keys, "cell")


def test_a_result_is_a_read_only_mapping_that_frees_its_rows(spark):
    def kept():
        return set(spark.sparkContext._jsc.getPersistentRDDs())

    before = kept()
    with undercount.loss(spark, **MIDWEST) as result:
        assert isinstance(result, Mapping)
        assert {"loss", "areas"} <= set(result) == set(dict(result))
        assert "los" not in result and result.get("los") is None
        with pytest.raises(KeyError, match="no table 'los'. It has .*loss"):
            result["los"]
        with pytest.raises(TypeError):
            result["loss"] = None
    assert kept() <= before
    assert result["areas"].select("area").distinct().count() == 5


def test_warnings_reach_python_at_the_callers_line(spark, states):
    # With errors this large, the model variance is estimated as 0.
    noisy = states.assign(variance=states["variance"] * 1000)
    with pytest.warns(undercount.ResultWarning) as caught:
        result = undercount.smooth(spark, data=noisy, **STATES_MODEL)
    ours = [one for one in caught if one.category is undercount.ResultWarning]
    assert [str(one.message) for one in ours] == result.warnings
    assert {one.filename for one in ours} == {__file__}
    with warnings.catch_warnings(), pytest.raises(undercount.ResultWarning):
        warnings.simplefilter("error", undercount.ResultWarning)
        undercount.smooth(spark, data=noisy, **STATES_MODEL)


def test_paths_follow_pythons_working_folder(spark, tmp_path, monkeypatch):
    (tmp_path / "my states.csv").write_bytes(STATES.read_bytes())
    monkeypatch.chdir(tmp_path)
    result = undercount.smooth(spark, data="my states.csv", **STATES_MODEL)
    result.save("out")
    assert_table(result["estimates"], tmp_path / "out/estimates.csv", "id", rel=0)
    for folder in (".", ""):
        with pytest.raises(undercount.InputError):
            result.save(folder)
    assert (tmp_path / "my states.csv").exists()


def test_the_options_are_printed_in_pythons_spelling(spark, capsys):
    undercount.options(spark, "loss")
    printed = capsys.readouterr().out
    assert "  unadjusted_cells = " in printed and "    min_population = " in printed
    with pytest.raises(undercount.InputError, match="'los' is not a stage.*loss"):
        undercount.options(spark, "los")


def test_dse_takes_an_offices_own_files(spark):
    """This is strata-procedure-a.conf."""
    office = CASES / "office"
    census = read_pandas(office / "census.csv", "province", "district")
    with undercount.dse(
        spark,
        persons=office / "matched.csv",
        census=census,
        bands={"age_group": {"of": "age", "cuts": [15, 30, 45]}},
        unresolved={"correct": "~ settlement", "match": "~ settlement + sex"},
        areas=["province", "district"],
        sampling_groups=20,
        e_strata_by=["sex", "age_group"],
        p_strata_by=["sex", "age_group"],
        min_stratum=100,
        movers="a",
    ) as dse:
        assert_table(dse["factors"], office / "expected/strata-procedure-a/factors.csv", "cell")
        assert dse["counts"].groupBy().sum("count").first()[0] == census["count"].sum()
