import type { Service } from "@partwise/monitor";
import type { ReactNode } from "react";
import { servicePath } from "../api/request.js";
import type { PluginList } from "../api/responses.js";
import { useResource } from "../api/use-resource.js";
import { Loading } from "../ui/loading.js";
import { Notice } from "../ui/notice.js";
import { PageHeading } from "../ui/page-heading.js";
import { ServiceForm } from "./service-form.js";

/** Changes a service. */
export function EditPage({ id }: { id: string }): ReactNode {
  const { data: service, error } = useResource<Service>(servicePath(id), { topic: "plugins" });
  const list = useResource<PluginList>("/plugins", { topic: "plugins" });
  if (!service || !list.data) return <Loading error={error ?? list.error} />;

  const check = service.check.replace(/(?!^)@.*/, "");
  const plugin = list.data.plugins.find(
    ({ id, point, shadowedBy }) => id === check && point === "partwise.check" && !shadowedBy,
  );
  const isFixed = service.source === "config";

  return (
    <div className="narrow stack">
      <PageHeading title={`Edit ${service.name}`} note={plugin?.description} />
      {isFixed && <Notice tone="pending">This service comes from the config file. Change it there.</Notice>}
      {!plugin && <Notice>The check “{check}” is not installed. Put it back to edit this service.</Notice>}
      {plugin && !isFixed && <ServiceForm plugin={plugin} service={service} />}
    </div>
  );
}
