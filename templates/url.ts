import { TRUNCATED } from "./budget.js";

/** What to write for a parameter's value, or for the whole URL, if it is hidden. */
type Hide = (value: string, parameter?: string) => string | undefined;

const PASSWORD = /(\/\/[^/?#@:]*):[^/?#]*@/g;
const PARAMETER = /([?&#])([^=?&#]+)=([^&#]*)/g;
// A parameter may hold another URL, as a redirect's does.
const MAX_NESTING = 4;

/** A URL's text, less its password and the parameters that are hidden. */
export function urlText(href: string, hide: Hide): string {
  const text = withoutSecrets(href, hide, 0);
  // Escapes must not keep a hidden text from being found.
  for (const reading of new Set([
    text,
    percentDecoded(text),
    formDecoded(text),
  ])) {
    const hidden = hide(reading);
    if (hidden !== undefined) return hidden;
  }
  return text;
}

function withoutSecrets(url: string, hide: Hide, depth: number): string {
  return url
    .replace(PASSWORD, "$1@")
    .replace(PARAMETER, (whole, mark: string, name: string, raw: string) => {
      const value = formDecoded(raw);
      const hidden =
        depth < MAX_NESTING ? hide(value, formDecoded(name)) : TRUNCATED;
      if (hidden !== undefined) return `${mark}${name}=${hidden}`;
      const inner = withoutSecrets(value, hide, depth + 1);
      if (inner === value) return whole;
      return `${mark}${name}=${raw === value ? inner : encodeURIComponent(inner)}`;
    });
}

function formDecoded(text: string): string {
  return percentDecoded(text.replaceAll("+", " "));
}

/** Leaves a malformed escape as it is, where `decodeURIComponent` throws. */
function percentDecoded(text: string): string {
  return text.replace(/%[0-7][\da-f]|(%[89a-f][\da-f])+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}
