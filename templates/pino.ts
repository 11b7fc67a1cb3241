export { asPino, type PinoFacade } from "./pino-facade.js";
export {
  pinoHandler,
  type PinoLogger,
  type PinoHandlerOptions,
} from "./pino-handler.js";
