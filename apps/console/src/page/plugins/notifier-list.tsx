import type { ReactNode } from "react";
import type { PluginList } from "../api/responses.js";
import { useResource } from "../api/use-resource.js";
import { StatusBadge } from "../ui/status-badge.js";

/** Where notifications go, and whether they arrive. */
export function NotifierList(): ReactNode {
  // Deliveries follow the services' changes, not the plugins'.
  const { data } = useResource<PluginList>("/plugins", { topic: "services", pause: 5000 });

  return (
    <section className="card padded stack">
      <h2>Deliveries</h2>
      {data?.notifiers.length === 0 && (
        <p className="muted">Nobody is told of problems yet. Add a notifier to the config file.</p>
      )}
      <ul className="events">
        {data?.notifiers.map(({ name, notifier, pending, lastError }) => (
          <li key={name}>
            <StatusBadge status={lastError ? "critical" : "ok"} />
            <span className="output">
              <strong>{name}</strong> <code className="muted">{notifier}</code> {lastError}
            </span>
            <span className="muted">{pending} waiting</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
