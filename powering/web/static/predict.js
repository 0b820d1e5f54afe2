// The Predict page.

import { Chart } from "./chart.js";
import { button, fold, h, notify, row, show, table } from "./dom.js";
import { attach, dropZone, isMesh, isShip, replace, slot } from "./files.js";
import { described, fields, section, showEstimates, withState } from "./form.js";
import { bars, conclusion, outputs, tables, warnings } from "./results.js";
import { names, openShip, shipRequest } from "./ship.js";
import { pick, set, state } from "./state.js";
import { Work } from "./work.js";

const CHOICES = ["conditions", "methods", "models", "calibration", "parents"];
const PIN_COLOURS = ["purple", "black", "sky", "orange"];
// The panes wait for a pause in the typing, so that they take no time from the curve.
const PAUSE_MS = 250;

const design = () => ({ ...shipRequest(), ...pick(...CHOICES) });
const prediction = () => ({ ...design(), ...pick("wanted") });

function inputs(slots) {
  const sizes = ["loa_m", "lwl_m", "lpp_m", "beam_m", "draught_m", "displacement_t", "volume_m3", "deadweight_t"];
  const hull = [...sizes, "block_coefficient", "prismatic_coefficient", "lcb_pct", "geometry"];
  const ofTheFile = described.groups["ship.hull"].map(({ key }) => key).filter((key) => key.startsWith("geometry_"));
  const hullFolds = [["How the hull file is read", ofTheFile], ["Fast craft and catamarans", described.fast]].map(
    ([title, keys]) => fold(title, fields("ship.hull", (key) => keys.includes(key)), { class: "more" }),
  );
  const closed = { open: false };
  return [
    section("Ship", "ship", ["name", "type", "design_speed_kn"], { more: "Project, client and recipe", without: ["loadings"] }),
    section("Hull", "ship.hull", hull, { more: "More of her form", without: [...ofTheFile, ...described.fast], after: hullFolds }),
    section("Propeller", "ship.propeller", ["series", "count", "diameter_m", "blades", "control", "design_for"]),
    section("Engine", "ship.machinery", ["mcr_kW", "engine", "engine_rpm", "fuel"]),
    section("Weather and loading", "conditions", ["beaufort", "from_deg", "depth_m", "fouling", "margin_pct", "loading"], {
      after: fields("ship", (key) => key === "loadings"),
    }),
    section("Speeds", "wanted", [], closed),
    section("Methods and models", "methods", [], { ...closed, after: Object.values(slots) }),
    section("Water", "ship.water", [], closed),
    section("Her own curves", "ship.curves", [], closed),
    section("Her own tank tests", "ship.tank", [], closed),
  ];
}

/** A tab under the curve. `request` gives null while there is nothing to ask. */
function pane(key, title, subject, request, present, before = []) {
  const view = h("div", { class: "view", id: `${key}-view` });
  const saving = outputs(subject, request);
  const work = new Work(`predict.${key}`, view, { onAnswer: (answer) => present(view, answer) });
  const element = h("section", { "aria-label": title }, before, work.status, saving, view);
  const tab = button(title, () => set("pane", key), { id: `${key}-tab` });
  const update = () => {
    const asked = request();
    saving.hidden = !asked;
    if (asked) saving.refresh();
    else show(view);
    work.ask(asked);
  };
  return { key, tab, element, update };
}

function panes() {
  const pull = new Chart("pull-chart");
  const presentMatch = (view, answer) => {
    const write = () => replace({ ship: { ...state.ship, ...answer.matched } }, "The propeller and the engine are written in.");
    const adopt = button("Write this propeller and engine into the ship", write, { id: "adopt" });
    show(view, conclusion(answer), warnings(answer), adopt, pull.element, tables(answer));
    pull.draw(answer.chart);
  };
  const presentFuel = (view, answer) =>
    show(view, conclusion(answer), warnings(answer), answer.bars && bars(answer.bars), tables(answer));
  const profile = slot("profile", "Operating profile: a row a mode, with its hours and its speed", {
    paste: true,
    sample: () => "trawler_profile.csv",
  });
  const costing = h("div", { class: "inputs" }, profile, section("Costing", "costing", ["price"], { open: false }));
  const year = () => (state.profile?.length ? { ...design(), ...pick("profile", "costing") } : null);
  return [
    pane("tables", "Tables", "prediction", prediction, (view, answer) => show(view, tables(answer))),
    pane("match", "Engine and propeller", "match", design, presentMatch),
    pane("fuel", "The year's fuel", "fuel", year, presentFuel, costing),
  ];
}

