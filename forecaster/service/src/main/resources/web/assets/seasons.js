import { chart, roomFor } from "./chart.js";
import { card, fill, h } from "./dom.js";
import { DAY, WEEK, date, seconds } from "./format.js";
import { expectedTotal, periods, quantile } from "./series.js";
import { cadenceOf, signalOf } from "./signals.js";

/** Newest first. */
const EARLIER = [
  { colour: "orange" },
  { colour: "green" },
  { colour: "sky" },
  { colour: "purple", dash: [5, 3] },
  { colour: "muted", dash: [2, 3] },
];
const YEAR = 365.25 * DAY;

const utc = (time) => new Date(time * 1000);

/** This season in front of the earlier ones, with the forecast of its peak. Hidden in a region's first season. */
export function seasons() {
  const view = chart({ description: "This season and the earlier ones, by time of year", height: 300, yearless: true });
  const peakText = h("div");
  const element = card(
    "This season and earlier ones",
    "By time of year. Much higher seasons run off the top.",
    view.element,
    peakText,
  );
  element.id = "seasons";

  function show({ estimate, history, forecast }) {
    const signal = signalOf(estimate);
    const { periodDays, byCalendar: monthly } = cadenceOf(estimate);
    const all = periods(estimate, history, signal, true);
    const totals = all.map((period) => expectedTotal(period, signal));
    element.hidden = all.length === 0 || all.at(-1).time - all[0].time < YEAR;
    if (element.hidden) return;
    const peak = forecast?.peak?.target === signal.target ? forecast.peak : null;
    const last = all.at(-1).time;
    const outlook = forecast?.outlooks?.find(({ target }) => target === signal.target);
    const start = seasonStart(outlook, last);
    const first = all.findIndex(({ time }) => time >= start);
    const perYear = monthly ? 12 : YEAR / (periodDays * DAY);
    const slots = Array.from({ length: Math.ceil(perYear) }, (_, slot) => slot);
    const timeOf = (slot) => (monthly ? monthEnd(all[first].time, slot) : all[first].time + slot * periodDays * DAY);
    const season = (back) => slots.map((slot) => totals[first + slot - Math.round(back * perYear)] ?? null);
    const earlier = EARLIER.map((style, i) => ({
      ...style,
      width: 1.5,
      label: seasonName(start, i + 1),
      values: season(i + 1),
    }))
      .filter(({ values }) => values.some((value) => value > 0))
      .reverse();
    const ahead = slots.map((slot) => {
      const near = (week) =>
        week.target === signal.target && Math.abs(seconds(week.targetEndDate) - timeOf(slot)) < WEEK / 2;
      const week = forecast?.weeks.find(near);
      return first + slot === all.length - 1 && forecast
        ? totals.at(-1)
        : week
          ? quantile(forecast, week.values, 0.5)
          : null;
    });
    const lines = [...earlier.map(({ values }) => values), season(0), ahead];
    const box =
      peak &&
      [0.05, 0.5, 0.95].map((level) => ({
        day: quantile(forecast, peak.weeks, level),
        height: quantile(forecast, peak.heights, level),
      }));
    view.show(slots.map(timeOf), lines, {
      format: signal.format,
      tick: signal.tick,
      series: [
        ...earlier.map(({ values, ...style }) => style),
        { label: seasonName(start), colour: "ink", width: 3 },
        { label: "Forecast", colour: "blue", dash: [5, 4], width: 2.5, unlisted: !forecast },
      ],
      // Older seasons may run off the top: a pandemic's would flatten this one.
      range: roomFor([...lines.slice(-3), [box?.[1].height]], [...lines.flat(), box?.[2].height], 2),
      decorate: (plot, colour) => box && markPeak(plot, colour, box),
    });
    fill(peakText, box && describePeak(box, signal, last));
  }
  return { element, show, close: view.close };
}

/** The start of the season that holds the last report. Without a season, years are those of the calendar. */
function seasonStart(outlook, last) {
  const month = outlook?.earlierSeasons > 0 ? utc(seconds(outlook.seasonStart)).getUTCMonth() : 0;
  return Date.UTC(utc(last).getUTCFullYear() - (utc(last).getUTCMonth() < month ? 1 : 0), month, 1) / 1000;
}

const monthEnd = (time, later) => Date.UTC(utc(time).getUTCFullYear(), utc(time).getUTCMonth() + later + 1, 0) / 1000;

export function seasonName(start, back = 0) {
  const year = utc(start).getUTCFullYear() - back;
  return utc(start).getUTCMonth() === 0 ? `${year}` : `${year}–${String(year + 1).slice(2)}`;
}

function markPeak(plot, colour, box) {
  const { ctx, bbox } = plot;
  const [low, middle, high] = box.map(({ day, height }) => ({
    x: plot.valToPos(seconds(day), "x", true),
    y: Math.max(plot.valToPos(height, "y", true), bbox.top),
  }));
  ctx.save();
  ctx.fillStyle = `${colour("blue")}22`;
  ctx.fillRect(low.x, high.y, high.x - low.x, low.y - high.y);
  ctx.fillStyle = colour("blue");
  ctx.font = `${16 * devicePixelRatio}px sans-serif`;
  ctx.textAlign = "center";
  ctx.textBaseline = "middle";
  ctx.fillText("◆", middle.x, middle.y);
  ctx.restore();
}

function describePeak([low, middle, high], { format }, last) {
  const verb = seconds(middle.day) > last ? "is expected" : seconds(high.day) > last ? "may have been" : "was";
  const range = (from, to) => (from === to ? "" : ` (${from} to ${to})`);
  return h(
    "p",
    { class: "verdict" },
    h("span", { class: "sign down", "aria-hidden": "true" }, "◆ "),
    `The peak ${verb} in the week to `,
    h("b", {}, date(middle.day)),
    `${range(date(low.day), date(high.day))}, at `,
    h("b", {}, format(middle.height)),
    `${range(format(low.height), format(high.height))}.`,
  );
}
