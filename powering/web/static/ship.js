// The ship as a whole: starting one, opening one and saving one. All three pages share her.

import { button, h, marked, notify } from "./dom.js";
import { isShip, joined, lastPart, picker, replace, send, sent } from "./files.js";
import { described, forgetEdits, reveal } from "./form.js";
import { download, example, perform } from "./server.js";
import { state, update } from "./state.js";

const texts = (value) => (typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(texts));

export const names = (form, file) => texts(form).some((text) => lastPart(text) === file.toLowerCase());

/** What a task needs to know her by. */
export const shipRequest = () => ({ ship: state.ship ?? {}, beside: state.beside });

export const heading = () => {
  const { project, client, author } = state.ship ?? {};
  return { project, client, author };
};

/** Her models, calibration, parents and profile were for the ship before. Her weather stays, but not a loading's name. */
function begin(values, ...message) {
  forgetEdits();
  const left = ["models", "calibration", "parents"].flatMap((key) => state[key] ?? []).map(({ name }) => name);
  const fresh = { models: [], calibration: [], parents: [], profile: [], wanted: {}, serial: Date.now() };
  const conditions = { ...state.conditions, loading: undefined };
  replace({ ...fresh, conditions, ...values }, message, left.length > 0 && ` No longer in use: ${left.join(", ")}.`);
}

async function formOf(file) {
  const answer = await perform("form.open_ship", { "ship file": [file] });
  if (answer.error) notify("refusal", answer.error);
  return answer.form && answer;
}

/** The files are a ship file with those that it names, or only files that the present ship names. */
export async function openShip(files) {
  const ships = files.filter(({ name }) => isShip(name));
  if (ships.length > 1) return notify("refusal", "Open one ship file at a time.");
  const held = await send(files);
  if (!held) return undefined;
  const others = held.filter(({ name }) => !isShip(name));
  const file = held.find(({ name }) => isShip(name));
  const opened = file ? await formOf(file) : { form: state.ship };
  if (!opened) return undefined;
  const beside = others.filter(({ name }) => names(opened.form, name));
  const idle = others.filter((each) => !beside.includes(each)).map(({ name }) => name);
  const unused = idle.length > 0 && ` Not used, since the ship does not name it: ${idle.join(", ")}.`;
  if (file) {
    const notes = opened.notes.map((note) => [" ", marked("span", note)]);
    return begin({ ship: opened.form, beside, example: undefined }, `${file.name} is open.`, notes, unused);
  }
  update({ beside: joined(state.beside, beside) });
  return notify(unused ? "refusal" : "", unused || "The ship now has those files.");
}

export async function openExample(name) {
  const [file] = (await sent([example(name)])) ?? [];
  const opened = file && (await formOf(file));
  if (!opened) return;
  const fetchAll = (test) => sent(described.examples.filter(test).map(example));
  const beside = await fetchAll((other) => names(opened.form, other));
  const profile = await fetchAll((other) => other === name.replace(".toml", "_profile.csv"));
  if (!beside || !profile) return;
  const message = `This is the example ${name}. Type over it, or start a ship of your own.`;
  begin({ ship: opened.form, beside, profile, example: name }, message);
}

function start(choice) {
  if (isShip(choice)) return openExample(choice);
  const { author } = heading();
  begin({ ship: { type: choice, author }, beside: [], example: undefined }, "Type what you know. One size is enough.");
  return reveal("ship.hull.loa_m");
}

/** Download a file, and say so. */
export async function deliver(file, remark = "") {
  const { error } = await download(file);
  notify(error ? "refusal" : "", error ?? `${file.name} is among your downloads.${remark}`);
}

async function save() {
  const answer = await perform("form.save_ship", shipRequest());
  const mesh = state.ship.hull?.geometry;
  if (answer.error) notify("refusal", `The ship is not saved. ${answer.error}`);
  else deliver(answer.file, mesh ? ` Keep ${lastPart(mesh)} in the same folder.` : "");
}

export function shipTools() {
  const types = described.groups.ship.find(({ key }) => key === "type").choices;
  const option = ([value, text]) => h("option", { value }, text);
  const choice = h(
    "select",
    { id: "start-from", "aria-label": "A type or an example to start from" },
    h("optgroup", { label: "A new ship" }, types.map((type) => option([type, `New: ${type.replace("_", " ")}`]))),
    h("optgroup", { label: "An example" }, Object.entries(described.ships).map(option)),
  );
  return [
    choice,
    button("Start", () => start(choice.value)),
    picker("ship-file", "Open ship…", openShip, { multiple: true }),
    button("Save ship", save),
  ];
}
