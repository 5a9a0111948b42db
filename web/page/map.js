// Paints the map: the shape, the results on it, and on a canvas of its own the leash that moves.
import { AMBER, BLUE, FAULT, INK, PAPER, RED, SOFT_INK, TEAL, WATER } from "./canvas.js";
import { formatLength, roundDown } from "./canvas.js";

/** @typedef {import("./canvas.js").Sheet} Sheet */

/** @param {Item[]} items @returns {Line[]} */
const linesOf = (items = []) => items.map(({ numbers }) => numbers);

/** @param {Sheet} sheet @param {Shape["kind"]} kind @param {Line[]} parts @param {boolean} open */
export function paintShape(sheet, kind, parts, open) {
  if (kind === "polygon") {
    sheet.fill(parts, WATER);
  }
  sheet.stroke(parts, SOFT_INK, 1, kind === "polygon" && !open);
}

/**
 * Fills what lies between two banks.
 * @param {Sheet} sheet
 * @param {Results} results
 */
export function paintWater(sheet, { red, blue }) {
  if (red && blue) {
    const [out, back] = [red[0].numbers, blue[0].numbers];
    const ring = new Float64Array(out.length + back.length);
    ring.set(out);
    ring.set(back.map((_, i) => back[(back.length - 1 - i) ^ 1]), out.length);
    sheet.fill([ring], WATER);
  }
}

/** @param {Sheet} sheet @param {Results} results */
export function paintResults(sheet, results) {
  const { leash = [], section = [], reach = [] } = results;
  sheet.stroke(linesOf(leash.filter((_, i) => i % 6 === 0)), "#a9bccf", 0.75);
  sheet.stroke(linesOf(section.filter(({ values }) => !values.side_arm)), TEAL, 1);
  sheet.stroke(linesOf(section.filter(({ values }) => values.side_arm)), AMBER, 1.5);
  sheet.stroke(linesOf(results.red), RED, 2);
  sheet.stroke(linesOf(results.blue), BLUE, 2);
  sheet.stroke(linesOf(results.centerline), INK, 1.5);
  sheet.stroke(linesOf(results.longest), INK, 3);
  sheet.stroke(linesOf(reach.filter(({ values }) => !values.main)), TEAL, 2);
  sheet.stroke(linesOf(reach.filter(({ values }) => values.main)), INK, 3);
  for (const line of linesOf(reach)) {
    sheet.dot(line, 3.5, INK);
    sheet.dot(line.subarray(-2), 3.5, INK);
  }
  linesOf(results.cut).forEach((point) => sheet.dot(point, 9, "transparent", AMBER, 2));
  linesOf(results.fault).forEach((point) => sheet.dot(point, 14, `${FAULT}33`, FAULT, 3));
}

/** @param {Sheet} sheet @param {import("./editor.js").Handle[]} handles */
export function paintHandles(sheet, handles) {
  const radius = handles.length > 120 ? 1.75 : 3.5;
  for (const { point, middle } of handles) {
    sheet.dot(point, middle ? 1.75 : radius, middle ? SOFT_INK : PAPER, SOFT_INK, 1);
  }
}

/** @param {Sheet} sheet @param {number} scale in pixels to the unit @param {string} unit */
export function paintScale(sheet, scale, unit) {
  const length = roundDown(110 / scale);
  sheet.label(formatLength(length, unit), [14, sheet.height - 20], "left");
  sheet.pen.fillRect(14, sheet.height - 15, length * scale, 2);
}

/** @param {Sheet} sheet @param {Line} path from red to blue */
export function paintLeash(sheet, path) {
  sheet.stroke([path], PAPER, 6);
  sheet.stroke([path], AMBER, 3.5);
  sheet.dot(path, 6, RED);
  sheet.dot(path.subarray(-2), 6, BLUE);
}
