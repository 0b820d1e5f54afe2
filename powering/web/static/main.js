// Builds the three pages, and keeps the one in view up to date.

import { notify } from "./dom.js";
import { dropZone } from "./files.js";
import { described, refresh } from "./form.js";
import { keepFiles } from "./kept.js";
import { learnPage } from "./learn.js";
import { predictPage } from "./predict.js";
import { perform } from "./server.js";
import { openExample, openShip, shipTools } from "./ship.js";
import { onChange, state } from "./state.js";
import { trialPage } from "./trial.js";

const element = (name) => document.getElementById(`page-${name}`);

async function start() {
  Object.assign(described, await perform("form.describe", {}));
  await keepFiles();
  document.getElementById("loading").remove();
  if (described.error) return notify("refusal", described.error);
  document.getElementById("ship-tools").append(...shipTools());
  const builders = Object.entries({ predict: predictPage, trial: trialPage, learn: learnPage });
  const updates = new Map(builders.map(([name, build]) => [name, build(element(name))]));
  // A file that misses the page must not take the browser away from it.
  dropZone(document.documentElement, openShip);
  if (!state.ship) await openExample("trawler.toml");

  const current = () => (updates.has(location.hash.slice(1)) ? location.hash.slice(1) : "predict");
  const update = () => updates.get(current())();
  const turn = () => {
    for (const name of updates.keys()) element(name).hidden = name !== current();
    for (const link of document.querySelectorAll("nav a")) link.ariaCurrent = link.hash === `#${current()}` ? "page" : null;
    update();
  };
  refresh();
  onChange(update);
  addEventListener("hashchange", turn);
  return turn();
}

start();
