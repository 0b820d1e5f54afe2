// Making elements. A string is always put in as text. Only `marked` takes HTML, which the server has escaped.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  element.append(...present(children));
  return element;
}

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

export const h = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export function marked(tag, html, attributes = {}) {
  const element = h(tag, attributes);
  element.innerHTML = html;
  return element;
}

export const button = (text, onclick, attributes = {}) => h("button", { type: "button", onclick, ...attributes }, text);

export const fold = (title, children, attributes = {}) => h("details", attributes, h("summary", {}, title), children);

/** Replace what an element holds. What had the keyboard keeps it, and what was unfolded stays so. */
export function show(element, ...children) {
  const focused = element.contains(document.activeElement) && document.activeElement.id;
  const summaries = () => [...element.querySelectorAll("summary")];
  const wasOpen = new Map(summaries().map((each) => [each.textContent, each.parentElement.open]));
  element.replaceChildren(...present(children));
  for (const each of summaries()) each.parentElement.open ||= Boolean(wasOpen.get(each.textContent));
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

export function table(headings, rows, label) {
  const head = h("thead", {}, h("tr", {}, headings.map((text) => h("th", { scope: "col" }, text))));
  return h("div", { class: "scrolls" }, h("table", { "aria-label": label }, head, h("tbody", {}, rows)));
}

export const row = (cells, attributes = {}) => h("tr", attributes, cells.map((cell) => h("td", {}, cell)));

/** The line under the header, which says what was just done or could not be. */
export function notify(kind, ...children) {
  const notice = document.getElementById("notice");
  notice.className = kind;
  show(notice, h("div", {}, children), button("Close", () => show(notice), { class: "quiet" }));
}
