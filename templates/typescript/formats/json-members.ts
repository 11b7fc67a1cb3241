// Where each member of a line lies among its bytes. A value is read and encoded only
// once, so a key that turns out to repeat is settled by moving those bytes.

import { keyOf, newScope, type Key } from "../values/key.js";
import type { Container } from "../values/writer.js";
import type { Bytes, Snippet } from "./bytes.js";
import { enclose, writeKey } from "./json-encoding.js";

/** One `,"key":value` of a line. */
export class Member {
  key: Key;
  /** The offset of its comma, which becomes a brace if it comes first. */
  start = 0;
  /** The offset after its value. It holds only after `list`, or while repeats are settled. */
  end = 0;
  /** Its place in the table, which holds only after `list`. */
  index = 0;
  /** What the bytes do not tell: a container's kind, or that a number is NaN, infinite or a bigint. */
  kind: Container | "unsafeNumber" | undefined = undefined;
  /** How many of the entries after this one lie inside it. */
  inside = 0;
  /** While it is open: the offset of its first member, and the entry around it. */
  body = 0;
  parent = 0;
  /** While it is open: the table's `scope` and `mayRepeat` for the object around it. */
  outerScope = 0;
  outerMayRepeat = false;
  /** While repeats are settled: the entry whose value goes here, or -1 for none. */
  winner = 0;
  /** While repeats are settled: the earlier group that this one merges with, or -1. */
  merges = 0;

  constructor(key: Key) {
    this.key = key;
  }
}

/** Members that are kept for later lines. Their offsets count from the snippet's start. */
export interface Segment {
  readonly snippet: Snippet;
  readonly members: readonly Member[];
}

/** A line with more entries than this does not leave them behind for the next. */
const MAX_KEPT_ENTRIES = 20_000;

/** The members in the order of the line. Those inside a group or an error follow its entry. */
export class MemberTable {
  out!: Bytes;
  count = 0;
  /** The objects are reused, so those from `count` on mean nothing. */
  entries: Member[] = [];
  /** The innermost open object's number, which each of its keys is given. */
  scope = 0;
  /** Whether a key may have come twice in that object, which then needs settling. */
  mayRepeat = false;
  /** Whether a key, at any depth, has one of `names`. */
  mayUseNames = false;
  private hasUncachedKey = false;
  private readonly names: readonly string[];

  constructor(names: readonly string[]) {
    this.names = names;
  }

  /** Starts a line. It needs a new number before any key is met, as a suspended line may have that key. */
  startLine(): void {
    this.scope = newScope();
  }

  /** Starts a line's attributes, after the fields that come before them. */
  startAttrs(): void {
    this.mayRepeat = this.mayUseNames = this.hasUncachedKey = false;
  }

  /** Forgets a line's members, and whatever in them could hold on to much memory. */
  clear(): void {
    if (this.hasUncachedKey || this.entries.length > MAX_KEPT_ENTRIES)
      this.entries = [];
    this.count = 0;
  }

  entry(index: number): Member {
    return this.entries[index] as Member;
  }

  /** Notes a key of the innermost open object. */
  meet(key: Key): void {
    // An inner object has a higher number, which hides whether this object had the key too.
    if (key.scope >= this.scope) this.mayRepeat = true;
    key.scope = this.scope;
    if (key.freeOf !== this.names) this.check(key);
  }

  private check(key: Key): void {
    if (key.evicted) this.mayRepeat = this.hasUncachedKey = true;
    if (this.names.includes(key.name)) this.mayUseNames = true;
    else if (!key.evicted) key.freeOf = this.names;
  }

  add(key: Key, start: number, kind?: Member["kind"], inside = 0): Member {
    const { entries } = this;
    const index = this.count++;
    if (index === entries.length) entries.push(new Member(key));
    const member = entries[index] as Member;
    member.key = key;
    member.kind = kind;
    member.start = start;
    member.inside = inside;
    return member;
  }

  /** The members of one object: the entries from `first` to before `last`, whose bytes stop at `end`. */
  list(first: number, last: number, end: number): Member[] {
    const members: Member[] = [];
    for (let index = first; index < last;) {
      const member = this.entry(index);
      member.index = index;
      index += member.inside + 1;
      member.end = index < last ? this.entry(index).start : end;
      members.push(member);
    }
    return members;
  }

  /** Copies the entries from `first` on, and their bytes. */
  segmentFrom(first: number): Segment {
    const start =
      first < this.count ? this.entry(first).start : this.out.length;
    return {
      snippet: this.out.snippetFrom(start),
      members: this.entries.slice(first, this.count).map((each) => {
        const copy = new Member(each.key);
        copy.start = each.start - start;
        copy.kind = each.kind;
        copy.inside = each.inside;
        return copy;
      }),
    };
  }

