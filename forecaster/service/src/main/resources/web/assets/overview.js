import { alertList } from "./alerts.js";
import { download, get, getIfAny } from "./api.js";
import { card, fill, h, paced, recall, remember, state, tile } from "./dom.js";
import { counted, searchable, standing, whole } from "./format.js";
import { currentTrend } from "./observed.js";
import { mapsFor } from "./places.js";
import { regionTable, sorted } from "./region-table.js";
import { isSimulated, signalOf } from "./signals.js";
import { TONES, bySource, countOf, freshness, sourceChooser } from "./sources.js";
import { spotlight, tileMap } from "./tile-map.js";

const DEFAULTS = { source: "", map: "", shade: "trend", q: "", sort: "", show: "all" };
/** Rows are drawn this many at a time, which keeps thousands of regions quick. */
const PAGE = 50;
const RECENT_ALERTS = 20;
/** A region's history is on another topic than its estimate, and may be stored a moment after it. */
const HISTORY_LAG_MILLISECONDS = 1000;

export function overview() {
  const choice = recall(DEFAULTS);
  const estimates = new Map();
  let trends = new Map();
  let events = { source: null, alerts: [], crossings: [] };
  let source = null;
  let pointed = null;
  let shown = PAGE;
  let lagging = 0;
  let revealed = false;
  let closed = false;

  const parts = {
    sources: h("nav", { class: "sources", "aria-label": "Sources" }),
    heading: h("div"),
    tiles: h("div", { class: "tiles slim" }),
    map: h("section", { class: "card map-card", "aria-label": "Map" }),
    spotlight: h("section", { class: "card spotlight" }),
    alerts: h("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": "Recent alerts" }),
    list: h("div"),
  };
  const search = h("input", {
    type: "search",
    id: "search",
    value: choice.q,
    placeholder: "Find any region",
    "aria-label": "Find a region",
    oninput: () => choose({ q: search.value }),
  });
  const save = h("button", { onclick: () => download("regions?format=csv", "estimates.csv") }, "Download CSV");
  const element = h(
    "div",
    {},
    h("h1", {}, "Where is transmission growing?"),
    parts.sources,
    parts.heading,
    parts.tiles,
    h(
      "div",
      { class: "board" },
      parts.map,
      h("aside", {}, parts.spotlight, card("Recent alerts", null, parts.alerts)),
      h(
        "section",
        { class: "card list", "aria-label": "Regions" },
        h("div", { class: "toolbar" }, search, save),
        parts.list,
      ),
    ),
  );
  const redraw = paced(draw, 400);
  // A failure here leaves the estimates on screen. The next event or connection tries again.
  const failed = (problem) =>
    fill(parts.alerts, h("p", { role: "alert" }, `Alerts and trends could not be loaded. ${problem.message}`));
  const loadSummaries = paced(() => summaries().catch(failed), HISTORY_LAG_MILLISECONDS);
  const rowOf = (estimate) => ({ estimate, trend: currentTrend(estimate, trends.get(estimate.region)) });
  document.title = "epistream";

  function choose(changes) {
    Object.assign(choice, changes);
    remember(choice, DEFAULTS);
    shown = PAGE;
    draw();
    if ("source" in changes) loadSummaries();
  }

  /** These come after the estimates, because the first answer has to read every region's history. */
  async function summaries() {
    if (closed || !source) return;
    const { key } = source;
    const patterns = new Set(source.estimates.map(({ region }) => region.replace(/\..*/, ".*")));
    const query = `regions=${[...patterns].slice(0, 20)}&limit=${10 * RECENT_ALERTS}`;
    const [latest, alerts, crossings] = await Promise.all([
      get("trends"),
      getIfAny(`alerts?${query}`),
      getIfAny(`crossings?${query}&measure=RT`),
    ]);
    trends = new Map(latest.map((trend) => [trend.region, trend]));
    events = { source: key, alerts: alerts ?? [], crossings: crossings ?? [] };
    draw();
  }

  function draw() {
    const sources = bySource(estimates.values());
    source = sources.find(({ key }) => key === choice.source) ?? sources[0];
    const own = source?.estimates ?? [];
    const chooseSource = (key) => {
      search.value = "";
      choose({ source: key, map: "", q: "" });
    };
    fill(parts.sources, sources.length > 1 && sourceChooser(sources, source, chooseSource));
    revealSource();
    fill(parts.heading, source && heading(source));
    fill(
      parts.tiles,
      TONES.map((tone) => toneFilter(own, tone)),
    );
    drawMap(own);
    drawAlerts(own);
    fill(parts.list, source ? rows(own) : noRegions());
    if (own.some(isSimulated)) document.getElementById("simulated").hidden = false;
  }

  /** On a phone the sources are one row that scrolls, and a link may choose one that is off the screen. */
  function revealSource() {
    const chosen = parts.sources.querySelector("[aria-pressed=true]");
    if (revealed || !chosen?.isConnected) return;
    revealed = true;
    parts.sources.scrollLeft = chosen.offsetLeft - parts.sources.clientWidth / 4;
  }

  function drawMap(own) {
    const maps = mapsFor(own);
    const map = maps.find(({ key }) => key === choice.map) ?? maps[0];
    parts.map.hidden = parts.spotlight.hidden = !map;
    if (!map) return;
    const placed = [...map.regions.values()];
    const point = (region) => {
      pointed = region;
      const estimate = placed.find((each) => each.region === region);
      const rows = [estimate ?? map.whole ?? placed].flat().map(rowOf);
      fill(parts.spotlight, spotlight(sorted(rows, usualOrder(rows))[0]));
    };
    fill(parts.map, tileMap(maps, map, rowOf, choice, choose, point));
    parts.map.onpointerleave = () => map.whole && point(null);
    point(pointed);
  }

  function drawAlerts(own) {
    if (events.source !== source?.key) return fill(parts.alerts, source && h("p", { class: "note" }, "Loading…"));
    const ids = new Set(own.map(({ region }) => region));
    const recent = (all) => all.filter(({ region }) => ids.has(region)).slice(0, RECENT_ALERTS);
    fill(parts.alerts, alertList(recent(events.alerts), recent(events.crossings), true));
  }

  function toneFilter(own, { tone, sign, label, detail }) {
    const chosen = choice.show === tone;
    const onclick = () => choose({ show: chosen ? "all" : tone });
    const attributes = { class: "filter", "aria-pressed": String(chosen), "data-key": tone, onclick };
    return h("button", attributes, tile(`${sign} ${label}`, whole(countOf(own, tone)), detail, tone));
  }

  function rows(own) {
    const wanted = searchable(choice.q.trim());
    const found = (estimate) => searchable(`${estimate.name} ${estimate.region}`).includes(wanted);
    const matching = (wanted ? [...estimates.values()].filter(found) : own)
      .filter((estimate) => choice.show === "all" || standing(estimate).tone === choice.show)
      .map(rowOf);
    if (matching.length === 0) return state("No region matches", "Change the search, or the group chosen above.");
    const onclick = () => {
      shown += 4 * PAGE;
      draw();
    };
    const order = choice.sort || usualOrder(matching);
    return [
      regionTable(sorted(matching, order).slice(0, shown), order, (sort) => choose({ sort })),
      h(
        "p",
        { class: "toolbar note" },
        `${whole(Math.min(shown, matching.length))} of ${counted(matching.length, "region")}`,
        shown < matching.length && h("button", { onclick, "data-key": "more" }, "Show more"),
      ),
    ];
  }

  return {
    element,
    async load() {
      const before = new Map(estimates);
      const regions = await get("regions");
      // What an event brought meanwhile may be newer than the list. Anything else that the list lacks was withdrawn.
      for (const [region, estimate] of before) if (estimates.get(region) === estimate) estimates.delete(region);
      for (const row of regions) {
        if (!(estimates.get(row.region)?.sourceDate > row.sourceDate)) estimates.set(row.region, row);
      }
      draw();
      loadSummaries();
      return regions.some(isSimulated);
    },
    onEvent(name, data) {
      if (name !== "estimate" && name !== "alert") return;
      if (data.withdrawn) estimates.delete(data.region);
      else if (name === "estimate") estimates.set(data.region, data);
      redraw();
      loadSummaries();
      clearTimeout(lagging);
      lagging = setTimeout(loadSummaries, HISTORY_LAG_MILLISECONDS);
    },
    close() {
      closed = true;
    },
  };
}

/** Regions measure a rate in different ways, so rates are ranked against their own past and not by size. */
const usualOrder = (rows) => (rows.every(({ estimate }) => signalOf(estimate).isRate) ? "-level" : "-cases");

function heading({ title, latest }) {
  const credit = latest.credit && ` · ${latest.credit}`;
  return [h("h2", { class: "chapter" }, title), h("p", { class: "lead" }, freshness(latest), credit)];
}

function noRegions() {
  const link = h("a", { href: "/upload", "data-view": true }, "try a table of your own");
  return state("No regions yet", "They appear as soon as their data is read. Meanwhile, ", link, ".");
}
