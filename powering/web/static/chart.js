// Charts, drawn to the width at hand from the server's numbers.
//
// A series is a "line", "points" or a "level". A line may have a band from `low` to `high`, and is dotted where `solid`
// is false. Points have a `shape` and `labels`. A null is a gap.

import { h, show, svg } from "./dom.js";

const MARGIN = { left: 58, right: 14, top: 22, bottom: 38 };
const SHAPES = {
  dot: "M-4,0a4,4 0 1,0 8,0a4,4 0 1,0 -8,0",
  ring: "M-9,0a9,9 0 1,0 18,0a9,9 0 1,0 -18,0",
  triangle: "M0,-5L5,4H-5Z",
  diamond: "M0,-7L7,0L0,7L-7,0Z",
};
const known = (values) => values.filter((value) => value != null);

function scale(values, [from, to], { zero = false, clock = false, pad = 0, spacing }) {
  let [low, high] = values.length ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const room = pad * (high - low) || (high === low ? Math.abs(high) / 10 || 1 : 0);
  [low, high] = [zero ? Math.min(low, 0) : low - room, high + room];
  const rough = (high - low) / Math.max(Math.abs(to - from) / spacing, 2);
  const steps = [1, 2, 5, 10].map((each) => each * 10 ** Math.floor(Math.log10(rough)));
  const step = (clock ? [0.25, 0.5, 1, 2, 3, 6, 12, ...steps] : steps).find((each) => each >= rough);
  const ticks = [];
  for (let count = Math.ceil(low / step - 1e-9); count <= high / step + 1e-9; count++) ticks.push(count * step);
  return { ticks, at: (value) => +(from + ((value - low) / (high - low)) * (to - from)).toFixed(1) };
}

const figure = (value, digits = 4) => String(Math.abs(value) >= 10 ** digits ? Math.round(value) : +value.toPrecision(digits));

