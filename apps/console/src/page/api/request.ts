import { currentToken, setSession } from "./token.js";

/** What is wrong with one field. */
export interface Issue {
  readonly path: readonly (string | number)[];
  readonly message: string;
}

/** An error response. The status is 0 if there was no response. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly status = 0,
    readonly issues: readonly Issue[] = [],
  ) {
    super(message);
  }

  /** Anything that was thrown, in this form. */
  static from(thrown: unknown): ApiError {
    return thrown instanceof ApiError ? thrown : new ApiError(String(thrown));
  }
}

/** Calls a route under `/api`, and gives its JSON. */
export async function request<Answer>(method: string, path: string, body?: unknown): Promise<Answer> {
  const response = await send(path, { method, body: JSON.stringify(body) });
  return JSON.parse((await response.text()) || "null");
}

/** Calls a route under `/api`, and gives the response if it is a success. A refused token is forgotten. */
export async function send(path: string, init: RequestInit): Promise<Response> {
  const token = currentToken();
  // No real token has characters that a header cannot carry, so the monitor may as well refuse it.
  const headers = new Headers({ authorization: `Bearer ${token?.replace(/[^ -~]/g, "?")}` });
  if (init.body) headers.set("content-type", "application/json");

  const response = await fetch(`api${path}`, { ...init, headers }).catch(() => {
    throw new ApiError("The monitor does not answer. Check that it is running, then try again.");
  });
  if (response.ok) return response;

  if (response.status === 401 && token === currentToken()) setSession({ wasRefused: true });

  const { error } = await response.json().catch(() => ({}));
  const message = error?.message ?? `The monitor answered with status ${response.status}.`;
  throw new ApiError(message, response.status, error?.issues);
}

/** A service's path, both in the API and in the page's routes. */
export function servicePath(id: string): string {
  return `/services/${encodeURIComponent(id)}`;
}
