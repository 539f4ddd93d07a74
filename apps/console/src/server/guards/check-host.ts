import { isIP, isIPv6 } from "node:net";
import type { MiddlewareHandler } from "hono";
import { HttpError } from "../http-error.js";

const LOOPBACK = ["localhost", "127.0.0.1", "[::1]"];

/** Whether listening on an address means listening on all of them. */
export function isWildcard(address: string): boolean {
  return ["0.0.0.0", "[::]"].includes(nameOf(address));
}

/** Refuses a request for a name that is not ours, which stops DNS rebinding, and one from another site's page. */
export function checkHost(address: string, allowedHosts: readonly string[]): MiddlewareHandler {
  const allowed = new Set(allowedHosts.map(nameOf));
  const ours = new Set([...LOOPBACK, nameOf(address), ...allowed]);

  // Behind NAT or a container's port we cannot know our address. Rebinding needs a name, so any address is safe.
  const takesAnyAddress = isWildcard(address);
  const isOurs = (name: string): boolean =>
    ours.has(name) || (takesAnyAddress && isIP(name.replace(/^\[|\]$/g, "")) !== 0);

  return async (c, next) => {
    const host = c.req.header("Host") ?? "";
    if (!isOurs(nameOf(host)))
      throw new HttpError("forbidden", "This host name is not allowed. Add it to monitor.allowedHosts.");

    const origin = c.req.header("Origin");
    if (origin !== undefined && !isOwnPage(origin, host, allowed))
      throw new HttpError("forbidden", "A page of another origin may not use this API.");

    await next();
  };
}

/** A proxy may put our own address in `Host`, so a page under an allowed name counts too. */
function isOwnPage(origin: string, host: string, allowed: ReadonlySet<string>): boolean {
  if (!URL.canParse(origin)) return false;

  const page = new URL(origin);
  return page.host === host.toLowerCase() || allowed.has(page.hostname);
}

/** A host's name as a URL spells it, without the port. It is empty for what is not a host. */
function nameOf(host: string): string {
  const url = `http://${isIPv6(host) ? `[${host}]` : host}`;
  return URL.canParse(url) && !/[/\\@?#]/.test(host) ? new URL(url).hostname : "";
}
