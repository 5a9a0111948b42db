// The page's state, and what each control does to it.
import { Camera } from "./camera.js";
import { pointerIn } from "./canvas.js";
import { placeAt } from "./diagram.js";
import { canvas, chosen, element, input, menu } from "./dom.js";
import { Editor } from "./editor.js";
import { Engine, runErrand } from "./engine.js";
import { examples, plainShape } from "./examples.js";
import { sectionAt } from "./profile.js";
import { Screen, flagsOf } from "./screen.js";

/** The menu's shapes: the examples, and then the user's. */
const shapes = examples();

/** @type {import("./screen.js").State} */
const state = {
  shape: shapes[0],
  ends: null,
  results: {},
  fault: "",
  problem: "",
  activity: "",
  pointed: null,
};
const camera = new Camera(element("frame"));
const editor = new Editor(canvas("map"), camera, { edited: () => solve(true), moved: repaint });
const screen = new Screen(state, editor);

/** @type {Engine} */
let engine;
let errands = new AbortController();
let probing = false;

function repaint() {
  screen.stale = true;
}

/** @param {Shape} shape @returns {Line | null} */
function planeOf({ local, degrees }) {
  return local && degrees ? local.plane : null;
}

/** @param {boolean} similar whether the results so far may stay in view meanwhile */
function solve(similar) {
  Object.assign(state, { problem: "", pointed: null }, similar ? {} : { results: {}, fault: "" });
  repaint();
  if (editor.drawing) {
    return;
  }
  state.activity = "working";
  const job = {
    kind: state.shape.kind,
    parts: editor.parts,
    ends: state.ends,
    view: /** @type {View} */ (chosen("view")),
    metric: chosen("metric"),
    fill: input("fill").checked && editor.closed,
    repair: input("repair").checked,
    count: input("count").valueAsNumber,
    minLength: Math.max(input("min-length").valueAsNumber || 0, 0),
    plane: planeOf(state.shape),
    mayBeDegrees: state.shape.local !== null && !state.shape.degrees,
  };
  engine.solve(job, similar);
}

/** @param {Report} report */
function hear(report) {
  if (report.type === "progress") {
    state.activity = `${report.stage}, ${Math.round(100 * report.fraction)}%`;
  } else if (report.type === "results") {
    state.results = report.results;
    state.fault = report.fault;
    state.activity = engine.running ? "working" : "";
  } else if (report.type === "early") {
    Object.assign(state, { results: report.results, fault: "" });
  } else if (report.type === "refined") {
    state.results = { ...state.results, ...report.results };
  } else if (probing && report.results.leash) {
    state.pointed = report.results.leash[0];
  }
}

function cancel() {
  errands.abort();
  errands = new AbortController();
  if (engine.running) {
    engine.cancel();
    state.results = {};
  }
  state.activity = "";
  repaint();
}

function fit() {
  camera.fit(editor.parts);
  repaint();
}

/** @param {Shape} shape */
function show(shape) {
  cancel();
  Object.assign(state, { shape, ends: null });
  editor.parts = shape.local && shape.degrees ? shape.local.parts : shape.parts;
  editor.closed = shape.kind === "polygon";
  editor.drawing = editor.closed && shape.parts[0].length === 0;
  input("min-length").value = "";
  fit();
  solve(false);
}

/**
 * Adds shapes to the menu, and shows the first.
 * @param {Shape[]} added
 */
function offer(added) {
  const first = menu.length;
  added.forEach((shape, i) => {
    shapes[first + i] = shape;
    menu.add(new Option(shape.name.slice(0, 100)));
  });
  menu.selectedIndex = first;
  show(added[0]);
}

/** @param {string} activity @param {Errand} errand @param {(answer: any) => void} use */
async function attempt(activity, errand, use) {
  state.activity = activity;
  try {
    const answer = await runErrand(errand, engine.module, errands.signal);
    state.activity = engine.running ? "working" : "";
    use(answer);
  } catch (error) {
    state.activity = engine.running ? "working" : "";
    state.problem = /** @type {Error} */ (error).message;
    repaint();
  }
}

