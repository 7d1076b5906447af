export const DAY = 86400;
export const WEEK = 7 * DAY;
/** An estimate counts as growing or declining from this probability on. */
const SURE = 0.8;

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const SIGNIFICANT = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const SCIENTIFIC = new Intl.NumberFormat("en", { notation: "scientific", maximumSignificantDigits: 2 });
const DATE = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", year: "numeric", timeZone: "UTC" });

const STATUSES = {
  TOO_FEW_CASES: "Too few cases",
  STALE: "Stopped reporting",
  NO_POPULATION: "No population",
  NOT_CONVERGED: "No good fit",
};

export const whole = (value) => (value == null ? "–" : WHOLE.format(value));
/** A rate keeps its decimals. */
export const decimal = (value) => (value == null || Math.abs(value) >= 100 ? whole(value) : SIGNIFICANT.format(value));
export const short = (value) => (value == null ? "–" : SHORT.format(value));
/** A load is in any unit, so it can be of any size. */
export const load = (value) => (value && (value < 1e-3 || value >= 1e15) ? SCIENTIFIC.format(value) : short(value));
export const fixed = (value) => (value == null ? "–" : value.toFixed(2));
export const percent = (share) => `${Math.round(100 * share)}%`;
export const share = (value) => (value == null ? "–" : `${SIGNIFICANT.format(100 * value)}%`);
export const seconds = (isoDate) => Date.parse(isoDate) / 1000;
export const dateAt = (time) => DATE.format(time * 1000);
export const date = (isoDate) => dateAt(seconds(isoDate));
export const interval = (lower, upper) => `${fixed(lower)}–${fixed(upper)}`;

export function age(isoDate) {
  const days = Math.floor((Date.now() / 1000 - seconds(isoDate)) / DAY);
  if (days <= 1) return days === 1 ? "1 day old" : "from today";
  return days < 730 ? `${days} days old` : `${(days / 365.25).toFixed(1)} years old`;
}

/** How a region stands. Each tone has a word and a sign, so that colour is never the only cue. */
export function standing(estimate) {
  if (estimate.status !== "OK") return { tone: "none", sign: "○", text: STATUSES[estimate.status] ?? estimate.status };
  if (estimate.probabilityRtAbove1 >= SURE) return { tone: "up", sign: "▲", text: "Growing" };
  if (estimate.probabilityRtAbove1 <= 1 - SURE) return { tone: "down", sign: "▼", text: "Declining" };
  return { tone: "flat", sign: "◆", text: "No clear trend" };
}

export function signedPercent(change) {
  if (change == null) return "–";
  if (change >= 9) return `×${short(Math.round(1 + change))}`;
  const text = percent(Math.abs(change));
  return text === "0%" ? text : (change < 0 ? "−" : "+") + text;
}

export const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const searchable = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
