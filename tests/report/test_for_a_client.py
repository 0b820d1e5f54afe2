"""What a report opens with, what it records, and that a value is the same wherever it shows."""

import datetime
import hashlib
import html
import re
import shlex
import shutil
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

import powering
from powering.api.presentation import Presented
from powering.cli import main
from powering.core.shipped import EXAMPLES
from powering.report.cells import day

TRAWLER = powering.load_ship(EXAMPLES / "trawler.toml")
RUNS = pd.read_csv(EXAMPLES / "trawler_trial.csv")


@pytest.fixture
def without_figures(monkeypatch):
    """Drawing takes nearly all of a report's time."""
    monkeypatch.setattr(Presented, "_plots", lambda _: iter(()))


@pytest.fixture
def run(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "ships")
    monkeypatch.chdir(tmp_path)
    return lambda line: CliRunner().invoke(main, shlex.split(line), catch_exceptions=False)


def text_of(markup):
    return html.unescape(re.sub("<[^>]+>", "", markup))


def pairs(pattern, page):
    return {text_of(name): text_of(value) for name, value in re.findall(pattern, page)}


def heading(page):
    return pairs("<dt>(.*?)</dt><dd.*?>(.*?)</dd>", page)


def particulars(page):
    return pairs('<th scope="row".*?>(.*?)</th><td>(.*?)</td>', page)


def recorded(page):
    return text_of(re.search("<p><code>(.*?)</code>", page)[1])


def said(result):
    return " ".join(str(result).split())


@pytest.mark.usefixtures("without_figures")
class TestTheOpening:
    def test_the_heading_is_the_ships_unless_the_call_gives_another(self):
        result = powering.predict(TRAWLER.replace(project="Yard no. 412", client="Owner"), 14)
        first_day = datetime.date.today()
        found = heading(result.report())
        assert found.pop("Date") in {day(first_day), day(datetime.date.today())}
        assert found == {"Project": "Yard no. 412", "Client": "Owner", "Author": "Not stated"}
        found = heading(result.report(client="Bank", author="A. N.", date=datetime.date(2024, 5, 3)))
        assert found == {"Project": "Yard no. 412", "Client": "Bank", "Author": "A. N.", "Date": "3 May 2024"}
        with pytest.raises(powering.InputError, match="client"):
            result.report(client=3)

    def test_the_flags_set_the_heading_and_need_a_report(self, run):
        run("predict ships/tug.toml --report a.html --project '<i>P' --client C --author A --date 'May, rev. B'")
        expected = {"Project": "<i>P", "Client": "C", "Author": "A", "Date": "May, rev. B"}
        assert heading(Path("a.html").read_text(encoding="utf-8")) == expected
        refused = run("predict ships/tug.toml --client C")
        assert refused.exit_code == 2 and "Add --report" in refused.stderr

    def test_the_particulars_come_first_and_the_argument_between_methods_last(self):
        page = powering.predict(TRAWLER).report()
        found = particulars(page)
        names = ("Length on the waterline, LWL", "Beam, B", "Draught, T", "Displacement, Δ", "Engine rating, MCR")
        assert [found[name] for name in names] == ["55.00 m", "13.00 m", "6.00 m", "2665 t", "3000 kW"]
        assert found["Pitch ratio, P/D"].endswith("*")  # designed, and not given
        order = [">Particulars", ">Conclusion", ">Speed and power", ">Appendix A", "hollenbach", ">Appendix B"]
        assert sorted(order, key=page.index) == order

    @pytest.mark.parametrize(
        ("columns", "expected"),
        [
            ({}, "Not in the log"),
            ({"date": "2024-05-31"}, "31 May 2024"),
            ({"time": "31.05.2024 " + RUNS["time"]}, "31 May 2024"),
            ({"date": ["01/02/2024"] * 6 + ["02/02/2024"] * 4}, "1 February 2024 to 2 February 2024"),
            ({"date": "03/05/2024"}, "3 May 2024 or 5 March 2024"),
            ({"date [dd/mm/yyyy]": "03/05/2024"}, "3 May 2024"),
            ({"time": [run / 2 for run in range(10)], "date": "2024-05-31"}, "31 May 2024"),
            ({"time": [run / 2 for run in range(10)], "date": "first day"}, "Not in the log"),
        ],
    )
    def test_a_trial_has_the_date_of_its_log(self, columns, expected):
        trial = powering.analyse_trial(RUNS.assign(**columns), current="direct")
        assert heading(trial.report())["Date of the trial"] == expected


