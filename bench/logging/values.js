// The values that the scenarios log. Each table is indexed by the call's number.

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const pick = (...items) => items[Math.floor(random() * items.length)];
const hex = (length) =>
  Array.from({ length }, () => pick(..."0123456789abcdef")).join("");

// Parsed, so that the strings are flat, as a request's are.
const table = (make) =>
  JSON.parse(
    JSON.stringify(Array.from({ length: 1024 }, (_, index) => make(index))),
  );

export const ids = table(() => [8, 4, 4, 4, 12].map(hex).join("-"));
export const methods = table(() =>
  pick("GET", "GET", "GET", "POST", "PUT", "DELETE"),
);
export const paths = table(
  (index) => `/api/v1/${pick("orders", "users", "carts")}/${index * 37}`,
);
export const mixedPaths = table((index) =>
  index % 16 === 0 ? `/api/v1/größen/${index * 37}` : paths[index],
);
export const statuses = table(() => pick(200, 200, 200, 201, 204, 404, 500));
export const addresses = table((index) => `10.0.${index >> 4}.${index & 255}`);
export const agents = table(() =>
  pick(
    "curl/8.5.0",
    "okhttp/4.12.0",
    "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0.0.0 Safari/537.36",
    "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Mobile/15E148",
  ),
);
export const foreign = table(
  (index) =>
    `${pick("Größe für", "注文を受け付けました", "Заказ оплачен", "paid 🎉")} ${index}`,
);
export const queries = table(
  () =>
    `select ${Array.from({ length: 100 }, () => `col_${hex(4)}`).join(", ")} from orders`,
);
export const documents = table(() =>
  JSON.stringify(
    Array.from({ length: 20 }, () => ({ sku: hex(8), count: pick(1, 2, 3) })),
    null,
    1,
  ),
);
export const skus = table(() => `SKU-${hex(6)}`);
export const names = table(() =>
  pick("Ada", "Grace Hopper", "Linus", "Ken T."),
);
export const errors = ids.map(
  (id) =>
    new Error(`order ${id} failed`, {
      cause: new TypeError("the socket closed"),
    }),
);
