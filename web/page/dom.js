// The elements of index.html, with their types.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new Error(`the page lacks #${id}`);
  }
  return element;
}

/** @type {(id: string) => HTMLElement} */
export const element = (id) => byId(id, HTMLElement);

/** @type {(id: string) => HTMLInputElement} */
export const input = (id) => byId(id, HTMLInputElement);

/** @type {(id: string) => HTMLCanvasElement} */
export const canvas = (id) => byId(id, HTMLCanvasElement);

export const menu = byId("shape", HTMLSelectElement);

/** @param {string} name of a group of radio buttons @returns {string} */
export function chosen(name) {
  return /** @type {HTMLInputElement} */ (document.querySelector(`[name=${name}]:checked`)).value;
}

/**
 * @param {string} tag
 * @param {(string | Node)[]} children strings stay text
 * @returns {HTMLElement}
 */
export function make(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/**
 * Leaves equal text alone, or a screen reader would say it again.
 * @param {string} id
 * @param {string} text
 */
export function say(id, text) {
  if (element(id).textContent !== text) {
    element(id).textContent = text;
  }
}
