import { chart, roomFor } from "./chart.js";
import { card, choices, fill, h, note, table } from "./dom.js";
import { DAY, capitalised, counted, fixed, percent, seconds } from "./format.js";
import { periodOf, signalOf, targetOf } from "./signals.js";

const MEMBERS = {
  compartments: { text: "own fit, pulled down when high", colour: "orange" },
  "compartments-undamped": { text: "own fit", colour: "green" },
  pooled: { text: "all regions and seasons", colour: "blue" },
};

/** Past forecasts against what happened, their scores, and the weight that each method had. */
export function forecastRecord() {
  const view = chart({
    description: "Past forecasts with their 90% intervals, and what was then reported",
    height: 230,
    margin: DAY,
    series: [
      { label: "Reported", colour: "ink", dots: true },
      { label: "Forecast", colour: "blue", dash: [5, 4], dots: true },
      { edge: true },
      { edge: true },
    ],
    bands: [{ upper: 2, lower: 3, colour: "blue", opacity: 0.16 }],
  });
  const [switches, scores] = [h("div", { class: "toolbar" }), h("div", { class: "scroll wide" })];
  const element = card(
    "How past forecasts did",
    "Each is made again from the weeks before it, as they stand today. The band is its 90% interval.",
    h("div", { class: "pair" }, h("div", {}, switches, view.element), scores),
  );
  element.id = "record";
  const chosen = { target: null, horizon: 1 };

  function show(region) {
    const { estimate, forecast } = region;
    const past = forecast?.past ?? [];
    element.hidden = !forecast;
    if (!forecast) return;
    const choose = (name) => (value) => {
      chosen[name] = value;
      show(region);
    };
    const targets = [...new Set(past.map(({ target }) => target))];
    const target = [chosen.target, signalOf(estimate).target].find((each) => targets.includes(each)) ?? targets[0];
    const own = past.filter((each) => each.target === target);
    const horizons = [...new Set(own.map(({ horizon }) => horizon))].sort();
    const horizon = horizons.includes(chosen.horizon) ? chosen.horizon : horizons[0];
    const ahead = horizons.map((each) => [each, `${counted(each, periodOf(estimate))} ahead`]);
    const names = targets.map((each) => [each, capitalised(targetOf(each).name)]);
    fill(
      switches,
      past.length === 0
        ? note("No earlier forecast has an outcome yet.")
        : choices("Horizon", ahead, horizon, choose("horizon")),
      targets.length > 1 && choices("Target", names, target, choose("target")),
    );
    fill(scores, skillTable(forecast.skill ?? []), weightBars(forecast.weights ?? []));
    view.element.hidden = past.length === 0;
    if (past.length === 0) return;
    const shown = own
      .filter((each) => each.horizon === horizon)
      .sort((a, b) => a.targetEndDate.localeCompare(b.targetEndDate));
    const columns = ["observed", "median", "upper", "lower"].map((field) => shown.map((each) => each[field]));
    const { format, tick } = targetOf(target);
    const changes = { format, tick, range: roomFor(columns.slice(0, 2), columns[2]) };
    view.show(
      shown.map((each) => seconds(each.targetEndDate)),
      columns,
      changes,
    );
  }
  return { element, show, close: view.close };
}

function skillTable(skill) {
  if (skill.length === 0) return null;
  const row = ({ target, forecasts, wisVsFlat, logWisVsFlat, coverage50, coverage95 }) => [
    [capitalised(targetOf(target).name), note(counted(forecasts, "forecast"))],
    [h("b", {}, fixed(wisVsFlat)), note(`${fixed(logWisVsFlat)} on logs`)],
    percent(coverage50),
    percent(coverage95),
  ];
  return [
    table(["", "WIS ÷ flat", "In 50%", "In 95%"], skill.map(row)),
    note(
      "A weighted interval score (WIS) under 1 beats assuming no change. The intervals should hold 50% and 95% of outcomes.",
    ),
  ];
}

function weightBars(weights) {
  const bar = (target) => {
    const members = weights.filter((each) => each.target === target).sort((a, b) => b.weight - a.weight);
    const tone = ({ member }) => `--tone:var(--${MEMBERS[member]?.colour ?? "muted"})`;
    const part = (each) => h("i", { style: `${tone(each)};flex:${each.weight}` });
    const label = (each) =>
      h(
        "span",
        {},
        h("span", { class: "sign", style: tone(each) }, "■ "),
        `${percent(each.weight)} ${MEMBERS[each.member]?.text ?? each.member}`,
      );
    return h(
      "div",
      { class: "weights" },
      capitalised(targetOf(target).name),
      h("span", { class: "shares", "aria-hidden": "true" }, members.map(part)),
      h("span", { class: "counts" }, members.map(label)),
    );
  };
  const targets = [...new Set(weights.map(({ target }) => target))];
  return targets.length > 0 && [h("h3", {}, "What was trusted how much"), targets.map(bar)];
}
