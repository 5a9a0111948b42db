// The shapes that the page offers.
import malawi from "../../examples/lake_malawi.csv";
import powell from "../../examples/lake_powell.csv";

/**
 * @param {string} name
 * @param {Shape["kind"]} kind
 * @param {string[]} parts each as numbers, between commas or spaces
 * @param {string} unit
 * @returns {Shape}
 */
export function plainShape(name, kind, parts, unit = "") {
  const lines = parts.map((text) => Float64Array.from(text.match(/-?[\d.]+/g) || [], Number));
  return { name, kind, parts: lines, local: null, degrees: false, unit, crs: "", notes: [] };
}

/** @returns {Shape[]} fresh copies, since the user may edit them */
export function examples() {
  return [
    plainShape("A bay behind a spit", "polygon", [
      `0,22 12,8 28,4 37,24 45,3 66,0 74,18 84,6 100,12 112,34 96,30 84,44 70,34 62,38 66,58 52,66
       36,60 38,51 52,53 51,36 36,42 24,28 12,36`,
    ]),
    plainShape("Lake Powell", "polygon", [powell], "m"),
    plainShape("Lake Malawi", "polygon", [malawi], "m"),
    plainShape("A river with islands", "polygon", [
      `0,30 16,26 28,12 46,6 62,14 72,24 82,22 86,4 93,5 91,22 104,18 122,24 132,32 156,28 158,38
       134,43 118,44 102,48 88,38 72,38 62,48 58,68 51,67 52,52 34,50 18,39 0,40`,
      "28,31 36,21 48,19 59,30 49,39 37,39",
      "98,31 106,27 116,33 106,38",
    ]),
    plainShape("Two curves that cross", "banks", [
      "0,10 14,34 30,42 44,26 54,4 72,0 86,20 104,36",
      "0,24 16,16 32,14 46,34 62,44 76,34 70,18 90,6 104,20",
    ]),
    plainShape("A closed track", "polygon", [
      "0,20 14,2 44,0 60,10 80,0 102,8 108,34 92,56 64,60 48,48 28,58 6,48",
      "12,24 20,12 42,11 60,22 80,12 93,16 96,32 86,45 66,48 49,34 28,45 15,40",
    ]),
  ];
}
