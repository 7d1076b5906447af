import { chart, roomFor } from "./chart.js";
import { fill, h, note, table } from "./dom.js";
import { DAY, WEEK, date, percent, seconds } from "./format.js";
import { seasonName } from "./seasons.js";
import { expectedTotal, periods, quantile } from "./series.js";
import { cadenceOf, signalOf } from "./signals.js";

const YEARS_SHOWN = 4;

/** The expected two years after the past seasons, and what they add up to. */
export function expectedView() {
  const view = chart({
    description: "The past years and the expected next two, also under the chosen changes",
    height: 320,
    bands: [{ upper: 3, lower: 4, colour: "blue", opacity: 0.16 }],
  });
  const basis = h("p", { class: "note" });
  const outcome = h("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": "Seasons" });

  /** `changed` is the what-if, if there is one, and `level` the value whose chance of being passed was asked for. */
  function show({ estimate, history }, { expected }, changed, level) {
    const signal = signalOf(estimate);
    const ahead = expected.weeks.central.map((_, week) => seconds(expected.firstWeekEnd) + week * WEEK);
    const past = periods(estimate, history, signal, true).filter(
      ({ time }) => time <= ahead[0] && time > ahead[0] - YEARS_SHOWN * 365 * DAY,
    );
    // The projection is by week, so a month is drawn as its mean week.
    const byMonth = cadenceOf(estimate).byCalendar && !signal.isLevel;
    const reported = past.map((period) => {
      const value = expectedTotal(period, signal);
      return byMonth && value != null ? (value * 7) / new Date(period.time * 1000).getUTCDate() : value;
    });
    const before = past.filter(({ time }) => time < ahead[0]).map(({ time }) => time);
    const times = [...before, ...ahead];
    const later = (values) => [...before.map(() => null), ...ahead.map((_, week) => values?.[week] ?? null)];
    const { central, upper, lower } = expected.weeks;
    const whatIf = changed?.expected.weeks.central;
    view.show(
      times,
      [times.map((_, i) => reported[i] ?? null), later(central), later(whatIf), later(upper), later(lower)],
      {
        format: signal.format,
        tick: signal.tick,
        series: [
          { label: "Reported", colour: "muted", width: 1, area: true },
          { label: "Expected", colour: "blue", width: 2.5 },
          { label: "What-if", colour: "orange", width: 2.5, dash: [6, 3], unlisted: !changed },
          { edge: true },
          { edge: true },
        ],
        // Older seasons may run off the top: a pandemic's would flatten the projection.
        range: roomFor([reported.slice(-104), central, whatIf ?? []], [...reported, ...upper], 2),
      },
    );
    const known = expected.earlierSeasons > 0 ? `It rests on ${expected.restsOn}.` : "No season is known.";
    basis.textContent = `Weekly ${signal.name}: the median and its 90% band, which may run off the top. ${known}`;
    fill(outcome, seasonTable(expected, changed?.expected, signal, level));
  }
  return { element: h("div", {}, basis, view.element, outcome), show, close: view.close };
}

function seasonTable(expected, changed, { format }, level) {
  const interval = (values, text) => {
    const [low, middle, high] = [0.05, 0.5, 0.95].map((at) => text(quantile(expected, values, at)));
    return [h("b", {}, middle), low === high ? null : [h("br"), note(`${low} to ${high}`)]];
  };
  const summed = expected.seasons[0].totals != null;
  const columns = [
    summed && ["Total", ({ totals }) => interval(totals, format)],
    summed && changed && ["Averted", ({ averted }) => (averted ? interval(averted, format) : "")],
    ["Peak", ({ peakHeights }) => interval(peakHeights, format)],
    ["In the week to", ({ peakWeeks }) => interval(peakWeeks, date)],
    level != null && [`A week to come above ${format(level)}`, ({ chanceAbove }) => chance(chanceAbove)],
  ].filter(Boolean);
  const row = (name, season) => [name, ...columns.map(([, cell]) => cell(season))];
  const rows = expected.seasons.flatMap((season, later) => [
    row(expected.earlierSeasons > 0 ? seasonName(seconds(season.start)) : `Year to ${date(season.end)}`, season),
    ...(changed ? [row("What-if", changed.seasons[later])] : []),
  ]);
  return table(["Season", ...columns.map(([heading]) => heading)], rows);
}

/** The paths are too few to tell a small chance from none. */
const chance = (share) => (share < 0.01 ? "under 1%" : share > 0.99 ? "over 99%" : percent(share));
