import { h, note, table, tile } from "./dom.js";
import { capitalised, date, decimal, fixed, interval, percent, signedPercent, standing } from "./format.js";
import { levelDetail, levelName, peakDetail } from "./observed.js";
import { quantile } from "./series.js";
import { DISEASE_NAMES, periodOf, recentValue, scaleNote, signalOf, targetOf } from "./signals.js";

const REASONS = {
  NEGATIVE: "The total fell",
  OUTLIER: "Far from its neighbours",
  NO_REPORT: "Counted with the next report",
  INCOMPLETE: "Not complete yet",
};
/** From this completeness on, late reports are not worth a mention. */
const COMPLETE = 0.995;

const lines = (...texts) => texts.filter(Boolean).map((text) => note(text));

/** The estimate, beside what was observed. */
export function headline(estimate, trend) {
  const period = periodOf(estimate);
  const signal = signalOf(estimate);
  const late = estimate.completeness != null && estimate.completeness < COMPLETE;
  const reason = estimate.status === "OK" ? estimate.reason : `There is no estimate. ${estimate.reason ?? ""}`;
  const observed = [
    tile(
      `${capitalised(signal.name)} in the last ${period}`,
      signal.format(recentValue(estimate)),
      lines(scaleNote(estimate), late && `about ${percent(estimate.completeness)} complete`),
    ),
    tile(`On last ${period}`, signedPercent(trend?.change), lines(changeBasis(estimate, trend), pace(estimate))),
    tile("Level", levelName(trend), lines(levelDetail(trend), peakDetail(trend)), "worded"),
  ];
  return [
    reason && h("p", { class: "card reason" }, reason),
    estimate.status !== "STALE" && h("div", { class: "tiles" }, estimate.status === "OK" && rtTile(estimate), observed),
  ];
}

function rtTile(estimate) {
  const chance = percent(Math.max(0.01, Math.min(0.99, estimate.probabilityRtAbove1)));
  const detail = lines(
    `${interval(estimate.rtLower, estimate.rtUpper)} · ${chance} likely above 1`,
    estimate.r0 != null && `R0 ${fixed(estimate.r0)} (${interval(estimate.r0Lower, estimate.r0Upper)})`,
  );
  return tile("Rt", fixed(estimate.rt), detail, standing(estimate).tone);
}

function changeBasis(estimate, trend) {
  if (trend?.change == null) return `nothing reported the ${periodOf(estimate)} before`;
  if (trend.nowcast) return `with the nowcast of ${signalOf(estimate).format(trend.value)}`;
  return trend.date === estimate.date ? "as reported" : `as reported to ${date(trend.date)}`;
}

function pace({ growthRate }) {
  if (growthRate == null) return null;
  const days = Math.round(Math.LN2 / Math.abs(growthRate));
  return days > 90 ? "the fit is about level" : `the fit ${growthRate > 0 ? "doubles" : "halves"} in ${days} days`;
}

export function assumptions(estimate) {
  const { disease, generationTime, generationTimeSd, detectedShare, infectedShare, completeness, cadence } = estimate;
  const { infectedShare52Weeks, immuneShare } = estimate;
  const per100 = (value) => value != null && decimal(Number((100 * value).toPrecision(2)));
  const share = (value) => `${per100(value)}%`;
  const spread = generationTimeSd == null ? "" : ` (sd ${generationTimeSd.toFixed(1)})`;
  const facts = [
    ["Disease", new Map(DISEASE_NAMES).get(disease) ?? disease ?? "None named: the rates of COVID-19 in 2020"],
    ["Generation time", generationTime != null && `${generationTime.toFixed(1)} days${spread}`],
    [
      "Fitted to",
      capitalised([cadence, signalOf(estimate).name, estimate.unit && `(${estimate.unit})`].filter(Boolean).join(" ")),
    ],
    ["Share of infections detected", detectedShare == null ? "Not estimated" : share(detectedShare)],
    ["Infections so far, per 100 people", per100(infectedShare)],
    ["Of those, in the last 52 weeks", per100(infectedShare52Weeks)],
    ["Immune now", immuneShare != null && share(immuneShare)],
    [
      "Late reports",
      completeness != null &&
        (completeness < COMPLETE
          ? `The last ${periodOf(estimate)} is ${percent(completeness)} complete`
          : "None known"),
    ],
  ];
  const row = ([name, value]) => h("tr", {}, h("th", { scope: "row" }, name), h("td", {}, value));
  return h("table", { class: "plain named" }, h("tbody", {}, facts.filter(([, value]) => value).map(row)));
}

export function effort({ control, epsilon, signal }) {
  if (!control) return h("p", { class: "note" }, "This needs an estimate, and a population.");
  if (control.contactCut === 0) return h("p", {}, "Nothing more: Rt is estimated at or below 1.");
  const { contactCut, testingRate, vaccineCoverage, vaccineEfficacy } = control;
  const vaccine = `Vaccinate the susceptible (${percent(vaccineEfficacy)} effective)`;
  const testing = ["Test more", testingRate == null ? "no rate suffices" : `× ${(testingRate / epsilon).toFixed(1)}`];
  return table(
    ["Any one of", "Needed"],
    [
      ["Cut contacts", `by ${percent(contactCut)}`],
      ...((signal ?? "cases") === "cases" && epsilon ? [testing] : []),
      [vaccine, vaccineCoverage == null ? "not enough" : percent(vaccineCoverage)],
    ],
  );
}

export function forecastTable(estimate, forecast) {
  if (!forecast) return h("p", { class: "note" }, "There is no forecast for this region.");
  const targets = [...new Set(forecast.weeks.map((week) => week.target))];
  const ends = [...new Set(forecast.weeks.map((week) => week.targetEndDate))];
  const cell = (target, end) => {
    const week = forecast.weeks.find((each) => each.target === target && each.targetEndDate === end);
    const at = (level) => targetOf(target).format(quantile(forecast, week.values, level));
    return week ? [at(0.5), note(`${at(0.05)}–${at(0.95)}`)] : "–";
  };
  return table(
    [`${capitalised(periodOf(estimate))} to`, ...targets.map((target) => capitalised(targetOf(target).name))],
    ends.map((end) => [date(end), ...targets.map((target) => cell(target, end))]),
  );
}

export function setAside(points) {
  if (points.length === 0) return h("p", { class: "note" }, "Every report in the fitted window was used as it came.");
  const rows = [...points]
    .reverse()
    .map((point) => [date(point.date), point.series, decimal(point.value), REASONS[point.reason] ?? point.reason]);
  return table(["Day", "Series", "Reported", "Why"], rows);
}
