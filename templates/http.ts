export {
  skipPaths,
  type Access,
  type AccessKey,
  type HttpOptions,
  type HttpRequest,
} from "./access.js";
export { cors, type CorsAnswer, type CorsOptions } from "./cors.js";
export { envelope, type Envelope } from "./envelope.js";
export { fastifyRequestLogger } from "./http-fastify.js";
export { withRequestLogging } from "./http-fetch.js";
export { honoErrorHandler, honoRequestLogger } from "./http-hono.js";
export { errorHandler, requestLogger } from "./http-node.js";
export {
  cursorPagination,
  offsetPagination,
  pagePagination,
  type CursorPagination,
  type OffsetPagination,
  type PagePagination,
  type PaginationOptions,
} from "./pagination.js";
export { outgoingHeaders } from "./request-ids.js";
