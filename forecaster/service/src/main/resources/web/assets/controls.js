import { h, remember } from "./dom.js";

/** How long a confinement lasts, in days. */
const CONFINEMENT_DAYS = 90;
const VACCINE_EFFICACY = 0.9;

/** Each control changes nothing at its rest value, and otherwise adds one change to the scenario. */
const CONTROLS = [
  {
    key: "contact",
    label: "Contact",
    range: [-80, 80, 5],
    rest: 0,
    text: (value) => `${value > 0 ? "+" : "−"}${Math.abs(value)}%`,
    change: (value) => ({ factor: 1 + value / 100 }),
  },
  {
    key: "testing",
    label: "Testing",
    range: [0.25, 10, 0.25],
    rest: 1,
    text: (value) => `× ${value}`,
    change: (factor) => ({ factor }),
  },
  {
    key: "vaccination",
    label: `Vaccination, ${100 * VACCINE_EFFICACY}% effective`,
    range: [0, 3, 0.1],
    rest: 0,
    text: (value) => `${value}% a day`,
    change: (value) => ({ rate: value / 100, efficacy: VACCINE_EFFICACY }),
  },
  {
    key: "waning",
    label: "Immunity lasts",
    range: [0, 720, 30],
    rest: 0,
    text: (days) => `${days} days`,
    change: (immunityDays) => ({ immunityDays }),
  },
  {
    key: "confinement",
    label: `Confinement for ${CONFINEMENT_DAYS} days`,
    range: [0, 90, 5],
    rest: 0,
    text: (value) => `${value}% of people`,
    change: (value) => ({ share: value / 100, until: CONFINEMENT_DAYS }),
  },
  {
    key: "strain",
    label: "A more contagious strain",
    range: [0, 150, 10],
    rest: 0,
    text: (value) => `+${value}%`,
    change: (value) => ({ factor: 1 + value / 100 }),
  },
];

/** The what-if's sliders, set from the URL and kept in it. */
export function controls(onChange) {
  const query = new URLSearchParams(location.search);
  const sliders = CONTROLS.map((control) => {
    const [min, max, step] = control.range;
    const value = Number.parseFloat(query.get(control.key));
    const input = h("input", { type: "range", id: control.key, min, max, step, oninput: onMove });
    input.value = Number.isFinite(value) ? value : control.rest;
    return { ...control, input, output: h("output", { for: control.key }) };
  });
  const moved = () => sliders.filter(({ input, rest }) => input.valueAsNumber !== rest);
  const byKey = (value) => Object.fromEntries(sliders.map((slider) => [slider.key, value(slider)]));

  function label() {
    for (const { input, output, rest, text } of sliders) {
      output.textContent = input.valueAsNumber === rest ? "as today" : text(input.valueAsNumber);
      output.classList.toggle("moved", input.valueAsNumber !== rest);
      input.setAttribute("aria-valuetext", output.textContent);
    }
  }

  function onMove() {
    label();
    remember(
      byKey(({ input }) => input.valueAsNumber),
      byKey(({ rest }) => rest),
    );
    onChange();
  }

  function reset() {
    for (const { input, rest } of sliders) input.value = rest;
    onMove();
  }

  label();
  const rows = sliders.map((slider) =>
    h("div", { class: "control" }, h("label", { for: slider.key }, slider.label), slider.output, slider.input),
  );
  return {
    element: h("div", { class: "controls" }, rows, h("button", { onclick: reset }, "Reset")),
    /** The scenario in the API's vocabulary; null while nothing is changed. */
    scenario() {
      const changes = moved().map(({ key, input, change }) => [key, change(input.valueAsNumber)]);
      return changes.length === 0 ? null : Object.fromEntries(changes);
    },
  };
}
