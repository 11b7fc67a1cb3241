// Pino-http and hapi-pino install pino's stock serializers, which write a
// request's query and headers and every member of an error. Ours replace them.

import { isContainer } from "./handler-rules.js";
import { brief } from "./pino-http-values.js";

/** Functions that convert a field's value before it is logged, by the field's key. */
export type Serializers = Readonly<Record<string, (value: never) => unknown>>;

type Serializer = Serializers[string];

// A minifier renames functions, but keeps the names of properties. Each stock
// serializer sets its result's `raw`, and uses one of the other three names.
const SETS_RAW = /\braw["'\]\s]*=[^=]/;
const STOCK_PROPERTY = /\b(originalUrl|getHeaders|aggregateErrors)\b/;
const NO_SOURCE = /\{\s*\[(native code|bytecode)\]\s*\}\s*$/;

export function withoutStockSerializers(given: Serializers): Serializers {
  const serializers = { ...given };
  for (const [key, each] of Object.entries(given))
    if (typeof each === "function") serializers[key] = unlessStock(each);
  return serializers;
}

function unlessStock(serializer: Serializer): Serializer {
  const source = Function.prototype.toString.call(serializer);
  if (SETS_RAW.test(source) && STOCK_PROPERTY.test(source)) return brief;
  if (!NO_SOURCE.test(source)) return serializer;
  // A program that is compiled to bytecode has no source, so the result decides.
  return (value) => {
    const result = serializer(value);
    return isStockResult(result) ? brief(value) : result;
  };
}

function isStockResult(result: unknown): boolean {
  return (
    isContainer(result) &&
    Object.getOwnPropertySymbols(result).some(({ description = "" }) =>
      description.startsWith("pino-raw-"),
    )
  );
}
