/** The options of `cors`. */
export interface CorsOptions {
  /**
   * The allowed origins: a list such as `["https://example.com"]`, a predicate, or
   * "*" for any origin.
   */
  readonly origins: "*" | readonly string[] | ((origin: string) => boolean);
  /** The methods to allow. Default: GET, HEAD, POST, PUT, PATCH and DELETE. */
  readonly methods?: readonly string[] | undefined;
  /** The request headers to allow. Default: those that a preflight asks for. */
  readonly headers?: readonly string[] | undefined;
  /** The response headers that a page may read. */
  readonly exposeHeaders?: readonly string[] | undefined;
  /** Whether to allow cookies and other credentials. `cors` throws if `origins` is also "*". */
  readonly credentials?: boolean | undefined;
  /** How long a browser may keep a preflight's answer, in seconds. */
  readonly maxAge?: number | undefined;
}

/** A fetch `Request`, or Node's, Express's or Fastify's request. */
export interface CorsRequest {
  readonly method?: string | undefined;
  readonly headers:
    { get(name: string): string | null } | Readonly<Record<string, unknown>>;
}

/** The CORS headers for one request, and whether the request is a preflight. */
export interface CorsAnswer {
  /** Whether the request is a preflight, which you should answer at once with status 204. */
  readonly preflight: boolean;
  /** The headers for the response. Append them, so that an existing `Vary` header is kept. */
  readonly headers: Record<string, string>;
}

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];

/** Creates a function that returns the CORS headers for a request of any framework. */
export function cors(
  options: CorsOptions,
): (request: CorsRequest) => CorsAnswer {
  const { origins, credentials, maxAge } = options;
  const listed = typeof origins === "function" ? [] : [origins].flat();
  const isOpen = listed.includes("*");
  if (isOpen && credentials)
    throw new TypeError(
      'cors: credentials cannot be allowed for "*": list the origins',
    );
  const allows =
    typeof origins === "function"
      ? origins
      : (origin: string): boolean => listed.includes(origin);
  /** Undefined for what a preflight asks for. Beside credentials, browsers take `*` for a name. */
  const fixed = (names: readonly string[] | undefined): string | undefined =>
    credentials && names?.includes("*")
      ? undefined
      : names && [names].flat().join(", ");
  const methods = fixed(options.methods ?? METHODS)?.toUpperCase();
  const allowedHeaders = fixed(options.headers);

  return (request) => {
    const origin = headerOf(request, "origin");
    const preflight =
      request.method === "OPTIONS" &&
      origin !== "" &&
      headerOf(request, "access-control-request-method") !== "";
    const headers: Record<string, string> = {};
    const set = (name: string, value: string | undefined): void => {
      if (value) headers[name] = value;
    };
    // Also where nothing is allowed, or a cache would serve that answer to all.
    const vary = [
      isOpen ? [] : "Origin",
      preflight
        ? ["Access-Control-Request-Method", "Access-Control-Request-Headers"]
        : [],
    ];
    set("vary", vary.flat().join(", "));
    if (!isOpen && (origin === "" || origin === "*" || !allows(origin)))
      return { preflight, headers };

    set("access-control-allow-origin", isOpen ? "*" : origin);
    set("access-control-allow-credentials", credentials ? "true" : undefined);
    if (preflight) {
      set(
        "access-control-allow-methods",
        methods ?? headerOf(request, "access-control-request-method"),
      );
      set(
        "access-control-allow-headers",
        allowedHeaders ?? headerOf(request, "access-control-request-headers"),
      );
      set("access-control-max-age", maxAge?.toString());
    } else {
      set("access-control-expose-headers", options.exposeHeaders?.join(", "));
    }
    return { preflight, headers };
  };
}

function headerOf({ headers }: CorsRequest, name: string): string {
  const source = headers as Record<string, unknown> & {
    get?: (name: string) => unknown;
  };
  const value =
    typeof source.get === "function" ? source.get(name) : source[name];
  return typeof value === "string" ? value : "";
}
