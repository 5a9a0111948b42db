// What the page says of a shape and its results. All of it is shown as text, never as markup.
import { formatLength, formatNumber } from "./canvas.js";
import { unproject } from "./plane.js";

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
export function notesOf({ local, degrees, notes }, { cut, red }) {
  const all = [...notes];
  if (local && degrees) {
    all.push("Longitude and latitude are projected to a local plane, so lengths are in metres.");
    if (local.scaleError > 0.01) {
      const percent = formatNumber(100 * local.scaleError, 2);
      all.push(`Over so large a shape they may be up to ${percent}% too long.`);
    }
  } else if (local) {
    all.push("These coordinates could be longitude and latitude, but are measured as a plane.");
  }
  if (cut) {
    all.push(`Repaired in ${cut.length} ${cut.length > 1 ? "places" : "place"}, circled in amber.`);
  }
  if (red && red[0].values.bridged) {
    all.push("Each island is bridged to a shore, whose walker goes round it.");
  }
  if (red && red[0].values.track) {
    all.push("This is a closed track, so the walk goes once round it.");
  }
  return all;
}

/** @param {string} message @param {Shape} shape @param {Results} results @returns {string} */
export function explain(message, { kind, local, degrees }, { fault }) {
  if (!fault || Number.isNaN(fault[0].numbers[0])) {
    return message;
  }
  const place = local && degrees && unproject(fault[0].numbers, local.centre);
  const where = place ? ` at lon ${place[0].toFixed(6)}, lat ${place[1].toFixed(6)}` : "";
  const banks = kind === "banks" ? " Banks may cross each other only for a distance." : "";
  const advice = fault[0].values.crossing ? `${banks} Move a vertex, or try Repair.` : "";
  return `${message}. It is circled on the map${where}.${advice}`;
}
