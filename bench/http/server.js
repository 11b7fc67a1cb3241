// One route that logs a line, behind an access log. Both go to a file at once.

import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { serve } from "@hono/node-server";
import express from "express";
import { Hono } from "hono";
import { pinoLogger } from "hono-pino";
import { pino } from "pino";
import { pinoHttp } from "pino-http";
import * as http from "../.generated/http/slogx/http.js";
import * as s from "../.generated/http/slogx/index.js";

const [framework, logger, file] = process.argv.slice(2);
const log = s.createLogger({ sink: s.fileSink(file), env: false });
const peer = pino(pino.destination(file));

const servers = {
  Express() {
    const app = express();
    if (logger === "sloggen") app.use(http.requestLogger({ logger: log }));
    if (logger === "pino")
      app.use(pinoHttp({ logger: peer, genReqId: () => randomUUID() }));
    app.get("/orders/:id", (req, res) => {
      const fields = { order_id: req.params.id };
      if (logger === "sloggen") log.info("order read", fields);
      if (logger === "pino") req.log.info(fields, "order read");
      res.json(fields);
    });
    return app.listen(0, "127.0.0.1");
  },
  Hono() {
    const app = new Hono();
    if (logger === "sloggen") app.use(http.honoRequestLogger({ logger: log }));
    if (logger === "pino")
      app.use(pinoLogger({ pino: peer, http: { reqId: () => randomUUID() } }));
    app.get("/orders/:id", (c) => {
      const fields = { order_id: c.req.param("id") };
      if (logger === "sloggen") log.info("order read", fields);
      if (logger === "pino") c.var.logger.info(fields, "order read");
      return c.json(fields);
    });
    return serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" });
  },
};

const server = servers[framework]();
await once(server, "listening");
process.send(server.address().port);
