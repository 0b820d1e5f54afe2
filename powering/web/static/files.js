// Files that the user chooses, drops or pastes.

import { button, h, notify, show } from "./dom.js";
import { described, refresh, withState } from "./form.js";
import { example, upload } from "./server.js";
import { get, pick, set, state, update } from "./state.js";

const PASTED = "pasted cells";
const LONGEST_PASTE = 200_000;

export const isShip = (name) => /\.toml$/i.test(name);
export const isMesh = (name) => described.meshes.some((suffix) => name.toLowerCase().endsWith(suffix));
export const lastPart = (path) => path.replace(/#[^.]*$/, "").split(/[\\/]/).pop().toLowerCase();

export function picker(id, text, onFiles, { multiple = false } = {}) {
  const onchange = ({ target }) => {
    const files = [...target.files];
    target.value = "";
    if (files.length) onFiles(files);
  };
  return h("label", { class: "button" }, h("input", { type: "file", id, multiple, onchange, class: "unseen" }), text);
}

export function dropZone(element, onFiles) {
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  element.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    element.classList.add("dropping");
  });
  element.addEventListener("dragleave", () => element.classList.remove("dropping"));
  element.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    for (const zone of document.querySelectorAll(".dropping")) zone.classList.remove("dropping");
    onFiles([...event.dataTransfer.files]);
  });
  return element;
}

/** The references to all of them, or else none, with the reason. */
export async function sent(uploads) {
  const held = await Promise.all(uploads);
  const refused = held.find((each) => each.error);
  if (refused) notify("refusal", refused.error);
  return refused ? null : held;
}

export const send = (files, kind) =>
  sent(files.map((file) => upload(file, kind ?? (isShip(file.name) ? "ship" : isMesh(file.name) ? "hull" : "other"))));

/** One list, in which a new file takes the place of one of its name. */
export const joined = (old = [], added) => [
  ...old.filter((each) => !added.some(({ name }) => name.toLowerCase() === each.name.toLowerCase())),
  ...added,
];

/** Change much at once, say so, and offer the way back. */
export function replace(values, ...message) {
  const before = pick(...Object.keys(values));
  const isFirst = !state.ship;
  update(values);
  refresh();
  const undo = () => {
    update(before);
    refresh();
    notify("", "Undone.");
  };
  notify("", message, " ", !isFirst && button("Undo", undo));
}

/** Give the ship's key at `path` a file. A hull file takes the place of the dimensions that were typed. */
export async function attach(path, file) {
  const isHull = path === "ship.hull.geometry";
  const held = await send([file], isHull ? "hull" : undefined);
  if (!held) return;
  const beside = joined(state.beside, held);
  if (!isHull) {
    update({ beside });
    set(path, held[0].name);
    return refresh();
  }
  const typed = Object.entries(state.ship.hull ?? {});
  const kept = typed.filter(([key]) => !described.measured.includes(key) && !key.startsWith("geometry"));
  const ship = { ...state.ship, hull: { ...Object.fromEntries(kept), geometry: held[0].name } };
  const cleared = kept.length < typed.length && " The dimensions that were typed are cleared, but for the draught.";
  replace({ ship, beside, example: undefined }, `The hull is measured from ${held[0].name}.`, cleared);
}

/**
 * A place for the files under `key` in the state. With `paste` it takes a spreadsheet's cells too.
 * `onNew` gives what else must change with the file.
 */
export function slot(key, title, { multiple = false, paste = false, sample, onNew = () => ({}) } = {}) {
  const list = h("ul", { class: "held" });
  const put = (files, isExample = false) => {
    const others = multiple ? get(key) : [];
    update({ [key]: joined(others, files), ...onNew(isExample) });
    refresh();
  };
  const take = async (files) => {
    if (files.length > 1 && !multiple) return notify("refusal", `${title}: give one file at a time.`);
    const held = await send(files);
    if (held) put(held);
  };
  const pasted = () => get(key)?.find((each) => "pasted" in each);
  const oninput = ({ target: { value } }) => {
    if (value.length > LONGEST_PASTE) return take([new File([value], `${PASTED}.txt`)]);
    const others = (get(key) ?? []).filter((each) => each.name !== PASTED);
    if (value.trim() && !pasted()) return put([{ name: PASTED, pasted: value }]);
    if (value.trim()) return set(key, [...others, { name: PASTED, pasted: value }]);
    if (pasted()) set(key, others);
    return refresh();
  };
  const attributes = { id: `${key}-cells`, rows: 3, wrap: "off", spellcheck: "false", oninput };
  const words = "Or paste cells, with their headers";
  const cells = paste && h("textarea", { ...attributes, placeholder: words, "aria-label": `${title}. ${words}` });
  const remove = (file) => {
    replace({ [key]: get(key).filter((each) => each !== file) }, `${file.name} is taken away.`);
    document.getElementById(`${key}-file`).focus();
  };
  withState(() => {
    const removal = (file) => button("Remove", () => remove(file), { class: "quiet", "aria-label": `Remove ${file.name}` });
    show(list, (get(key) ?? []).map((file) => h("li", {}, h("span", {}, file.name), removal(file))));
    if (cells && cells.value !== (pasted()?.pasted ?? "")) cells.value = pasted()?.pasted ?? "";
  });
  const trySample = async () => {
    const held = await sent([example(sample())]);
    if (held) put(held, true);
  };
  const tools = [
    picker(`${key}-file`, multiple ? "Choose files…" : "Choose a file…", take, { multiple }),
    h("span", { class: "note" }, "or drop here"),
    sample && button("Try the example", trySample, { class: "quiet" }),
  ];
  const box = h("fieldset", { class: "slot" }, h("legend", {}, title), h("div", { class: "tools" }, tools), cells, list);
  return Object.assign(dropZone(box, take), { take, put });
}
