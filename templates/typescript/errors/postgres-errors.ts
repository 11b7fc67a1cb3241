import { searchCauses } from "./causes.js";

/** The kinds of database error that a `DbClassifier` tells apart. */
export type DbErrorKind =
  | "unique_violation"
  | "foreign_key_violation"
  | "not_null_violation"
  | "check_violation"
  | "serialization_failure"
  | "deadlock"
  | "connection_lost";

/** A function that returns the kind of a database error, or `undefined` for any other error. */
export type DbClassifier = (error: unknown) => DbErrorKind | undefined;

/** Where Sequelize and TypeORM keep the driver's error, in place of `cause`. */
interface Wrapper {
  readonly original?: Record<string, unknown>;
  readonly driverError?: Record<string, unknown>;
}

/**
 * Creates a classifier for another database, which tries `classify` on an error and on
 * every error that it wraps.
 */
export function dbClassifier(
  classify: (
    error: Readonly<Record<string, unknown>>,
  ) => DbErrorKind | undefined,
): DbClassifier {
  return (error) =>
    searchCauses(error, (link: Wrapper) => {
      const kind = classify(link as Record<string, unknown>);
      if (kind) return kind;
      const inner = link.original ?? link.driverError;
      return inner ? classify(inner) : undefined;
    });
}

const KINDS_BY_CODE = /* @__PURE__ */ new Map<unknown, DbErrorKind>([
  ["23505", "unique_violation"],
  ["23503", "foreign_key_violation"],
  ["23001", "foreign_key_violation"], // ON DELETE RESTRICT, from Postgres 18
  ["23502", "not_null_violation"],
  ["23514", "check_violation"],
  ["40001", "serialization_failure"],
  ["40P01", "deadlock"],
  // Prisma's own codes, for where it does not pass the SQLSTATE on.
  ["P2002", "unique_violation"],
  ["P2003", "foreign_key_violation"],
  ["P2011", "not_null_violation"],
  ["P2034", "serialization_failure"],
  ["P1017", "connection_lost"],
]);

// Class 08 less 08P01, which a wrong number of parameters raises, and the
// states in which the server ends a session.
const CONNECTION_LOST = /^(0800\d|57P0[1-5]|25P0[34])$/;

interface PrismaMeta {
  readonly code?: unknown;
  readonly driverAdapterError?: {
    readonly cause?: { readonly originalCode?: unknown };
  };
}

/** The most exact code of an error. Drivers have it in `code`, and Prisma elsewhere. */
function codeOf(error: Readonly<Record<string, unknown>>): unknown {
  const { name, message, code, originalCode, meta } = error;
  // Its query engine only quotes an error for which it has no code.
  if (name === "PrismaClientUnknownRequestError")
    return /PostgresError \{ code: "(\w+)"/.exec(String(message))?.[1];
  const prisma = meta as PrismaMeta | undefined;
  return (
    prisma?.driverAdapterError?.cause?.originalCode ??
    originalCode ??
    (code === "P2010" ? prisma?.code : code)
  );
}

/**
 * Returns the kind of a PostgreSQL driver's error from its SQLSTATE code, even if an
 * ORM has wrapped the error.
 */
export const classifyPostgres: DbClassifier = /* @__PURE__ */ dbClassifier(
  (error) => {
    const code = codeOf(error);
    return typeof code === "string" && CONNECTION_LOST.test(code)
      ? "connection_lost"
      : KINDS_BY_CODE.get(code);
  },
);
