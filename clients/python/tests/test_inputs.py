"""Data frames, errors and warnings."""

import datetime
import shutil
import warnings

import numpy as np
import pandas as pd
import pytest

import longevityrisk as lr


def test_a_population_is_the_same_in_each_shape_of_frame(deaths, basis):
    men = deaths[deaths["sex"] == "male"]
    wide = {key: men.pivot(index="age", columns="year", values=key) for key in ("deaths", "exposure")}
    unnamed = {key: table.rename_axis(index=None).rename(columns=float) for key, table in wide.items()}
    populations = [
        lr.population(deaths.set_index(["year", "age", "sex"])),
        lr.population(deaths.convert_dtypes().sample(frac=1, random_state=1)),
        lr.population(deaths.astype({"sex": "category", "year": float, "age": object})),
        lr.population(deaths=wide["deaths"], exposures=wide["exposure"], sex="male"),
    ]
    with pytest.warns(lr.LongevityWarning, match="The index, from 0 to 99, has no name, and is taken as the ages"):
        populations.append(lr.population(male={"deaths": unnamed["deaths"], "exposures": unnamed["exposure"]}))
    for population in populations:
        assert lr.fit("lee-carter", population, ages=(50, 95)).rates("male").equals(basis.rates("male"))


def test_typed_columns_value_as_the_same_file_does(basis, terms, tmp_path):
    (tmp_path / "members.csv").write_text(
        "sex,date_of_birth,pension,spouse_fraction,start_age,escalation\n"
        "male,1948-03-02,1234.567,0.6,,0.00001\nfemale,1960-12-01,100000,,65,0.025\n"
    )
    frame = pd.DataFrame(
        {
            "sex": pd.Categorical(["male", "female"]),
            "date_of_birth": pd.to_datetime(["1948-03-02", "1960-12-01"]).tz_localize("Asia/Tokyo"),
            "pension": [1234.567, 1e5],
            "spouse_fraction": np.array([0.6, np.nan], dtype="float32"),
            "start_age": pd.array([None, 65], dtype="Int64"),
            "escalation": [1e-5, 0.025],
        }
    )
    terms.update(date=datetime.date(2013, 1, 1), interest=np.float64(0.03), spouses={"age_difference": 3})
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", lr.LongevityWarning)
        from_file = lr.value(tmp_path / "members.csv", basis, **terms)
        assert lr.value(frame, basis, **terms).best_estimate == from_file.best_estimate


def test_a_count_of_days_is_no_date(basis, members, terms):
    with pytest.raises(lr.InputError, match=r"row 1 .*'15857' is a number, which could count days"):
        lr.value(members.assign(date_of_death=[15857, None, None]), basis, **terms)


def test_a_curves_index_is_read_or_named_as_unused(basis, members, terms):
    curve = pd.DataFrame({"spot_rate": np.linspace(0.01, 0.04, 60)}, index=np.arange(1, 61) / 2)
    terms["interest"] = curve.rename_axis("maturity")
    first_years = lr.value(members.assign(end_age=members["age"] + 2), basis, **terms)
    flows = first_years.cash_flows
    assert first_years.best_estimate == pytest.approx(flows[0] + flows[1] / (1 + curve["spot_rate"][1.0]))

    with pytest.warns(lr.LongevityWarning) as raised:
        lr.value(members, basis, **{**terms, "interest": curve})
    assert "index-not-used" in [one.message.code for one in raised]


def test_three_decimals_are_never_thousands(basis, terms):
    frame = pd.DataFrame({"sex": "male", "age": [65, 65], "pension": [1.234, 2.345], "note": ["1,5", "2,5"]})
    one = basis.annuity(sex="male", age=65, year=2013, interest=0.03).value
    assert lr.value(frame, basis, **terms, ignore="note").best_estimate == pytest.approx(3.579 * one)


def test_ids_come_back_as_they_were_given(basis, members, terms):
    fund = lr.value(members, basis, **terms, member_results=True)
    values = fund.table("members-fund")
    assert values["id"].tolist() == members["id"].tolist()
    assert values["lc"].sum() == pytest.approx(fund.best_estimate)

    large = members.assign(id=[2**60 + 1, 2**60 + 2, 2**60 + 3])
    ids = lr.value(large, basis, **terms, member_results=True).table("members-fund")["id"]
    assert ids.tolist() == [str(one) for one in large["id"]]


