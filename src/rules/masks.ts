// What is written in place of a hidden value, and what happens where two masks meet.

/**
 * What to write in place of a redacted string or number: its last four characters, a
 * pseudonym made with the handler's `hashKey`, one symbol for each character up to
 * `max`, or the result of a function. If the function returns `undefined`, the other
 * rules decide.
 */
export type RedactMask =
  | "last4"
  | "hash"
  | { readonly symbol: string; readonly max: number }
  // `string | undefined` would not fit the masks of a module from the first release.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  | ((text: string) => any);

/** How a value is hidden: by a mask, or else whole. */
export interface Hiding {
  readonly mask?: RedactMask | undefined;
}

export const WHOLE: Hiding = {};

/** Gives a text's pseudonym, or `undefined` if there can be none. */
export type Hash = (text: string) => string | undefined;

/** A mask that `stricter` made of two. It names them, since only a handler can apply "hash". */
interface CombinedMask {
  readonly sloggenMasks?: readonly [RedactMask, RedactMask];
}

/** Returns `undefined` if the mask declines. Throws if the value has to be hidden whole. */
export function applyMask(
  text: string,
  mask: RedactMask,
  hash?: Hash,
): string | undefined {
  if (typeof mask === "function") {
    const both = (mask as CombinedMask).sloggenMasks;
    return both
      ? applyBothMasks(both, text, hash)
      : (mask(text) as string | undefined);
  }
  if (mask === "hash") {
    const pseudonym = hash?.(text);
    if (pseudonym === undefined) throw new Error("no pseudonym");
    return pseudonym;
  }
  // Four characters of a short secret would be most of it.
  if (mask === "last4") return "****" + (text[7] ? text.slice(-4) : "");
  return mask.symbol.repeat(Math.min(text.length, mask.max));
}

/** A mask that throws does not decline: its value gets the marker. */
export function maskDeclines({ mask }: Hiding, text: string): boolean {
  try {
    return typeof mask === "function" && mask(text) === undefined;
  } catch {
    return false;
  }
}

export function isSameMask(a: RedactMask, b: RedactMask): boolean {
  return typeof a === "object" && typeof b === "object"
    ? a.symbol === b.symbol && a.max === b.max
    : a === b;
}

/**
 * Combines two rules that match one value. Different masks could each show what
 * the other hides, so the value is hidden whole unless one of them declines.
 */
export function stricter(a: Hiding, b: Hiding | undefined): Hiding {
  if (!b || a.mask === b.mask) return a;
  const [first, second] = [a.mask, b.mask];
  if (!first || !second) return WHOLE;
  if (typeof first === "function" || typeof second === "function") {
    const sloggenMasks = [first, second] as const;
    const mask = (text: string): unknown => applyBothMasks(sloggenMasks, text);
    return { mask: Object.assign(mask, { sloggenMasks }) };
  }
  return isSameMask(first, second) ? a : WHOLE;
}

/** Throws if the results differ, since a mask that throws gives the marker. */
function applyBothMasks(
  masks: readonly [RedactMask, RedactMask],
  text: string,
  hash?: Hash,
): string | undefined {
  const [first, second] = masks.map((mask) => applyMask(text, mask, hash));
  if (first === undefined) return second;
  if (second === undefined || second === first) return first;
  throw new Error("two masks differ");
}
