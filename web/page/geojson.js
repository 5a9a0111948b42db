// The polygons and lines of a GeoJSON file.

const WEB_MERCATOR = /\b(3857|900913|102100)$/;
const WGS_84 = /\b(CRS84|4326)$/;

// Nearly all geographic systems have these codes. The page says so where another one could be.
const GEOGRAPHIC = /\b(CRS\d\d|4\d\d\d)$/;

/** @param {any} value @param {string} name @returns {any[]} */
function list(value, name) {
  if (!Array.isArray(value) || value.length === 0) {
    throw new Error(`${name} has an empty or missing list of coordinates`);
  }
  return value;
}

/** @param {any} coordinates @param {string} name @returns {Line} */
function readLine(coordinates, name) {
  const line = new Float64Array(2 * list(coordinates, name).length);
  list(coordinates, name).forEach((point, i) => {
    if (!Array.isArray(point) || !Number.isFinite(point[0]) || !Number.isFinite(point[1])) {
      throw new Error(`vertex ${i} of ${name} is not a pair of numbers`);
    }
    [line[2 * i], line[2 * i + 1]] = point;
  });
  return line;
}

/** @param {Line} line @returns {Line} in degrees */
function fromWebMercator(line) {
  const radii = line.map((metres) => metres / 6378137);
  return radii.map((value, i) => ((i % 2 ? Math.asin(Math.tanh(value)) : value) * 180) / Math.PI);
}

/** @param {string} text @param {string} fileName @returns {Contents} */
export function readGeoJson(text, fileName) {
  const root = JSON.parse(text);
  if (Array.isArray(root)) {
    throw new Error("it is a JSON list, not GeoJSON");
  }
  const declared = String((root.crs && root.crs.properties && root.crs.properties.name) || "");
  const mercator = WEB_MERCATOR.test(declared);
  const crs = mercator || WGS_84.test(declared) ? "" : declared;
  const degrees = crs === "" || GEOGRAPHIC.test(crs);
  /** @type {Contents} */
  const found = { polygons: [], lines: [], degrees, crs, notes: [], columns: 0 };
  if (mercator) {
    found.notes.push("Web Mercator was turned into longitude and latitude.");
  }

  /** @type {(coordinates: any, name: string) => Line} */
  const line = (coordinates, name) =>
    mercator ? fromWebMercator(readLine(coordinates, name)) : readLine(coordinates, name);

  /** @type {(node: any, name: string) => void} */
  const visit = (node, name) => {
    const { type, coordinates, features, geometries, geometry, properties } = node || {};
    if (type === "Feature") {
      const given = properties && (properties.name || properties.NAME || properties.Name);
      visit(geometry, given ? String(given) : name);
    } else if (type === "Polygon") {
      found.polygons.push({ name, parts: list(coordinates, name).map((ring) => line(ring, name)) });
    } else if (type === "LineString") {
      found.lines.push({ name, points: line(coordinates, name) });
    } else if (type === "MultiPolygon" || type === "MultiLineString") {
      const parts = list(coordinates, name);
      visitAll(parts.map((part) => ({ type: type.slice(5), coordinates: part })), name, "part");
    } else if (Array.isArray(features || geometries)) {
      visitAll(features || geometries, name, features ? "feature" : "part");
    }
  };

  /** @type {(nodes: any[], name: string, noun: string) => void} */
  const visitAll = (nodes, name, noun) =>
    nodes.forEach((node, i) => visit(node, nodes.length > 1 ? `${name}, ${noun} ${i + 1}` : name));

  visit(root, fileName);
  return found;
}
