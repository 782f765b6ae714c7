"""The figures, against the command line and against plain sums."""

import json

import numpy as np
import pandas as pd
import pytest

import longevityrisk as lr


def plain_annuity(q, interest):
    alive = np.concatenate([[1], np.cumprod(1 - q)[:-1]])
    return (alive / (1 + interest) ** np.arange(len(q))).sum()


@pytest.mark.filterwarnings("ignore::longevityrisk.LongevityWarning")
def test_a_study_gives_the_files_of_the_command_line(root, command, tmp_path):
    expected = command(root / "examples/paths/study.yaml")
    results = lr.run(root / "examples/paths/study.yaml")
    assert results.write(tmp_path / "ours") == tmp_path / "ours/report.html"

    files = [path.relative_to(expected) for path in expected.rglob("*.*")]
    assert len(files) > 10
    for file in files:
        assert (tmp_path / "ours" / file).read_bytes() == (expected / file).read_bytes(), file
    assert dict(results) == json.loads((expected / "results.json").read_text())
    pd.testing.assert_frame_equal(
        results.export("rates"), pd.read_parquet(expected / "paths/rates.parquet"), check_dtype=False, check_exact=True
    )
    assert results.table("capital").equals(
        pd.read_csv(
            expected / "csv/capital-fund.csv", float_precision="round_trip", keep_default_na=False, na_values=""
        )
    )


@pytest.mark.filterwarnings("ignore::longevityrisk.LongevityWarning")
@pytest.mark.parametrize(
    "keys", [{"model": "recommended"}, {"model": "recommended", "edition": 2}, {"model": "m7", "ages": "55-89"}]
)
def test_calls_give_the_figures_and_warnings_of_the_same_study(root, command, nation, members, tmp_path, keys):
    stresses = {"standard": {"type": "solvency2-longevity"}, "year": {"type": "one-year-var", "paths": 100}}
    members.to_csv(tmp_path / "members.csv", index=False)
    terms = {"date": "2013-01-01", "interest": 0.03, "risk_margin": True}
    folder = command(
        {
            "seed": 7,
            "simulation": {"paths": 2000, "quantiles": [0.9, 0.995]},
            "populations": {"nation": {"file": str(root / "examples/denmark/denmark.csv")}},
            "bases": {"own": {**keys, "population": "nation"}},
            "stresses": stresses,
            "valuations": {"fund": {**terms, "members": "members.csv", "bases": "own", "stresses": list(stresses)}},
            "exports": {
                "q": {"what": "rates", "basis": "own", "sexes": "male", "ages": "60-70", "years": "2013-2020"},
                "values": {"what": "values", "basis": "own", "valuation": "fund"},
            },
        }
    )
    expected = json.loads((folder / "results.json").read_text())

    basis = lr.fit(population=nation, name="own", **keys)
    basis.annuity(sex="male", age=65, year=2040, interest=0)
    fund = lr.value(members, basis, **terms, paths=2000, seed=7, quantiles=[0.995], stresses=stresses)
    theirs = expected["valuations"]["fund"]["bases"]["own"]
    assert fund.best_estimate == theirs["best_estimate"]
    assert fund.cash_flows.tolist() == theirs["cash_flows"]
    assert fund.quantile(0.995) == theirs["simulated"]["quantiles"]["0.995"]
    assert fund.quantile(0.9) == theirs["simulated"]["quantiles"]["0.9"]
    assert fund.stresses["capital"].to_dict() == {name: one["capital"] for name, one in theirs["stresses"].items()}
    assert [one["code"] for one in fund.figures["diagnostics"]] == [one["code"] for one in expected["diagnostics"]]
    assert fund.path_values().tolist() == pd.read_parquet(folder / "paths/values.parquet")["value"].tolist()
    q = basis.simulate("male", paths=2000, ages=(60, 70), years=(2013, 2020), seed=7)
    assert np.array_equal(q.ravel(), pd.read_parquet(folder / "paths/q.parquet")["q"])


def test_an_annuity_is_the_plain_sum_over_the_rates_of_each_path(basis):
    annuity = basis.annuity(sex="female", age=65, year=2020, interest=0.02, paths=2000, seed=3)
    central = basis.rates("female", ages=(65, 120), years=range(2020, 2076))
    assert annuity.value == pytest.approx(plain_annuity(np.diag(central), 0.02), rel=1e-12)

    q = basis.simulate("female", paths=20, ages=np.arange(65, 121), years="2020-2075", seed=3)
    assert q.shape == (20, 56, 56)
    assert annuity.path_values().loc[1:20].tolist() == pytest.approx([plain_annuity(np.diag(one), 0.02) for one in q])


def test_each_paths_cash_flows_give_its_value(basis, members, terms):
    fund = lr.value(members, basis, **terms, paths=2000)
    flows = fund.path_cash_flows()
    assert (flows @ 1.03 ** -flows.columns.to_numpy(float)).tolist() == pytest.approx(fund.path_values().tolist())
    assert (fund.cash_flows / 1.03**fund.cash_flows.index).sum() == pytest.approx(fund.best_estimate)


def test_the_parameters_and_residuals_give_back_the_rates_and_the_deviance(basis):
    effects = basis.parameters("male")
    m = np.exp(effects["a"].to_numpy()[:, None] + np.outer(effects["b1"], effects["k1"]))
    assert basis.rates("male", ages=(50, 95), years=(1974, 2012)).to_numpy() == pytest.approx(1 - np.exp(-m))
    assert (basis.residuals("male") ** 2).sum().sum() == pytest.approx(basis.goodness_of_fit.loc["male", "deviance"])


def test_a_fund_on_several_bases_has_each_ones_figures(nation, basis, members, terms):
    other = lr.fit("cbd", nation, ages=(60, 90))
    fund = lr.value(members, [basis, other], **terms, paths=2000)
    alone = lr.value(members, other, **terms, paths=2000)
    assert fund.best_estimate != alone.best_estimate
    assert fund.on(other).best_estimate == alone.best_estimate
    assert fund.on("cbd").quantile([0.3, 0.995]).equals(alone.quantile([0.3, 0.995]))
    assert fund.on(other).path_values().equals(alone.path_values())
    assert fund.path_values(basis=other).equals(alone.path_values())
    assert alone.quantile("99.5%") == alone.quantile(np.float32(0.995)) == alone.quantile(0.995)


def test_bases_and_frames_can_stand_in_a_study(basis, members, terms):
    results = lr.run({"valuations": {"fund": {"members": members, "bases": [basis], **terms}}})
    liability = results["valuations"]["fund"]["bases"]["lc"]["best_estimate"]
    assert liability == lr.value(members, basis, **terms).best_estimate


def test_a_table_from_a_frame_values_as_its_closed_form():
    table = pd.DataFrame({"age": range(60, 121), "q": [0.005 * 1.09**year + 1e-5 for year in range(60)] + [1]})
    with pytest.warns(lr.LongevityWarning, match="no future improvement"):
        basis = lr.fit("table", male=table, year=2020)
    with pytest.warns(lr.LongevityWarning):
        certain = basis.annuity(sex="male", age=60, year=2020, interest=0.02, paths=2000)
    assert certain.quantile(0.9) == certain.value
    grid = basis.annuity(sex="male", ages=(60, 62), year=2020, interest=0.02).grid
    assert grid[2020].tolist() == pytest.approx([plain_annuity(table["q"].to_numpy()[x:], 0.02) for x in range(3)])