  paste({ snippet, members }: Segment): void {
    const shift = this.out.length;
    this.out.snippet(snippet);
    for (let index = 0, next = 0; index < members.length; index++) {
      const member = members[index] as Member;
      if (member.key.evicted) member.key = keyOf(member.key.name);
      this.addCopy(member, shift);
      if (index < next) continue;
      this.meet(member.key);
      next += member.inside + 1;
    }
  }

  /** Removes the entries from `first` to before `last`, and the bytes from the one up to the other. */
  remove(first: number, last: number): void {
    const { out, count } = this;
    const from = this.entry(first).start;
    const size = (last < count ? this.entry(last).start : out.length) - from;
    out.remove(from, size);
    this.removeEntries(first, last, size);
  }

  /** The later entries move up, and lie `size` bytes earlier. */
  private removeEntries(first: number, last: number, size: number): void {
    const { entries, count } = this;
    this.count = count - (last - first);
    for (let to = first, index = last; index < count; index++, to++) {
      const member = entries[index] as Member;
      member.start -= size;
      entries[index] = entries[to] as Member;
      entries[to] = member;
    }
  }

  /** Moves the entries after this one, for bytes that were added to it or taken from it. */
  resize(member: Member, change: number): void {
    for (let index = this.count - 1; this.entry(index) !== member; index--)
      this.entry(index).start += change;
  }

  /** Removes a listed member's entries, once its bytes are gone. Returns their number. */
  forget({ index, inside }: Member): number {
    const count = inside + 1;
    for (let outer = 0; outer < index; outer++)
      if (outer + this.entry(outer).inside >= index)
        this.entry(outer).inside -= count;
    this.removeEntries(index, index + count, 0);
    return count;
  }

  /**
   * Gives each key once among the members from `first` on, as `unique` does for
   * data: the last value takes the first one's place, and groups of one name merge.
   */
  settle(first: number): void {
    const { count } = this;
    const changed = this.findWinners(first);
    if (changed === count) return;
    // The winners from the first change on are appended, and what stood there is removed.
    for (let index = changed; index < count;) {
      const { winner, inside } = this.entry(index);
      if (winner >= 0 && this.entry(winner).merges >= 0)
        this.appendMerged(winner);
      else if (winner >= 0)
        this.append(
          winner,
          this.entry(winner).inside + 1,
          this.entry(winner).end,
        );
      index += inside + 1;
    }
    this.remove(changed, count);
  }

  /** Returns the first entry that does not keep its own value, or else `count`. */
  private findWinners(first: number, areKeysShared = false): number {
    const { count } = this;
    const scope = newScope();
    let changed = count;
    for (let index = first; index < count;) {
      const member = this.entry(index);
      const { key } = member;
      if (key.evicted && !areKeysShared) {
        this.shareKeys(first);
        return this.findWinners(first, true);
      }
      const next = index + member.inside + 1;
      member.end = next < count ? this.entry(next).start : this.out.length;
      member.winner = member.merges = -1;
      if (key.scope !== scope) {
        key.scope = scope;
        key.slot = member.winner = index;
      } else {
        const head = this.entry(key.slot);
        if (member.kind === "group" && this.entry(head.winner).kind === "group")
          member.merges = head.winner;
        head.winner = index;
        changed = Math.min(changed, key.slot);
      }
      index = next;
    }
    return changed;
  }

  /** Outside the cache, two `Key`s may have one name. This gives such members the same one. */
  private shareKeys(first: number): void {
    const byName = new Map<string, Key>();
    for (const member of this.list(first, this.count, this.out.length)) {
      member.key = byName.get(member.key.name) ?? member.key;
      byName.set(member.key.name, member.key);
    }
  }

  /** Appends one group that has the members of this one, and of those that it merges with. */
  private appendMerged(last: number): void {
    const { out } = this;
    const groups: number[] = [];
    for (let index = last; index >= 0; index = this.entry(index).merges)
      groups.push(index);
    const merged = this.add(this.entry(last).key, out.length, "group");
    writeKey(out, merged.key);
    const first = this.count;
    const body = out.length;
    for (const index of groups.reverse()) {
      const { inside, end } = this.entry(index);
      if (inside > 0) this.append(index + 1, inside, end - 1);
    }
    this.settle(first);
    enclose(out, body, false);
    merged.inside = this.count - first;
  }

  /** Appends a copy of so many entries, and of their bytes up to `end`. */
  private append(first: number, count: number, end: number): void {
    const { out } = this;
    const { start } = this.entry(first);
    const shift = out.length - start;
    out.byte(0x2c); // ,
    out.repeat(start + 1, end);
    for (let index = first; index < first + count; index++)
      this.addCopy(this.entry(index), shift);
  }

  private addCopy({ key, start, kind, inside }: Member, shift: number): void {
    this.add(key, start + shift, kind, inside);
  }
}
