import { h, note, select } from "./dom.js";
import { DISEASE_NAMES } from "./signals.js";

const listOf = (...values) => [["", "Detect"], ...values.map((value) => [value, value])];

/** The command line's options for a table, by their names there. */
const OPTIONS = [
  { name: "disease", label: "Disease", values: [["", "None named"], ...DISEASE_NAMES] },
  { name: "population", label: "Population", hint: "if the table has none" },
  { name: "where", label: "Only rows where", hint: "HEADER=VALUE; …" },
  {
    name: "line-list",
    label: "Each row is",
    values: [
      ["", "a count"],
      ["true", "one case"],
    ],
  },
  {
    name: "duplicates",
    label: "Rows for the same day",
    values: [
      ["", "Detect"],
      ["sum", "Add up"],
      ["first", "Keep the first"],
      ["last", "Keep the last"],
    ],
  },
];
const MORE_OPTIONS = [
  { name: "generation-time", label: "Generation time", hint: "MEAN,SD in days" },
  { name: "reporting-delay", label: "Reporting delay", hint: "MEAN,SD in days" },
  { name: "incomplete-days", label: "Incomplete last days", hint: "a number" },
  { name: "until", label: "As known on", hint: "YYYY-MM-DD" },
  { name: "column", label: "A column for each region", hint: "new_cases=*_cases" },
  { name: "sheet", label: "Sheet", hint: "of a workbook" },
  { name: "place", label: "Name of the place", hint: "if the table has none" },
  { name: "unit", label: "Unit of a rate", hint: "per 100,000" },
  { name: "weeks", label: "Numbering of weeks", values: listOf("iso", "mmwr") },
  { name: "absent-rows", label: "An absent row is", values: listOf("zero", "unknown") },
  { name: "increments", label: "A triangle holds increments", values: listOf("true", "false") },
  { name: "time-zone", label: "Time zone", hint: "Europe/London" },
  { name: "date-order", label: "Date order", values: listOf("dmy", "mdy") },
  { name: "decimal-mark", label: "Decimal mark", values: listOf("point", "comma") },
  { name: "encoding", label: "Encoding", hint: "windows-1251" },
];
/** These may be given several times, separated by semicolons. */
const REPEATABLE = ["where", "column"];

/** The options' inputs. They are made once, so that typing in one survives an answer. */
export function optionsForm(onChange) {
  const inputs = new Map();
  const field = ({ name, label, hint, values }) => {
    const attributes = { name, onchange: onChange };
    inputs.set(
      name,
      values ? select(attributes, values) : h("input", { ...attributes, type: "text", placeholder: hint }),
    );
    return h("label", {}, note(label), inputs.get(name));
  };
  const fields = (options) => h("div", { class: "fields" }, options.map(field));
  return {
    element: h("div", {}, fields(OPTIONS), h("details", {}, h("summary", {}, "More options"), fields(MORE_OPTIONS))),
    /** Pairs of a name and a value. */
    values: () =>
      [...inputs].flatMap(([name, { value }]) =>
        (REPEATABLE.includes(name) ? value.split(";") : [value])
          .map((each) => [name, each.trim()])
          .filter(([, each]) => each),
      ),
    reset: () => inputs.forEach((input) => (input.value = "")),
  };
}

/** The table's first rows, with a choice over each column of what it holds. */
export function columnChooser({ headers, firstRows, fields, columns }, corrections, onCorrect) {
  const used = Object.entries({ ...columns, ...Object.fromEntries(corrections) });
  const fieldOf = (header) => used.find(([, each]) => each === header)?.[0] ?? "";
  const options = [["", "not used"], ...fields.map((field) => [field, field.replaceAll("_", " ")])];
  const state = (header) => (fieldOf(header) ? "used" : null);
  const heading = (header, i) => {
    const onchange = (event) => onCorrect(header, fieldOf(header), event.target.value);
    const attributes = { onchange, "aria-label": `What ${header} holds`, "data-key": `column ${i}` };
    return h(
      "th",
      { scope: "col", class: state(header) },
      select(attributes, options, fieldOf(header)),
      h("span", {}, header),
    );
  };
  const line = (cells) =>
    h(
      "tr",
      {},
      headers.map((header, i) => h("td", { class: state(header) }, cells[i] ?? "")),
    );
  return h(
    "table",
    { class: "preview" },
    h("thead", {}, h("tr", {}, headers.map(heading))),
    h("tbody", {}, firstRows.map(line)),
  );
}
