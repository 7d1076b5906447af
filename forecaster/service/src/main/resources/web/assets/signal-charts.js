import { chart, roomFor } from "./chart.js";
import { DAY, capitalised, seconds } from "./format.js";
import { drawSamples, samplesNote, samplesOf, usualTop } from "./samples.js";
import { expectedTotal, fittedTotal, incompleteFrom, periods, quantile, total } from "./series.js";
import { cadenceOf, periodOf, signalOf } from "./signals.js";

const EDGE = { edge: true };
/** Up to this many weekly or monthly reports are each drawn as a dot. */
const MAX_DOTS = 70;
const COMPLETE_REPORTS_SHOWN = 10;

/** What a signal's chart shows, in words. */
export function signalNote({ estimate, history }, signal, from) {
  const { rowDays, share } = cadenceOf(estimate);
  const unit = signal.isRate && signal === signalOf(estimate) && estimate.unit ? `${capitalised(estimate.unit)}. ` : "";
  const days = rowDays > 1 ? "" : `${signal.isLevel ? "Means" : "Sums"} of seven days. `;
  const sums = share && !signal.isLevel ? "Half of each fortnight's report. " : days;
  const samples = signal.isSampled ? samplesNote(samplesOf(history, from)) : "";
  return `${unit}${sums}${samples}The fan holds 50% and 90% of the forecast.`;
}

/** A signal by week or month: reported, fitted and nowcast, with the forecast's fan continuing them. */
export function signalChart(height = 300) {
  const view = chart({
    height,
    bands: [
      { upper: 4, lower: 7, colour: "blue", opacity: 0.14 },
      { upper: 5, lower: 6, colour: "blue", opacity: 0.26 },
      { upper: 8, lower: 9, colour: "purple", opacity: 0.22 },
    ],
  });
  function show({ estimate, history, forecast }, signal, from) {
    const shown = periods(estimate, history, signal).filter(({ time }) => time >= from);
    const reported = shown.map((period) => total(period, signal, (day) => day[signal.reported]));
    const samples = signal.isSampled ? samplesOf(history, from) : [];
    // A week's mean would trail the samples that it is drawn through.
    const byDay = signal.isSampled && cadenceOf(estimate).rowDays === 1;
    const fitted = shown.map((period) => (byDay ? period.days.at(-1)[signal.fitted] : fittedTotal(period, signal)));
    const isFitted = signal === signalOf(estimate);
    const first = isFitted ? shown.findIndex(({ days }) => days.some((day) => day.nowcast != null)) : -1;
    const [nowcast, nowcastUpper, nowcastLower] = ["nowcast", "nowcastUpper", "nowcastLower"].map((field) =>
      shown.map((period, i) => (first >= 0 && i >= first - 1 ? expectedTotal(period, signal, field) : null)),
    );
    const weeks = (forecast?.weeks ?? []).filter(
      (week) => week.target === signal.target && seconds(week.targetEndDate) > shown.at(-1)?.time,
    );
    const start = weeks.length > 0 ? (nowcast.at(-1) ?? fitted.at(-1) ?? reported.at(-1)) : null;
    const fan = [0.5, 0.95, 0.75, 0.25, 0.05].map((level) => [
      ...shown.map((_, i) => (i === shown.length - 1 ? start : null)),
      ...weeks.map((week) => quantile(forecast, week.values, level)),
    ]);
    const padded = (values) => [...values, ...weeks.map(() => null)];
    const dots = cadenceOf(estimate).rowDays > 1 && !signal.isSampled && shown.length <= MAX_DOTS;
    const incomplete = isFitted ? incompleteFrom(estimate, history) : null;
    const lastComplete = incomplete && (shown.findLast(({ time }) => time < incomplete)?.time ?? incomplete);
    view.show(
      [...shown.map(({ time }) => time), ...weeks.map((week) => seconds(week.targetEndDate))],
      [...[reported, fitted, nowcast].map(padded), ...fan, ...[nowcastUpper, nowcastLower].map(padded)],
      {
        description: `${signal.name} per ${periodOf(estimate)}: reported, fitted and forecast`,
        format: signal.format,
        tick: signal.tick,
        series: [
          { label: "Reported", colour: "muted", width: 1, area: !signal.isSampled, dots },
          { label: "Fitted", colour: "ink", unlisted: fitted.every((value) => value == null) },
          { label: "Nowcast", colour: "purple", width: 2.5, unlisted: first < 0 },
          { label: "Forecast", colour: "blue", dash: [5, 4], unlisted: weeks.length === 0 },
          ...Array(6).fill(EDGE),
        ],
        range: roomFor([reported, fitted, nowcast, fan[2], [usualTop(samples)]], fan[1]),
        underlay: (plot, colour) => drawSamples(plot, colour, samples),
        decorate: (plot, colour) => incomplete && markIncomplete(plot, colour, lastComplete, shown.at(-1)?.time),
      },
    );
  }
  return { ...view, show };
}

function markIncomplete(plot, colour, from, to) {
  const { ctx, bbox } = plot;
  const [left, right] = [from, to].map((time) => Math.max(plot.valToPos(time, "x", true), bbox.left));
  ctx.save();
  ctx.fillStyle = `${colour("purple")}16`;
  ctx.fillRect(left, bbox.top, right - left, bbox.height);
  ctx.fillStyle = colour("purple");
  ctx.font = `${12 * devicePixelRatio}px system-ui, sans-serif`;
  ctx.textAlign = "right";
  ctx.textBaseline = "top";
  ctx.fillText("incomplete", right - 3 * devicePixelRatio, bbox.top + 3 * devicePixelRatio);
  ctx.restore();
}

/** The last reports one by one, beside what each is expected to become. */
export function nowcastChart() {
  const view = chart({
    description: "The last reports, and what each is expected to be once complete",
    height: 290,
    series: [
      { label: "Reported so far", colour: "muted", width: 0, bars: true },
      { label: "Nowcast", colour: "purple", dots: true },
      EDGE,
      EDGE,
    ],
    bands: [{ upper: 2, lower: 3, colour: "purple", opacity: 0.22 }],
  });
  function show({ estimate, history }) {
    const signal = signalOf(estimate);
    const reports = history.filter((day) => (day[signal.reported] ?? day.nowcast) != null);
    const days = reports.slice(Math.max(reports.findIndex((day) => day.nowcast != null) - COMPLETE_REPORTS_SHOWN, 0));
    const columns = [signal.reported, "nowcast", "nowcastUpper", "nowcastLower"].map((field) =>
      days.map((day) => day[field]),
    );
    const margin = 0.6 * DAY * cadenceOf(estimate).rowDays;
    const range = roomFor(columns.slice(0, 2), columns[2]);
    view.show(
      days.map((day) => seconds(day.date)),
      columns,
      { format: signal.format, tick: signal.tick, margin, range },
    );
  }
  return { ...view, show };
}
