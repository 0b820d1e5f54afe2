"""The Predict page in Chromium. What it should say is what the library says of the same files."""

import hashlib
import json

from playwright.sync_api import expect

import powering
from powering.core.shipped import EXAMPLES
from powering.files import limits
from powering.files.readers.ship_keys import TABLES, keys_of
from tests.web.acts import download, drop, field, keys, note, overflows_a_phone, reload, says, settled, start, type_in
from tests.web.serving import Served

TRAWLER = powering.load_ship(EXAMPLES / "trawler.toml")
CURVE = '#power-chart [data-name="Delivered power"]'
IS_KEPT = """async url => {
    for (const end = Date.now() + 30_000; Date.now() < end; ) if (await caches.match(url)) return true;
}"""


def with_hull(**keys):
    return TRAWLER.replace(hull=TRAWLER.hull.replace(**keys))


def test_every_key_of_a_ship_file_has_a_labelled_field_and_an_estimate_stands_in_an_empty_one(page):
    names = page.locator(".field > [name]").evaluate_all(
        "all => all.filter(each => each.labels.length).map(each => each.name)"
    )
    wanted = {f"ship.{table}.{key}" for table, kind in TABLES.items() for key in keys_of(kind)}
    assert (wanted | {f"ship.{key}" for key in keys_of(powering.Ship)}) - set(names) == {"ship.hull.appendages"}
    area = TRAWLER.assumed["wetted_area_m2"]
    expect(field(page, "ship.hull.wetted_area_m2")).to_have_attribute("placeholder", f"{area.value:.0f}")
    expect(note(page, "ship.hull.wetted_area_m2")).to_have_text(area.rule)
    expect(page.locator(f"{CURVE} .band")).to_have_count(1)
    says(page, "prediction", powering.predict(TRAWLER))
    assert not overflows_a_phone(page)


def test_a_new_ship_by_keyboard_alone(page, tmp_path):
    page.keyboard.press("Tab")
    for _ in range(3):
        page.keyboard.press("Tab")
    expect(page.locator("#start-from")).to_be_focused()
    for key in ("ArrowDown", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(field(page, "ship.hull.loa_m")).to_be_focused()
    expect(page.locator("#power-chart")).to_be_hidden()
    keys(page, "30", "", "", "11")
    tug = powering.Ship(type="tug", hull=powering.Hull(loa_m=30, beam_m=11))
    says(page, "prediction", result := powering.predict(tug))
    page.locator("#power-chart").focus()
    page.keyboard.press("ArrowRight")
    speed = float(page.locator(".main .reading").inner_text().split()[2])
    power = powering.predict(tug, speed).points["delivered_power_kW"][0]
    expect(page.locator(".main .reading")).to_contain_text(f"Delivered power: {power:.4g} (")
    saved = download(page, page.get_by_role("button", name="Save ship"), tmp_path)
    assert powering.predict(saved).points.equals(result.points)


def test_a_bad_value_is_explained_beside_its_field_and_the_last_good_curve_stays(page):
    drawn = page.locator(CURVE).inner_html()
    for path, text, words in (
        ("ship.hull.beam_m", "13,5", "decimal comma"),
        ("ship.hull.beam_m", "-3", "Beam -3 m is impossible"),
        ("ship.hull.beam_m", "5", "lock coefficient"),
        ("conditions.beaufort", "15", "from 0 to 12"),
        ("conditions.fouling", "slimy", "not known"),
        ("wanted.speeds", "15:8:1", "ends below its start"),
        ("ship.hull.appendages.0.area_m2", "-1", "-1 m² is impossible"),
    ):
        good = field(page, path).input_value()
        type_in(page, path, text)
        expect(note(page, path)).to_contain_text(words)
        expect(field(page, path)).to_have_attribute("aria-invalid", "true")
        assert page.locator(CURVE).inner_html() == drawn
        settled(page, "prediction", "old")
        type_in(page, path, good)
        expect(field(page, path)).to_have_attribute("aria-invalid", "false")
    type_in(page, "ship.hull.lwl_m", "x")
    type_in(page, "ship.machinery.mcr_kW", "-5")
    expect(page.locator('[aria-invalid="true"]')).to_have_count(2)


def test_the_latest_edit_wins_though_an_earlier_answer_is_slow(page):
    held = []
    page.route("**/predict.curve", lambda route: route.continue_() if held else held.append(route))
    with page.expect_request("**/predict.curve"):
        type_in(page, "ship.hull.beam_m", "12")
    for beam in ("-1", "12.5", "13.5"):
        type_in(page, "ship.hull.beam_m", beam)
    held[0].continue_()
    says(page, "prediction", powering.predict(with_hull(beam_m=13.5)))


def test_weather_a_loading_and_a_pinned_design_outlast_a_reload(page):
    page.locator("#pin").click()
    page.locator('[id="ship.loadings-add"]').click()
    keys(page, "light", "5.2")
    for path, text in {"conditions.loading": "light", "conditions.beaufort": "5", "conditions.fouling": "weed"}.items():
        type_in(page, path, text)
    ship = TRAWLER.replace(loadings={"light": {"draught_m": 5.2}})
    result = powering.predict(ship, loading="light", beaufort=5, fouling="weed")
    says(page, "prediction", result)
    reload(page, "prediction")
    says(page, "prediction", result)
    expect(page.locator('#power-chart [data-name="A: Stern trawler, delivered"] .line').last).to_be_attached()
    page.get_by_role("button", name="Go back to it").click()
    says(page, "prediction", powering.predict(TRAWLER))
    page.get_by_role("button", name="Undo").click()
    says(page, "prediction", result)


def test_a_hull_file_takes_the_place_of_the_typed_dimensions(page):
    start(page, "fishing")
    type_in(page, "ship.hull.beam_m", "12")
    type_in(page, "ship.hull.draught_m", "3.6")
    drop(page, "#page-predict", ("cut.stl", (EXAMPLES / "lines.stl").read_bytes()[:999]))
    expect(page.locator(".status .refusal")).to_contain_text("cut.stl is cut short")
    drop(page, "#page-predict", EXAMPLES / "lines.stl")
    ship = powering.Ship(type="fishing", hull=powering.Hull(geometry=EXAMPLES / "lines.stl", draught_m=3.6))
    says(page, "prediction", powering.predict(ship))
    reload(page, "prediction")
    expect(note(page, "ship.hull.beam_m")).to_have_text("measured from lines.stl")


def test_the_ship_and_her_files_outlast_a_restart_of_the_program(chromium):
    with chromium.new_context() as context:
        page = context.new_page()
        with Served() as first:
            page.goto(first.address)
            settled(page, "prediction")
            start(page, "lines.toml")
            says(page, "prediction", result := powering.predict(EXAMPLES / "lines.toml"))
            digest = hashlib.sha256((EXAMPLES / "lines.stl").read_bytes()).hexdigest()
            assert page.evaluate(IS_KEPT, f"/kept/{digest}")
        type_in(page, "conditions.margin_pct", "0")
        expect(page.locator(".answer .refusal")).to_contain_text("Start `powering serve` again")
        with Served(port=first.port) as second:
            (page := context.new_page()).goto(second.address)
            says(page, "prediction", result)


def test_a_ship_file_opens_with_the_files_that_it_names(page):
    opening = page.locator("#ship-file")
    for name, data, words in (
        ("odd.toml", b"[hull]\nbeem_m = 3", "Did you mean 'beam_m'"),
        ("huge.toml", b"#" * (limits.SHIP_FILE_BYTES.most + 1), str(limits.SHIP_FILE_BYTES)),
    ):
        opening.set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})
        expect(page.locator("#notice")).to_contain_text(words)
        expect(field(page, "ship.name")).to_have_value("Stern trawler")
    opening.set_input_files([EXAMPLES / name for name in ("tested.toml", "tested_resistance.csv", "hulls.csv")])
    expect(page.locator("#notice")).to_contain_text("does not name it: hulls.csv")
    page.get_by_role("button", name="Go to the field").click()
    expect(field(page, "ship.tank.self_propulsion")).to_be_focused()
    expect(note(page, "ship.tank.self_propulsion")).to_contain_text("'tested_propulsion.csv' was not given")
    drop(page, "#page-predict", EXAMPLES / "tested_propulsion.csv")
    says(page, "prediction", powering.predict(EXAMPLES / "tested.toml"))


