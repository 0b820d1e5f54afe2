// All that the user has given. It is written to the browser's storage at every change, so a reload loses nothing.

import { notify } from "./dom.js";

const KEY = "powering-1";
const listeners = [];

/** A tab has its own, and a new tab starts from the latest of any. */
function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY)) ?? {};
  } catch {
    return {};
  }
}

export const state = stored();

export const get = (path) => path.split(".").reduce((value, step) => value?.[step], state);

/** `undefined` takes the value away. */
export function set(path, value) {
  const steps = path.split(".");
  const last = steps.pop();
  const owner = steps.reduce((each, step) => (each[step] ??= {}), state);
  if (value === undefined) delete owner[last];
  else owner[last] = value;
  changed();
}

export function update(values) {
  Object.assign(state, values);
  changed();
}

export const pick = (...keys) => structuredClone(Object.fromEntries(keys.map((key) => [key, state[key]])));

export const onChange = (listener) => listeners.push(listener);

function changed() {
  for (const listener of listeners) listener();
  try {
    const text = JSON.stringify(state);
    sessionStorage.setItem(KEY, text);
    localStorage.setItem(KEY, text);
  } catch {
    notify("refusal", "The browser will not keep this work, so a reload would lose it. Save the ship file.");
  }
}
