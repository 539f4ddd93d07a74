import type { ReactNode } from "react";
import type { ServiceList } from "../api/responses.js";
import { formatValue } from "../ui/format.js";
import { StatusBadge } from "../ui/status-badge.js";

const STATUSES = ["critical", "warning", "unknown", "pending", "ok"] as const;

interface Props {
  readonly counts: ServiceList["counts"];
  readonly all: number;
  /** A status, or `""` for all. */
  readonly chosen: string;
  readonly onChoose: (status: string) => void;
}

/** The count of each status, as buttons that filter. */
export function StatusFilter({ counts, all, chosen, onChoose }: Props): ReactNode {
  return (
    <fieldset className="counts" aria-label="Filter by status">
      <button type="button" aria-pressed={chosen === ""} onClick={() => onChoose("")}>
        <span className="muted">All</span>
        <strong>{formatValue(all)}</strong>
      </button>
      {STATUSES.map((status) => (
        <button
          key={status}
          type="button"
          className={counts[status] === 0 ? "none" : undefined}
          aria-pressed={chosen === status}
          onClick={() => onChoose(chosen === status ? "" : status)}
        >
          <StatusBadge status={status} />
          <strong>{formatValue(counts[status])}</strong>
        </button>
      ))}
    </fieldset>
  );
}
