// Results as a file, in the input's coordinates.
import { csvFormat } from "d3-dsv";

const KINDS = ["longest", "leash", "centerline", "section", "reach"];

/** @param {Line} line @returns {number[][]} at least two points, as a LineString needs */
function pointsOf(line) {
  const points = Array.from({ length: line.length / 2 }, (_, i) => [line[2 * i], line[2 * i + 1]]);
  return points.length > 1 ? points : [points[0], points[0]];
}

/** @param {Extract<Errand, {type: "write"}>} order @param {Library} library @returns {Blob} */
export function writeResults({ format, results, plane, crs }, library) {
  const rows = KINDS.flatMap((kind) =>
    (results[kind] || []).map(({ values, numbers }) => ({
      properties: { kind, ...values },
      coordinates: pointsOf(plane ? library.unproject(numbers, plane) : numbers),
    }))
  );
  if (format === "csv") {
    // A centreline's measures would give a table of sections columns that stay empty.
    const table = rows
      .filter(({ properties }) => properties.kind !== "centerline")
      .map(({ properties, coordinates }) => ({
        ...properties,
        wkt: `LINESTRING (${coordinates.map((point) => point.join(" ")).join(", ")})`,
      }));
    return new Blob([csvFormat(table), "\n"], { type: "text/csv" });
  }
  const collection = {
    type: "FeatureCollection",
    crs: crs ? { type: "name", properties: { name: crs } } : undefined,
    features: rows.map(({ properties, coordinates }) => ({
      type: "Feature",
      properties,
      geometry: { type: "LineString", coordinates },
    })),
  };
  return new Blob([JSON.stringify(collection), "\n"], { type: "application/geo+json" });
}
