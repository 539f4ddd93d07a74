import type { ReactNode } from "react";
import type { PluginList } from "../api/responses.js";
import { useResource } from "../api/use-resource.js";
import { Loading } from "../ui/loading.js";
import { Notice } from "../ui/notice.js";
import { PageHeading } from "../ui/page-heading.js";
import { NotifierList } from "./notifier-list.js";
import { PluginRow } from "./plugin-row.js";

const SECTIONS = [
  { point: "partwise.check", title: "Checks" },
  { point: "partwise.notifier", title: "Notifiers" },
];

/** What is installed, what it may do, and what is wrong with it. */
export function PluginsPage(): ReactNode {
  const { data, error } = useResource<PluginList>("/plugins", { topic: "plugins" });
  if (!data) return <Loading error={error} />;

  return (
    <>
      <PageHeading title="Plugins" note="Changes in the plugins folder show here without a restart." />
      {data.problems.map(({ plugin, message }) => (
        <Notice key={`${plugin} ${message}`}>
          <strong>{plugin}</strong> {message}
        </Notice>
      ))}
      {SECTIONS.map(({ point, title }) => (
        <section key={point} className="card" aria-label={title}>
          <h2 className="padded">{title}</h2>
          <ul>
            {data.plugins
              .filter((plugin) => plugin.point === point)
              .map((plugin) => (
                <PluginRow key={`${plugin.id} ${plugin.package} ${plugin.version}`} plugin={plugin} />
              ))}
          </ul>
        </section>
      ))}
      <NotifierList />
    </>
  );
}
