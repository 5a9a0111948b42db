// Which part of the plane the map shows.

export class Camera {
  /** @param {HTMLElement} frame */
  constructor(frame) {
    this.frame = frame;
    /** @type {Point} */
    this.centre = [0, 0];
    /** In pixels to the unit. */
    this.scale = 1;
  }

  /** @returns {(x: number, y: number) => Point} from the plane to pixels, as things are now */
  projection() {
    const { centre, scale } = this;
    const [across, down] = [this.frame.clientWidth / 2, this.frame.clientHeight / 2];
    return (x, y) => [across + (x - centre[0]) * scale, down - (y - centre[1]) * scale];
  }

  /** @param {Point} pixel @returns {Point} */
  toPlane([x, y]) {
    return [
      this.centre[0] + (x - this.frame.clientWidth / 2) / this.scale,
      this.centre[1] - (y - this.frame.clientHeight / 2) / this.scale,
    ];
  }

  /**
   * Moves the map so that a point lies at a pixel.
   * @param {Point} point
   * @param {Point} pixel
   */
  pin(point, pixel) {
    const [x, y] = this.toPlane(pixel);
    this.centre = [this.centre[0] + point[0] - x, this.centre[1] + point[1] - y];
  }

  /** @param {number} factor @param {Point} pixel which stays put */
  zoom(factor, pixel = [this.frame.clientWidth / 2, this.frame.clientHeight / 2]) {
    const point = this.toPlane(pixel);
    this.scale *= factor;
    this.pin(point, pixel);
  }

  /**
   * With nothing to fit, a unit is a pixel.
   * @param {Line[]} parts
   */
  fit(parts) {
    const low = [Infinity, Infinity];
    const high = [-Infinity, -Infinity];
    for (const part of parts) {
      for (let i = 0; i < part.length; i++) {
        low[i % 2] = Math.min(low[i % 2], part[i]);
        high[i % 2] = Math.max(high[i % 2], part[i]);
      }
    }
    const room = [this.frame.clientWidth - 70, this.frame.clientHeight - 100];
    const scale = Math.min(room[0] / (high[0] - low[0]), room[1] / (high[1] - low[1]));
    this.centre = [(low[0] + high[0]) / 2 || 0, (low[1] + high[1]) / 2 || 0];
    this.scale = scale > 0 && scale < Infinity ? scale : 1;
  }
}
