const LONE_SURROGATE = /\p{Surrogate}/gu;
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Whether each character takes one byte in JSON. */
export function isPlain(text: string): boolean {
  return text === "" || /^[ !#-[\]-~]*$/.test(text);
}

export function wellFormed(text: string): string {
  return text.replace(LONE_SURROGATE, "\ufffd");
}

/** Escapes whatever could start a line, reorder one or drive a terminal. */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (char) =>
    char < " "
      ? JSON.stringify(char).slice(1, -1)
      : "\\u" + char.charCodeAt(0).toString(16).padStart(4, "0"),
  );
}

/** Like `String`, but never throws. */
export function textOf(value: unknown): string {
  try {
    return String(value);
  } catch {
    return typeof value;
  }
}

/** The marker that stands in for a value whose getter or method threw. */
export function thrownMarker(error: unknown): string {
  return `[Thrown: ${textOf(error)}]`;
}
