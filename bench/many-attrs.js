const TYPES = ["string", "int", "bool", "float"];

/** So many attributes, named `key_0` and on. */
export function manyAttrs(count) {
  return Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      `key_${index}`,
      TYPES[index % TYPES.length],
    ]),
  );
}
