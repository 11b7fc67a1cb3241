import type { Report } from "../host/failure-report.js";
import { isUnbound, type Bound } from "../values/bound-attrs.js";
import type { Key } from "../values/key.js";
import type { CachedMessage } from "../values/text-cache.js";
import type { Field } from "../values/tree.js";
import { ASIDE_PREFIX, asideKey, type RecordHeader } from "./entry.js";
import { enclose } from "./json-encoding.js";
import type { JsonLayout } from "./json-layout.js";
import { JsonLine, type RecordLine } from "./json-line.js";
import type { Segment } from "./json-members.js";
import type { LineTarget } from "./line-target.js";
import type { RecordWriter } from "./record-writer.js";

/** Writes a record as one line of JSON: its layout's fields, and its attributes between them. */
export class JsonWriter extends JsonLine implements RecordWriter, RecordLine {
  header!: RecordHeader;
  cached: CachedMessage | undefined = undefined;
  firstAttr = 0;
  afterAttrs = 0;
  private lineStart = 0;
  /** The first entry after the bound attributes. */
  private firstOwn = 0;
  private readonly layout: JsonLayout;
  private readonly target: LineTarget;
  private readonly report: Report;

  constructor(layout: JsonLayout, target: LineTarget, report: Report) {
    super(layout.names);
    this.layout = layout;
    this.target = target;
    this.report = report;
  }

  begin(header: RecordHeader, cached: CachedMessage | undefined): void {
    const { members } = this;
    const out = this.target.begin();
    // Storing an object costs more than comparing it, and these seldom change.
    if (this.out !== out) this.out = members.out = out;
    if (this.cached !== cached) this.cached = cached;
    this.header = header;
    this.lineStart = out.length;
    members.startLine();
    this.layout.before(this);
    this.firstAttr = members.count;
    members.startAttrs();
  }

  bound(bound: Bound): void {
    if (!isUnbound(bound)) this.putBound(bound);
    this.firstOwn = this.members.count;
    const { groups } = bound;
    for (let depth = 0; depth < groups.length; depth++)
      this.enterGroup(groups[depth] as Key);
  }

  end(): void {
    const { out, members, layout, lineStart } = this;
    if (this.opened >= 0) this.closeGroups();
    if (members.mayRepeat) members.settle(this.firstAttr);
    const mayClash = members.mayUseNames || this.header.replaced !== undefined;
    this.afterAttrs = members.count;
    layout.after?.(this);
    if (mayClash) this.setAside();
    members.clear();
    enclose(out, lineStart, false);
    out.byte(0x0a);
    this.target.commit(out, lineStart, this.report);
  }

  /** Encodes a child's own fields after its parent's bytes. */
  private putBound(bound: Bound): void {
    const { members } = this;
    const { parent, own, encoded } = bound;
    if (encoded) {
      members.paste(encoded as Segment);
      return;
    }
    const first = members.count;
    if (parent) this.putBound(parent);
    for (let index = 0; index < own.length; index++) {
      const { key, value } = own[index] as Field;
      this.put(key, value);
    }
    // A request's own logger often writes a single line, so the second one keeps the bytes.
    bound.encoded = encoded === null ? members.segmentFrom(first) : null;
  }

  /** Goes on inside the bound group of this name if that came last, which saves merging the two. */
  private enterGroup(key: Key): void {
    const { out, members, opened } = this;
    let index = opened < 0 ? this.firstAttr : opened + 1;
    while (index < members.count && members.entry(index).key.name !== key.name)
      index += members.entry(index).inside + 1;
    const last = index < members.count ? members.entry(index) : undefined;
    if (last?.kind !== "group" || index + last.inside + 1 < members.count) {
      this.open(key, "group");
      return;
    }
    this.enter(last, index, members.entry(index + 1).start);
    out.data[last.body] = 0x2c; // ,
    out.length--;
    for (
      let inner = index + 1;
      inner < members.count;
      inner += members.entry(inner).inside + 1
    )
      members.meet(members.entry(inner).key);
  }

  private closeGroups(): void {
    // The call's own attributes settle among themselves before they meet the bound ones.
    if (this.members.mayRepeat && this.opened < this.firstOwn)
      this.members.settle(this.firstOwn);
    while (this.opened >= 0) this.close("group");
  }

  /** Renames each attribute that has the name of one of the layout's fields. */
  private setAside(): void {
    const { out, members, layout, firstAttr, afterAttrs } = this;
    for (let index = firstAttr; index < afterAttrs;) {
      const member = members.entry(index);
      index += member.inside + 1;
      const { name, freeOf } = member.key;
      // `replaceAttr` may give a built-in field any name.
      if (freeOf === layout.names && !this.header.replaced) continue;
      if (
        layout.reserved.includes(name) ||
        this.hasField(name, 0, firstAttr) ||
        this.hasField(name, afterAttrs, members.count)
      ) {
        out.insert(member.start + 2, ASIDE_PREFIX);
        members.resize(member, ASIDE_PREFIX.length);
        member.key = asideKey(member.key);
      }
    }
    members.settle(0);
  }

  private hasField(name: string, first: number, last: number): boolean {
    const { members } = this;
    for (
      let index = first;
      index < last;
      index += members.entry(index).inside + 1
    )
      if (members.entry(index).key.name === name) return true;
    return false;
  }
}
