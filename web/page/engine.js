// The page's side of the workers. Only the newest job matters: a short one that is under way may
// finish first, so that a drag shows results as it goes, and a long one is stopped.
import bytes from "bridge.wasm";
import script from "worker.txt";

const PATIENCE_MS = 400;

const scriptUrl = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));

export class Engine {
  /** @param {WebAssembly.Module} module @param {(report: Report) => void} onReport */
  constructor(module, onReport) {
    this.module = module;
    this.onReport = onReport;
    this.worker = this.hire();
    this.serial = 0;
    this.running = false;
    /** @type {Job | null} */
    this.waiting = null;
    this.timer = 0;
    /** Whether the running job's results are still of use to anyone. */
    this.wanted = true;
  }

  /** @param {Engine["onReport"]} onReport @returns {Promise<Engine>} */
  static async create(onReport) {
    return new Engine(await WebAssembly.compile(bytes), onReport);
  }

  /** @returns {Worker} */
  hire() {
    const worker = new Worker(scriptUrl);
    worker.onmessage = ({ data }) => this.hear(data);
    worker.onerror = ({ message }) => this.hear({ type: "results", results: {}, fault: message });
    return worker;
  }

  /** @param {Report} report */
  hear(report) {
    const wanted = this.wanted;
    if (report.type === "results") {
      this.running = false;
      this.next();
    } else if (this.running !== ["progress", "early"].includes(report.type)) {
      return; // it is about the job before
    }
    if (wanted) {
      this.onReport(report);
    }
  }

  /** @param {Job} job @param {boolean} similar whether the last job's results may show meanwhile */
  solve(job, similar) {
    this.wanted = this.wanted && similar;
    if (this.running && !this.waiting) {
      this.timer = setTimeout(() => {
        this.restart();
        this.next();
      }, PATIENCE_MS);
    }
    this.waiting = job;
    if (!this.running) {
      this.next();
    }
  }

  next() {
    clearTimeout(this.timer);
    const job = this.waiting;
    if (job) {
      this.waiting = null;
      this.running = this.wanted = true;
      this.worker.postMessage({ type: "solve", serial: ++this.serial, job, module: this.module });
    }
  }

  restart() {
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = this.hire();
    this.running = false;
  }

  cancel() {
    this.waiting = null;
    this.restart();
  }

  /**
   * Asks for the leash at a place in the diagram.
   * @param {Point} place
   */
  probe(place) {
    if (!this.running) {
      this.worker.postMessage({ type: "probe", serial: this.serial, place });
    }
  }
}

/**
 * @param {Errand} errand
 * @param {WebAssembly.Module} module
 * @param {AbortSignal} signal stops it, and then the promise never settles
 * @returns {Promise<unknown>}
 */
export function runErrand(errand, module, signal) {
  const worker = new Worker(scriptUrl);
  signal.addEventListener("abort", () => worker.terminate());
  return new Promise((resolve, reject) => {
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.onmessage = ({ data }) =>
      "answer" in data ? resolve(data.answer) : reject(new Error(data.fault));
    worker.postMessage({ ...errand, module });
  }).finally(() => worker.terminate());
}
