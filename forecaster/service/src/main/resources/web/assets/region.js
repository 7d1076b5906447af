import { alertList } from "./alerts.js";
import { download, get } from "./api.js";
import { card, fill, h, remember } from "./dom.js";
import { age, date, whole } from "./format.js";
import { countChart, rateChart, reproductionChart } from "./history-charts.js";
import { effort, forecastTable, headline, setAside } from "./region-facts.js";
import { badge } from "./region-table.js";
import { whatIf } from "./what-if.js";

const SPANS = { 120: "4 months", 365: "1 year", all: "All" };
const DEFAULT_SPAN = "120";

/** One region's page; the id is as it stands in the URL. */
export function region(id) {
  const path = `regions/${id}`;
  const asked = new URLSearchParams(location.search).get("days");
  let span = Object.hasOwn(SPANS, asked) ? asked : DEFAULT_SPAN;
  let latest = null;

  const charts = {
    cases: countChart("Cases", "inc case"),
    deaths: countChart("Deaths", "inc death"),
    reproduction: reproductionChart(),
    beta: rateChart("beta", "β", "green"),
    epsilon: rateChart("epsilon", "ε", "purple"),
  };
  const projection = whatIf(path);
  const scrolling = (label) => h("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": label });
  const parts = {
    heading: h("div"),
    spans: h("div", { class: "choices", role: "group", "aria-label": "Period" }),
    forecast: scrolling("Forecast"),
    effort: h("div"),
    alerts: scrolling("Alerts"),
    setAside: scrolling("Data set aside"),
    downloads: h("div", { class: "choices" }),
  };
  const pair = (...cards) => h("div", { class: "pair" }, cards);
  const fan = "Sums of seven days. The fan holds 50% and 90% of the forecast.";
  const element = h(
    "div",
    { class: "stack" },
    parts.heading,
    parts.spans,
    pair(card("Cases", fan, charts.cases.element), card("Deaths", fan, charts.deaths.element)),
    card(
      "Reproduction numbers",
      "The band is Rt's interval. ▲▼ mark alerts on Rt, △▽ on R0.",
      charts.reproduction.element,
    ),
    pair(
      card("The next four weeks", "Medians and 90% intervals. Occupancy is on the Saturday.", parts.forecast),
      card("What would bring Rt to 1", "According to the model, from today's fit.", parts.effort),
    ),
    projection.element,
    pair(
      card("Contact rate β", "Infectious contacts a day.", charts.beta.element),
      card(
        "Testing rate ε",
        "Diagnoses a day per person without symptoms. Cases alone say little about it.",
        charts.epsilon.element,
      ),
    ),
    pair(card("Alerts", null, parts.alerts), card("Data set aside", null, parts.setAside)),
    card("Downloads", null, parts.downloads),
  );

  function drawCounts() {
    const choice = ([days, label]) => {
      const onclick = () => {
        span = days;
        remember({ days }, { days: DEFAULT_SPAN });
        drawCounts();
      };
      return h("button", { onclick, "aria-pressed": String(days === span), "data-key": days }, label);
    };
    fill(parts.spans, Object.entries(SPANS).map(choice));
    for (const view of [charts.cases, charts.deaths])
      view.show(latest.history, latest.forecast, Number(span) || Infinity);
  }

  function draw({ estimate, history, forecast, alerts }) {
    document.title = `${estimate.name} · epistream`;
    const people = estimate.population ? ` · ${whole(estimate.population)} people` : "";
    const freshness = estimate.source === "demo" ? "" : ` (${age(estimate.date)})`;
    fill(
      parts.heading,
      h("a", { href: "/", "data-view": true, "data-key": "back" }, "← All regions"),
      h("h1", {}, estimate.name, " ", badge(estimate)),
      h("p", { class: "lead" }, `Data to ${date(estimate.date)}${freshness}${people} · ${estimate.region}`),
      headline(estimate),
    );
    drawCounts();
    charts.reproduction.show(history, alerts);
    charts.beta.show(history);
    charts.epsilon.show(history);
    fill(parts.forecast, forecastTable(forecast));
    fill(parts.effort, effort(estimate));
    fill(parts.alerts, alertList(alerts, false));
    fill(parts.setAside, setAside(estimate.setAside));
    const files = ["estimate", "history", forecast && "forecast", estimate.model && "projection"].filter(Boolean);
    const button = (name) => {
      const onclick = () => download(`${path}/${name}?format=csv`, `${estimate.region}-${name}.csv`);
      return h("button", { onclick, "data-key": name }, `${name}.csv`);
    };
    fill(parts.downloads, files.map(button));
    projection.element.hidden = !estimate.model;
    if (estimate.model) projection.redraw();
  }

  return {
    element,
    async load() {
      const estimate = await get(`${path}/estimate`);
      const none = (problem) => (problem.status === 404 ? null : Promise.reject(problem));
      const [history, forecast, alerts] = await Promise.all([
        get(`${path}/history`),
        estimate.status === "STALE" ? null : get(`${path}/forecast`).catch(none),
        get(`alerts?regions=${id}`),
      ]);
      latest = { estimate, history, forecast, alerts };
      draw(latest);
      return estimate.source === "demo";
    },
    onEvent(name, data, reload) {
      if (data.region === id) reload();
    },
    close() {
      [...Object.values(charts), projection].forEach((view) => view.close());
    },
  };
}
