/**
 * Node's `IncomingMessage` or Express's request, reduced to the members that the
 * middleware uses.
 */
export interface NodeRequest {
  readonly method?: string | undefined;
  readonly url?: string | undefined;
  readonly originalUrl?: string | undefined;
  readonly baseUrl?: string | undefined;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly socket: {
    readonly remoteAddress?: string | undefined;
    readonly destroyed: boolean;
  };
}

/** Node's `ServerResponse`, reduced to the members that the middleware uses. */
export interface NodeResponse {
  statusCode: number;
  readonly headersSent: boolean;
  readonly writableEnded: boolean;
  setHeader(name: string, value: string | string[]): unknown;
  getHeaderNames(): string[];
  removeHeader(name: string): void;
  end(body: string): unknown;
  destroy(error?: Error): unknown;
}
