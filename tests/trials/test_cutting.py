"""Runs cut from simulated raw logs, whose true runs and speeds are known."""

import numpy as np
import pandas as pd
import pytest

from powering import InputError, analyse_trial, cut_runs
from powering.core.shipped import EXAMPLES
from powering.core.units import KNOT
from tests.trials.logs import TRAWLER, said, trawler_runs
from tests.trials.raw_logs import as_gpx, as_nmea, as_table, errors_kn, moments, voyage
from training.raw_log import Leg, example, sail

LOG = voyage(3)


def cut(tmp_path, content, **choices):
    path = tmp_path / "log.txt"
    path.write_text(content, encoding="utf-8")
    return cut_runs(path, **choices)


def assert_true(result, log=LOG):
    assert np.abs(errors_kn(result.runs, log)).max() < 0.03


@pytest.mark.parametrize("seed", range(100, 108))
def test_every_run_is_found_none_is_invented_and_each_speed_is_within_0_03_kn(seed):
    log = voyage(seed)
    result = cut_runs(as_table(log))
    assert_true(result, log)
    assert np.cos(np.radians(np.diff(result.runs["heading_deg"]))) == pytest.approx(-1, abs=1e-3)


def test_nmea_with_bad_checksums_gaps_and_other_instruments(tmp_path):
    middle = LOG.loc[LOG["run"] == 2, "time_s"].max() - 200
    log = LOG[~LOG["time_s"].between(middle, middle + 70)]
    lines = as_nmea(log, ("RMC", "HDT", "MWV", "DPT", "RPM", "GSV")).splitlines()
    lines[::97] = [line.replace(",", ",9", 1) for line in lines[::97]]
    lines[5::301] = [line[:25] for line in lines[5::301]]
    result = cut(tmp_path, "\n".join(["Logger 2.1", *lines]))
    assert_true(result)
    runs = result.runs
    assert runs["wind_speed_m_s"].to_numpy() == pytest.approx(20 * KNOT, abs=0.03)
    assert runs["wind_angle_deg"].to_numpy() == pytest.approx(3, abs=7)
    assert (runs["depth_m"] == 85).all() and (runs["rpm"] == 110 + 5 * runs["run"]).all()
    assert runs["start"].iloc[0].startswith("2026-05-14") and runs["end"].iloc[-1].startswith("2026-05-15")
    assert all(words in said(result) for words in ("bad checksum", "GSV", "no sentences", "no power"))


@pytest.mark.parametrize("kinds", [("GGA", "VTG"), ("GGA",)])
def test_nmea_without_dates_passes_midnight(kinds, tmp_path):
    assert_true(cut(tmp_path, as_nmea(LOG, kinds)))


def test_gpx_with_positions_alone_and_cut_short(tmp_path):
    log = LOG.copy()
    log.loc[::500, "latitude"] += 0.01
    result = cut(tmp_path, as_gpx(log)[:-500])
    assert_true(result)
    assert result.used["speed"] == "from positions" and "breaks off" in said(result)


@pytest.mark.parametrize(
    "times",
    [
        lambda at: {"Time": [f"{each:%H:%M:%S}" for each in at]},
        lambda at: {"Time": [f"{each:%H%M%S}" for each in at], "Date": [f"{each:%d.%m.%Y}" for each in at]},
        lambda at: {"Time": [(each - pd.Timestamp(0)).total_seconds() for each in at]},
        lambda at: {"Time": 22.5 * 3600 + LOG["time_s"]},
    ],
)
def test_the_times_of_a_table(times):
    assert_true(cut_runs(as_table(LOG).assign(**times(moments(LOG)))))


def test_the_saved_table_is_what_trial_reads(tmp_path):
    assert example() == (EXAMPLES / "trawler_log.csv").read_text()
    result = cut_runs(EXAMPLES / "trawler_log.csv")
    result.save(tmp_path / "runs.csv")
    trial = analyse_trial(tmp_path / "runs.csv", TRAWLER)
    assert trial.simulated and trial.warnings == analyse_trial(trawler_runs(), TRAWLER).warnings
    for key, tolerance in {"ground_speed_kn": 0.03, "shaft_power_kW": 12, "rpm": 0.1, "wind_angle_deg": 2}.items():
        assert result.runs[key].to_numpy() == pytest.approx(trawler_runs()[key], abs=tolerance)


def sailed(*legs):
    log = sail([Leg(100, 9, 1500), *legs], lag_s=30, turn_deg_s=2)
    return as_table(log.assign(speed_kn=log["speed_kn"] + np.random.default_rng(0).normal(0, 0.06, len(log))))


def test_a_third_run_at_a_setting_counts_but_the_passage_home_does_not():
    runs = [Leg(180 * at, speed, 1000) for at, speed in enumerate([10, 10, 12, 12, 12])]
    assert len(cut_runs(sailed(*runs)).runs) == 5
    result = cut_runs(sailed(*runs[:4], Leg(0, 9, 4000)))
    assert len(result.runs) == 4 and result.passed_over["heading_deg"].round().tolist() == [100, 0]


def test_a_speed_in_the_wrong_unit_shows_against_the_positions():
    assert "positions give 1.94 times" in said(cut_runs(as_table(LOG.assign(speed_kn=LOG["speed_kn"] * KNOT))))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda: sailed(Leg(10, 12, 2000)).to_csv(index=False), "no double run"),
        (lambda: trawler_runs().to_csv(index=False), "give it to `powering trial`"),
        (lambda: "$GPRMC,,V,,,,,,,,,,N*53\n" * 5, "no valid fix"),
        (lambda: "<gpx><rte/></gpx>", "not a route"),
        (lambda: '<!DOCTYPE gpx [<!ENTITY a "b">]><gpx ></gpx>', "document type"),
        (lambda: "<gpx ><trk", "not sound GPX"),
    ],
)
def test_refusals(content, words, tmp_path):
    with pytest.raises(InputError, match=words):
        cut(tmp_path, content())


@pytest.mark.parametrize(
    "content",
    [as_nmea, as_gpx, *(lambda log, n=n: as_table(log[:n]).assign(rpm=99).to_csv(index=False) for n in (100, 1000))],
)
def test_a_raw_log_given_to_trial_is_pointed_to_runs(content, tmp_path):
    (path := tmp_path / "log.txt").write_text(content(LOG[1000:2000]))
    with pytest.raises(InputError, match="powering runs"):
        analyse_trial(path)
