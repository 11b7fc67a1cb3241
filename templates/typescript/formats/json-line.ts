import { keyOf, newScope, type Key } from "../values/key.js";
import type { CachedMessage } from "../values/text-cache.js";
import { replay } from "../values/tree-writer.js";
import { Tree, type Data } from "../values/tree.js";
import type { Container, Writer } from "../values/writer.js";
import type { Bytes } from "./bytes.js";
import type { RecordHeader } from "./entry.js";
import { enclose, encodedKey, writeData, writeKey } from "./json-encoding.js";
import { MemberTable, type Member } from "./json-members.js";

/** Encodes values as they come, each after a comma, and settles an object's keys when it closes. */
export class JsonLine implements Writer {
  out!: Bytes;
  readonly members: MemberTable;
  /** The entry of the innermost open value, or -1 at the root. */
  protected opened = -1;
  /** Stands in the table for an item of an array, which has no key. */
  private readonly itemKey: Key = keyOf("");

  /** `names` are those that the format has a use for. */
  constructor(names: readonly string[]) {
    this.members = new MemberTable(names);
  }

  put(key: Key | undefined, data: Data): void {
    const { out } = this;
    if (typeof data === "number" && Number.isFinite(data)) {
      this.list(key, out.length);
      out.number(data, encodedKey(key));
    } else if (typeof data === "boolean") {
      this.list(key, out.length);
      out.flag(data, encodedKey(key));
    } else if (typeof data === "string") {
      this.list(key, out.length);
      out.quoted(data, encodedKey(key));
    } else {
      this.putOther(key, data);
    }
  }

  private putOther(key: Key | undefined, data: Data): void {
    if (data instanceof Tree) {
      replay(this, key, data);
      return;
    }
    this.key(key);
    writeData(this.out, data);
    if (key && (typeof data === "number" || typeof data === "bigint"))
      this.members.entry(this.members.count - 1).kind = "unsafeNumber";
  }

  putIfInert(key: Key | undefined, text: string): boolean {
    const { out } = this;
    const start = out.length;
    if (!out.quotedIfInert(text, encodedKey(key))) return false;
    this.list(key, start);
    return true;
  }

  /** Starts a member, whose value the caller then writes to `out`. */
  key(key: Key | undefined): void {
    const { out } = this;
    const start = out.length;
    writeKey(out, key);
    this.list(key, start);
  }

  private list(key: Key | undefined, start: number): void {
    if (key === undefined) return;
    const { members } = this;
    members.meet(key);
    members.add(key, start);
  }

  open(key: Key | undefined, kind: Container): void {
    const { out, members } = this;
    const member = members.add(key ?? this.itemKey, out.length, kind);
    if (key !== undefined) members.meet(key);
    writeKey(out, key);
    this.enter(member, members.count - 1, out.length);
  }

  /** Makes an entry the innermost open value. Its members start at `body`. */
  protected enter(member: Member, index: number, body: number): void {
    const { members } = this;
    member.body = body;
    member.parent = this.opened;
    member.outerScope = members.scope;
    member.outerMayRepeat = members.mayRepeat;
    this.opened = index;
    members.scope = newScope();
    members.mayRepeat = false;
  }

  private leave({ parent, outerScope, outerMayRepeat }: Member): void {
    this.opened = parent;
    this.members.scope = outerScope;
    this.members.mayRepeat = outerMayRepeat;
  }

  close(kind: Container): void {
    const { out, members, opened } = this;
    const member = members.entry(opened);
    const first = opened + 1;
    if (members.mayRepeat) members.settle(first);
    this.leave(member);
    // Groups may yet merge, and a layout may take an error's stack.
    if (kind === "group" || kind === "error")
      member.inside = members.count - first;
    else members.count = first;
    if (kind === "group" && this.isIdle(member)) {
      members.remove(opened, first);
      members.mayRepeat = true;
    } else {
      enclose(out, member.body, kind === "array");
    }
  }

  /** Among attributes, a group with no name or no member gives way to its members. */
  private isIdle({ key, inside, parent }: Member): boolean {
    return (
      (inside === 0 || key.name === "") &&
      (parent < 0 || this.members.entry(parent).kind === "group")
    );
  }

  mark(): number {
    return this.out.length;
  }

  rewind(mark: number): void {
    const { members } = this;
    while (members.count > 0 && members.entry(members.count - 1).start >= mark)
      members.count--;
    while (this.opened >= members.count) this.leave(members.entry(this.opened));
    this.out.length = mark;
  }
}

/** A line that is being written, as a layout sees it. */
export interface RecordLine extends JsonLine {
  readonly header: RecordHeader;
  /** That of the header's message. */
  readonly cached: CachedMessage | undefined;
  /** The entry of the first attribute, and the one after the last. */
  readonly firstAttr: number;
  afterAttrs: number;
}
