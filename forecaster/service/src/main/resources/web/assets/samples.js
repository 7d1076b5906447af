import { counted, seconds } from "./format.js";

/** The share of the samples that the axis has room for. The others are drawn at its top. */
const SHOWN = 0.95;

/** The wastewater samples from a time on, each as {time, site, adjusted, belowLimit}. */
export const samplesOf = (history, from) =>
  history
    .filter((day) => day.samples && seconds(day.date) >= from)
    .flatMap((day) => day.samples.map((sample) => ({ ...sample, time: seconds(day.date) })));

export function usualTop(samples) {
  const values = samples.map(({ adjusted }) => adjusted).sort((a, b) => a - b);
  return values[Math.floor(SHOWN * (values.length - 1))] ?? 0;
}

export function samplesNote(samples) {
  if (samples.length === 0) return "";
  const sites = new Set(samples.map(({ site }) => site)).size;
  const origin = sites > 1 ? ` from ${sites} sites, each scaled to a typical site` : "";
  const rings = samples.some(({ belowLimit }) => belowLimit) ? " A ring is a non-detect, drawn at its limit." : "";
  return `The dots are ${counted(samples.length, "sample")}${origin}.${rings} `;
}

/** The more samples there are, the fainter each is, so that their density shows. */
export function drawSamples(plot, colour, samples) {
  const { ctx, bbox } = plot;
  const radius = (samples.length > 500 ? 1.6 : 2.6) * devicePixelRatio;
  ctx.save();
  ctx.fillStyle = ctx.strokeStyle = colour("orange");
  ctx.lineWidth = devicePixelRatio;
  ctx.globalAlpha = Math.max(0.15, Math.min(0.8, 12 / Math.sqrt(samples.length)));
  for (const { time, adjusted, belowLimit } of samples) {
    const x = plot.valToPos(time, "x", true);
    if (x < bbox.left - 1) continue;
    ctx.beginPath();
    ctx.arc(x, Math.max(plot.valToPos(adjusted, "y", true), bbox.top), radius, 0, 2 * Math.PI);
    if (belowLimit) ctx.stroke();
    else ctx.fill();
  }
  ctx.restore();
}
