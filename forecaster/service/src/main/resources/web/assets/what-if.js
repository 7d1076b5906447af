import { get, post } from "./api.js";
import { chart } from "./chart.js";
import { controls } from "./controls.js";
import { card, choices, fill, h, paced, recall, remember } from "./dom.js";
import { expectedView } from "./expected-view.js";
import { DAY, capitalised, seconds } from "./format.js";
import { heldView } from "./held-view.js";

const DEFAULTS = { base: "expected", above: "" };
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

/** What a region can be projected on, the default first. */
export const basesOf = ({ estimate, forecast }) =>
  [
    forecast?.outlooks?.length > 0 && ["expected", "Expected"],
    estimate.model && ["baseline", "If nothing changes"],
  ].filter(Boolean);

/** The next two years, as expected or with today's rates held, beside the scenario that the controls describe. */
export function whatIf(path, signal) {
  let { base, above } = recall(DEFAULTS);
  let latest = null;
  const redraw = paced(() => draw().catch((problem) => fill(remarks, h("p", { role: "alert" }, problem.message))), 60);
  const levers = controls(redraw);
  const views = { expected: expectedView(), baseline: heldView(signal, redraw) };
  const choose = (changes) => {
    ({ base, above } = { base, above, ...changes });
    remember({ base, above }, DEFAULTS);
    redraw();
  };
  const oninput = () => choose({ above: level.value });
  const level = h("input", { type: "number", id: "above", min: 0, step: "any", value: above, oninput });
  const levelRow = h("label", { class: "week-above" }, "The chance of a week above ", level);
  const bases = h("div", { class: "toolbar" });
  const remarks = h("div");
  const parts = [INFECTED, OTHERS].map((compartments) => ({
    compartments,
    view: chart({
      description: `People by compartment: ${compartments.map(([, label]) => label).join("; ")}`,
      height: 220,
      series: compartments.map(([, label, colour, dash]) => ({ label, colour, dash })),
    }),
  }));

  const people = h(
    "div",
    { class: "pair" },
    h("div", {}, h("h3", {}, "The infected, by compartment"), parts[0].view.element),
    h("div", {}, h("h3", {}, "Everyone else"), parts[1].view.element),
  );

  async function draw() {
    const options = basesOf(latest);
    const [chosen] = options.find(([name]) => name === base) ?? options[0];
    const named = chosen === "expected" && level.valueAsNumber >= 0 ? level.valueAsNumber : null;
    const query = named == null ? "" : `above=${encodeURIComponent(named)}`;
    const scenario = levers.scenario();
    const answer = scenario
      ? await post(`${path}/scenarios?${query}`, { ...scenario, base: chosen })
      : { baseline: await get(`${path}/projection?base=${chosen}&${query}`) };
    const changed = answer.scenarios?.[0];
    fill(bases, options.length > 1 && choices("Projection", options, chosen, (name) => choose({ base: name })));
    for (const [name, view] of Object.entries(views)) view.element.hidden = name !== chosen;
    levelRow.hidden = chosen !== "expected";
    views[chosen].show(latest, answer.baseline, changed, named);
    fill(remarks, answer.warnings?.map((warning) => h("p", { class: "note" }, `${capitalised(warning)}.`)));
    const { date, compartments } = changed ?? answer.baseline;
    people.hidden = compartments.S.length === 0;
    for (const part of people.hidden ? [] : parts) {
      part.view.show(
        compartments.S.map((_, day) => seconds(date) + day * DAY),
        part.compartments.map(([letter]) => compartments[letter]),
      );
    }
  }

  const shown = Object.values(views).map((view) => view.element);
  for (const hidden of [...shown, levelRow, people]) hidden.hidden = true;
  const element = card(
    "The next two years",
    null,
    h("div", { class: "what-if" }, levers.element, h("div", { id: "outcome" }, bases, shown, levelRow, remarks)),
    people,
  );
  element.id = "what-if";
  return {
    element,
    show(results) {
      latest = results;
      redraw();
    },
    close: () => [...Object.values(views), ...parts.map(({ view }) => view)].forEach((view) => view.close()),
  };
}
