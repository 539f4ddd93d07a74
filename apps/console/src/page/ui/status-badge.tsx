import type { ReactNode } from "react";
import type { Status } from "../api/responses.js";

/** Each status in words. */
export const STATUS_LABELS: Readonly<Record<Status, string>> = {
  critical: "Critical",
  warning: "Warning",
  unknown: "Unknown",
  pending: "Pending",
  ok: "OK",
};

const CIRCLE = "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13Z";
const SHAPES: Readonly<Record<Status, string>> = {
  critical: "M5.3 1.5h5.4l3.8 3.8v5.4l-3.8 3.8H5.3l-3.8-3.8V5.3ZM6 6l4 4M10 6l-4 4",
  warning: "M8 1.8l6.7 12H1.3ZM8 6.5V9M8 11.4v.1",
  unknown: `${CIRCLE}M6.2 6.4A1.8 1.8 0 1 1 8 8.3v.5M8 11.3v.1`,
  pending: `${CIRCLE}M8 4.8V8l2 1.5`,
  ok: `${CIRCLE}M5.3 8.2l1.9 1.9l3.5-3.9`,
};

/** A status as a shape, a word and a colour. */
export function StatusBadge({ status }: { status: Status }): ReactNode {
  return (
    <span className={`status ${status}`}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={SHAPES[status]} />
      </svg>
      {STATUS_LABELS[status]}
    </span>
  );
}