def test_the_match_and_the_years_fuel(page, tmp_path):
    type_in(page, "ship.propeller.design_for", "towing")
    page.locator("#match-tab").click()
    says(page, "match-view", match := powering.match(TRAWLER, design_for="towing"))
    page.locator("#adopt").click()
    assert float(field(page, "ship.propeller.pitch_ratio").input_value()) == match.matched_ship.propeller.pitch_ratio
    page.locator("#fuel-tab").click()
    type_in(page, "costing.price", "700")
    says(page, "fuel-view", fuel := powering.fuel(match.matched_ship, EXAMPLES / "trawler_profile.csv", price=700))
    assert not overflows_a_phone(page)
    saved = download(page, page.locator('[id="fuel.json"]'), tmp_path)
    assert json.loads(saved.read_text())["total"] == fuel.to_dict()["total"]
    page.locator("#profile-cells").fill("mode\thours\tspeed_kn\nSteaming\tmany\t12\n")
    expect(page.locator(".status .refusal")).to_contain_text("pasted cells, row 2, column 'hours'")


def test_a_users_text_stays_text_on_the_page_and_in_its_report(page, tmp_path):
    text = "<img src=x onerror=alert(1)><b>P_D & Co"
    for key in ("name", "client"):
        type_in(page, f"ship.{key}", text)
    type_in(page, "conditions.loading", text)
    expect(note(page, "conditions.loading")).to_contain_text(f"{text} has no loading '{text}'")
    type_in(page, "conditions.loading", "")
    page.locator("#pin").click()
    expect(page.locator("#pins")).to_contain_text(text)
    page.get_by_text("The report's figures").first.click()
    expect(page.locator("figure img").first).to_have_attribute("alt", f"Speed and power: {text}")
    assert page.locator('img[src="x"], .results b').count() == 0
    report = download(page, page.locator('[id="prediction.html"]'), tmp_path).read_text()
    assert "&lt;b&gt;P_D &amp; Co" in report and "<img src=x" not in report
