import type { Service } from "@partwise/monitor";
import type { ReactNode } from "react";
import { servicePath } from "../api/request.js";
import { useResource } from "../api/use-resource.js";
import { HistoryView } from "../history/history-view.js";
import { formatInterval } from "../ui/format.js";
import { Loading } from "../ui/loading.js";
import { PageHeading } from "../ui/page-heading.js";
import { ParameterList } from "./parameter-list.js";
import { ServiceActions } from "./service-actions.js";
import { StateCard } from "./state-card.js";

/** One service: its state and its history. */
export function ServicePage({ id }: { id: string }): ReactNode {
  const { data: service, error } = useResource<Service>(servicePath(id), { topic: "services", id });
  if (!service || error?.status === 404) return <Loading error={error} />;

  const origin = service.source === "config" ? " · read-only here: change it in the config file" : "";
  const note = `${service.check} check, every ${formatInterval(service.interval)}${origin}`;

  return (
    <>
      <PageHeading title={service.name} note={note}>
        <ServiceActions service={service} />
      </PageHeading>
      <StateCard service={service} />
      <HistoryView service={service}>
        <ParameterList parameters={service.parameters} />
      </HistoryView>
    </>
  );
}
