import { hash, timingSafeEqual } from "node:crypto";
import type { MiddlewareHandler } from "hono";
import { HttpError } from "../http-error.js";

/** Accepts only requests that carry the token, and keeps the response out of caches. */
export function checkToken(token: string): MiddlewareHandler {
  // Digests have one length, so the time taken tells nothing of the token's.
  const expected = hash("sha256", token, "buffer");

  return async (c, next) => {
    c.header("Cache-Control", "no-store");

    const given = /^Bearer +(\S+)$/i.exec(c.req.header("Authorization") ?? "")?.[1] ?? "";
    if (!timingSafeEqual(hash("sha256", given, "buffer"), expected)) {
      c.header("WWW-Authenticate", "Bearer");
      throw new HttpError(
        "unauthorized",
        'The token is missing or wrong. Send "Authorization: Bearer TOKEN".',
      );
    }
    await next();
  };
}
