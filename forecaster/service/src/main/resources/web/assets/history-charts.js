import { chart } from "./chart.js";
import { fixed, seconds, whole } from "./format.js";

const edge = { edge: true, sparse: true };

/** Reported and fitted counts as sums of seven days, the unit of the forecast, whose fan continues them. */
export function countChart(name, target) {
  const view = chart({
    description: `${name} per week: reported, fitted, and forecast for four weeks`,
    format: whole,
    height: 270,
    series: [
      { label: "Reported", colour: "muted", width: 1, area: true },
      { label: "Fitted", colour: "ink" },
      { label: "Forecast", colour: "blue", dash: [5, 4], sparse: true },
      edge,
      edge,
      edge,
      edge,
    ],
    bands: [
      { upper: 3, lower: 6, colour: "blue", opacity: 0.14 },
      { upper: 4, lower: 5, colour: "blue", opacity: 0.26 },
    ],
    // The far edge of the fan can dwarf the data, so it may run off the top.
    range: () => [0, Math.max(1.08 * top, 5)],
  });
  let top = 1;
  const show = (history, forecast, days) => {
    const shown = (values) => values.slice(-days);
    const reported = shown(
      weekSums(
        history.map((day) => day[`reported${name}`]),
        false,
      ),
    );
    const fitted = shown(
      weekSums(
        history.map((day) => day[`fitted${name}`]),
        true,
      ),
    );
    const times = shown(history).map((day) => seconds(day.date));
    const weeks = (forecast?.weeks ?? []).filter((week) => week.target === target);
    const fan = [0.5, 0.95, 0.75, 0.25, 0.05].map((level) => [
      ...times.map((_, i) => (i === times.length - 1 && weeks.length > 0 ? (fitted[i] ?? reported[i]) : null)),
      ...weeks.map((week) => week.values[forecast.quantileLevels.indexOf(level)]),
    ]);
    const ahead = weeks.map(() => null);
    const highest = Math.max(...reported, ...fitted, ...fan[2]);
    top = Math.max(highest, Math.min(Math.max(...fan[1]), 1.5 * highest));
    view.show(
      [...times, ...weeks.map((week) => seconds(week.targetEndDate))],
      [[...reported, ...ahead], [...fitted, ...ahead], ...fan],
    );
  };
  return { ...view, show };
}

function weekSums(daily, needsEveryDay) {
  return daily.map((_, day) => {
    const known = daily.slice(Math.max(day - 6, 0), day + 1).filter((value) => value != null);
    return known.length < (needsEveryDay ? 7 : 1) ? null : known.reduce((sum, value) => sum + Math.max(value, 0), 0);
  });
}

export function reproductionChart() {
  let alerts = [];
  const view = chart({
    description: "R0 and Rt over the whole history, with the line at 1 and the alerts",
    format: fixed,
    height: 290,
    series: [
      { label: "Rt", colour: "blue" },
      { label: "R0", colour: "orange", width: 1.5, dash: [6, 4] },
      { edge: true },
      { edge: true },
    ],
    bands: [{ upper: 2, lower: 3, colour: "blue", opacity: 0.16 }],
    range: (high) => [0, Math.min(Math.max(1.05 * high, 1.5), 5)],
    decorate: (plot, colour) => markThreshold(plot, colour, alerts),
  });
  const show = (history, raised) => {
    alerts = raised;
    view.show(...columns(history, ["rt", "r0", "rtUpper", "rtLower"]));
  };
  return { ...view, show };
}

function markThreshold(plot, colour, alerts) {
  const { ctx, bbox } = plot;
  const y = plot.valToPos(1, "y", true);
  ctx.save();
  ctx.fillStyle = colour("ink");
  ctx.fillRect(bbox.left, y - devicePixelRatio / 2, bbox.width, devicePixelRatio);
  ctx.font = `${13 * devicePixelRatio}px sans-serif`;
  ctx.textAlign = "center";
  ctx.textBaseline = "middle";
  for (const alert of alerts) {
    const above = alert.direction === "ABOVE";
    const x = plot.valToPos(seconds(alert.date), "x", true);
    const row = bbox.top + bbox.height - (alert.measure === "RT" ? 10 : 25) * devicePixelRatio;
    ctx.fillStyle = colour(above ? "up" : "down");
    if (x >= bbox.left && x <= bbox.left + bbox.width + 1) {
      ctx.fillText((alert.measure === "RT" ? "▲▼" : "△▽")[above ? 0 : 1], x, row);
    }
  }
  ctx.restore();
}

export function rateChart(field, label, colour) {
  const view = chart({
    description: `${label} over the whole history`,
    format: (value) => value.toFixed(3),
    height: 190,
    series: [{ label, colour, area: true }],
  });
  return { ...view, show: (history) => view.show(...columns(history, [field])) };
}

function columns(history, fields) {
  return [history.map((day) => seconds(day.date)), fields.map((field) => history.map((day) => day[field]))];
}
