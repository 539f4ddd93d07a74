import type { ReactNode } from "react";
import type { ServiceList } from "../api/responses.js";
import { useResource } from "../api/use-resource.js";
import { navigate, useRoute } from "../shell/route.js";
import { formatValue } from "../ui/format.js";
import { Loading } from "../ui/loading.js";
import { Notice } from "../ui/notice.js";
import { PageHeading } from "../ui/page-heading.js";
import { Pager } from "./pager.js";
import { ServiceTable } from "./service-table.js";
import { StatusFilter } from "./status-filter.js";
import { Welcome } from "./welcome.js";

const PAGE_SIZE = 50;

/** Every service, problems first. The filter is in the address, so it can be shared and returned to. */
export function OverviewPage(): ReactNode {
  const { query } = useRoute();
  const status = query.get("status") ?? "";
  const q = query.get("q") ?? "";
  const offset = query.get("offset") ?? "";

  const search = toQuery({ status, q, offset, limit: String(PAGE_SIZE) });
  const { data, error } = useResource<ServiceList>(`/services${search}`, { topic: "services", pause: 1000 });
  if (!data) return <Loading error={error} />;

  const count = Object.values(data.counts).reduce((sum, each) => sum + each, 0);
  if (count === 0 && !q) return <Welcome />;

  function show(change: Record<string, string>): void {
    navigate(`/${toQuery({ status, q, ...change })}`, { replace: true });
  }

  return (
    <>
      <PageHeading title="Services" note={summarize(data.counts, count)}>
        <input
          type="search"
          aria-label="Search services"
          placeholder="Search services"
          value={q}
          onChange={({ target }) => show({ q: target.value })}
        />
        <a className="button primary" href="#/add">
          Add service
        </a>
      </PageHeading>
      {error && error.status > 0 && <Notice>{error.message}</Notice>}
      <StatusFilter
        counts={data.counts}
        all={count}
        chosen={status}
        onChoose={(status) => show({ status })}
      />
      <div className="card">
        {data.services.length > 0 ? (
          <ServiceTable services={data.services} />
        ) : (
          <p className="empty muted">
            No services match. <a href="#/">Show all</a>
          </p>
        )}
      </div>
      <Pager
        offset={Number(offset) || 0}
        size={PAGE_SIZE}
        total={data.total}
        onMove={(to) => show({ offset: String(to) })}
      />
    </>
  );
}

function toQuery(values: Record<string, string>): string {
  const query = new URLSearchParams(Object.entries(values).filter(([, value]) => value !== ""));
  return query.size > 0 ? `?${query}` : "";
}

function summarize({ critical, warning, unknown }: ServiceList["counts"], count: number): string {
  const problems = critical + warning + unknown;
  if (problems === 0) return "Nothing needs attention";

  return `${formatValue(problems)} of ${formatValue(count)} ${problems === 1 ? "needs" : "need"} attention`;
}
