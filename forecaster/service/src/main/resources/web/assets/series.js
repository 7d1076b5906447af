import { seconds } from "./format.js";
import { cadenceOf } from "./signals.js";

/**
 * The spans that a region's signal is summed over, oldest first, each as {time, days}: the months of a monthly series,
 * and otherwise a week, or a fortnight that counts half.
 * Those of a daily series end on every day, unless `apart` is set.
 */
export function periods(estimate, history, signal, apart = false) {
  const { rowDays, periodDays, byCalendar, share = 1 } = cadenceOf(estimate);
  const period = (from, to) => ({
    time: seconds(history[to].date),
    days: history.slice(Math.max(from, 0), to + 1),
    share,
  });
  const end = history.findLastIndex((day) => day[signal.reported] != null);
  if (end < 0) return [];
  const places = history.slice(0, end + 1).map((_, i) => i);
  if (byCalendar) {
    const ends = places.filter((i) => i === end || history[i + 1].date.endsWith("-01"));
    return ends.map((to, month) => period(month === 0 ? 0 : ends[month - 1] + 1, to));
  }
  const daily = rowDays === 1;
  const ends = places.filter(
    (i) => (!daily || i >= 6 || i === end) && ((end - i) % periodDays === 0 || (daily && !apart)),
  );
  return ends.map((to) => period(to - periodDays + 1, to));
}

/** Null without a value. A correction that outweighs its period leaves zero. */
export function total({ days, share = 1 }, signal, valueOf) {
  const known = days.map(valueOf).filter((value) => value != null);
  const sum = known.reduce((before, value) => before + value, 0);
  return known.length === 0 ? null : Math.max(sum, 0) * (signal.isLevel ? 1 / known.length : share);
}

/** The model gives a value for each day, so a period needs them all. */
export function fittedTotal(period, signal) {
  const whole = period.days.length >= 7 && period.days.every((day) => day[signal.fitted] != null);
  return whole ? total(period, signal, (day) => day[signal.fitted]) : null;
}

/** What a period is expected to total once its late reports are in. */
export const expectedTotal = (period, signal, field = "nowcast") =>
  total(period, signal, (day) => day[field] ?? day[signal.reported]);

/** The time of the first day whose report is not complete; null if all are. */
export function incompleteFrom(estimate, history) {
  const leftOut = (estimate.setAside ?? []).filter(({ reason }) => reason === "INCOMPLETE");
  const days = [...history.filter((day) => day.nowcast != null), ...leftOut].map(({ date }) => seconds(date));
  return days.length === 0 ? null : Math.min(...days);
}

export const quantile = (forecast, values, level) => values[forecast.quantileLevels.indexOf(level)];
