// Paints the free-space diagram, with red along it and blue up it.
import { BARRIER, BLUE, INK, RED, Sheet, formatLength, pointerIn } from "./canvas.js";

const MARGIN = { left: 22, right: 8, top: 8, bottom: 22 };
const MOST_CELLS = 48;

// Blocked places go from the first colour to the second as their leash gets longer.
const NEAR = [190, 201, 214];
const FAR = [92, 108, 128];

/** @param {HTMLCanvasElement} canvas @returns {number} the square's side in pixels */
const sideOf = (canvas) => canvas.clientWidth - MARGIN.left - MARGIN.right;

/** @param {HTMLCanvasElement} canvas @returns {Sheet} on which the diagram is the unit square */
export function diagramSheet(canvas) {
  const side = sideOf(canvas);
  return new Sheet(canvas, (x, y) => [MARGIN.left + x * side, MARGIN.top + (1 - y) * side]);
}

/** @param {HTMLCanvasElement} canvas @param {MouseEvent} event @returns {Point} */
export function placeAt(canvas, event) {
  const [x, y] = pointerIn(canvas, event);
  /** @type {(pixels: number) => number} */
  const share = (pixels) => Math.max(0, Math.min(pixels / sideOf(canvas), 1));
  return [share(x - MARGIN.left), 1 - share(y - MARGIN.top)];
}

/**
 * Lengths are blended between the grid's points, so that the free space gets a smooth edge.
 * @param {Item[]} rows
 * @param {number} delta
 * @param {number} size in the screen's pixels
 * @returns {ImageData}
 */
function shade(rows, delta, size) {
  const image = new ImageData(size, size);
  const { data } = image;
  const step = (rows.length - 1) / size;
  const longest = Math.max(...rows.map(({ numbers }) => Math.max(...numbers)));
  for (let y = 0, at = 0; y < size; y++) {
    const up = (size - y - 0.5) * step;
    const [below, above] = [rows[up | 0].numbers, rows[(up | 0) + 1].numbers];
    const row = below.map((length, i) => length + (above[i] - length) * (up % 1));
    for (let x = 0; x < size; x++, at += 4) {
      const along = (x + 0.5) * step;
      const i = along | 0;
      const excess = row[i] + (row[i + 1] - row[i]) * (along - i) - delta;
      const depth = Math.sqrt(excess / (longest - delta));
      for (let channel = 0; channel < 3; channel++) {
        const blocked = NEAR[channel] + depth * (FAR[channel] - NEAR[channel]);
        data[at + channel] = excess > 0 ? blocked : 255;
      }
      data[at + 3] = 255;
    }
  }
  return image;
}

/** @param {HTMLCanvasElement} canvas @param {Results} results @param {string} unit */
export function paintDiagram(canvas, { row, axis, matching, longest, bar = [] }, unit) {
  const sheet = diagramSheet(canvas);
  const side = sideOf(canvas);
  if (!row || !axis || !matching || !longest || side < 1) {
    return;
  }
  const { length, red, blue } = longest[0].values;
  const image = shade(row, length, Math.round(side * devicePixelRatio));
  sheet.pen.putImageData(image, MARGIN.left * devicePixelRatio, MARGIN.top * devicePixelRatio);

  const [across, up] = axis.map(({ numbers }) => (numbers.length > MOST_CELLS ? [0, 1] : numbers));
  sheet.stroke(Array.from(across, (x) => [x, 0, x, 1]), `${INK}22`, 1);
  sheet.stroke(Array.from(up, (y) => [0, y, 1, y]), `${INK}22`, 1);
  sheet.stroke([[0, 0, 1, 0]], RED, 3);
  sheet.stroke([[0, 0, 0, 1]], BLUE, 3);
  sheet.stroke(bar.map(({ numbers }) => numbers), BARRIER, 2);
  if (bar.length === 1 && bar[0].numbers.every((value, i, ends) => value === ends[i % 2])) {
    sheet.dot(bar[0].numbers, 8, BARRIER, BARRIER, 0.1); // a corner: the first leash, or the last
  }
  sheet.stroke([matching[0].numbers], INK, 1.5);
  sheet.dot([red, blue], 5, INK);

  const [redLength, blueLength] = axis.map(({ values }) => formatLength(values.length, unit));
  sheet.label(`along red, 0 to ${redLength} →`, [MARGIN.left, sheet.height - 5], "left", RED);
  sheet.pen.rotate(-Math.PI / 2);
  sheet.label(`along blue, 0 to ${blueLength} →`, [-MARGIN.top - side, 13], "left", BLUE);
}
