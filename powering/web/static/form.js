// Fields, built from the server's descriptions and tied to the state by their paths.

import { button, fold, h, marked, show } from "./dom.js";
import { attach, picker } from "./files.js";
import { get, set } from "./state.js";

export const described = {};
const refreshers = [];
const estimates = {};
let faults = {};
let blamedBy;
let lastEdited;
// The edit that turned a good curve into a refusal.
let spoiler;
let wasGood = false;

const words = (choice) => choice.replaceAll("_", " ");
const all = () => document.querySelectorAll(".field > [name]");

function edit(path, value) {
  lastEdited = path;
  set(path, value === "" ? undefined : value);
}

function control(path, field) {
  const shared = { id: path, name: path, "aria-describedby": `${path}-note`, "data-default": field.default };
  const oninput = (event) => {
    edit(path, event.target.value);
    annotate(event.target);
  };
  if (field.kind === "choice") {
    const options = field.choices.map((choice) => h("option", { value: choice }, field.names[choice] ?? words(choice)));
    return h("select", { ...shared, oninput }, h("option", { value: "" }), options);
  }
  const typed = { ...shared, oninput, autocomplete: "off", spellcheck: "false" };
  if (field.kind === "table") return h("textarea", { ...typed, rows: 1, wrap: "off" });
  return h("input", { ...typed, type: "text", list: field.choices.length > 0 && `${path}-list` });
}

export function field(group, description) {
  const path = `${group}.${description.key}`;
  if (description.kind === "rows") return rows(path, description);
  const { kind, label, unit, choices, key } = description;
  const name = marked("label", label, { for: path, title: group.startsWith("ship") && `${key} in the ship file` });
  if (unit) name.append(h("span", { class: "unit" }, ` (${unit})`));
  const isFile = kind === "table" || kind === "hull file";
  const hint = { table: "Name a file, or paste cells.", numbers: "Part them with semicolons." }[kind];
  return h(
    "div",
    { class: `field ${kind === "number" || kind === "choice" ? "" : "wide"}` },
    name,
    control(path, description),
    isFile && picker(`${path}-file`, "Choose a file…", ([file]) => attach(path, file)),
    kind !== "choice" && h("datalist", { id: `${path}-list` }, choices.map((value) => h("option", { value }))),
    h("p", { id: `${path}-note`, class: "note", "data-hint": choices.length && kind !== "choice" ? `Such as ${choices[0]}.` : hint }),
  );
}

/** No list means an estimate, and an empty one means that there are none. */
function rows(path, description) {
  const box = h("fieldset", { class: "rows" });
  const change = (list, focus) => {
    edit(path, list);
    refresh();
    document.getElementById(focus)?.focus();
  };
  refreshers.push(() => {
    const list = get(path);
    const items = (list ?? []).map((_, at) =>
      h(
        "div",
        { class: "item" },
        description.row.map((each) => field(`${path}.${at}`, each)),
        button("Remove", () => change(list.toSpliced(at, 1), `${path}-add`), { class: "quiet" }),
      ),
    );
    const add = () => change([...(list ?? []), {}], `${path}.${items.length}.${description.row[0].key}`);
    const canBeEstimated = description.key !== "loadings" && !items.length;
    const other = list ? ["None. Estimate them instead", undefined] : ["She has none", []];
    show(
      box,
      marked("legend", description.label),
      items,
      h("p", { id: `${path}-note`, class: "note", "data-list": path }),
      button("Add one", add, { id: `${path}-add` }),
      canBeEstimated && button(other[0], () => change(other[1], `${path}-add`), { class: "quiet" }),
    );
  });
  return box;
}

/** The fields of a group that pass `test`. */
export const fields = (group, test = () => true) =>
  described.groups[group].filter(({ key }) => test(key)).map((each) => field(group, each));

/** A group's `first` keys in that order, and the rest folded away. */
export function section(title, group, first, { open = true, more = "More", without = [], after = [] } = {}) {
  const rest = fields(group, (key) => !first.includes(key) && !without.includes(key));
  const leading = first.map((wanted) => fields(group, (key) => key === wanted));
  const folded = first.length && rest.length ? fold(more, rest, { class: "more" }) : rest;
  return fold(title, [leading, folded, after], { open, class: "section" });
}

