import uPlot from "/lib/uplot.js";
import { h } from "./dom.js";
import { dateAt, short } from "./format.js";

const FONT = "12px Inter, system-ui, sans-serif";
const scheme = matchMedia("(prefers-color-scheme: dark)");

const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/**
 * A chart over dates that follows its container's width and the colour scheme.
 *
 * Each of spec.series is a line {label, colour, width, dash, area}, or an edge {edge: true} of one of spec.bands,
 * which are {upper, lower, colour, opacity} with places in spec.series. spec.range gives the y axis from the highest
 * value, and spec.decorate(plot, colour) draws on top.
 */
export function chart(spec) {
  const element = h("div", { class: "chart", role: "img", "aria-label": spec.description });
  let plot = null;
  let data = null;

  function build() {
    plot?.destroy();
    plot = data && element.clientWidth > 0 ? new uPlot(options(spec, element.clientWidth), data, element) : null;
  }

  const observer = new ResizeObserver(() => plot?.width !== element.clientWidth && requestAnimationFrame(build));
  observer.observe(element);
  scheme.addEventListener("change", build);
  return {
    element,
    /** Shows times in seconds, and one column of values for each series. */
    show(times, columns) {
      data = [times, ...columns];
      if (plot) plot.setData(data);
      else build();
    },
    close() {
      observer.disconnect();
      scheme.removeEventListener("change", build);
      plot?.destroy();
    },
  };
}

function options(spec, width) {
  const format = spec.format ?? short;
  const axis = { stroke: colour("muted"), font: FONT, ticks: { show: false } };
  const line = (series) => ({
    label: series.label,
    class: series.edge ? "edge" : "line",
    stroke: series.edge ? "transparent" : colour(series.colour),
    fill: series.area && `${colour(series.colour)}30`,
    width: series.width ?? 2,
    dash: series.dash,
    spanGaps: series.sparse,
    points: { show: false },
    value: (_, value) => (value == null ? "" : format(value)),
  });
  return {
    width,
    height: spec.height ?? 250,
    padding: [10, 14, 0, 0],
    tzDate: (time) => uPlot.tzDate(new Date(time * 1000), "Etc/UTC"),
    legend: { markers: { dash: (_, index) => (spec.series[index - 1]?.dash ? "dashed" : "solid") } },
    cursor: { y: false, points: { show: false } },
    scales: { y: { range: (_, low, high) => (spec.range ?? fromZero)(high ?? 1) } },
    axes: [
      { ...axis, grid: { show: false }, size: 30, space: 80, values: dateTicks },
      { ...axis, grid: { stroke: colour("line"), width: 1 }, size: 50, values: (_, ticks) => ticks.map(short) },
    ],
    series: [
      { label: "Date", class: "when", value: (_, time) => (time ? dateAt(time) : "") },
      ...spec.series.map(line),
    ],
    bands: (spec.bands ?? []).map((band) => ({
      series: [band.upper + 1, band.lower + 1],
      fill: colour(band.colour) + Math.round(255 * band.opacity).toString(16),
    })),
    hooks: { draw: spec.decorate ? [(plot) => spec.decorate(plot, colour)] : [] },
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
