// What the page says of a shape and its results. All of it is shown as text, never as markup.
import { formatLength, formatNumber } from "./canvas.js";
import { textsOf } from "./library.js";

/**
 * @param {Results} results
 * @param {string} unit
 * @returns {string[][]} the headline, and then the rest
 */
export function factsOf({ distance, centerline, reach }, unit) {
  if (distance) {
    return [["Fréchet distance δ", formatLength(distance[0].values.distance, unit, 6)]];
  }
  if (centerline) {
    const { values } = centerline[0];
    return [
      ["Mean width", formatLength(values.mean_width, unit, 6)],
      ["Narrowest", formatLength(values.min_width, unit)],
      ["Widest", formatLength(values.max_width, unit)],
      ["Length", formatLength(values.length, unit)],
    ];
  }
  if (reach) {
    /** @type {(items: Item[]) => string} */
    const total = (items) =>
      formatLength(items.reduce((sum, { values }) => sum + values.length, 0), unit);
    return [
      ["Reaches", formatNumber(reach.length, 9)],
      ["Main channel", total(reach.filter(({ values }) => values.main))],
      ["All together", total(reach)],
    ];
  }
  return [];
}

/** @param {Item} item a leash or a section @param {string} unit @returns {string} */
export function readingOf({ values }, unit) {
  return "station" in values
    ? `${formatLength(values.width, unit)} wide at ${formatLength(values.station, unit)}`
    : `leash ${formatLength(values.length, unit)}`;
}

/** @param {Shape} shape @param {Results} results @returns {string[]} */
export function notesOf({ local, degrees, notes }, { cut, note }) {
  const all = [...notes, ...(local && degrees ? local.notes : []), ...textsOf(note)];
  if (cut) {
    all.push(`Repaired in ${cut.length} ${cut.length > 1 ? "places" : "place"}, circled in amber.`);
  }
  return all;
}

/** @param {string} message @param {Shape} shape @param {Results} results @returns {string} */
export function explain(message, { kind }, { fault }) {
  if (!fault || Number.isNaN(fault[0].numbers[0])) {
    return message;
  }
  const { lon, lat } = fault[0].values;
  const where = lon === undefined ? "" : ` at lon ${lon.toFixed(6)}, lat ${lat.toFixed(6)}`;
  const banks = kind === "banks" ? " Banks may cross each other only for a distance." : "";
  const advice = fault[0].values.crossing ? `${banks} Move a vertex, or try Repair.` : "";
  return `${message}. It is circled on the map${where}.${advice}`;
}
