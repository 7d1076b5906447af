import { capitalised, decimal, load, share, whole } from "./format.js";

/**
 * What can be counted: its name, its fields in the history, and its target in the forecast. A rate does not
 * count people, and only a series that depends on testing shows how detection changes. A level's days are
 * averaged, not added up.
 */
export const SIGNALS = {
  cases: {
    name: "cases",
    reported: "reportedCases",
    fitted: "fittedCases",
    target: "inc case",
    format: whole,
    dependsOnTesting: true,
  },
  admissions: {
    name: "admissions",
    reported: "reportedAdmissions",
    fitted: "fittedAdmissions",
    target: "inc hosp",
    format: whole,
  },
  incidence: {
    name: "rate",
    reported: "reportedIncidence",
    fitted: "fittedIncidence",
    target: "incidence",
    format: decimal,
    isRate: true,
  },
  ed_share: {
    name: "share of emergency visits",
    reported: "reportedEdShare",
    fitted: "fittedEdShare",
    target: "ed_share",
    format: share,
    tick: share,
    isRate: true,
    isLevel: true,
  },
  positivity: {
    name: "share of positive tests",
    reported: "reportedPositivity",
    fitted: "fittedPositivity",
    target: "positivity",
    format: share,
    tick: share,
    isRate: true,
    isLevel: true,
  },
  wastewater: {
    name: "load in wastewater",
    reported: "reportedWastewater",
    fitted: "fittedWastewater",
    target: "wastewater",
    format: load,
    tick: load,
    isRate: true,
    isLevel: true,
    isSampled: true,
  },
  deaths: { name: "deaths", reported: "reportedDeaths", fitted: "fittedDeaths", target: "inc death", format: whole },
};

/**
 * For each cadence: the days of a row, the period that values are given for, the days summed for one and the share of
 * that sum that it takes, and the days that a chart shows at first.
 */
const CADENCES = {
  daily: { rowDays: 1, period: "week", periodDays: 7, span: "120" },
  weekly: { rowDays: 7, period: "week", periodDays: 7, span: "365" },
  fortnightly: { rowDays: 14, period: "week", periodDays: 14, span: "365", share: 0.5 },
  monthly: { rowDays: 30, period: "month", byCalendar: true, span: "1096" },
};

const OCCUPANCIES = { hospitalized: "in hospital that day", critical: "in intensive care" };
const DISEASES = {
  influenza: "Influenza",
  covid: "COVID-19",
  rsv: "RSV",
  measles: "Measles",
  mpox: "Mpox",
  ebola: "Ebola",
};
/** The sources of release 1, whose stored estimates name neither a title nor a disease. */
const UNTITLED = {
  jhu: { title: "Cases worldwide, JHU CSSE", disease: "covid" },
  dpc: { title: "Cases in Italy, Protezione Civile", disease: "covid" },
  csv: { title: "Own data" },
};

export const signalOf = (estimate) => SIGNALS[estimate.signal] ?? SIGNALS.cases;
export const cadenceOf = (estimate) => CADENCES[estimate.cadence] ?? CADENCES.daily;
export const periodOf = (estimate) => cadenceOf(estimate).period;
export const recentValue = (estimate) =>
  estimate.status === "STALE" ? null : (estimate.recentValue ?? estimate.weeklyCases);
export const isSimulated = (estimate) => /^demo(-weekly)?$/.test(estimate.source);
export const titleOf = (estimate) => estimate.title ?? UNTITLED[estimate.source]?.title ?? estimate.source;
export const headingOf = (signal, period) => `${capitalised(period)}ly ${signal.name}`;
export const DISEASE_NAMES = Object.entries(DISEASES);

/** Null for a source that names none. */
export function diseaseOf(estimate) {
  const disease = estimate.disease ?? UNTITLED[estimate.source]?.disease;
  return DISEASES[disease] ?? disease ?? null;
}

export function targetOf(label) {
  const signal = Object.values(SIGNALS).find(({ target }) => target === label);
  return signal ?? { name: OCCUPANCIES[label] ?? label, format: whole };
}

/** What scales a region's counts to 100,000 people; null for a rate, or without a population. */
export function perHundredThousand(estimate) {
  return estimate.population && !signalOf(estimate).isRate ? 1e5 / estimate.population : null;
}

/** What the last period's value means: a count's share of the population, or a rate's unit. */
export function scaleNote(estimate) {
  const [scale, value] = [perHundredThousand(estimate), recentValue(estimate)];
  if (value == null) return null;
  return scale ? `${decimal(scale * value)} per 100,000` : estimate.unit;
}
