import type { Host } from "@partwise/host";
import type { Monitor } from "@partwise/monitor";
import { Hono } from "hono";
import { secureHeaders } from "hono/secure-headers";
import type { EventStreams } from "./event-streams.js";
import { formatMetrics } from "./format-metrics.js";
import { checkHost } from "./guards/check-host.js";
import { checkToken } from "./guards/check-token.js";
import { HttpError, toHttpError } from "./http-error.js";
import type { PluginCatalogue } from "./plugin-catalogue.js";
import { pageRoutes } from "./routes/page-routes.js";
import { serviceRoutes } from "./routes/service-routes.js";
import { settingRoutes } from "./routes/setting-routes.js";

/** What the console shows, and who may see it. */
export interface AppOptions {
  readonly monitor: Monitor;
  /** The monitor's host. */
  readonly host: Host;
  /** The token that every API request must carry. */
  readonly token: string;
  /** The address or name to listen on. */
  readonly address: string;
  /** Further names by which the console is reached, such as a proxy's. */
  readonly allowedHosts: readonly string[];
  /** Receives failures whose cause is hidden from the client. */
  readonly log: (message: string) => void;
}

const HEADERS = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: ["'none'"],
    scriptSrc: ["'self'"],
    styleSrc: ["'self'"],
    imgSrc: ["'self'", "data:"],
    connectSrc: ["'self'"],
    baseUri: ["'none'"],
    formAction: ["'none'"],
    frameAncestors: ["'none'"],
  },
  xFrameOptions: "DENY",
  // That is for whoever provides TLS to decide.
  strictTransportSecurity: false,
});

/** Every route, behind its guards. */
export function createApp(options: AppOptions, catalogue: PluginCatalogue, streams: EventStreams): Hono {
  const { monitor, host, token, address, allowedHosts, log } = options;
  const app = new Hono();

  app.use(HEADERS, checkHost(address, allowedHosts));
  app.use("/api/*", checkToken(token));
  app.use("/metrics", checkToken(token));

  app.route("/api/services", serviceRoutes(monitor));
  app.route("/api/plugins", settingRoutes(host));
  app.get("/api/plugins", async (c) =>
    c.json({ version: 1, ...(await catalogue.describe()), notifiers: monitor.notifiers() }),
  );
  app.get("/api/events", (c) => {
    const headers = { "Content-Type": "text/event-stream", "X-Accel-Buffering": "no" };
    // Nobody would read or cancel the stream of a HEAD request.
    return c.req.method === "HEAD" ? c.body(null, 200, headers) : c.body(streams.open(), 200, headers);
  });

  app.get("/metrics", (c) =>
    c.body(formatMetrics(monitor), 200, { "Content-Type": "text/plain; version=0.0.4; charset=utf-8" }),
  );
  app.get("/healthz", (c) => {
    if (monitor.storageError === undefined) return c.json({ status: "ok" });
    throw new HttpError("storage", "Results cannot be saved. See the monitor's log.");
  });
  app.route("/", pageRoutes());

  app.notFound(() => {
    throw new HttpError("not-found", "There is no such route. See docs/monitor-api.md.");
  });
  app.onError((error, c) => {
    const { code, message, issues, status } = toHttpError(error);
    if (code === "internal") log(`${c.req.method} ${c.req.path} failed: ${error.message}`);
    return c.json({ error: { code, message, issues } }, status);
  });
  return app;
}
