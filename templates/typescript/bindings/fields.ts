import type { Attr } from "../record/attr.js";
import { plainFields, specPolicy } from "../values/plain-fields.js";
import { spec } from "./from-spec.js";

/** Turns attributes into a plain, redacted object that you can pass to another logging library. */
export function fields(...attrs: Attr[]): Record<string, unknown> {
  return plainFields(specPolicy(spec), attrs);
}