@pytest.mark.usefixtures("without_figures")
class TestTheRecord:
    @pytest.mark.parametrize(
        "command",
        [
            "predict ships/trawler.toml --speeds 10:14:2 --margin 15 --wake 0.2 --beaufort 3 --recipe 1",
            "trial ships/trawler_trial.csv --ship ships/trawler.toml --current direct --exclude 3 --exclude 4",
            "sweep ships/trawler.toml --vary lwl_m=54,56 --vary series=b,ka --hold volume_m3",
        ],
    )
    def test_its_command_gives_the_same_report_from_the_files_that_it_lists(self, command, run, tmp_path):
        assert run(f"{command} --report first.html --date 'the same day'").exit_code == 0
        page = Path("first.html").read_text(encoding="utf-8")
        assert "ships/" not in page and str(tmp_path) not in page
        Path("first.html").unlink()
        for name, checksum in pairs("<tr><td.*?>(.*?)</td><td.*?><code>([0-9a-f]{64})", page).items():
            assert hashlib.sha256(Path(shutil.copy(f"ships/{name}", name)).read_bytes()).hexdigest() == checksum
        assert run(recorded(page).removeprefix("powering ")).exit_code == 0
        assert Path("first.html").read_text(encoding="utf-8") == page

    def test_its_call_gives_the_same_result(self):
        first = powering.predict(TRAWLER, [11, 13.5], margin_pct=15, resistance="holtrop-1984")
        page = first.report()
        assert f"powering {powering.__version__}. The defaults are those of recipe {first.used['recipe']}." in page
        assert eval(recorded(page), {"powering": powering, "ship": TRAWLER}).to_dict() == first.to_dict()

    def test_a_file_that_has_changed_since_gets_no_checksum(self, tmp_path):
        result = powering.predict(path := Path(shutil.copy(EXAMPLES / "tug.toml", tmp_path)), 12)
        assert hashlib.sha256(path.read_bytes()).hexdigest() in result.report()
        path.write_text("# changed", encoding="utf-8")
        assert "has changed or gone since it was read" in result.report()


@pytest.mark.parametrize(
    ("propeller", "scale"),
    [
        ({}, "of the series' model"),
        ({"control": "controllable", "rpm": 140}, "of the series' model"),
        ({"series": "b"}, "at full scale"),
    ],
)
def test_with_a_margin_the_figure_has_the_tables_efficiency_and_names_its_scale(propeller, scale):
    result = powering.predict(TRAWLER.replace(propeller=TRAWLER.propeller.replace(**propeller)), 13, margin_pct=15)
    plot = result.plot(figure="open-water")
    assert f"η_0, {result.points['eta_0'].item():.3f} at the point" in plot.axes[0].get_legend_handles_labels()[1]
    assert f"open-water curves {scale}" in plot.caption


def test_costs_have_three_figures_in_the_sentence_and_the_table():
    result = powering.fuel(TRAWLER, pd.read_csv(EXAMPLES / "trawler_profile.csv").tail(1), price=7000)
    cost = f"{round(result.total['cost'], -3):,.0f}"
    assert 1e5 < result.total["cost"] < 1e6 and f"costs {cost} " in said(result) and f" {cost} The" in said(result)


def test_a_trial_says_beside_its_speed_what_was_not_corrected():
    trial = powering.analyse_trial(RUNS.drop(columns=["wave_height_m", "wave_from_deg"]), TRAWLER, current="direct")
    assert trial._document().conclusion[0].endswith("No correction is made for waves.")


def test_a_matched_ship_is_written_with_whole_numbers_and_draws_no_warning_of_her_duty(tmp_path):
    powering.match(TRAWLER, towing_speed_kn=4).save(path := tmp_path / "matched.toml")
    assert "count = 1\nblades = 4\n" in path.read_text(encoding="utf-8")
    result = powering.predict(path, 12)
    assert result.bollard is not None and not {"design_for", "towing_speed_kn"} & result.unused.keys()


def test_a_tow_that_she_can_hardly_move_is_told_apart_from_the_engine_that_it_needs():
    text = said(powering.match(EXAMPLES / "tug.toml", design_for="free-running", tow_force_kN=370))
    assert re.search(r"With this engine and propeller she tows 370 kN at only 0\.\d kn", text)
    assert re.search(r"For towing 370 kN at 4 kn.* That supposes a pitch and a gear", text)


def test_a_ship_far_shorter_than_the_wave_method_is_for_is_not_called_just_outside():
    text = said(powering.predict(TRAWLER, 12, beaufort=4))
    assert "for the waves (snnm): L_PP 52.8 is below 75" in text and "just outside" not in text
