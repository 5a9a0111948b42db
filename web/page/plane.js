// Longitude and latitude to metres and back, by the projection that the program uses: the
// stereographic one of the WGS 84 ellipsoid, centred on the shape (Snyder 1987, chapter 21).
const { asin, atan, atan2, atanh, cos, hypot, sin, sinh, tanh } = Math;

const RADIUS = 6378137;
const FLATTENING = 1 / 298.257223563;
const E = Math.sqrt(FLATTENING * (2 - FLATTENING));
const DEGREE = Math.PI / 180;

/** @param {Line} line @param {(x: number, y: number) => Point} move @returns {Line} */
function moved(line, move) {
  const result = new Float64Array(line.length);
  for (let i = 0; i < line.length; i += 2) {
    [result[i], result[i + 1]] = move(line[i], line[i + 1]);
  }
  return result;
}

/** @param {number} latitude @returns {number} the conformal latitude; both in radians */
function conformal(latitude) {
  return atan(sinh(Math.asinh(Math.tan(latitude)) - E * atanh(E * sin(latitude))));
}

/** @param {number} chi @returns {number} the inverse of that; each round gains two digits */
function geodetic(chi) {
  let latitude = chi;
  for (let round = 0; round < 7; round++) {
    latitude = atan(sinh(Math.asinh(Math.tan(chi)) + E * atanh(E * sin(latitude))));
  }
  return latitude;
}

/** @param {Point} centre @returns {{chi: number, diameter: number}} the conformal sphere there */
function sphereAt(centre) {
  const latitude = Math.max(-89.999, Math.min(centre[1], 89.999)) * DEGREE;
  const chi = conformal(latitude);
  const parallel = (RADIUS * cos(latitude)) / Math.sqrt(1 - (E * sin(latitude)) ** 2);
  return { chi, diameter: (2 * parallel) / cos(chi) };
}

/**
 * @param {Line[]} parts
 * @returns {Point} the middle of their box in space, where no meridian is special
 */
function middleOf(parts) {
  const low = [1, 1, 1];
  const high = [-1, -1, -1];
  for (const part of parts) {
    for (let i = 0; i < part.length; i += 2) {
      const [lon, lat] = [part[i] * DEGREE, part[i + 1] * DEGREE];
      [cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)].forEach((value, axis) => {
        low[axis] = Math.min(low[axis], value);
        high[axis] = Math.max(high[axis], value);
      });
    }
  }
  const [x, y, z] = low.map((value, axis) => value + high[axis]);
  const longitude = atan2(y, x) / DEGREE;
  const turns = Math.round((parts[0][0] - longitude) / 360); // as the file counts longitudes
  return [longitude + 360 * turns, atan2(z, hypot(x, y)) / DEGREE];
}

/** @param {Line[]} parts @returns {boolean} */
export function couldBeDegrees(parts) {
  return parts.every((part) => part.every((value, i) => Math.abs(value) <= (i % 2 ? 90 : 360)));
}

/** @param {Line[]} parts in degrees @returns {Shape["local"]} */
export function project(parts) {
  const centre = middleOf(parts);
  const { chi, diameter } = sphereAt(centre);
  let scaleError = 0;
  /** @type {(lon: number, lat: number) => Point} */
  const forward = (lon, lat) => {
    const [east, up] = [(lon - centre[0]) * DEGREE, conformal(lat * DEGREE)];
    const near = 1 + sin(chi) * sin(up) + cos(chi) * cos(up) * cos(east);
    scaleError = Math.max(scaleError, 2 / near - 1);
    const north = cos(chi) * sin(up) - sin(chi) * cos(up) * cos(east);
    return [(diameter * cos(up) * sin(east)) / near, (diameter * north) / near];
  };
  return { centre, parts: parts.map((part) => moved(part, forward)), scaleError };
}

/** @param {Line} line in metres @param {Point} centre @returns {Line} in degrees */
export function unproject(line, centre) {
  const { chi, diameter } = sphereAt(centre);
  return moved(line, (x, y) => {
    const [u, v] = [x / diameter, y / diameter];
    const height = 1 - u * u - v * v;
    const along = height * cos(chi) - 2 * v * sin(chi);
    const up = atan2(height * sin(chi) + 2 * v * cos(chi), hypot(2 * u, along));
    return [centre[0] + atan2(2 * u, along) / DEGREE, geodetic(up) / DEGREE];
  });
}

/** @param {Line} line in Web Mercator @returns {Line} in degrees */
export function fromWebMercator(line) {
  return moved(line, (x, y) => [x / RADIUS / DEGREE, asin(tanh(y / RADIUS)) / DEGREE]);
}