/** @param {FileList | null} files */
function open(files) {
  if (files && files.length > 0) {
    cancel();
    attempt("reading", { type: "read", files: Array.from(files) }, offer);
  }
}

/** @param {string} format */
function download(format) {
  const [plane, crs] = [planeOf(state.shape), state.shape.crs];
  const name = `geoleash-${chosen("view")}.${format}`;
  attempt("writing", { type: "write", format, results: state.results, plane, crs }, (blob) => {
    const href = URL.createObjectURL(blob);
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  });
}

/**
 * A flag stands beside its end, so that the vertex there can be dragged too.
 * @param {string} id
 * @param {number} index
 */
function wireFlag(id, index) {
  const flag = element(id);
  flag.onpointerdown = (press) => {
    const ends = flagsOf(state) || [];
    const [x, y] = camera.projection()(...ends[index]);
    const from = pointerIn(canvas("map"), press);
    flag.setPointerCapture(press.pointerId);
    flag.onpointermove = (move) => {
      const to = pointerIn(canvas("map"), move);
      const point = camera.toPlane([x + to[0] - from[0], y + to[1] - from[1]]);
      state.ends = ends.map((end, i) => (i === index ? point : end));
      solve(true);
    };
  };
  flag.onlostpointercapture = () => (flag.onpointermove = null);
}

function wireCharts() {
  const [diagram, profile] = [canvas("diagram"), canvas("profile")];
  diagram.onpointerdown = diagram.onpointermove = (event) => {
    probing = true;
    engine.probe(placeAt(diagram, event));
  };
  profile.onpointerdown = profile.onpointermove = (event) => {
    state.pointed = sectionAt(profile, state.results, event);
  };
  diagram.onpointerleave = profile.onpointerleave = () => {
    probing = false;
    state.pointed = null;
  };
  /** @type {(playing: boolean) => void} */
  const play = (playing) => {
    screen.playing = playing;
    repaint();
  };
  element("play").onclick = () => play(!screen.playing);
  input("phase").oninput = () => {
    screen.phase = input("phase").valueAsNumber;
    play(false);
  };
}

function wireInput() {
  menu.onchange = () => show(shapes[menu.selectedIndex]);
  element("draw").onclick = () => offer([plainShape("Your drawing", "polygon", [""])]);
  element("open").onclick = () => input("files").click();
  input("files").onchange = () => {
    open(input("files").files);
    input("files").value = "";
  };
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    event.preventDefault();
    open(event.dataTransfer && event.dataTransfer.files);
  };
  input("degrees").onchange = () => {
    state.shape.degrees = input("degrees").checked;
    show(state.shape);
  };
}

function wireControls() {
  element("views").onchange = () => solve(false);
  for (const id of ["metrics", "fill", "repair", "count", "min-length"]) {
    element(id).oninput = () => solve(true);
  }
  element("find-ends").onclick = () => {
    state.ends = null;
    solve(true);
  };
  element("cancel").onclick = () => {
    cancel();
    state.problem = "Cancelled. Any change starts the work again.";
  };
  ["geojson", "csv"].forEach((format) => (element(format).onclick = () => download(format)));
  Object.entries({ "zoom-in": 2, "zoom-out": 0.5 }).forEach(([id, factor]) => {
    element(id).onclick = () => {
      camera.zoom(factor);
      repaint();
    };
  });
  element("fit").onclick = fit;
  new ResizeObserver(() => (editor.drawing ? repaint() : fit())).observe(element("frame"));
}

Engine.create(hear).then(
  (made) => {
    engine = made;
    ["start", "end"].forEach(wireFlag);
    wireCharts();
    wireInput();
    wireControls();
    offer(shapes.splice(0));
  },
  (error) => {
    state.problem = `This browser can't run the library: ${error.message}`;
    repaint();
  }
);
