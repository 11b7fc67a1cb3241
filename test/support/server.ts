import { once } from "node:events";
import { onTestFinished } from "vitest";

/** Starts a server on loopback for the length of one test, and gives its URL. */
export async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}
