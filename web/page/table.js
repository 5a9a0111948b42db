// The rings or lines of a table of coordinates. docs/web.md lists the layouts.
import { dsvFormat } from "d3-dsv";
import { countsOf, textsOf } from "./library.js";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** @param {string} words @returns {RegExp} for a column's name that has one of them as a word */
const named = (words) => new RegExp(`(^|[^a-z])(${words})($|[^a-z])`, "i");
const GEOMETRY = /(polygon|linestring)[ zm]*\(|^(\\x)?0[01][0-9a-f]{40}|"coordinates"/i;
const GROUP = named("side|bank|ring|part|curve|line|id|name");

/**
 * @param {string} text
 * @returns {string[][]} a row for each line; those of comments have no cells
 */
function splitRows(text) {
  const [first] = text.match(/^[^#\r\n].*/m) || [""];
  const delimiter = ["\t", ";", ","].find((sign) => first.includes(sign));
  const rows = delimiter
    ? dsvFormat(delimiter).parseRows(text)
    : text.split(/\r\n?|\n/).map((line) => line.trim().split(/\s+/));
  return rows.map((row) => (row[0].startsWith("#") ? [] : row.map((cell) => cell.trim())));
}

/** @param {string} cell @returns {number} NaN for anything but a number, with a point or a comma */
function toNumber(cell = "") {
  const text = cell.replace(",", ".");
  return NUMBER.test(text) ? Number(text) : NaN;
}

/**
 * @param {string[]} names
 * @param {string[]} first the first row of data
 * @param {Library} library
 * @returns {{pairs: number[][], degrees: boolean, notes: string[]}} the columns of x and y
 */
function findColumns(names, first, library) {
  const columns = names.map((name, i) => {
    const column = new Uint8Array(128); // a table_column of rules/columns.h
    new TextEncoder().encodeInto(name, column.subarray(0, 126));
    return column.fill(Number(!Number.isNaN(toNumber(first[i]))), 127);
  });
  const found = library.ask("columns", columns, columns.length);
  const [{ numbers, values }] = found.columns || [];
  const pairs = [[...numbers.slice(0, 2)], [...numbers.slice(2)]].slice(0, numbers.length / 2);
  return { pairs, degrees: values.degrees === 1, notes: textsOf(found.note) };
}

/** @param {Line} line @returns {boolean} */
export function isClosed(line) {
  return line.length > 6 && line[0] === line[line.length - 2] && line[1] === line[line.length - 1];
}

/**
 * @param {Line[]} lines
 * @param {string[]} notes is told so
 * @param {Library} library
 * @returns {boolean} whether they are closed, and each a polygon
 */
export function areSeparate(lines, notes, library) {
  if (lines.length < 2 || !lines.every(isClosed)) {
    return false;
  }
  const { note } = library.ask("closed_lines", lines, countsOf(lines), lines.length);
  notes.push(...textsOf(note));
  return note !== undefined;
}

/**
 * @param {string} text
 * @param {string} name
 * @param {Library} library
 * @returns {Contents}
 */
export function readTable(text, name, library) {
  const rows = splitRows(text);
  const top = rows.findIndex((row) => row.some(Boolean));
  if (top < 0) {
    throw new Error("it is empty");
  }
  // Its x and y would be those of labels, and make a polygon that nobody meant.
  if (rows.slice(top, top + 20).some((row) => row.some((cell) => GEOMETRY.test(cell)))) {
    throw new Error("its rows are whole shapes, not vertices; the geoleash program reads those");
  }
  const header = rows[top].some((cell) => !Number.isNaN(toNumber(cell))) ? null : rows[top];
  if (!header && rows[top].length !== 2) {
    throw new Error("a table without a header must have two columns, x and y");
  }
  const first = rows.slice(top + 1).find((row) => row.some(Boolean)) || [];
  const { pairs, degrees, notes } = findColumns(header || ["", ""], first, library);
  // A column that numbers the vertices is no grouping.
  const group = (header || []).findIndex(
    (cell, i) =>
      GROUP.test(cell) &&
      !pairs.flat().includes(i) &&
      2 * new Set(rows.slice(top + 1).map((row) => row[i])).size < rows.length
  );

  /** @type {Map<string, number[]>} */
  const parts = new Map();
  let gaps = 0;
  for (let i = header ? top + 1 : top; i < rows.length; i++) {
    const row = rows[i];
    gaps += row.length > 0 && !row.some(Boolean) ? 1 : 0;
    for (const pair of pairs.filter((columns) => columns.some((column) => row[column]))) {
      const bad = pair.find((column) => !Number.isFinite(toNumber(row[column])));
      if (bad !== undefined) {
        throw new Error(`line ${i + 1}: "${(row[bad] || "").slice(0, 40)}" is not a number`);
      }
      const key = `${pair[0]} ${group < 0 ? gaps : row[group]}`;
      const part = parts.get(key) || [];
      part.push(toNumber(row[pair[0]]), toNumber(row[pair[1]]));
      parts.set(key, part);
    }
  }

  const lines = Array.from(parts.values(), (part) => Float64Array.from(part));
  const nested = header && group >= 0 && named("ring").test(header[group]);
  const contents = { polygons: [], lines: [], degrees, crs: "", notes, columns: 2 * pairs.length };
  const islands = lines.every(isClosed) && !areSeparate(lines.slice(0, 2), [], library);
  return lines.length > 1 && (nested || islands)
    ? { ...contents, polygons: [{ name, parts: lines }] }
    : { ...contents, lines: lines.map((points) => ({ name, points })) };
}
