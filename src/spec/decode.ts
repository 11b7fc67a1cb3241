import type { Diagnostics, Source } from "./diagnostics.js";

export const MAX_SPEC_SIZE = 16 * 1024 * 1024;

/** Reads UTF-8 or UTF-16, with any line ends. Another encoding is refused. */
export function decode(
  name: string,
  bytes: Uint8Array,
  diagnostics: Diagnostics,
): Source {
  if (bytes.length > MAX_SPEC_SIZE) {
    diagnostics.stop(
      { source: { name, text: "" }, offset: 0 },
      "the spec is larger than 16 MiB",
      "Check that this is the right file.",
    );
  }
  const encoding = detectEncoding(bytes);
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
  const source = { name, text };
  if (!isValid(bytes, encoding) || text.includes("\0")) {
    diagnostics.stop(
      { source, offset: Math.max(0, text.search(/[\ufffd\0]/)) },
      `this is not valid ${encoding.toUpperCase()}: the file's encoding may be a legacy code page such as Windows-1252`,
      "Save the file as UTF-8.",
    );
  }
  return source;
}

// As in YAML's own rule, UTF-16 shows in a byte-order mark or in a zero byte.
function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0))
    return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
