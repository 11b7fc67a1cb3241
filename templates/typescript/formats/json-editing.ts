// How a layout reads and moves the attributes that a line already has as bytes.

import type { Key } from "../values/key.js";
import type { Bytes } from "./bytes.js";
import type { RecordLine } from "./json-line.js";
import type { Member } from "./json-members.js";

/** The attributes at the root. A layout has to ask before it writes anything after them. */
export function rootAttrs({ members, firstAttr, out }: RecordLine): Member[] {
  return members.list(firstAttr, members.count, out.length);
}

/** The members of a group or an error that was listed. */
export function innerMembers({ members }: RecordLine, outer: Member): Member[] {
  const first = outer.index + 1;
  return members.list(first, first + outer.inside, outer.end - 1);
}

/** The offset of a member's value, which follows the key's closing quote and a colon. */
function valueStart({ data }: Bytes, member: Member): number {
  let at = member.start + 2;
  while (data[at] !== 0x22) at += data[at] === 0x5c ? 2 : 1; // " \
  return at + 2;
}

export function valueType(
  { out }: RecordLine,
  member: Member,
): "string" | "number" | undefined {
  if (member.kind) return undefined;
  const first = out.data[valueStart(out, member)] as number;
  if (first === 0x22) return "string"; // "
  return first >= 0x2d && first <= 0x39 ? "number" : undefined; // - to 9
}

export function valueJson({ out }: RecordLine, member: Member): string {
  return out.toString(valueStart(out, member), member.end);
}

/** Appends a member with another's value. `opening` replaces the quote that starts a string. */
export function copyValue(
  line: RecordLine,
  key: Key,
  member: Member,
  opening = "",
): void {
  line.key(key);
  if (opening) line.out.text(opening);
  line.out.repeat(valueStart(line.out, member) + (opening ? 1 : 0), member.end);
}

/** Takes listed attributes off the line, or members of an error among them. */
export function dropMembers(line: RecordLine, dropped: Member[]): void {
  const { out, members } = line;
  for (const member of dropped.sort((a, b) => b.start - a.start)) {
    const isFirst = out.data[member.start] === 0x7b; // {
    // The brace stays, and the next member's comma goes instead.
    const start = member.start + (isFirst ? 1 : 0);
    const end = member.end + (isFirst && out.data[member.end] === 0x2c ? 1 : 0);
    out.remove(start, end - start);
    members.resize(member, start - end);
    line.afterAttrs -= members.forget(member);
  }
}
