// Turns the files of one drop into shapes, by the rules that the bridge shares with the program.
import { readGeoJson } from "./geojson.js";
import { Fault, countsOf, textsOf } from "./library.js";
import { areSeparate, isClosed, readTable } from "./table.js";

/** @param {File} file @param {Library} library @returns {Promise<Contents>} */
async function readFile(file, library) {
  try {
    const text = await file.text();
    if (text.includes("\0") || /^\s*</.test(text)) {
      throw new Error("this page reads GeoJSON and CSV in UTF-8; the geoleash program reads more");
    }
    const isJson = /^\s*[{[]/.test(text);
    return isJson ? readGeoJson(text, file.name) : readTable(text, file.name, library);
  } catch (error) {
    throw new Error(`${file.name}: ${/** @type {Error} */ (error).message}`);
  }
}

/**
 * @param {string} name
 * @param {Shape["kind"]} kind
 * @param {Line[]} given
 * @param {Contents} source
 * @param {Library} library
 * @returns {Shape}
 */
function makeShape(name, kind, given, source, library) {
  const rings = kind === "polygon";
  const parts = given.map((part) => (rings && isClosed(part) ? part.slice(0, -2) : part));
  const count = parts.reduce((sum, part) => sum + part.length / 2, 0);
  const { plane, points, note } = library.ask("project", parts, count);
  let local = null;
  if (plane && points) {
    let end = 0;
    const moved = parts.map((part) => points[0].numbers.slice(end, (end += part.length)));
    local = { plane: plane[0].numbers, parts: moved, notes: textsOf(note) };
  }
  const notes = [...source.notes];
  const degrees = source.degrees && local !== null;
  if (source.crs && !local) {
    notes.push(`Lengths are in the unit of ${source.crs}.`);
  } else if (source.degrees && !local) {
    notes.push("These can't be longitude and latitude, so lengths are in the file's own unit.");
  }
  return { name, kind, parts, local, degrees, unit: "", crs: source.crs, notes };
}

/** @param {Contents} source @returns {number} the x of the antimeridian, or 0 */
function seamOf({ lines, degrees }) {
  return degrees && lines.every(({ points }) => points.every((x) => Math.abs(x) <= 360)) ? 180 : 0;
}

/**
 * @param {Contents} source is left with the lines that remain, joined
 * @param {Library} library
 * @returns {Shape[]} the polygons that they draw, if any
 */
function findOutlines(source, library) {
  const given = source.lines;
  const lines = given.map(({ points }) => points);
  const seam = seamOf(source);
  const { line, note } = library.ask("outlines", lines, countsOf(lines), lines.length, seam);
  const left = line || [];
  source.notes.push(...textsOf(note));
  if (line) {
    source.lines = left.map(({ numbers, values }) => ({ ...given[values.line], points: numbers }));
  }
  return left
    .filter(({ values }) => values.shore === values.line)
    .map(({ values: { shore } }) => {
      const rings = left.filter(({ values }) => values.shore === shore).map((one) => one.numbers);
      return makeShape(given[shore].name, "polygon", rings, source, library);
    });
}

/** @param {Contents} source @param {number} wanted @param {Library} library @returns {Line[]} */
function sortLines(source, wanted, library) {
  const lines = source.lines.map(({ points }) => points);
  const seam = seamOf(source);
  const asDrawn = source.columns === 4;
  const sorted = library.ask("lines", lines, countsOf(lines), lines.length, wanted, seam, asDrawn);
  source.notes.push(...textsOf(sorted.note));
  return (sorted.line || []).map(({ numbers }) => numbers);
}

/** @param {Contents[]} sources those that have lines @param {Library} library @returns {Shape[]} */
function shapesOfLines(sources, library) {
  const [first] = sources;
  const lines = sources.flatMap((source) => source.lines);
  const name = [...new Set(lines.slice(0, 2).map((line) => line.name))].join(" and ");
  if (sources.some(({ degrees, crs }) => degrees !== first.degrees || crs !== first.crs)) {
    throw new Error(`${name} don't declare the same coordinate system`);
  }
  const all = { ...first, lines, notes: [...new Set(sources.flatMap(({ notes }) => notes))] };
  const isTable = lines.length === 1 && first.columns > 0; // a ring even if it is left open
  const drawn = sources.length === 1 && !first.columns ? findOutlines(all, library) : [];
  if (drawn.length > 0) {
    return drawn;
  }
  if (isTable || areSeparate(all.lines.map(({ points }) => points), all.notes, library)) {
    return lines.map((line) => makeShape(line.name, "polygon", [line.points], all, library));
  }
  const parts =
    sources.length === 2
      ? sources.flatMap((source) => sortLines({ ...source, notes: all.notes }, 1, library))
      : sortLines(all, 2, library);
  return [makeShape(name, parts.length === 2 ? "banks" : "polygon", parts, all, library)];
}

/** @param {File[]} files @param {Library} library @returns {Promise<Shape[]>} at least one */
export async function readShapes(files, library) {
  const sources = await Promise.all(files.map((file) => readFile(file, library)));
  const names = files.map((file) => file.name).join(", ");
  const shapes = sources.flatMap((source) =>
    source.polygons.map(({ name, parts }) => makeShape(name, "polygon", parts, source, library))
  );
  const withLines = sources.filter(({ lines }) => lines.length > 0);
  try {
    shapes.push(...(withLines.length > 0 ? shapesOfLines(withLines, library) : []));
  } catch (error) {
    if (!(error instanceof Fault)) {
      throw error;
    } else if (shapes.length === 0) {
      throw new Error(`${names}: ${error.message}`);
    }
    shapes.forEach(({ notes }) => notes.push("The file's lines are left out: they are no banks."));
  }
  if (shapes.length === 0) {
    throw new Error(`${names}: expected a polygon or two lines, but found 0 lines`);
  }
  return shapes;
}
