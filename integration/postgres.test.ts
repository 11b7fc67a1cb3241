import { PGlite } from "@electric-sql/pglite";
import { afterAll, beforeAll, expect, test } from "vitest";
import {
  classifyPostgres,
  dbClassifier,
} from "../fixtures/example/slogx/postgres.js";

const db = new PGlite();
beforeAll(() =>
  db.exec(`
    create table users (id int primary key, age int not null check (age >= 0));
    create table orders (buyer int references users on delete restrict);
    insert into users values (1, 1);
    insert into orders values (1);`),
);
afterAll(() => db.close());

// One connection cannot race itself, so the server is told to raise these.
const raising = (condition) => `do $$ begin raise ${condition}; end $$`;

test.each([
  ["insert into users values (1, 1)", "unique_violation"],
  ["insert into orders values (9)", "foreign_key_violation"],
  ["delete from users", "foreign_key_violation"],
  ["insert into users values (2, null)", "not_null_violation"],
  ["insert into users values (2, -1)", "check_violation"],
  [raising("serialization_failure"), "serialization_failure"],
  [raising("deadlock_detected"), "deadlock"],
  [raising("connection_failure"), "connection_lost"],
  [raising("admin_shutdown"), "connection_lost"],
  [raising("protocol_violation"), undefined],
  ["selec", undefined],
])("%s is %s, also when wrapped", async (sql, kind) => {
  const error = await db.exec(sql).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Error);
  expect(classifyPostgres(error)).toBe(kind);
  expect(
    classifyPostgres(
      new Error("query failed", { cause: new AggregateError([null, error]) }),
    ),
  ).toBe(kind);
});

test("another database can fill the interface", () => {
  const classifyMysql = dbClassifier(({ errno }) =>
    errno === 1062 ? "unique_violation" : undefined,
  );
  expect([
    classifyMysql(new Error("", { cause: { errno: 1062 } })),
    classifyMysql(undefined),
  ]).toEqual(["unique_violation", undefined]);
});
