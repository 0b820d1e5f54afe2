// How each column of a log was read, and the place to correct it.

import { button, fold, h, row, table } from "./dom.js";
import { set, state } from "./state.js";

function choice(id, label, options, value, onchange) {
  const listed = options.map(([each, text]) => h("option", { value: each, selected: each === value }, text));
  return h("select", { id, "aria-label": label, onchange: ({ target }) => onchange(target.value) }, listed);
}

export function columns({ columns: found, offered }, needsHelp) {
  if (!found.length) return null;
  const line = ({ number, header, first_cells: cells, key, unit, is_guess: isGuess }) => {
    const told = state.columns?.[number];
    const correct = (meaning) => set(`columns.${number}`, meaning || null);
    const meanings = [["", "not used"], ...Object.entries(offered).map(([each, { words }]) => [each, words])];
    const units = offered[key]?.units ?? [];
    const inUnit = (chosen) => correct(`${key} [${chosen}]`);
    const how = told !== undefined ? "corrected" : isGuess ? "a guess: check it" : !unit && units.length > 1 && "unit assumed";
    const cellsShown = h("span", { class: "note" }, cells.join(" · "));
    return row(
      [
        [header, h("br"), cellsShown],
        choice(`column-${number}`, `Read ${header} as`, meanings, key ?? "", correct),
        units.length > 1 && choice(`unit-${number}`, `Unit of ${header}`, units.map((each) => [each, each]), unit ?? units[0], inUnit),
        how,
      ],
      { class: isGuess ? "doubtful" : key ? "" : "idle" },
    );
  };
  const isCorrected = Object.keys(state.columns ?? {}).length > 0;
  const isDoubtful = found.some(({ key, is_guess: isGuess }) => isGuess || !key);
  const listing = table(["Column, and its first cells", "Read as", "Unit", ""], found.map(line), "Columns");
  const undo = isCorrected && button("Take back my corrections", () => set("columns", {}));
  return fold("How each column was read", [listing, undo], { open: needsHelp || isDoubtful || isCorrected, id: "columns" });
}
