// Turns the files of one drop into shapes, and decides what their coordinates are.
import { readGeoJson } from "./geojson.js";
import { couldBeDegrees, project } from "./plane.js";
import { isClosed, readTable } from "./table.js";

/** @param {File} file @returns {Promise<Contents>} */
async function readFile(file) {
  try {
    const text = await file.text();
    if (text.includes("\0") || /^\s*</.test(text)) {
      throw new Error("this page reads GeoJSON and CSV in UTF-8; the geoleash program reads more");
    }
    return (/^\s*[{[]/.test(text) ? readGeoJson : readTable)(text, file.name);
  } catch (error) {
    throw new Error(`${file.name}: ${/** @type {Error} */ (error).message}`);
  }
}

/**
 * @param {string} name
 * @param {Shape["kind"]} kind
 * @param {Line[]} given
 * @param {Contents} source
 * @returns {Shape}
 */
function makeShape(name, kind, given, source) {
  const rings = kind === "polygon";
  const parts = given.map((part) => (rings && isClosed(part) ? part.slice(0, -2) : part));
  const local = couldBeDegrees(parts) ? project(parts) : null;
  const notes = [...source.notes];
  const degrees = source.degrees && local !== null;
  if (source.crs && !local) {
    notes.push(`Lengths are in the unit of ${source.crs}.`);
  } else if (source.degrees && !local) {
    notes.push("These can't be longitude and latitude, so lengths are in the file's own unit.");
  }
  return { name, kind, parts, local, degrees, unit: "", crs: source.crs, notes };
}

/** @param {File[]} files @returns {Promise<Shape[]>} at least one */
export async function readShapes(files) {
  const sources = await Promise.all(files.map(readFile));
  const shapes = sources.flatMap((source) =>
    source.polygons.map(({ name, parts }) => makeShape(name, "polygon", parts, source))
  );
  const lines = sources.flatMap((source) => source.lines.map((line) => ({ ...line, source })));
  const [first, second] = lines;
  if (lines.length === 1 && (shapes.length === 0 || isClosed(first.points))) {
    shapes.push(makeShape(first.name, "polygon", [first.points], first.source));
  } else if (lines.length === 2) {
    const name = first.name === second.name ? first.name : `${first.name} and ${second.name}`;
    if (first.source.degrees !== second.source.degrees || first.source.crs !== second.source.crs) {
      throw new Error(`${name} don't declare the same coordinate system`);
    }
    shapes.push(makeShape(name, "banks", [first.points, second.points], first.source));
  } else if (shapes.length === 0) {
    const names = files.map((file) => file.name).join(", ");
    throw new Error(`${names}: expected a polygon or two lines, but found ${lines.length} lines`);
  } else if (lines.length > 0) {
    shapes.forEach(({ notes }) => notes.push("The file's lines are left out: banks come in twos."));
  }
  return shapes;
}
