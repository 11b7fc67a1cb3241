// A spec's text on its way into Markdown, where it must stay text.

import { printable } from "../spec/diagnostics.js";
import { MESSAGE_TOKEN } from "../spec/errors.js";
import type { Documented, ErrorCode } from "../spec/model.js";

/** One line that is safe in a table's cell and at the start of a paragraph. */
export function prose(text: string): string {
  return printable(text.replace(/\s+/g, " ").trim()).replace(
    /[\\`*[\]<>|&~$]|(?<![a-z\d])_|_(?![a-z\d])|^[#+=-]|:(?=\/\/)|(?<=www|^\d+)[.)]/gi,
    "\\$&",
  );
}

/** A code span, unless the text has something that could end one or its cell. */
export function code(text: string): string {
  return /^[^\s`|\\\p{C}]+( [^\s`|\\\p{C}]+)*$/u.test(text)
    ? `\`${text}\``
    : prose(text);
}

/** An error's message with its placeholders, and a doubled brace as a client sees it. */
export function errorMessage({ message }: ErrorCode): string {
  return prose(
    message.replace(MESSAGE_TOKEN, (match, name?: string) =>
      name === undefined ? match.charAt(0) : match,
    ),
  );
}

export function documentation({
  description = "",
  deprecated,
}: Documented): string {
  const note =
    deprecated &&
    `**Deprecated.** ${deprecated === true ? "" : prose(deprecated)}`;
  return [note, prose(description)].filter(Boolean).join(" ").trim();
}