function onTheClock(hours) {
  const minutes = ((Math.round(60 * hours) % 1440) + 1440) % 1440;
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

/** The stretches of consecutive indices that pass `test`. */
function stretches(count, test) {
  const found = [[]];
  for (let at = 0; at < count; at++) test(at) ? found.at(-1).push(at) : found.push([]);
  return found.filter((each) => each.length > 1);
}

function marks(series, x, y, width) {
  const point = (at, values = series.y) => `${x.at(series.x[at])},${y.at(values[at])}`;
  const path = (kind, parts) => parts.length > 0 && svg("path", { class: kind, d: parts.map((part) => `M${part}`).join("") });
  const has = (at) => series.y[at] != null;
  if (series.kind === "level") return path("level", [`${MARGIN.left},${y.at(series.y[0])}H${width - MARGIN.right}`]);
  if (series.kind === "points") {
    const shape = series.shape ?? "dot";
    return series.y.map((_, at) => has(at) && svg("path", { class: shape, d: SHAPES[shape], transform: `translate(${point(at)})` }));
  }
  const count = series.x.length;
  const isSolid = (at) => series.solid?.[at] ?? true;
  const nearsGap = (at) => [at - 1, at, at + 1].some((each) => !isSolid(each));
  const lines = (test) => stretches(count, (at) => has(at) && test(at)).map((part) => part.map((at) => point(at)).join("L"));
  const band = stretches(count, (at) => series.low?.[at] != null).map((part) =>
    [...part.map((at) => point(at, series.low)), ...part.toReversed().map((at) => point(at, series.high))].join("L"),
  );
  return [path("band", band), path("line dotted", lines(nearsGap)), path("line", lines(isSolid))];
}

function legend(all) {
  const entry = (colour, name, attributes) =>
    h("li", {}, svg("svg", { viewBox: "-12 -10 24 20", class: colour, "aria-hidden": "true" }, svg("path", attributes)), name);
  const stroke = (kind) => ({ class: kind, d: "M-12,0H12" });
  const entries = all.filter(({ name }) => name).map(({ kind, colour, name, shape = "dot", low, band }) => [
    entry(colour, name, kind === "points" ? { class: shape, d: SHAPES[shape] } : stroke(kind)),
    low?.some((value) => value != null) && entry(colour, band, { class: "band", d: "M-12,-7H12V7H-12Z" }),
  ]);
  const isDotted = all.some(({ solid }) => solid?.includes(false));
  return [entries, isDotted && entry("grey", "Outside the method's range", stroke("line dotted"))];
}

export class Chart {
  #data;
  #stops = [];
  #stop;
  #width;

  constructor(id) {
    this.frame = h("div", { class: "frame", id, tabindex: 0, role: "img" });
    this.title = h("figcaption");
    this.legend = h("ul", { class: "legend" });
    this.reading = h("p", { class: "reading", "aria-live": "polite" });
    this.element = h("figure", { class: "chart", hidden: true }, this.title, this.frame, this.reading, this.legend);
    new ResizeObserver(() => this.frame.clientWidth !== this.#width && this.draw(this.#data)).observe(this.frame);
    this.frame.addEventListener("pointermove", ({ offsetX }) => this.#point(this.#nearest(offsetX)));
    for (const leaving of ["pointerleave", "blur"]) this.frame.addEventListener(leaving, () => this.#point());
    this.frame.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!step) return;
      event.preventDefault();
      this.#point(Math.min(Math.max((this.#stop ?? this.#stops.length >> 1) + step, 0), this.#stops.length - 1));
    });
  }

  draw(data) {
    this.#data = data;
    this.element.hidden = !data;
    const [width, height] = [this.frame.clientWidth, this.frame.clientHeight];
    this.#width = width;
    if (!data || !width) return;
    const { series, zero, clock } = data;
    const xs = known(series.flatMap((each) => each.x));
    const ys = known(series.flatMap((each) => [...each.y, ...(each.low ?? []), ...(each.high ?? [])]));
    const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
    const x = scale(xs, [left, right], { clock, pad: zero ? 0 : 0.03, spacing: 60 });
    const y = scale(ys, [bottom, top], { zero, pad: 0.04, spacing: 26 });
    const text = (across, down, anchor, words) => svg("text", { x: across, y: down, "text-anchor": anchor }, words);
    const grid = [...x.ticks.map((tick) => `M${x.at(tick)},${top}V${bottom}`), ...y.ticks.map((tick) => `M${left},${y.at(tick)}H${right}`)];
    this.cursor = svg("path", { class: "cursor", d: `M0,${top}V${bottom}`, visibility: "hidden" });
    show(
      this.frame,
      svg(
        "svg",
        { width, height },
        svg("path", { class: "grid", d: grid.join("") }),
        svg("path", { class: "axis", d: `M${left},${top}V${bottom}H${right}` }),
        x.ticks.map((tick) => text(x.at(tick), bottom + 16, "middle", clock ? onTheClock(tick) : figure(tick, 6))),
        y.ticks.map((tick) => text(left - 6, y.at(tick) + 4, "end", figure(tick, 6))),
        text((left + right) / 2, height - 4, "middle", data.x),
        text(4, 12, "start", data.y),
        series.map((each) => svg("g", { class: each.colour, "data-name": each.name }, marks(each, x, y, width))),
        this.cursor,
      ),
    );
    const labelled = series.filter(({ labels }) => labels).flatMap((each) => each.x);
    const stops = [...new Set(labelled.length ? known(labelled) : xs)].sort((a, b) => a - b);
    this.#stops = stops.map((value) => ({ value, pixel: x.at(value) }));
    this.frame.setAttribute("aria-label", `${data.y} against ${data.x}. The arrow keys read off its values.`);
    show(this.title, data.title);
    show(this.legend, legend(series));
    this.#point();
  }

  #nearest(pixel) {
    const distances = this.#stops.map((stop) => Math.abs(stop.pixel - pixel));
    return distances.indexOf(Math.min(...distances));
  }

  /** Read off every series that has a value at that stop. */
  #point(index) {
    const stop = this.#stops[index];
    this.#stop = stop && index;
    this.cursor?.setAttribute("visibility", stop ? "visible" : "hidden");
    if (!stop) return show(this.reading);
    this.cursor.setAttribute("transform", `translate(${stop.pixel})`);
    const values = this.#data.series.flatMap(({ name, x, y, low, high, labels, solid }) => {
      const at = x.indexOf(stop.value);
      if (!name || y[at] == null) return [];
      const band = low?.[at] == null ? "" : ` (${figure(low[at])} to ${figure(high[at])})`;
      return `${name}${labels ? `, ${labels[at]}` : ""}: ${figure(y[at])}${band}${solid?.[at] === false ? ", out of range" : ""}`;
    });
    const where = this.#data.clock ? onTheClock(stop.value) : figure(stop.value);
    return show(this.reading, [`${this.#data.x}: ${where}`, ...values].join(" · "));
  }
}
