// The types that the page's scripts share.

type Point = [number, number];

/** Points, as x, y, x, y, ... */
type Line = Float64Array;

/** What a file holds, before its lines are taken for banks or rings. */
interface Contents {
  polygons: { name: string; parts: Line[] }[];
  lines: { name: string; points: Line }[];
  /** Whether its format or its header says that the coordinates are longitude and latitude. */
  degrees: boolean;
  /** The name of the CRS that a GeoJSON file declares, or "". */
  crs: string;
  notes: string[];
  /** How many columns of a table hold coordinates; 0 for GeoJSON. */
  columns: number;
}

interface Shape {
  name: string;
  /** A polygon's parts are open rings, with the outer one first. */
  kind: "polygon" | "banks";
  parts: Line[];
  /** The same parts in metres, if they could be longitude and latitude. */
  local: { plane: Line; parts: Line[]; notes: string[] } | null;
  /** Whether they are taken to be. */
  degrees: boolean;
  unit: string;
  crs: string;
  notes: string[];
}

type View = "distance" | "sections" | "network";

interface Job {
  kind: Shape["kind"];
  parts: Line[];
  /** Points near the start and the end, or null to find those. */
  ends: Point[] | null;
  view: View;
  metric: string;
  fill: boolean;
  repair: boolean;
  count: number;
  minLength: number;
  /** The plane that the parts were projected to, or null; and whether they might need one. */
  plane: Line | null;
  mayBeDegrees: boolean;
}

/** A record of bridge/bridge.h. Its numbers are a Line, except in an "axis" and a "row". */
interface Item {
  values: Record<string, number>;
  numbers: Float64Array;
  text: string;
}

type Library = import("./library.js").Library;
type Input = number | boolean | ArrayBufferView[];

/** Records by their kind. */
type Results = Partial<Record<string, Item[]>>;

type Order =
  | ({ module: WebAssembly.Module } & ({ type: "solve"; serial: number; job: Job } | Errand))
  | { type: "probe"; serial: number; place: Point };

/** Work for a worker of its own, which gives one answer. */
type Errand =
  | { type: "read"; files: File[] }
  | { type: "write"; format: string; results: Results; plane: Line | null; crs: string };

type Report =
  | { type: "progress"; stage: string; fraction: number }
  | { type: "results"; results: Results; fault: string }
  | { type: "early" | "refined" | "probed"; results: Results };

declare module "*.wasm" {
  const bytes: Uint8Array;
  export default bytes;
}

declare module "*.txt" {
  const text: string;
  export default text;
}

declare module "*.csv" {
  const text: string;
  export default text;
}

declare module "d3-dsv" {
  export function dsvFormat(delimiter: string): { parseRows(text: string): string[][] };
  export function csvFormat(rows: object[], columns?: string[]): string;
}
