import type { Key } from "../values/key.js";
import { Tree, type Data, type Field } from "../values/tree.js";
import { Bytes, type Snippet } from "./bytes.js";

/** Writes each field as `,"key":value`. */
export function writeFields(out: Bytes, fields: readonly Field[]): void {
  for (let index = 0; index < fields.length; index++) {
    const { key, value } = fields[index] as Field;
    writeKey(out, key);
    writeData(out, value);
  }
}

export function writeKey(out: Bytes, key: Key | undefined): void {
  out.snippet(encodedKey(key));
}

/** `,"name":`, or the comma alone for an item of an array. */
export function encodedKey(key: Key | undefined): Snippet {
  return (key === undefined ? comma : key.json) ?? encodeKey(key);
}

let comma: Snippet | undefined;
let keyBytes: Bytes | undefined;

function encodeKey(key: Key | undefined): Snippet {
  const out = (keyBytes ??= new Bytes());
  out.length = 0;
  out.byte(0x2c); // ,
  if (key === undefined) return (comma = out.snippetFrom(0));
  out.quoted(key.name);
  out.byte(0x3a); // :
  return (key.json = out.snippetFrom(0));
}

export function writeData(out: Bytes, data: Data): void {
  if (typeof data === "string") {
    out.quoted(data);
  } else if (typeof data === "number") {
    if (Number.isFinite(data)) out.number(data);
    else out.quoted(String(data));
  } else if (typeof data === "boolean") {
    out.flag(data);
  } else if (data instanceof Tree) {
    writeObject(out, data.fields);
  } else if (Array.isArray(data)) {
    const start = out.length;
    for (const item of data) {
      out.byte(0x2c); // ,
      writeData(out, item);
    }
    enclose(out, start, true);
  } else {
    out.ascii(String(data));
  }
}

export function writeObject(out: Bytes, fields: readonly Field[]): void {
  const start = out.length;
  writeFields(out, fields);
  enclose(out, start, false);
}

/** Puts brackets round members that each start with a comma. */
export function enclose(out: Bytes, start: number, isArray: boolean): void {
  const open = isArray ? 0x5b : 0x7b; // [ {
  if (out.length === start) out.byte(open);
  else out.data[start] = open;
  out.byte(open + 2); // ] }
}
