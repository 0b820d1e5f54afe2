// The parts that every result is shown with.

import { button, fold, h, marked, show } from "./dom.js";
import { deliver, heading } from "./ship.js";
import { Work } from "./work.js";

export const conclusion = ({ conclusion: sentences }) =>
  h("div", { class: "conclusion" }, sentences.map((sentence) => marked("p", sentence)));

export const warnings = ({ warnings: texts = [] }) =>
  texts.length > 0 && h("ul", { class: "warnings", "aria-label": "Warnings" }, texts.map((text) => marked("li", text)));

export function tables({ tables: html }, title) {
  const box = marked("div", html, { class: "tables" });
  for (const table of box.querySelectorAll("table")) {
    const frame = h("div", { class: "scrolls" });
    table.replaceWith(frame);
    frame.append(table);
  }
  return title ? fold(title, box) : box;
}

export function bars({ title, rows, most = Infinity }) {
  const longest = Math.min(Math.max(...rows.map(({ value }) => value ?? 0)), most) || 1;
  const line = ({ name, value, text, marked: isMarked }) => {
    const bar = h("span", { class: "bar" });
    bar.style.width = `${100 * Math.min((value ?? 0) / longest, 1)}%`;
    return h("tr", { class: isMarked && "marked" }, h("th", { scope: "row" }, name), h("td", {}, bar), h("td", {}, text));
  };
  return h("table", { class: "bars" }, h("caption", {}, title), h("tbody", {}, rows.map(line)));
}

/**
 * The buttons that save a result, and its figures, which are drawn when they are unfolded.
 * `request` gives what the result is of. Call `refresh` when that has changed.
 */
export function outputs(subject, request, { name = "", more = [] } = {}) {
  const asked = (extra) => ({ ...request(), subject, heading: heading(), ...extra });
  const saving = new Work("outputs.save", h("div"), { onAnswer: ({ file }) => deliver(file), doing: "Writing…" });
  const kinds = [[`Save the ${name}report`, ".html"], ["Spreadsheet", ".xlsx"], ["JSON", ".json"], ...more];
  const buttons = kinds.map(([text, as]) => button(text, () => saving.again(asked({ as })), { id: subject + as }));
  const view = h("div", { class: "view" });
  const figure = ({ title, caption, svg }) =>
    h("figure", {}, h("img", { src: `data:image/svg+xml;base64,${svg}`, alt: title }), marked("figcaption", caption));
  const onAnswer = ({ figures }) => show(view, figures.map(figure));
  const drawing = new Work("outputs.figures", view, { onAnswer, doing: "Drawing…" });
  const refresh = () => figures.open && drawing.ask(asked());
  const figures = fold(`The ${name || "report's "}figures`, [drawing.status, view], { ontoggle: refresh });
  return Object.assign(h("div", {}, h("div", { class: "tools" }, buttons), saving.status, figures), { refresh });
}
