import {
  appErrorIn,
  type ModuleErrors,
  type RegistryOption,
} from "../errors/registry.js";
import { errorItem, type ErrorItem } from "../errors/response.js";

/** The body of a successful response, as `envelope` builds it. */
export interface Envelope<Data = unknown, Pagination = unknown> {
  data?: Data;
  pagination?: Pagination;
  errors?: ErrorItem[];
}

/** The parts that `envelope` adds to the data. */
export interface EnvelopeParts<Pagination> extends RegistryOption {
  /** The position of this page, such as the result of a pagination's `response` method. */
  readonly pagination?: Pagination | undefined;
  /** The errors to report when the request succeeded only in part. */
  readonly errors?: readonly unknown[] | undefined;
}

export function envelopeFor<Data, Pagination = never>(
  own: ModuleErrors,
  data: Data,
  parts: EnvelopeParts<Pagination> = {},
): Envelope<Data, Pagination> {
  const { pagination, errors = [], registry } = parts;
  const body: Envelope<Data, Pagination> = {};
  if (data !== undefined && data !== null) body.data = data;
  if (pagination !== undefined && pagination !== null)
    body.pagination = pagination;
  if (errors.length > 0)
    body.errors = errors.map((each) =>
      errorItem(appErrorIn(own, registry, each)),
    );
  return body;
}
