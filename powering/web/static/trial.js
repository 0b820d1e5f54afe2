// The Trial page.

import { Chart } from "./chart.js";
import { columns } from "./columns.js";
import { button, fold, h, marked, row, show, table } from "./dom.js";
import { dropZone, isShip, slot } from "./files.js";
import { checkbox, field, refresh, section, showEstimates, withState } from "./form.js";
import { conclusion, outputs, tables, warnings } from "./results.js";
import { openShip, shipRequest } from "./ship.js";
import { get, pick, set, state } from "./state.js";
import { Work } from "./work.js";

const VERDICTS = { met: "good", "not met": "bad" };
const CONTRACT = ["contract_speed_kn", "contract_brake_power_kW", "contract_delivered_power_kW", "sea_margin_pct"];
const EXCLUDE = { key: "exclude", kind: "text", label: "Runs to leave out", choices: [], default: "none, or as 3, 4" };

const leftOut = () => (get("runs.exclude") ?? "").split(/[,;\s]+/).filter(Boolean);
const withShip = () => state.with_ship ?? true;

function request() {
  if (!state.log?.length) return null;
  const asked = { ...pick("log", "columns", "reading", "analysis"), exclude: leftOut() };
  const overlay = state.overlay && { overlay: true, ...pick("methods", "models", "parents", "calibration", "conditions") };
  return withShip() ? { ...asked, ...shipRequest(), ...overlay } : asked;
}

function use(runs, isUsed) {
  const others = leftOut().filter((each) => !runs.includes(Number(each)));
  set("runs.exclude", (isUsed ? others : [...others, ...runs]).join(", ") || undefined);
  refresh();
}

function runsTable({ headings, rows }, excluded) {
  const line = ({ run, cells, suspect }) => {
    const onchange = ({ target }) => use([run], target.checked);
    const box = h("input", { type: "checkbox", id: `run-${run}`, checked: Boolean(cells), "aria-label": `Use run ${run}`, onchange });
    const label = h("label", { class: "check" }, box, run);
    return row([label, ...(cells ?? headings.map(() => "")), suspect ? "suspect" : !cells && "left out"], {
      class: suspect ? "doubtful" : cells ? "" : "idle",
    });
  };
  const all = [...rows, ...excluded.map((run) => ({ run }))].sort((a, b) => a.run - b.run);
  return table(["Use run", ...headings, ""], all.map(line), "Runs");
}

function finding({ text, runs }) {
  const isFew = runs.length > 0 && runs.length < 3;
  const leave = isFew && button(`Leave out run ${runs.join(" and ")}`, () => use(runs, false));
  return h("li", {}, marked("span", text), " ", leave);
}

function checks({ findings, checks: limits }) {
  const line = ({ name, limit, status, detail }) =>
    row([name, limit, status, detail], { class: { "not met": "doubtful", "not checked": "idle" }[status] });
  return [
    h("h2", {}, "Checks"),
    findings.length ? h("ul", { class: "warnings", id: "findings" }, findings.map(finding)) : h("p", {}, "Every check of sense is passed."),
    h("div", { class: "worded" }, table(["The standard's limit on", "Limit", "Status", "Found"], limits.map(line), "Limits")),
  ];
}

export function trialPage(page) {
  const [power, current] = [new Chart("trial-chart"), new Chart("current-chart")];
  const view = h("div", { class: "view", id: "analysis" });
  const layout = h("div", { class: "worded" });
  const invitation = h("p", { class: "invitation" }, "Drop a speed trial's log here: a table with a row a run, or the logger's own record as NMEA, GPX or a row a sample.");
  const saving = outputs("trial", request);
  const comparing = outputs("comparison", request, { name: "comparison's ", more: [["Save the calibration", "calibration"]] });
  const cutting = outputs("runs", request, { name: "cutting's " });

  function present(answer) {
    const { verdict, comparison, cut } = answer;
    show(
      view,
      verdict && h("p", { class: `verdict ${VERDICTS[verdict] ?? ""}`, id: "verdict" }, `Contract speed: ${verdict}`),
      conclusion(answer),
      warnings(answer),
      saving,
      power.element,
      comparison && h("section", { id: "comparison" }, h("h2", {}, "Against the prediction"), conclusion(comparison), warnings(comparison), comparison.tables && [comparing, tables(comparison, "The comparison's tables")]),
      h("h2", {}, "Runs"),
      cut.length > 0 && [conclusion({ conclusion: cut }), fold("Save the runs that were cut", cutting)],
      runsTable(answer.runs, answer.excluded),
      current.element,
      checks(answer),
      tables(answer, "All the tables"),
    );
    power.draw(answer.chart);
    current.draw(answer.current);
    showEstimates("trial", answer.estimates);
    for (const each of [saving, comparing, cutting]) if (each.isConnected) each.refresh();
  }

  const onNews = (news) => news.job || show(layout, news.layout ? columns(news.layout, Boolean(news.error)) : undoing());
  const undoing = () => Object.keys(state.columns ?? {}).length > 0 && button("Take back my corrections", () => set("columns", {}));
  const work = new Work("trial.analyse", view, { onAnswer: present, onNews, doing: "Analysing…" });

  const log = slot("log", "The trial's log", {
    paste: true,
    sample: () => (state.example === "tanker.toml" ? "tanker_trial.csv" : "trawler_trial.csv"),
    // A user's own log is not held against an example's hull and contract.
    onNew(isExample) {
      show(view);
      const hasOwnExample = ["trawler.toml", "tanker.toml"].includes(state.example);
      return { columns: {}, runs: {}, reading: {}, with_ship: isExample ? hasOwnExample : !state.example };
    },
  });
  const shipName = h("b");
  const alone = h("p", { class: "note" }, "Without a ship only the current is taken out, and there is no verdict. Open her file, or describe her under Predict.");
  const ofTheShip = h(
    "div",
    {},
    checkbox("overlay", "Lay the trial over her prediction"),
    section("The contract and the day", "ship.trial", [...CONTRACT, "draught_m", "displacement_t", "depth_m", "water_temperature_c"]),
  );
  const inputs = [
    log,
    field("runs", EXCLUDE),
    checkbox("with_ship", h("span", {}, "The ship on trial is ", shipName), { byDefault: true }),
    alone,
    ofTheShip,
    section("Methods", "analysis", [], { open: false }),
    section("How the file is read", "reading", [], { open: false }),
  ];
  page.append(h("div", { class: "inputs" }, inputs), h("div", { class: "results" }, invitation, work.status, layout, view));

  let serial = state.serial;
  withState(() => {
    if (serial !== state.serial) show(view);
    serial = state.serial;
  });
  dropZone(page, async (files) => {
    const ofTheShipFile = files.filter(({ name }) => isShip(name));
    const logs = files.filter(({ name }) => !isShip(name));
    if (ofTheShipFile.length) await openShip(ofTheShipFile);
    if (logs.length) await log.take(logs);
  });

  return function update() {
    const asked = request();
    show(shipName, state.ship?.name ?? "the one under Predict");
    [alone.hidden, ofTheShip.hidden, invitation.hidden] = [withShip(), !withShip(), Boolean(asked)];
    if (!asked) [view, layout].forEach((each) => show(each));
    if (asked && !view.childElementCount && work.isCurrent) work.again(asked);
    else work.ask(asked);
  };
}
