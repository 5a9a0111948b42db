// What the page's pictures share. The colours are those of `geoleash plot`.

export const INK = "#1a1a1a";
export const SOFT_INK = "#555555";
export const RULE = "#c9ced6";
export const PAPER = "#ffffff";
export const RED = "#d03a20";
export const BLUE = "#1565b8";
export const WATER = "#e3edf6";
export const AMBER = "#e69f00";
export const TEAL = "#2a8f87";
export const BARRIER = "#a3196f";
export const FAULT = "#c2188c";

/** @param {number} value @param {number} digits @returns {string} */
export function formatNumber(value, digits = 4) {
  const extreme = value !== 0 && Math.abs(Math.log10(Math.abs(value)) - 3) > 9;
  const notation = extreme ? "scientific" : "standard";
  return value.toLocaleString("en", { maximumSignificantDigits: digits, notation });
}

/** @param {number} value @param {string} unit @param {number} digits @returns {string} */
export function formatLength(value, unit, digits = 4) {
  return unit === "m" && value >= 2000
    ? `${formatNumber(value / 1000, digits)} km`
    : `${formatNumber(value, digits)} ${unit}`.trim();
}

/** @param {number} value @returns {number} the greatest 1, 2 or 5 times a power of ten up to it */
export function roundDown(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((factor) => factor * power <= value) || 1);
}

/** @param {HTMLElement} element @param {MouseEvent} event @returns {Point} */
export function pointerIn(element, event) {
  const { left, top } = element.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** @param {number} pixel @param {number} size @returns {number} a bit for either side */
const outside = (pixel, size) => (pixel < -9 ? 1 : pixel > size + 9 ? 2 : 0);

/** A cleared canvas, to draw on in the coordinates of some data. */
export class Sheet {
  /** @param {HTMLCanvasElement} canvas @param {(x: number, y: number) => Point} toPixel */
  constructor(canvas, toPixel) {
    this.width = canvas.clientWidth;
    this.height = canvas.clientHeight;
    this.toPixel = toPixel;
    canvas.width = Math.round(this.width * devicePixelRatio);
    canvas.height = Math.round(this.height * devicePixelRatio);
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.pen.lineJoin = this.pen.lineCap = "round";
    this.pen.font = "12px system-ui, sans-serif";
  }

  /**
   * Leaves out the points that would not show: those within a pixel of the last, and those that
   * are off the same side of the sheet as both their neighbours.
   * @param {ArrayLike<number>[]} lines
   * @param {boolean} closed
   */
  trace(lines, closed) {
    const { pen, width, height } = this;
    pen.beginPath();
    for (const line of lines) {
      let [lastX, lastY, lastSides] = [NaN, NaN, 0];
      for (let i = 0; i < line.length; i += 2) {
        const [x, y] = this.toPixel(line[i], line[i + 1]);
        const sides = outside(x, width) | (outside(y, height) << 2);
        const near = Math.abs(x - lastX) + Math.abs(y - lastY) < 1;
        if (i === 0) {
          pen.moveTo(x, y);
        } else if (i + 2 < line.length && (near || sides & lastSides)) {
          continue;
        } else {
          if (lastSides) {
            pen.lineTo(...this.toPixel(line[i - 2], line[i - 1]));
          }
          pen.lineTo(x, y);
        }
        [lastX, lastY, lastSides] = [x, y, sides];
      }
      if (closed) {
        pen.closePath();
      }
    }
  }

  /** @param {ArrayLike<number>[]} lines @param {string} color @param {number} width */
  stroke(lines, color, width, closed = false) {
    this.trace(lines, closed);
    this.pen.strokeStyle = color;
    this.pen.lineWidth = width;
    this.pen.stroke();
  }

  /** @param {ArrayLike<number>[]} rings @param {string} color */
  fill(rings, color) {
    this.trace(rings, true);
    this.pen.fillStyle = color;
    this.pen.fill("evenodd");
  }

  /** @param {ArrayLike<number>} point @param {number} radius @param {string} color */
  dot(point, radius, color, rim = PAPER, rimWidth = 1.5) {
    this.pen.beginPath();
    this.pen.arc(...this.toPixel(point[0], point[1]), radius, 0, 2 * Math.PI);
    Object.assign(this.pen, { fillStyle: color, strokeStyle: rim, lineWidth: rimWidth });
    this.pen.fill();
    this.pen.stroke();
  }

  /** @param {string} text @param {Point} pixel @param {CanvasTextAlign} align */
  label(text, pixel, align, color = SOFT_INK) {
    Object.assign(this.pen, { fillStyle: color, strokeStyle: PAPER, lineWidth: 3 });
    this.pen.textAlign = align;
    this.pen.strokeText(text, ...pixel);
    this.pen.fillText(text, ...pixel);
  }
}
