import type { ReactNode } from "react";
import type { PluginList } from "../api/responses.js";
import { useResource } from "../api/use-resource.js";
import { Loading } from "../ui/loading.js";
import { PageHeading } from "../ui/page-heading.js";
import { ServiceForm } from "./service-form.js";

/** Adds a service: first the choice of a check, then its form. */
export function AddPage({ check }: { check: string | undefined }): ReactNode {
  const { data, error } = useResource<PluginList>("/plugins", { topic: "plugins" });
  if (!data) return <Loading error={error} />;

  const checks = data.plugins.filter(({ point, shadowedBy }) => point === "partwise.check" && !shadowedBy);
  const chosen = checks.find(({ id }) => id === check);

  if (chosen) {
    return (
      <div className="narrow stack">
        <PageHeading title={`New ${chosen.id} service`} note={chosen.description} />
        <ServiceForm plugin={chosen} />
      </div>
    );
  }

  return (
    <>
      <PageHeading title="Add a service" note="Choose what to check." />
      <ul className="choices">
        {checks.map(({ id, description, error }) => (
          <li key={id}>
            <a className="card padded" href={`#/add/${encodeURIComponent(id)}`}>
              <strong>
                {id} {error && <span className="tag critical">Fails to load</span>}
              </strong>
              <span className="muted">{description}</span>
            </a>
          </li>
        ))}
      </ul>
      <p className="muted">
        Need another? Start one with <code>create-plugin --kind check</code>. Once it is in the monitor’s{" "}
        <code>plugins</code> folder, it appears here with a form of its own.
      </p>
    </>
  );
}