export function predictPage(page) {
  const chart = new Chart("power-chart");
  const view = h("div", { class: "view", id: "prediction" });
  const pinned = h("div", { id: "pins" });
  const tabs = panes();
  const below = h("div", { class: "panes" }, h("div", { class: "tabs" }, tabs.map(({ tab }) => tab)), tabs.map(({ element }) => element));
  const pins = () => state.pins ?? [];
  const openPane = () => tabs.find(({ key }) => key === state.pane) ?? tabs[0];
  let last;
  let pause;

  function draw() {
    const lines = pins().map(({ line, name, colour }) => ({ ...line, name: `${name}, delivered`, colour }));
    chart.draw(last && { ...last.chart, series: [...last.chart.series, ...lines] });
    const rows = pins().map((pin, at) => {
      const restore = () => replace({ ...blank(), ...structuredClone(pin.design) }, `${pin.name} is back in the form.`);
      const tools = [button("Go back to it", restore, { class: "quiet" }), button("Unpin", () => unpin(at), { class: "quiet" })];
      return row([pin.name, ...pin.brief, tools]);
    });
    const headings = ["Design", "Speed (kn)", "Delivered (kW)", "Brake (kW)", "Full speed (kn)", ""];
    const now = last && work.isCurrent && row(["As typed now", ...last.brief, ""]);
    show(pinned, rows.length > 0 && table(headings, [now, rows], "Pinned designs"));
  }

  const blank = () => Object.fromEntries(Object.keys(prediction()).map((key) => [key, undefined]));

  function unpin(at) {
    replace({ pins: pins().toSpliced(at, 1) }, `${pins()[at].name} is unpinned.`);
    pinButton.focus();
  }

  function pin() {
    const colour = PIN_COLOURS.find((each) => !pins().some((other) => other.colour === each));
    if (!colour) return notify("refusal", `${PIN_COLOURS.length} designs are pinned already. Unpin one first.`);
    const name = `${"ABCD"[PIN_COLOURS.indexOf(colour)]}: ${state.ship.name ?? "her design"}`;
    const line = { ...last.chart.series[0], low: null, high: null };
    set("pins", [...pins(), { name, colour, line, brief: last.brief, design: structuredClone(prediction()) }]);
    return draw();
  }

  const pinButton = button("Pin this design to compare with", pin, { id: "pin", disabled: true });
  const work = new Work("predict.curve", view, {
    onNews({ error, cancelled, job }) {
      if (job) return;
      pinButton.disabled = Boolean(error || cancelled);
      chart.element.classList.toggle("old", pinButton.disabled);
      below.hidden = !last || pinButton.disabled;
      if (pinButton.disabled) draw();
    },
    onAnswer(answer) {
      last = answer;
      below.hidden = false;
      show(view, conclusion(answer), warnings(answer));
      showEstimates("predict", answer.estimates);
      draw();
      updatePane();
    },
  });

  function updatePane() {
    clearTimeout(pause);
    pause = setTimeout(() => work.isCurrent && !page.hidden && openPane().update(), PAUSE_MS);
  }

  // The last good curve stays while a value is mended, but not for another ship.
  let serial = state.serial;
  withState(() => {
    if (serial !== state.serial) {
      [serial, last] = [state.serial, undefined];
      for (const each of [view, ...below.querySelectorAll(".view")]) show(each);
      showEstimates("predict", {});
      if (!page.hidden) work.again(prediction());
      else work.ask(null);
    }
    draw();
  });

  const slots = {
    models: slot("models", "Models, from Learn or from the command", { multiple: true }),
    calibration: slot("calibration", "Calibration, from a trial"),
    parents: slot("parents", "Parent ships to scale from", { multiple: true }),
  };
  const answer = h("div", { class: "answer" }, work.status, view, pinButton, pinned);
  page.append(h("div", { class: "inputs" }, inputs(slots)), h("div", { class: "results" }, chart.element, answer, below));
  chart.element.classList.add("main");
  const loadings = document.getElementById("conditions.loading-list");
  document.getElementById("conditions.loading").setAttribute("list", loadings.id);

  dropZone(page, (files) => {
    const [{ name }] = files;
    if (files.some((file) => isShip(file.name) || names(state.ship, file.name))) return openShip(files);
    if (files.length === 1 && isMesh(name)) return attach("ship.hull.geometry", files[0]);
    if (files.every((file) => /\.onnx$/i.test(file.name))) return slots.models.take(files);
    return notify("refusal", `${name} is not used, for it could be several things. Drop it on the place that it is for.`);
  });

  return function update() {
    for (const each of tabs) {
      each.element.hidden = each !== openPane();
      each.tab.setAttribute("aria-pressed", each === openPane());
    }
    show(loadings, (state.ship?.loadings ?? []).map(({ name }) => h("option", { value: name })));
    work.ask(prediction());
    updatePane();
  };
}
