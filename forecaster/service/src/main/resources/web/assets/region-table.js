import { h, regionLink } from "./dom.js";
import { date, fixed, incidence, interval, standing, weeklyChange, whole } from "./format.js";

/** The interval bars' axis, which is logarithmic with 1 in the middle, ends at this and at its inverse. */
const AXIS_END = 3;

const place = (rt) => 50 + 50 * Math.max(-1, Math.min(1, Math.log(rt) / Math.log(AXIS_END)));

const COLUMNS = [
  {
    key: "name",
    title: "Region",
    value: (row) => row.name,
    cell: (row) => [regionLink(row.region, row.name), h("span", { class: "note" }, row.region)],
  },
  { key: "status", title: "Status", value: (row) => row.probabilityRtAbove1, cell: status },
  { key: "rt", title: "Rt", value: (row) => row.rt, cell: (row) => ranged(row.rt, row.rtLower, row.rtUpper) },
  { key: "interval", title: "Rt against 1", cell: bar },
  { key: "r0", title: "R0", value: (row) => row.r0, cell: (row) => ranged(row.r0, row.r0Lower, row.r0Upper) },
  { key: "trend", title: "Weekly trend", value: (row) => row.growthRate, cell: (row) => weeklyChange(row.growthRate) },
  {
    key: "cases",
    title: "Cases a week",
    value: (row) => row.weeklyCases,
    cell: (row) => [
      row.status === "STALE" ? "–" : whole(row.weeklyCases),
      incidence(row) != null && h("span", { class: "note" }, `${whole(incidence(row))} per 100k`),
    ],
  },
];

export function badge(estimate) {
  const { tone, sign, text } = standing(estimate);
  return h("span", { class: `badge ${tone}` }, h("span", { "aria-hidden": "true" }, sign), " ", text);
}

function status(row) {
  return [badge(row), h("span", { class: "note" }, date(row.date))];
}

function ranged(value, lower, upper) {
  return value == null ? "–" : [h("b", {}, fixed(value)), h("span", { class: "note" }, interval(lower, upper))];
}

function bar(row) {
  const axis = h("span", { class: `range ${standing(row).tone}`, "aria-hidden": "true" });
  if (row.rt != null) {
    const from = place(row.rtLower);
    axis.append(h("i", { style: `left:${from}%;width:${place(row.rtUpper) - from}%` }));
    axis.append(h("u", { style: `left:${place(row.rt)}%` }));
  }
  return axis;
}

/** Sorts by a column's key, with a leading minus for descending. Regions without a value come last either way. */
export function sorted(rows, order) {
  const sign = order.startsWith("-") ? -1 : 1;
  const value = (COLUMNS.find((column) => column.key === order.replace("-", "")) ?? {}).value ?? COLUMNS[0].value;
  const collator = new Intl.Collator();
  return [...rows].sort((a, b) => {
    const [x, y] = [value(a), value(b)];
    if (x == null || y == null) return (x == null) - (y == null);
    return sign * (typeof x === "string" ? collator.compare(x, y) : x - y);
  });
}

export function regionTable(rows, order, onSort) {
  const heading = ({ key, title, value }) => {
    const direction = order === key ? "ascending" : order === `-${key}` ? "descending" : null;
    const descending = direction ? direction === "ascending" : key !== "name";
    const onclick = () => onSort(descending ? `-${key}` : key);
    const label = value ? h("button", { onclick, "data-key": `sort-${key}` }, title) : title;
    return h("th", { scope: "col", class: key, "aria-sort": direction }, label);
  };
  const line = (row) =>
    h(
      "tr",
      {},
      COLUMNS.map(({ key, cell }) => h("td", { class: key }, cell(row))),
    );
  return h(
    "table",
    { class: "regions" },
    h("thead", {}, h("tr", {}, COLUMNS.map(heading))),
    h("tbody", {}, rows.map(line)),
  );
}
