import { h, regionLink } from "./dom.js";
import { date, fixed, interval } from "./format.js";

const measureName = (alert) => (alert.measure === "RT" ? "Rt" : "R0");

export function alertList(alerts, withNames) {
  if (alerts.length === 0) return h("p", { class: "note" }, "None yet. An alert is raised when R0 or Rt crosses 1.");
  return h(
    "ol",
    { class: "alerts" },
    alerts.map((alert) => item(alert, withNames)),
  );
}

function item(alert, withName) {
  const above = alert.direction === "ABOVE";
  const what = `${measureName(alert)} ${above ? "rose above" : "fell below"} ${alert.threshold}`;
  const detail = `${date(alert.date)} · ${fixed(alert.value)} (${interval(alert.lower, alert.upper)})`;
  return h(
    "li",
    {},
    h("span", { class: `sign ${above ? "up" : "down"}`, "aria-hidden": "true" }, above ? "▲" : "▼"),
    h(
      "span",
      {},
      withName && regionLink(alert.region, alert.name, alert.id),
      h("span", {}, what),
      h("span", { class: "note" }, detail),
    ),
  );
}
