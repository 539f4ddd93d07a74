import type { Service } from "@partwise/monitor";
import type { ReactNode } from "react";
import { Age } from "../ui/age.js";
import { formatMoment } from "../ui/format.js";
import { Notice } from "../ui/notice.js";
import { STATUS_LABELS, StatusBadge } from "../ui/status-badge.js";
import { isSilenced, isSoft } from "./state-tags.js";

/** The last result, and what has been done about it. */
export function StateCard({ service }: { service: Service }): ReactNode {
  const { state } = service;
  const { acknowledged, silencedUntil } = state;

  return (
    <section className="card padded stack" aria-label="Current state">
      <div className="state">
        <div>
          <div role="status">
            <StatusBadge status={state.status} />
          </div>
          <p className="output">{state.message}</p>
        </div>
        <dl className="facts">
          <dt>State</dt>
          <dd>{describeConfirmation(service)}</dd>
          <dt>For</dt>
          <dd>
            <Age at={state.since} />
          </dd>
          <dt>Checked</dt>
          <dd>
            <Age at={state.checkedAt} suffix=" ago" />
          </dd>
        </dl>
      </div>
      {state.details && <pre>{state.details}</pre>}
      {state.fault && (
        <Notice>
          {state.fault === state.message ? "The check cannot run." : state.fault} The service keeps its
          settings and history. See <a href="#/plugins">Plugins</a>.
        </Notice>
      )}
      {acknowledged && (
        <Notice tone="pending">
          Acknowledged <Age at={acknowledged.at} suffix=" ago" />
          {acknowledged.note && `: ${acknowledged.note}`}
        </Notice>
      )}
      {silencedUntil && isSilenced(state) && (
        <Notice tone="pending">Silenced until {formatMoment(silencedUntil)}</Notice>
      )}
    </section>
  );
}

function describeConfirmation({ state, retries }: Service): string {
  if (state.status === "pending") return "Not run yet";
  if (!isSoft(state)) return "Confirmed";

  return `Soft, try ${state.attempts} of ${retries + 1} (was ${STATUS_LABELS[state.confirmedStatus]})`;
}
