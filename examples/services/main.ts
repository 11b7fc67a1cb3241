import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { ordersService } from "./orders/service.js";
import { stockService } from "./stock/service.js";

async function listen(server: Server): Promise<string> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const stockUrl = await listen(stockService());
const ordersUrl = await listen(ordersService(stockUrl));
console.error(`Try this three times: curl -X POST '${ordersUrl}/?sku=apple'`);
