import { h, table, tile } from "./dom.js";
import { date, fixed, incidence, interval, percent, standing, weeklyChange, whole } from "./format.js";

const TARGETS = {
  "inc case": "Cases",
  "inc death": "Deaths",
  hospitalized: "In hospital",
  critical: "In intensive care",
};
const REASONS = {
  NEGATIVE: "The total fell",
  OUTLIER: "Far from its neighbours",
  NO_REPORT: "Counted with the next report",
};

export function headline(estimate) {
  if (estimate.status !== "OK") return h("p", { class: "card reason" }, `There is no estimate. ${estimate.reason}`);
  const days = Math.round(Math.LN2 / Math.abs(estimate.growthRate));
  const pace = days > 90 ? "about level" : `cases ${estimate.growthRate > 0 ? "double" : "halve"} in ${days} days`;
  const chance = percent(Math.max(0.01, Math.min(0.99, estimate.probabilityRtAbove1)));
  const rt = `${interval(estimate.rtLower, estimate.rtUpper)} · ${chance} likely above 1`;
  return h(
    "div",
    { class: "tiles" },
    tile("Rt", fixed(estimate.rt), rt, standing(estimate).tone),
    tile("R0", fixed(estimate.r0), interval(estimate.r0Lower, estimate.r0Upper)),
    tile("Cases in the last week", whole(estimate.weeklyCases), `${whole(incidence(estimate))} per 100,000 people`),
    tile("Weekly trend", weeklyChange(estimate.growthRate), pace),
  );
}

export function effort({ control, epsilon }) {
  if (!control) return h("p", { class: "note" }, "This needs an estimate.");
  if (control.contactCut === 0) return h("p", {}, "Nothing more: Rt is estimated at or below 1.");
  const { contactCut, testingRate, vaccineCoverage, vaccineEfficacy } = control;
  const vaccine = `Vaccinate the susceptible (${percent(vaccineEfficacy)} effective)`;
  return table(
    ["Any one of", "Needed"],
    [
      ["Cut contacts", `by ${percent(contactCut)}`],
      ["Test more", testingRate == null ? "no rate suffices" : `× ${(testingRate / epsilon).toFixed(1)}`],
      [vaccine, vaccineCoverage == null ? "not enough" : percent(vaccineCoverage)],
    ],
  );
}

export function forecastTable(forecast) {
  if (!forecast) return h("p", { class: "note" }, "There is no forecast for this region.");
  const targets = [...new Set(forecast.weeks.map((week) => week.target))];
  const ends = [...new Set(forecast.weeks.map((week) => week.targetEndDate))];
  const cell = (target, end) => {
    const week = forecast.weeks.find((each) => each.target === target && each.targetEndDate === end);
    const at = (level) => whole(week?.values[forecast.quantileLevels.indexOf(level)]);
    return [at(0.5), h("span", { class: "note" }, `${at(0.05)}–${at(0.95)}`)];
  };
  return table(
    ["Week to", ...targets.map((target) => TARGETS[target] ?? target)],
    ends.map((end) => [date(end), ...targets.map((target) => cell(target, end))]),
  );
}

export function setAside(points) {
  if (points.length === 0) return h("p", { class: "note" }, "Every report in the fitted window was used as it came.");
  const rows = [...points]
    .reverse()
    .map((point) => [date(point.date), point.series, whole(point.value), REASONS[point.reason] ?? point.reason]);
  return table(["Day", "Series", "Reported", "Why"], rows);
}
