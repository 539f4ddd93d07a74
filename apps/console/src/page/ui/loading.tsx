import type { ReactNode } from "react";
import { Notice } from "./notice.js";

/** Shown while data loads, or says why it failed to load. */
export function Loading({ error }: { error: Error | undefined }): ReactNode {
  return error ? <Notice>{error.message}</Notice> : <p className="empty muted">Loading…</p>;
}
