import uPlot from "/lib/uplot.js";
import { h } from "./dom.js";
import { DAY, dateAt, short } from "./format.js";

const FONT = "12px Inter, system-ui, sans-serif";
/** Days between ticks; uPlot takes 30 for a month and 365 for a year. */
const DATE_STEPS = [1, 2, 7, 14, 30, 60, 90, 180, 365, 730, 1825, 3650].map((days) => days * DAY);
const scheme = matchMedia("(prefers-color-scheme: dark)");

const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/**
 * A chart over dates that follows its container's width and the colour scheme.
 *
 * Each of spec.series is a line {label, colour, width, dash, area, dots, bars}, or an edge {edge: true} of one of spec.bands,
 * which are {upper, lower, colour, opacity} with places in spec.series. spec.range gives the y axis from the highest
 * and the lowest value, spec.decorate(plot, colour) draws on top, and spec.underlay(plot, colour) under the lines.
 */
export function chart(spec) {
  const element = h("div", { class: "chart", role: "img", "aria-label": spec.description });
  let plot = null;
  let data = null;

  function build() {
    plot?.destroy();
    plot =
      data && element.clientWidth > 0
        ? new uPlot(
            options(() => spec, element.clientWidth),
            data,
            element,
          )
        : null;
  }

  const observer = new ResizeObserver(() => plot?.width !== element.clientWidth && requestAnimationFrame(build));
  observer.observe(element);
  scheme.addEventListener("change", build);
  return {
    element,
    /** Shows times in seconds, and one column of values for each series. Changes replace parts of the spec. */
    show(times, columns, changes = {}) {
      const before = JSON.stringify(spec);
      spec = { ...spec, ...changes };
      data = [times, ...columns];
      element.setAttribute("aria-label", spec.description);
      if (plot && before === JSON.stringify(spec)) plot.setData(data);
      else build();
    },
    close() {
      observer.disconnect();
      scheme.removeEventListener("change", build);
      plot?.destroy();
    },
  };
}

/** Series that each have their own times, on one axis of times. */
export function aligned(series) {
  const [times, ...columns] = uPlot.join(series);
  return [times, columns];
}

/** An axis from zero that holds the lines. Their band can dwarf them, so it may run off the top. */
export function roomFor(lines, band, factor = 1.5) {
  const highest = (values) => values.reduce((high, value) => Math.max(high, value ?? 0), 0);
  const high = highest(lines.flat());
  return () => fromZero(Math.max(high, Math.min(highest(band), factor * high)));
}

/** The spec's functions are looked up when they are called, so that new data needs no new chart. */
function options(current, width) {
  const spec = current();
  const format = (value) => (current().format ?? short)(value);
  const axis = { stroke: colour("muted"), font: FONT, ticks: { show: false } };
  const line = (series) => ({
    label: series.label,
    class: series.edge || series.unlisted ? "edge" : "line",
    stroke: series.edge ? "transparent" : colour(series.colour),
    fill: series.area && `${colour(series.colour)}30`,
    width: series.width ?? 2,
    dash: series.dash,
    spanGaps: series.sparse,
    points: { show: Boolean(series.dots), size: 5, fill: series.dots && colour(series.colour) },
    ...(series.bars && { paths: uPlot.paths.bars({ size: [0.7, 40] }), fill: `${colour(series.colour)}70` }),
    value: (_, value) => (value == null ? "" : format(value)),
  });
  return {
    width,
    height: spec.height ?? 250,
    padding: [10, 14, 0, 0],
    tzDate: (time) => uPlot.tzDate(new Date(time * 1000), "Etc/UTC"),
    legend: { markers: { dash: (_, index) => (spec.series[index - 1]?.dash ? "dashed" : "solid") } },
    cursor: { y: false, points: { show: false } },
    scales: {
      x: { range: (_, first, last) => [first - (spec.margin ?? 0), last + (spec.margin ?? 0)] },
      y: { range: (_, low, high) => (current().range ?? fromZero)(high ?? 1, low ?? 0) },
    },
    axes: [
      {
        ...axis,
        grid: { show: false },
        size: 30,
        space: 70,
        incrs: DATE_STEPS,
        values: spec.yearless ? monthTicks : dateTicks,
      },
      {
        ...axis,
        grid: { stroke: colour("line"), width: 1 },
        size: 50,
        values: (_, ticks) => ticks.map(spec.tick ?? short),
      },
    ],
    series: [
      { label: "Date", class: "when", value: (_, time) => (time ? dateAt(time) : "") },
      ...spec.series.map(line),
    ],
    bands: (spec.bands ?? []).map((band) => ({
      series: [band.upper + 1, band.lower + 1],
      fill: colour(band.colour) + Math.round(255 * band.opacity).toString(16),
    })),
    hooks: {
      drawAxes: [(plot) => current().underlay?.(plot, colour)],
      draw: [(plot) => current().decorate?.(plot, colour)],
    },
  };
}

const fromZero = (high) => [0, high > 0 ? 1.06 * high : 1];

function dateTicks(_, ticks) {
  const monthly = ticks.every((time) => new Date(time * 1000).getUTCDate() === 1);
  return ticks.map((time) =>
    dateAt(time)
      .split(" ")
      .slice(...(monthly ? [1, 3] : [0, 2]))
      .join(" "),
  );
}

const monthTicks = (_, ticks) => ticks.map((time) => dateAt(time).split(" ")[1]);
