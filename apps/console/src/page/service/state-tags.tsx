import type { ServiceState } from "@partwise/monitor";
import type { ReactNode } from "react";

/** Whether a problem is still being retried. */
export function isSoft({ status, confirmedStatus }: ServiceState): boolean {
  return status !== confirmedStatus;
}

/** Whether notifications are held back at this moment. */
export function isSilenced({ silencedUntil }: ServiceState): boolean {
  return silencedUntil !== undefined && Date.parse(silencedUntil) > Date.now();
}

/** The tags beside a status. */
export function StateTags({ state }: { state: ServiceState }): ReactNode {
  return (
    <>
      {state.fault && <span className="tag unknown">Plugin fault</span>}
      {isSoft(state) && <span className="tag">Retrying</span>}
      {state.acknowledged && <span className="tag">Acknowledged</span>}
      {isSilenced(state) && <span className="tag">Silenced</span>}
    </>
  );
}
