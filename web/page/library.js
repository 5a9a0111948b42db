// The WebAssembly module, as bridge/bridge.h describes it.

/** A failure that the library explained. */
export class Fault extends Error {}

/** @param {Line[]} lines @returns {Uint32Array[]} how many points each has, for the bridge */
export function countsOf(lines) {
  return [Uint32Array.from(lines, (line) => line.length / 2)];
}

/** @param {Item[]} notes @returns {string[]} as sentences */
export function textsOf(notes = []) {
  return notes.map(({ text }) => `${text[0].toUpperCase()}${text.slice(1)}.`);
}

export class Library {
  /** @param {(stage: string, fraction: number) => void} onProgress */
  constructor(onProgress) {
    /** @type {WebAssembly.Exports} */
    this.exports = {};
    /** @type {Results} */
    this.results = {};
    /** @type {Item["values"]} */
    this.values = {};
    this.message = "";
    this.onProgress = onProgress;
  }

  /** @param {WebAssembly.Module} module */
  start(module) {
    /** @type {Record<string, (...numbers: number[]) => void>} */
    const page = {
      value: (name, value) => {
        this.values[this.text(name)] = value;
      },
      record: (name, address, count) => {
        const kind = this.text(name);
        const numbers = new Float64Array(this.memory(), address >>> 0, count).slice();
        const item = { values: this.values, numbers, text: this.message };
        (this.results[kind] = this.results[kind] || []).push(item);
        [this.values, this.message] = [{}, ""];
      },
      text: (message) => {
        this.message = this.text(message);
      },
      progress: (stage, fraction) => this.onProgress(this.text(stage), fraction),
    };
    // libc's formatting brings these along. The library never uses a file.
    const unsupported = () => 58;
    const files = { fd_close: unsupported, fd_seek: unsupported, fd_write: unsupported };
    const imports = { page, wasi_snapshot_preview1: files };
    this.exports = new WebAssembly.Instance(module, imports).exports;
    this.call("_initialize");
  }

  /** @returns {ArrayBuffer} valid until the next call */
  memory() {
    return /** @type {WebAssembly.Memory} */ (this.exports.memory).buffer;
  }

  /** @param {number} address @returns {string} */
  text(address) {
    const bytes = new Uint8Array(this.memory(), address >>> 0);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  /** @param {string} name @param {(number | boolean)[]} inputs @returns {number} */
  call(name, ...inputs) {
    return /** @type {Function} */ (this.exports[name])(...inputs);
  }

  /**
   * Calls a function of the bridge that can fail. Arrays are copied in for the call.
   * @param {string} name
   * @param {Input[]} inputs
   */
  run(name, ...inputs) {
    const passed = inputs.map((input) => (Array.isArray(input) ? this.copyIn(input) : input));
    const succeeded = this.call(`bridge_${name}`, ...passed);
    passed.filter((_, i) => Array.isArray(inputs[i])).forEach((copy) => this.call("free", copy));
    if (!succeeded) {
      throw new Fault((this.results.fault || this.results.refusal || [])[0].text);
    }
  }

  /** @param {string} name @param {Input[]} inputs @returns {Results} of that call alone */
  ask(name, ...inputs) {
    this.take();
    this.run(name, ...inputs);
    return this.take();
  }

  /** @param {Line} line in metres @param {Line} plane @returns {Line} in degrees */
  unproject(line, plane) {
    return (this.ask("unproject", [plane], [line], line.length / 2).points || [])[0].numbers;
  }

  /** @param {ArrayBufferView[]} arrays @returns {number} where they lie, end to end */
  copyIn(arrays) {
    const start = this.call("malloc", arrays.reduce((sum, array) => sum + array.byteLength, 8));
    if (start === 0) {
      throw new Fault("out of memory");
    }
    let address = start >>> 0;
    for (const { buffer, byteOffset, byteLength } of arrays) {
      new Uint8Array(this.memory(), address).set(new Uint8Array(buffer, byteOffset, byteLength));
      address += byteLength;
    }
    return start;
  }

  /** @returns {Results} the records since the last time */
  take() {
    const results = this.results;
    this.results = {};
    return results;
  }
}
