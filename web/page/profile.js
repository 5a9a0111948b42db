// Paints the width profile: each section's width at its station.
import { AMBER, INK, RULE, Sheet, TEAL, formatLength, pointerIn, roundDown } from "./canvas.js";

const MARGIN = { left: 58, right: 4, top: 10, bottom: 22 };

/** @param {HTMLCanvasElement} canvas @returns {number} in pixels */
const widthOf = (canvas) => canvas.clientWidth - MARGIN.left - MARGIN.right;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Results} results
 * @param {MouseEvent} event
 * @returns {Item | null} the section nearest to the pointer
 */
export function sectionAt(canvas, { section, centerline }, event) {
  if (!section || !centerline) {
    return null;
  }
  const share = (pointerIn(canvas, event)[0] - MARGIN.left) / widthOf(canvas);
  /** @type {(item: Item) => number} */
  const away = ({ values }) => Math.abs(values.station - share * centerline[0].values.length);
  return section.reduce((best, item) => (away(item) < away(best) ? item : best));
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Results} results
 * @param {string} unit
 * @param {Item | null} chosen
 */
export function paintProfile(canvas, { section = [], centerline }, unit, chosen) {
  const length = centerline ? centerline[0].values.length : 0;
  const widest = section.reduce((most, { values }) => Math.max(most, values.width), 0);
  const [across, floor] = [widthOf(canvas), canvas.clientHeight - MARGIN.bottom];
  const sheet = new Sheet(canvas, (station, width) => [
    MARGIN.left + (station / length) * across,
    floor - (width / widest) * (floor - MARGIN.top),
  ]);
  if (!(length > 0 && widest > 0)) {
    return;
  }
  /** @type {(item: Item) => number[]} */
  const bar = ({ values }) => [values.station, 0, values.station, values.width];
  const thickness = Math.max(1, Math.min((0.7 * across) / section.length, 8));
  const step = roundDown(widest / 2.5);
  const levels = Array.from({ length: Math.floor(widest / step) + 1 }, (_, i) => i * step);
  sheet.pen.lineCap = "butt";
  sheet.stroke(levels.map((level) => [0, level, length, level]), RULE, 1);
  sheet.stroke(section.filter(({ values }) => !values.side_arm).map(bar), TEAL, thickness);
  sheet.stroke(section.filter(({ values }) => values.side_arm).map(bar), AMBER, thickness);
  sheet.stroke(chosen ? [bar(chosen)] : [], INK, thickness + 1);
  for (const level of levels.slice(1)) {
    const [, y] = sheet.toPixel(0, level);
    sheet.label(formatLength(level, unit), [MARGIN.left - 6, y + 4], "right");
  }
  sheet.label("start", [MARGIN.left, floor + 16], "left");
  sheet.label(`end, at ${formatLength(length, unit)}`, [MARGIN.left + across, floor + 16], "right");
}
