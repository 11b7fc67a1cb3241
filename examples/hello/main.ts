import { createLogger, ErrQuotaExceeded } from "./slogx/index.js";

const log = createLogger();

log.info("order paid", { user_id: 42, card: "4242424242424242" });
log.warn("order refused", { err: ErrQuotaExceeded({ user_id: 42 }) });