def test_a_bad_cell_is_named_by_its_row(basis, members, terms):
    members["pension"] = [100, "lots", 300]
    with pytest.raises(lr.InputError, match=r"^members, row 2 \(counting from 1\): .*'lots'"):
        lr.value(members, basis, **terms)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda nation, _: lr.fit("lee-carter", nation, agse=(55, 89)), "^unknown key 'agse'. Did you mean 'ages'"),
        (lambda nation, _: lr.fit("lee-carter", nation, years=(1900, 2000)), "^years: .* has years 1974-2012"),
        (lambda nation, _: lr.fit("lee-carter", nation, ages=[55, 89]), "^ages: this list is no range"),
        (lambda _, basis: basis.annuity(sex="male", age=65, year=2013, interest=2), "^interest: 2 would mean 200%"),
        (lambda _, basis: basis.annuity(sex="male", age=65, year=2013, interest=np.nan), "^interest: 'nan' is not"),
        (lambda _, basis: basis.annuity(sex="male", age=65, year=2013, interest=0, paths=1), "^paths: 1 is out of"),
        (lambda _, basis: basis.annuity(sex="male", age=65, year=2013, interest=0).quantile(0.5), "with `paths`"),
        (lambda _, basis: basis.annuity(basis=basis), "^basis: this call sets it already"),
        (lambda nation, _: lr.fit("cbd", nation, exclude_years=pd.Series([2010])), "^exclude_years: a Series"),
        (lambda _, basis: basis.rates(), "^sex: this is missing. Give 'female' or 'male'"),
        (lambda _, basis: basis.rates("male", years=(1900, 2000)), "starts in 1974"),
        (lambda _, basis: basis.simulate("male", paths=20_000_000), "^paths: .* the limit is 500,000,000"),
        (lambda _, __: lr.population("none.csv"), "^the file 'none.csv' was not found. .*working folder"),
        (lambda _, __: lr.population(deaths=np.ones((3, 3)), exposures=np.ones((3, 3))), "^deaths: an array has no"),
        (lambda _, __: lr.run("none.yaml"), "none.yaml: there is no such file"),
    ],
)
def test_bad_input_is_refused_in_terms_of_the_call(nation, basis, call, message):
    with pytest.raises(lr.InputError, match=message):
        call(nation, basis)


def test_two_bases_of_one_name_are_never_mixed_up(nation, basis, members, terms):
    namesake = lr.fit("lee-carter", nation, ages=(60, 90), name="lc")
    assert namesake.rates("male").loc[65, 2030] != basis.rates("male").loc[65, 2030]
    with pytest.raises(lr.InputError, match="Two different bases have the name 'lc'"):
        lr.value(members, [basis, namesake], **terms)
    with pytest.raises(lr.InputError, match="valued on another basis named 'lc'"):
        lr.value(members, basis, **terms).on(namesake)


def test_a_file_that_changes_is_read_again_but_what_was_read_stays(root, deaths, basis, tmp_path):
    file = shutil.copy(root / "examples/denmark/denmark.csv", tmp_path)
    before = lr.population(file)
    deaths.assign(deaths=2 * deaths["deaths"]).to_csv(file, index=False)
    after = lr.population(file)
    q = [lr.fit("lee-carter", one, ages=(50, 95)).rates("male").loc[60, 2000] for one in (before, after)]
    assert q[0] == basis.rates("male").loc[60, 2000]
    assert np.log(1 - q[1]) == pytest.approx(2 * np.log(1 - q[0]))
    with pytest.raises(lr.InputError, match="two different sets of data"):
        lr.population(pool=[before, after])


def test_a_warning_is_raised_once_at_the_callers_line_and_stays_with_the_figures(nation):
    with pytest.warns(lr.LongevityWarning) as raised:
        basis = lr.fit("lee-carter", nation, ages=(40, 75))
    assert "fit-ends-young" in [one.message.code for one in raised]
    assert {one.filename for one in raised} == {__file__}

    with warnings.catch_warnings(record=True) as later:
        warnings.simplefilter("always")
        annuity = basis.annuity(sex="male", age=65, year=2013, interest=0.02, seed=5)
    assert [one.message.code for one in later] == ["seed-not-used"]
    assert any("The fit ends at age 75" in text for text in annuity.warnings)


def test_objects_print_and_plot(nation, basis, members, terms):
    fund = lr.value(members, basis, **terms, paths=2000, name="<b>$fund")
    assert "1974-2012" in repr(nation)
    assert "Lee-Carter model" in repr(basis)
    assert "Run-off value-at-risk" in repr(fund)
    assert "Assumed" in repr(fund)
    assert "&lt;b&gt;$fund" in fund._repr_html_()
    assert "<b>$" not in fund._repr_html_()

    assert [panel.get_title() for panel in basis.plot().axes] == ["a", "b1", "k1"]
    assert [panel.get_title() for panel in basis.plot("residuals").axes[:2]] == ["female", "male"]
    assert len(basis.plot("fan").axes[0].collections) == 9
    assert sum(bar.get_height() for bar in fund.plot().axes[0].patches) == pytest.approx(1, abs=0.01)
    assert lr.value(members, basis, **terms).plot().axes[0].patches[0].get_height() == pytest.approx(3300.625)
