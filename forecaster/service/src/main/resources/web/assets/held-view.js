import { chart, roomFor } from "./chart.js";
import { fill, h, select, table } from "./dom.js";
import { DAY, date, dateAt, seconds, whole } from "./format.js";

const MEASURES = {
  cases: { newCases: "New cases a day", active: "Active cases", newDeaths: "Deaths a day" },
  // Without reported cases or deaths, the model's own would be no more than its assumptions.
  admissions: { newAdmissions: "Admissions a day" },
};

const CASES_OUTCOME = {
  headings: ["Peak active", "On", "Cases", "Deaths"],
  cells: (run) => [whole(run.peakActive), date(run.peakDate), whole(run.totalCases), whole(run.totalDeaths)],
};
const ADMISSIONS_OUTCOME = {
  headings: ["Most in a day", "On", "Admissions"],
  cells({ date: start, newAdmissions: { central } }) {
    const peak = Math.max(...central);
    const total = central.reduce((sum, value) => sum + value, 0);
    return [whole(peak), dateAt(seconds(start) + central.indexOf(peak) * DAY), whole(total)];
  },
};

/** The 700 days with today's rates held, beside a scenario. */
export function heldView(signal, onChange) {
  const admissions = signal === "admissions";
  const measures = Object.entries(admissions ? MEASURES.admissions : MEASURES.cases);
  const measure = select({ "aria-label": "What to show", onchange: onChange }, measures);
  const outcome = h("div");
  const main = chart({
    description: "The next 700 days if nothing changes, and under the chosen changes",
    format: whole,
    height: 300,
    series: [
      { label: "Nothing changes", colour: "muted" },
      { label: "What-if", colour: "blue", width: 3 },
      { edge: true },
      { edge: true },
    ],
    bands: [{ upper: 2, lower: 3, colour: "muted", opacity: 0.15 }],
  });

  function show(latest, baseline, changed) {
    const { central, upper, lower } = baseline[measure.value];
    const times = central.map((_, day) => seconds(baseline.date) + day * DAY);
    const whatIfLine = changed?.[measure.value].central ?? times.map(() => null);
    main.show(times, [central, whatIfLine, upper, lower], { range: roomFor([central, whatIfLine], upper, 2) });
    const { headings, cells } = admissions ? ADMISSIONS_OUTCOME : CASES_OUTCOME;
    const rows = [["Nothing changes", ...cells(baseline)], ...(changed ? [["What-if", ...cells(changed)]] : [])];
    fill(outcome, table(["", ...headings], rows));
  }

  const caveat = "Not a forecast: it holds today's contact and testing, and people do not. The band is a 90% interval.";
  const element = h("div", {}, h("p", { class: "note" }, caveat), measure, main.element, outcome);
  return { element, show, close: main.close };
}
