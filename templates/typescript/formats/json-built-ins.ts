import { nameOfLevel, type SeverityScale } from "../../../src/rules/levels.js";
import { keyOf, type Key } from "../values/key.js";
import { isoTime } from "../values/time-text.js";
import type { Data, Field, Scalar } from "../values/tree.js";
import type { Bytes, Snippet } from "./bytes.js";
import { BUILT_INS, sourceField, type BuiltInName } from "./entry.js";
import { writeData } from "./json-encoding.js";
import type { RecordLine } from "./json-line.js";

/** How a format writes the built-in fields. */
interface BuiltInStyle {
  /** A field that is not listed keeps its usual key. */
  readonly keys?: { readonly [Name in BuiltInName]?: string };
  readonly levelOf: (scale: SeverityScale, level: number) => Scalar;
  readonly isLevelFirst?: boolean;
  readonly isEpochTime?: boolean;
  /** What follows the time and the level on every line. */
  readonly constants?: readonly Field[];
}

/** The start of a line at one level, which within a second differs only in three digits. */
interface Lead {
  readonly level: number;
  readonly second: number;
  readonly snippet: Snippet;
  /** The offset of the milliseconds. */
  readonly digitsAt: number;
}

/** A program has a few levels, but may log at any number. */
const MAX_CACHED_LEVELS = 64;

/** Writes each built-in field that a record has. A key or a value that `replaceAttr` chose is kept. */
export class BuiltIns {
  readonly names: readonly string[];
  private readonly scale: SeverityScale;
  private readonly style: BuiltInStyle;
  private readonly keys: Readonly<Record<BuiltInName, Key>>;
  private readonly messageKey: Key;
  private readonly leads = new Map<number, Lead>();
  private lastLead: Lead | undefined = undefined;

  constructor(scale: SeverityScale, style: BuiltInStyle) {
    const keys = {} as Record<BuiltInName, Key>;
    for (const name of BUILT_INS)
      keys[name] = keyOf(style.keys?.[name] ?? name);
    this.names = BUILT_INS.map((name) => keys[name].name);
    this.scale = scale;
    this.style = style;
    this.keys = keys;
    this.messageKey = keys.msg;
  }

  /**
   * Writes the time, the level and the constants. They may get no entry in the
   * line's table, so a layout has to reserve their names.
   */
  lead(line: RecordLine): void {
    const { time = NaN, level, replaced } = line.header;
    let lead = this.lastLead;
    if (lead?.level !== level) lead = this.lastLead = this.leads.get(level);
    const ms = lead && !replaced ? time - lead.second : -1;
    if (!lead || ms < 0 || ms > 999 || ms !== (ms | 0)) {
      this.encodeLead(line);
      return;
    }
    const { out } = line;
    const start = out.length;
    out.snippet(lead.snippet);
    setThreeDigits(out, start + lead.digitsAt, ms | 0);
  }

  msg(line: RecordLine): void {
    const { cached, out, members } = line;
    const key = this.messageKey;
    if (cached?.jsonKey !== key.name || line.header.replaced) {
      this.encodeMessage(line);
      return;
    }
    // Without an entry, its bytes would count as part of the member before it.
    if (members.count > 0) members.add(key, out.length);
    out.snippet(cached.json);
  }

  /** `shown` gives the value its form in this format. */
  source(line: RecordLine, shown?: (value: Data) => Data): void {
    const { source, replaced } = line.header;
    if (!source) return;
    const { value } = sourceField(source);
    if (replaced) this.putReplaced(line, "source", shown);
    else putWhole(line, this.keys.source, shown ? shown(value) : value);
  }

  event(line: RecordLine): void {
    const { event, replaced } = line.header;
    if (event === undefined) return;
    if (replaced) this.putReplaced(line, "event");
    else line.put(this.keys.event, event);
  }

  private encodeMessage(line: RecordLine): void {
    const { header, cached, out } = line;
    if (header.replaced) {
      this.putReplaced(line, "msg");
      return;
    }
    const start = out.length;
    line.put(this.messageKey, header.msg);
    // Two formats may take turns with a message, and then the first one keeps it.
    if (!cached || cached.jsonKey !== undefined) return;
    cached.json = out.snippetFrom(start);
    cached.jsonKey = this.messageKey.name;
  }

  private encodeLead(line: RecordLine): void {
    const { out, header } = line;
    const { time = NaN, level } = header;
    const { isLevelFirst, isEpochTime, constants = [] } = this.style;
    const start = out.length;
    if (isLevelFirst) this.level(line);
    this.time(line);
    const digitsAt = out.length - start - (isEpochTime ? 3 : 5);
    if (!isLevelFirst) this.level(line);
    for (const { key, value } of constants) line.put(key, value);
    // Any other time does not end in three digits of milliseconds.
    if (
      header.replaced ||
      !Number.isInteger(time) ||
      time < 1000 ||
      time >= 8.64e15
    )
      return;
    if (this.leads.size === MAX_CACHED_LEVELS) this.leads.clear();
    const second = time - (time % 1000);
    this.lastLead = {
      level,
      second,
      snippet: out.snippetFrom(start),
      digitsAt,
    };
    this.leads.set(level, this.lastLead);
  }

  private time(line: RecordLine): void {
    const { time } = line.header;
    if (time === undefined) return;
    const usual = isoTime(time);
    this.putOwn(line, "time", usual, this.style.isEpochTime ? time : usual);
  }

  private level(line: RecordLine): void {
    const { scale, style } = this;
    const { level } = line.header;
    this.putOwn(
      line,
      "level",
      nameOfLevel(scale, level),
      style.levelOf(scale, level),
    );
  }

  /** Writes the format's own value in place of the usual one. */
  private putOwn(
    line: RecordLine,
    name: BuiltInName,
    usual: string,
    own: Scalar,
  ): void {
    if (!line.header.replaced) line.put(this.keys[name], own);
    else
      this.putReplaced(line, name, (value, isUsualKey) =>
        isUsualKey && value === usual ? own : value,
      );
  }

  private putReplaced(
    line: RecordLine,
    name: BuiltInName,
    shown?: (value: Data, isUsualKey: boolean) => Data,
  ): void {
    const replaced = line.header.replaced?.[name];
    if (!replaced) return;
    const { key, value } = replaced;
    const isUsualKey = key.name === name;
    putWhole(
      line,
      isUsualKey ? this.keys[name] : key,
      shown ? shown(value, isUsualKey) : value,
    );
  }
}

/** Unlike an attribute, a built-in field stays even if it is an empty group. */
function putWhole(line: RecordLine, key: Key, data: Data): void {
  line.key(key);
  writeData(line.out, data);
}

function setThreeDigits({ data }: Bytes, at: number, value: number): void {
  const tens = (value / 10) | 0;
  const hundreds = (value / 100) | 0;
  data[at] = 0x30 + hundreds;
  data[at + 1] = 0x30 + tens - hundreds * 10;
  data[at + 2] = 0x30 + value - tens * 10;
}
