// What the pointer does on the map: it draws a ring, edits vertices, pans and zooms.
import { pointerIn } from "./canvas.js";

/**
 * A vertex, or the middle of the edge that ends at it. `at` indexes the part's numbers.
 * @typedef {{part: number, at: number, point: Point, middle: boolean}} Handle
 */

const MOST_HANDLES = 600;
const LONG_EDGE_PIXELS = 56;
const SLIP_PIXELS = 3; // a press that moves no farther is a click

export class Editor {
  /**
   * @param {HTMLElement} surface
   * @param {import("./camera.js").Camera} camera
   * @param {{edited: () => void, moved: () => void}} listener of the shape and of the camera
   */
  constructor(surface, camera, listener) {
    this.surface = surface;
    this.camera = camera;
    this.listener = listener;
    /** @type {Line[]} which it changes in place */
    this.parts = [];
    this.closed = true;
    this.drawing = false;
    /** Since the last that drew. A double click that finishes a drawing must remove nothing. */
    this.presses = 0;
    /** @type {Handle[]} */
    this.handles = [];
    /** @type {((pixel: Point) => void) | null} */
    this.drag = null;

    surface.onpointerdown = (event) => this.press(event);
    surface.onpointermove = (event) => this.move(event);
    surface.onpointerup = surface.onpointercancel = () => (this.drag = null);
    surface.ondblclick = (event) => {
      if (this.presses >= 2) {
        this.remove(this.handleAt(event));
      }
    };
    surface.onwheel = (event) => {
      event.preventDefault();
      const factor = Math.exp(-event.deltaY / (event.deltaMode ? 15 : 400));
      camera.zoom(factor, pointerIn(surface, event));
      listener.moved();
    };
  }

  /** @returns {Handle[]} those in view, or none if they are too many to tell apart */
  findHandles() {
    const [left, top] = this.camera.toPlane([0, 0]);
    const { clientWidth, clientHeight } = this.surface;
    const [right, bottom] = this.camera.toPlane([clientWidth, clientHeight]);
    /** @type {Handle[]} */
    const found = [];
    this.parts.forEach((line, part) => {
      for (let at = 0; at < line.length && found.length <= MOST_HANDLES; at += 2) {
        const [x, y] = [line[at], line[at + 1]];
        if (x < left || x > right || y < bottom || y > top) {
          continue;
        }
        found.push({ part, at, point: [x, y], middle: false });
        const before = (at || line.length) - 2;
        const [dx, dy] = [line[before] - x, line[before + 1] - y];
        const long = Math.hypot(dx, dy) * this.camera.scale > LONG_EDGE_PIXELS;
        if (long && !this.drawing && (at > 0 || this.closed)) {
          found.push({ part, at, point: [x + dx / 2, y + dy / 2], middle: true });
        }
      }
    });
    return (this.handles = found.length > MOST_HANDLES ? [] : found);
  }

  /** @param {MouseEvent} event @returns {Handle | undefined} the nearest within reach */
  handleAt(event) {
    const [x, y] = this.camera.toPlane(pointerIn(this.surface, event));
    const reach = event instanceof PointerEvent && event.pointerType === "touch" ? 22 : 10;
    /** @type {(handle: Handle) => number} */
    const away = ({ point }) => Math.hypot(point[0] - x, point[1] - y) * this.camera.scale;
    const near = this.handles.filter((handle) => away(handle) < reach);
    return near.sort((a, b) => away(a) - away(b))[0];
  }

  /** @param {PointerEvent} event */
  press(event) {
    if (event.button !== 0 || !event.isPrimary) {
      return;
    }
    const handle = this.handleAt(event);
    const point = this.camera.toPlane(pointerIn(this.surface, event));
    this.surface.setPointerCapture(event.pointerId);
    this.presses = this.drawing ? 0 : this.presses + 1;
    if (this.drawing) {
      if (!handle) {
        this.splice(0, this.parts[0].length, 0, point);
      }
      this.drawing = !handle || this.parts[0].length < 6;
      this.listener.edited();
    } else if (handle) {
      this.drag = this.dragOf(handle, pointerIn(this.surface, event));
    } else {
      this.drag = (pixel) => {
        this.camera.pin(point, pixel);
        this.listener.moved();
      };
    }
  }

  /** @param {Handle} handle @param {Point} from @returns {(pixel: Point) => void} */
  dragOf({ part, at, point, middle }, from) {
    const line = this.parts[part];
    // A closed bank repeats its first point, and stays closed.
    const tips = [0, line.length - 2];
    const tied = tips.includes(at) && tips.every((i) => point.every((v, k) => line[i + k] === v));
    let begun = false;
    return (pixel) => {
      if (!begun && Math.hypot(pixel[0] - from[0], pixel[1] - from[1]) <= SLIP_PIXELS) {
        return;
      }
      if (!begun && middle) {
        this.splice(part, at, 0, point);
      }
      begun = true;
      (tied ? tips : [at]).forEach((i) => this.parts[part].set(this.camera.toPlane(pixel), i));
      this.listener.edited();
    };
  }

  /** @param {PointerEvent} event */
  move(event) {
    if (!this.drag) {
      const usual = this.drawing ? "crosshair" : "";
      this.surface.style.cursor = this.handleAt(event) ? "pointer" : usual;
    } else if (event.isPrimary) {
      this.drag(pointerIn(this.surface, event));
    }
  }

  /** @param {Handle | undefined} handle */
  remove(handle) {
    if (handle && !handle.middle && this.parts[handle.part].length > (this.closed ? 6 : 4)) {
      this.splice(handle.part, handle.at, 2, []);
      this.listener.edited();
    }
  }

  /** @param {number} part @param {number} at @param {number} removed @param {number[]} added */
  splice(part, at, removed, added) {
    const old = this.parts[part];
    const line = new Float64Array(old.length - removed + added.length);
    line.set(old.subarray(0, at));
    line.set(added, at);
    line.set(old.subarray(at + removed), at + added.length);
    this.parts[part] = line;
  }
}