export const withState = (refresher) => refreshers.push(refresher);

/** Show the state, after something other than typing has changed it. */
export function refresh() {
  for (const refresher of refreshers) refresher();
  for (const input of all()) {
    const value = get(input.name) ?? "";
    if (input.options && ![...input.options].some((option) => option.value === value)) {
      input.append(h("option", { value }, value));
    }
    if (input.value !== value) input.value = value;
  }
  annotateAll();
}

function annotate(input) {
  const estimate = estimateOf(input.name);
  const fault = faults[input.name];
  const shown = estimate?.value ?? input.dataset.default;
  const note = document.getElementById(`${input.name}-note`);
  if (!input.options) input.placeholder = shown;
  else input.options[0].text = [...input.options].find(({ value }) => value && value === shown)?.text ?? words(shown);
  if (input.rows) input.rows = Math.min(input.value.split("\n").length, 8);
  input.classList.toggle("empty", !input.value);
  input.setAttribute("aria-invalid", Boolean(fault));
  note.classList.toggle("fault", Boolean(fault));
  const html = fault ?? (input.value ? "" : (estimate?.rule ?? note.dataset.hint ?? ""));
  if (note.innerHTML !== html) note.innerHTML = html;
}

const estimateOf = (path) => Object.values(estimates).findLast((found) => found[path])?.[path];

function annotateAll() {
  all().forEach(annotate);
  for (const note of document.querySelectorAll("[data-list]")) {
    const estimate = !get(note.dataset.list) && estimateOf(note.dataset.list);
    show(note, estimate && [`${estimate.value}: `, marked("span", estimate.rule)]);
  }
  countGiven();
}

/** A fold says how many values it hides. */
function countGiven() {
  for (const summary of document.querySelectorAll(".inputs summary")) {
    const count = summary.parentElement.querySelectorAll(".field > [name]:not(.empty), .held li").length;
    summary.dataset.given = count ? `${count} given` : "";
  }
}

export function showEstimates(owner, found) {
  delete estimates[owner];
  estimates[owner] = found;
  annotateAll();
}

const tableOf = (path) => path.slice(0, path.lastIndexOf("."));

/** One that is wrong by itself; or one that was edited, if the message can be about it; or the first that is named. */
function culprit(suspects, isOfTheCurve) {
  const isAbout = (path) => path && (!suspects.length || suspects.some((each) => tableOf(each) === tableOf(path)));
  const named = suspects.find((each) => faults[each]) ?? suspects.find((each) => each === lastEdited);
  return named ?? (isOfTheCurve && isAbout(spoiler) ? spoiler : suspects[0]);
}

/** Explain a refusal beside its field, and return that field's path. */
export function blame(work, refusal) {
  const isOfTheCurve = work.task === "predict.curve";
  if (!refusal && blamedBy !== work && !isOfTheCurve) return undefined;
  if (isOfTheCurve && !refusal) [lastEdited, spoiler, wasGood] = [undefined, undefined, true];
  else if (isOfTheCurve && wasGood) [spoiler, wasGood] = [lastEdited, false];
  const hadFaults = Object.keys(faults).length > 0;
  blamedBy = work;
  faults = { ...refusal?.faults };
  const path = refusal?.explained && culprit(refusal.suspects, isOfTheCurve);
  const input = path && document.getElementById(path);
  if (input) faults[path] ??= refusal.explained;
  if (hadFaults || refusal) annotateAll();
  return input ? path : undefined;
}

export function forgetEdits() {
  [lastEdited, spoiler] = [undefined, undefined];
}

export function reveal(path) {
  const input = document.getElementById(path);
  const page = input.closest(".page");
  for (let each = input.closest("details"); each; each = each.parentElement.closest("details")) each.open = true;
  if (page.hidden) {
    addEventListener("hashchange", () => input.focus(), { once: true });
    location.hash = page.id.replace("page-", "");
  }
  input.focus();
}

export function checkbox(path, text, { byDefault = false } = {}) {
  const input = h("input", { type: "checkbox", id: path, onchange: () => set(path, input.checked) });
  refreshers.push(() => (input.checked = get(path) ?? byDefault));
  return h("label", { class: "check" }, input, text);
}
