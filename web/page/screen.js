// Shows the state, once a frame: all of it after a change, and otherwise only what moves.
import { AMBER, Sheet } from "./canvas.js";
import { diagramSheet, paintDiagram } from "./diagram.js";
import { canvas, chosen, element, input, make, say } from "./dom.js";
import * as map from "./map.js";
import { paintProfile } from "./profile.js";
import { explain, factsOf, notesOf, readingOf } from "./words.js";

/**
 * @typedef {object} State
 * @property {Shape} shape
 * @property {Job["ends"]} ends
 * @property {Results} results
 * @property {string} fault why there are no results
 * @property {string} problem with a file, or a note that work was cancelled
 * @property {string} activity what is being worked on, or ""
 * @property {Item | null} pointed the leash or section that the pointer picks in a chart
 */

const WALK_MS = 12000;

/** @param {State} state @returns {Point[] | null} where the flags of the start and the end stand */
export function flagsOf({ shape, ends, results: { red, blue } }) {
  if (shape.kind !== "polygon" || chosen("view") === "network") {
    return null;
  }
  if (!red || !blue || red[0].values.track) {
    return ends;
  }
  return [0, -2].map((at) => {
    const [a, b] = [red[0].numbers.subarray(at), blue[0].numbers.subarray(at)];
    return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  });
}

export class Screen {
  /** @param {State} state @param {import("./editor.js").Editor} editor */
  constructor(state, editor) {
    this.state = state;
    this.editor = editor;
    this.stale = true;
    this.playing = !matchMedia("(prefers-reduced-motion)").matches;
    /** How far the walk is, from 0 to 1. */
    this.phase = 0;
    this.time = 0;
    /** @type {Results | null} what the map and the diagram show */
    this.painted = null;
    /** @type {Item | null} */
    this.leash = null;
    this.tick(0);
  }

  /** @returns {string} */
  unit() {
    return this.state.shape.degrees ? "m" : this.state.shape.unit;
  }

  /** @param {number} time */
  tick(time) {
    requestAnimationFrame((next) => this.tick(next));
    const { results, pointed } = this.state;
    if (this.playing && !pointed) {
      this.phase = (this.phase + (time - this.time) / WALK_MS) % 1;
    }
    this.time = time;
    const frames = results.leash || [];
    const leash = pointed || frames[Math.round(this.phase * (frames.length - 1))] || null;
    const changed = this.stale || results !== this.painted;
    if (changed) {
      this.showText();
      this.showMap();
      paintDiagram(canvas("diagram"), results, this.unit());
    }
    if (changed || leash !== this.leash) {
      this.showLeash(leash);
    }
    this.showActivity();
    [this.stale, this.painted, this.leash] = [false, results, leash];
  }

  showActivity() {
    const { activity } = this.state;
    document.body.classList.toggle("busy", activity !== "");
    say("activity", activity);
  }

  showText() {
    const { shape, results, fault, problem, ends } = this.state;
    const facts = fault ? [] : factsOf(results, this.unit());
    document.body.dataset.view = chosen("view");
    document.body.classList.toggle("empty", !!fault || !(results.longest || facts.length > 1));
    document.body.classList.toggle("drawing", this.editor.drawing);
    element("facts").replaceChildren(
      ...facts.map(([name, value]) => make("div", make("dt", name), make("dd", value)))
    );
    element("notes").replaceChildren(...notesOf(shape, results).map((note) => make("p", note)));
    say("fault", problem || (fault && explain(fault, shape, results)));
    say("play", this.playing ? "Pause" : "Play");
    input("degrees").checked = shape.degrees;
    element("degrees-option").hidden = !shape.local;
    element("fill-option").hidden = shape.kind !== "polygon" || shape.parts.length < 2;
    element("find-ends").hidden = !ends;
  }

  showMap() {
    const { shape, results } = this.state;
    const { camera, parts, drawing } = this.editor;
    const sheet = new Sheet(canvas("map"), camera.projection());
    if (shape.kind === "banks") {
      map.paintWater(sheet, results);
    }
    map.paintShape(sheet, shape.kind, parts, drawing);
    map.paintResults(sheet, results);
    map.paintHandles(sheet, this.editor.findHandles());
    map.paintScale(sheet, camera.scale, this.unit());
    const flags = flagsOf(this.state);
    ["start", "end"].map(element).forEach((flag, i) => {
      const [x, y] = flags ? sheet.toPixel(...flags[i]) : [0, 0];
      flag.hidden = !flags;
      Object.assign(flag.style, { left: `${x}px`, top: `${y}px` });
    });
  }

  /** @param {Item | null} leash */
  showLeash(leash) {
    const onMap = new Sheet(canvas("leash"), this.editor.camera.projection());
    const onDiagram = diagramSheet(canvas("place"));
    if (leash) {
      map.paintLeash(onMap, leash.numbers);
      onDiagram.dot([leash.values.red, leash.values.blue], 6, AMBER);
    }
    paintProfile(canvas("profile"), this.state.results, this.unit(), leash);
    for (const id of ["walk-reading", "profile-reading"]) {
      say(id, leash ? readingOf(leash, this.unit()) : "");
    }
    input("phase").valueAsNumber = this.phase;
  }
}
