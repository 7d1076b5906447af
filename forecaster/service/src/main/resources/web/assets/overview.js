import { alertList } from "./alerts.js";
import { download, get } from "./api.js";
import { card, fill, h, paced, remember, state, tile } from "./dom.js";
import { age, date, standing, whole } from "./format.js";
import { regionTable, sorted } from "./region-table.js";

const DEFAULTS = { q: "", sort: "-cases", show: "all" };
/** Rows are drawn this many at a time, which keeps thousands of regions quick. */
const PAGE = 50;
const RECENT_ALERTS = 12;
const GROUPS = [
  ["up", "▲ Growing", "Rt is likely above 1"],
  ["flat", "◆ No clear trend", "Rt may be on either side"],
  ["down", "▼ Declining", "Rt is likely below 1"],
  ["none", "○ Not estimated", "too few cases, or no reports"],
];

const searchable = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

export function overview() {
  const query = new URLSearchParams(location.search);
  const choice = Object.fromEntries(Object.entries(DEFAULTS).map(([key, value]) => [key, query.get(key) ?? value]));
  const estimates = new Map();
  let alerts = [];
  let shown = PAGE;

  const freshness = h("p", { class: "lead" });
  const tiles = h("div", { class: "tiles" });
  const list = h("div");
  const recent = h("div");
  const search = h("input", {
    type: "search",
    id: "search",
    value: choice.q,
    placeholder: "Find a region",
    "aria-label": "Find a region",
    oninput: () => choose({ q: search.value }),
  });
  const save = h("button", { onclick: () => download("regions?format=csv", "estimates.csv") }, "Download CSV");
  const element = h(
    "div",
    {},
    h("h1", {}, "Where is transmission growing?"),
    freshness,
    tiles,
    h(
      "div",
      { class: "with-aside" },
      h("section", { class: "card", "aria-label": "Regions" }, h("div", { class: "toolbar" }, search, save), list),
      card("Recent alerts", null, recent),
    ),
  );
  const redraw = paced(draw, 400);
  document.title = "epistream";

  function choose(changes) {
    Object.assign(choice, changes);
    remember(choice, DEFAULTS);
    shown = PAGE;
    draw();
  }

  function draw() {
    const all = [...estimates.values()];
    freshness.textContent = describeSources(all);
    fill(
      tiles,
      GROUPS.map((group) => groupTile(all, ...group)),
    );
    fill(list, all.length === 0 ? state("No regions yet", "They appear as soon as their data is read.") : rows(all));
    fill(recent, alertList(alerts, true));
    if (all.some((estimate) => estimate.source === "demo")) document.getElementById("simulated").hidden = false;
  }

  function groupTile(all, tone, label, detail) {
    const count = all.filter((estimate) => standing(estimate).tone === tone).length;
    const chosen = choice.show === tone;
    const onclick = () => choose({ show: chosen ? "all" : tone });
    const attributes = { class: "filter", "aria-pressed": String(chosen), "data-key": tone, onclick };
    return h("button", attributes, tile(label, whole(count), detail, tone));
  }

  function rows(all) {
    const wanted = searchable(choice.q.trim());
    const matching = all
      .filter((row) => choice.show === "all" || standing(row).tone === choice.show)
      .filter((row) => !wanted || searchable(`${row.name} ${row.region}`).includes(wanted));
    if (matching.length === 0) return state("No region matches", "Change the search, or the group chosen above.");
    const onclick = () => {
      shown += 4 * PAGE;
      draw();
    };
    return [
      regionTable(sorted(matching, choice.sort).slice(0, shown), choice.sort, (sort) => choose({ sort })),
      h(
        "p",
        { class: "toolbar note" },
        `${whole(Math.min(shown, matching.length))} of ${whole(matching.length)} regions`,
        shown < matching.length && h("button", { onclick, "data-key": "more" }, "Show more"),
      ),
    ];
  }

  return {
    element,
    async load() {
      const [regions, latest] = await Promise.all([get("regions"), get(`alerts?limit=${RECENT_ALERTS}`)]);
      // An event may have overtaken the list.
      for (const row of regions) {
        if (!(estimates.get(row.region)?.sourceDate > row.sourceDate)) estimates.set(row.region, row);
      }
      alerts = latest;
      draw();
      return regions.some((row) => row.source === "demo");
    },
    onEvent(name, data) {
      if (name === "estimate") estimates.set(data.region, data);
      else if (name === "alert") alerts = [data, ...alerts.filter(({ id }) => id !== data.id)].slice(0, RECENT_ALERTS);
      else return;
      redraw();
    },
    close() {},
  };
}

function describeSources(estimates) {
  const names = { jhu: "JHU CSSE", dpc: "Protezione Civile", csv: "Own data", demo: "Simulated data" };
  const latest = new Map();
  for (const { source, sourceDate } of estimates) {
    if (!(latest.get(source) > sourceDate)) latest.set(source, sourceDate);
  }
  return [...latest]
    .map(([source, day]) => `${names[source] ?? source} to ${date(day)}${source === "demo" ? "" : ` (${age(day)})`}`)
    .join(" · ");
}
