import { alertList } from "./alerts.js";
import { download, get, getIfAny } from "./api.js";
import { card, choices, fill, h, recall, remember } from "./dom.js";
import { forecastRecord } from "./forecast-record.js";
import { DAY, percent, seconds, whole } from "./format.js";
import { rateChart, reproductionChart } from "./history-charts.js";
import { badge, currentTrend } from "./observed.js";
import { assumptions, effort, forecastTable, headline, setAside } from "./region-facts.js";
import { seasons } from "./seasons.js";
import { nowcastChart, signalChart, signalNote } from "./signal-charts.js";
import { SIGNALS, cadenceOf, diseaseOf, headingOf, isSimulated, periodOf, signalOf, titleOf } from "./signals.js";
import { freshness, sourceKey } from "./sources.js";
import { basesOf, whatIf } from "./what-if.js";

export const SPANS = [
  ["120", "4 months"],
  ["365", "1 year"],
  ["1096", "3 years"],
  ["all", "All"],
];

/** One region's page; the id is as it stands in the URL. */
export function region(id) {
  const path = `regions/${id}`;
  let { days: span } = recall({ days: "" });
  let latest = null;
  let projection = null;

  const counts = Object.values(SIGNALS).map((signal) => ({
    signal,
    view: signalChart(),
    element: h("section", { class: "card" }),
  }));
  const views = {
    nowcast: nowcastChart(),
    seasons: seasons(),
    record: forecastRecord(),
    reproduction: reproductionChart(),
    beta: rateChart("beta", "β", "green"),
    epsilon: rateChart("epsilon", "ε", "purple"),
    detectedShare: rateChart("detectedShare", "Detected", "orange", percent),
  };
  const scrolling = (label) => h("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": label });
  const parts = {
    heading: h("div"),
    headline: h("div", { class: "stack" }),
    spans: h("div", { class: "toolbar" }),
    forecast: scrolling("Forecast"),
    assumptions: h("div"),
    effort: h("div"),
    whatIf: h("div"),
    alerts: scrolling("Alerts"),
    setAside: scrolling("Data set aside"),
    downloads: h("div", { class: "choices" }),
  };
  const cards = {
    nowcast: card(
      "Still incomplete",
      "The nowcast is where each count should end, with its 90% interval.",
      views.nowcast.element,
    ),
    reproduction: card(
      "Reproduction numbers",
      "The band is Rt's interval. ▲▼ mark alerts on Rt, △▽ on R0.",
      views.reproduction.element,
    ),
    beta: card("Contact rate β", "Infectious contacts a day.", views.beta.element),
    epsilon: card("Testing rate ε", "Diagnoses a day per person without symptoms.", views.epsilon.element),
    detectedShare: card("Share detected", "Infections that were diagnosed.", views.detectedShare.element),
  };
  const row = (...children) => h("div", { class: "row" }, children);
  const mainCharts = h("div", { class: "row charts" }, cards.reproduction);
  const otherCharts = h("div", { class: "row charts" }, views.seasons.element, cards.nowcast);
  const element = h(
    "div",
    { class: "stack" },
    parts.heading,
    parts.headline,
    parts.spans,
    mainCharts,
    parts.whatIf,
    otherCharts,
    row(
      card("Forecast", "Medians and 90% intervals. ", parts.forecast),
      card("What was assumed", "Another generation time moves Rt, but not across 1.", parts.assumptions),
    ),
    views.record.element,
    row(cards.beta, cards.epsilon, cards.detectedShare),
    row(
      card("Alerts", null, parts.alerts),
      card("What would bring Rt to 1", "According to the model, from today's fit.", parts.effort),
      card("Data set aside", null, parts.setAside),
    ),
    card("Downloads", null, parts.downloads),
  );

  /** Draws the charts that follow the chosen span. */
  function drawSpan() {
    const { estimate, history, alerts } = latest;
    const usual = cadenceOf(estimate).span;
    const chosen = SPANS.some(([days]) => days === span) ? span : usual;
    const from = seconds(estimate.date) - (Number(chosen) || Infinity) * DAY;
    const onChoose = (days) => {
      span = days;
      remember({ days }, { days: usual });
      drawSpan();
    };
    const compare = h(
      "a",
      { class: "button", href: `/compare?regions=${id}`, "data-view": true, "data-key": "compare" },
      "Compare…",
    );
    fill(parts.spans, choices("Period", SPANS, chosen, onChoose), compare);
    const days = history.filter((day) => seconds(day.date) >= from);
    for (const { signal, view, element: section } of counts) {
      const fitted = signal === signalOf(estimate);
      section.hidden = !fitted && !days.some((day) => day[signal.reported] > 0);
      const next = fitted ? cards.reproduction : views.seasons.element;
      if (section.parentNode !== next.parentNode) next.before(section);
      if (section.hidden) continue;
      if (!section.firstChild) section.append(h("h2"), h("p", { class: "note" }), view.element);
      section.children[0].textContent = headingOf(signal, periodOf(estimate));
      section.children[1].textContent = signalNote(latest, signal, from);
      view.show(latest, signal, from);
    }
    cards.reproduction.hidden = days.every((day) => day.rt == null);
    views.reproduction.show(days, alerts);
    for (const field of ["beta", "epsilon", "detectedShare"]) {
      cards[field].hidden =
        days.every((day) => day[field] == null) || (field !== "beta" && !signalOf(estimate).dependsOnTesting);
      views[field].show(days);
    }
  }

  function draw() {
    const { estimate, history, forecast, alerts, crossings, trend } = latest;
    document.title = `${estimate.name} · epistream`;
    const back = `/?source=${encodeURIComponent(sourceKey(estimate))}`;
    const facts = [
      diseaseOf(estimate),
      freshness(estimate, estimate.date),
      estimate.population && `${whole(estimate.population)} people`,
      estimate.region,
      estimate.credit,
    ];
    fill(
      parts.heading,
      h("a", { href: back, "data-view": true, "data-key": "back" }, `← ${titleOf(estimate)}`),
      h("h1", {}, estimate.name, " ", badge(estimate)),
      h("p", { class: "lead close" }, facts.filter(Boolean).join(" · ")),
    );
    fill(parts.headline, headline(estimate, currentTrend(estimate, trend)));
    drawSpan();
    cards.nowcast.hidden = history.every((day) => day.nowcast == null);
    if (!cards.nowcast.hidden) views.nowcast.show(latest);
    views.seasons.show(latest);
    views.record.show(latest);
    fill(parts.forecast, forecastTable(estimate, forecast));
    fill(parts.assumptions, assumptions(estimate));
    fill(parts.effort, effort(estimate));
    fill(parts.alerts, alertList(alerts, crossings, false));
    fill(parts.setAside, setAside(estimate.setAside));
    const bases = basesOf(latest).map(([base]) => base);
    const files = [
      ["estimate", "estimate?"],
      ["history", "history?"],
      forecast && ["forecast", "forecast?"],
      bases.includes("expected") && ["expected", "projection?base=expected&"],
      bases.includes("baseline") && ["projection", "projection?"],
    ].filter(Boolean);
    const button = ([name, route]) => {
      const onclick = () => download(`${path}/${route}format=csv`, `${estimate.region}-${name}.csv`);
      return h("button", { onclick, "data-key": name }, `${name}.csv`);
    };
    fill(parts.downloads, files.map(button));
    parts.whatIf.hidden = bases.length === 0;
    if (bases.length > 0) {
      projection ??= whatIf(path, estimate.signal);
      if (!parts.whatIf.firstChild) parts.whatIf.append(projection.element);
      projection.show(latest);
    }
  }

  return {
    element,
    async load() {
      const estimate = await get(`${path}/estimate`);
      const [history, forecast, alerts, crossings, [trend]] = await Promise.all([
        get(`${path}/history`),
        estimate.status === "STALE" ? null : getIfAny(`${path}/forecast`),
        ...["alerts", "crossings", "trends"].map((route) => get(`${route}?regions=${id}`)),
      ]);
      latest = { estimate, history, forecast, alerts, crossings, trend };
      draw();
      return isSimulated(estimate);
    },
    onEvent(name, data, reload) {
      if (data.region === id) reload();
    },
    close() {
      [...Object.values(views), ...counts.map(({ view }) => view), projection].forEach((view) => view?.close());
    },
  };
}
