// All work that can take long, away from the page's thread.
import { Fault, Library, countsOf } from "./library.js";
import { readShapes } from "./read.js";
import { writeResults } from "./write.js";

const METRICS = ["l1", "l2", "linf"];
const VIEWS = ["distance", "sections", "network"]; // in the order of job_goal
const FRAMES = 480;

// A distance that took this long is shown at once, as the matching takes far longer.
const SLOW_MS = 500;

// The free space comes on a coarse grid with the results, and on a fine one if there is time.
const COARSE_GRID = 48;
const FINE_GRID = 280;
const SLICE_MS = 15;

/** @type {(report: Report) => void} */
const tell = (report) => postMessage(report);

let toldAt = 0;
const library = new Library((stage, fraction) => {
  if (performance.now() - toldAt > 100) {
    toldAt = performance.now();
    tell({ type: "progress", stage, fraction });
  }
});

/** The serial number of the job that the library has open, or 0 if that failed. */
let opened = 0;

/** @param {Job} job */
function solve(job) {
  const started = performance.now();
  const [goal, metric] = [VIEWS.indexOf(job.view), METRICS.indexOf(job.metric)];
  library.call("bridge_reset", goal, metric, job.fill, job.repair, job.mayBeDegrees);
  if (job.kind === "banks") {
    library.run("banks", job.parts, countsOf(job.parts));
  } else {
    const ends = job.ends ? [Float64Array.from(job.ends.flat())] : 0;
    library.run("polygon", job.parts, countsOf(job.parts), job.parts.length, ends);
  }
  if (job.view === "network") {
    library.run("network", job.minLength);
  } else if (job.view === "sections") {
    library.run("sections", job.count);
  } else {
    library.run("distance");
    if (performance.now() - started > SLOW_MS) {
      tell({ type: "early", results: library.results });
    }
    library.run("walk", FRAMES);
    for (let row = 0; row < COARSE_GRID; row++) {
      library.run("row", row, COARSE_GRID);
    }
  }
}

/**
 * Works in slices, so that a newer job or a probe need not wait.
 * @param {number} serial
 */
async function refine(serial) {
  const rows = [];
  while (rows.length < FINE_GRID) {
    await new Promise((resume) => setTimeout(resume));
    if (serial !== opened) {
      return;
    }
    const until = performance.now() + SLICE_MS;
    do {
      library.run("row", rows.length, FINE_GRID);
      rows.push(...(library.take().row || []));
    } while (rows.length < FINE_GRID && performance.now() < until);
  }
  tell({ type: "refined", results: { row: rows } });
}

/** @param {Order} order */
async function obey(order) {
  if ("module" in order && !library.exports.memory) {
    library.start(order.module);
  }
  if (order.type === "read") {
    postMessage({ answer: await readShapes(order.files, library) });
  } else if (order.type === "write") {
    postMessage({ answer: writeResults(order, library) });
  } else if (order.type === "solve") {
    opened = order.serial;
    solve(order.job);
    tell({ type: "results", results: library.take(), fault: "" });
    if (order.job.view === "distance") {
      await refine(order.serial);
    }
  } else if (order.serial === opened) {
    library.run("leash", ...order.place);
    tell({ type: "probed", results: library.take() });
  }
}

self.onmessage = ({ data }) =>
  obey(data).catch((error) => {
    opened = 0;
    if (!(error instanceof Fault)) {
      library.exports = {}; // after a trap, the next job starts the module afresh
    }
    const trapped = error instanceof WebAssembly.RuntimeError;
    const fault = (trapped ? "out of memory, or a bug in geoleash: " : "") + error.message;
    const results = library.take();
    if (results.fault && data.job && data.job.plane) {
      const [lon, lat] = library.unproject(results.fault[0].numbers, data.job.plane);
      Object.assign(results.fault[0].values, { lon, lat });
    }
    tell({ type: "results", results, fault });
  });
