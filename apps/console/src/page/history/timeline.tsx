import type { Sample } from "@partwise/monitor";
import type { ReactNode } from "react";
import { formatInterval, formatMoment } from "../ui/format.js";
import { STATUS_LABELS } from "../ui/status-badge.js";
import { useNow } from "../ui/use-now.js";

const MOST_SLOTS = 60;
const SEVERITY = ["ok", "unknown", "warning", "critical"] as const;

interface Props {
  readonly samples: readonly Sample[];
  readonly seconds: number;
  readonly interval: number;
}

/** The worst status of each stretch of time. A worse one is a taller bar, as well as another colour. */
export function Timeline({ samples, seconds, interval }: Props): ReactNode {
  const now = useNow(5000);

  // A slot shorter than the interval would look like a missed run.
  const count = Math.min(MOST_SLOTS, Math.ceil(seconds / interval));
  const length = (seconds * 1000) / count;
  const first = Math.floor(now / length) - count + 1;

  const worst = new Map<number, Sample>();
  for (const sample of samples) {
    const slot = Math.floor(Date.parse(sample.at) / length);
    const worstSoFar = worst.get(slot)?.status ?? "ok";
    if (SEVERITY.indexOf(sample.status) >= SEVERITY.indexOf(worstSoFar)) worst.set(slot, sample);
  }

  const slots = Array.from({ length: count }, (_, index) => first + index);
  const seen = SEVERITY.filter((status) => samples.some((sample) => sample.status === status));
  const summary = seen.map((status) => STATUS_LABELS[status]).join(", ") || "none";

  return (
    <div>
      <div className="timeline" role="img" aria-label={`Statuses in this range: ${summary}`}>
        {slots.map((slot) => (
          <span key={slot} className={worst.get(slot)?.status} title={describe(worst.get(slot))} />
        ))}
      </div>
      <div className="row apart muted small">
        <span>{formatInterval(seconds)} ago</span>
        <span>now</span>
      </div>
    </div>
  );
}

function describe(sample: Sample | undefined): string {
  if (!sample) return "No runs";
  return `${STATUS_LABELS[sample.status]}, ${formatMoment(sample.at)}\n${sample.message}`;
}
