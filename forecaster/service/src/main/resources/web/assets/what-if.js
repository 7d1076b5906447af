import { get, post } from "./api.js";
import { chart } from "./chart.js";
import { controls } from "./controls.js";
import { card, fill, h, paced, table } from "./dom.js";
import { DAY, date, seconds, whole } from "./format.js";

const MEASURES = { newCases: "New cases a day", active: "Active cases", newDeaths: "Deaths a day" };
const INFECTED = [
  ["E", "Exposed", "muted"],
  ["A", "Undetected, no symptoms", "sky", [5, 3]],
  ["I", "Undetected, symptoms", "blue"],
  ["Q", "Diagnosed, no symptoms", "orange", [5, 3]],
  ["H", "Diagnosed, symptoms", "up"],
  ["C", "Critical", "ink", [2, 3]],
];
const OTHERS = [
  ["S", "Susceptible", "blue"],
  ["R", "Recovered", "green"],
  ["V", "Vaccinated", "sky", [5, 3]],
  ["L", "Confined", "orange", [5, 3]],
  ["D", "Dead", "ink", [2, 3]],
];

/** The 700-day projection with today's rates held, beside the scenario that the controls describe. */
export function whatIf(path) {
  const redraw = paced(() => draw().catch((problem) => fill(outcome, h("p", { role: "alert" }, problem.message))), 60);
  const levers = controls(redraw);
  const measure = h(
    "select",
    { "aria-label": "What to show", onchange: redraw },
    Object.entries(MEASURES).map(([value, label]) => h("option", { value }, label)),
  );
  const outcome = h("div", { id: "outcome" });
  let top = 1;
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
    range: () => [0, 1.08 * top || 1],
  });
  const parts = [INFECTED, OTHERS].map((compartments) => ({
    compartments,
    view: chart({
      description: `People by compartment: ${compartments.map(([, label]) => label).join("; ")}`,
      height: 220,
      series: compartments.map(([, label, colour, dash]) => ({ label, colour, dash })),
    }),
  }));

  async function draw() {
    const scenario = levers.scenario();
    const answer = scenario ? await post(`${path}/scenarios`, scenario) : { baseline: await get(`${path}/projection`) };
    const { baseline } = answer;
    const changed = answer.scenarios?.[0];
    const { central, upper, lower } = baseline[measure.value];
    const times = central.map((_, day) => seconds(baseline.date) + day * DAY);
    const whatIfLine = changed?.[measure.value].central ?? times.map(() => null);
    // The band's top can dwarf both lines, so it may run off the chart.
    const highest = Math.max(...central, ...whatIfLine);
    top = Math.max(highest, Math.min(Math.max(...upper), 2 * highest));
    main.show(times, [central, whatIfLine, upper, lower]);
    for (const { compartments, view } of parts) {
      view.show(
        times,
        compartments.map(([letter]) => (changed ?? baseline).compartments[letter]),
      );
    }
    const row = (name, run) => [
      name,
      whole(run.peakActive),
      date(run.peakDate),
      whole(run.totalCases),
      whole(run.totalDeaths),
    ];
    const rows = [row("Nothing changes", baseline), ...(changed ? [row("What-if", changed)] : [])];
    fill(outcome, table(["", "Peak active", "On", "Cases", "Deaths"], rows));
  }

  const element = card(
    "What if? The next 700 days",
    "Not a forecast: it holds today's contact and testing, and people do not. The band spans R0's interval.",
    h("div", { class: "what-if" }, levers.element, h("div", {}, measure, main.element, outcome)),
    h(
      "div",
      { class: "pair" },
      h("div", {}, h("h3", {}, "The infected, by compartment"), parts[0].view.element),
      h("div", {}, h("h3", {}, "Everyone else"), parts[1].view.element),
    ),
  );
  element.id = "what-if";
  return { element, redraw, close: () => [main, ...parts.map(({ view }) => view)].forEach((view) => view.close()) };
}
