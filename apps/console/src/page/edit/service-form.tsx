import type { Service } from "@partwise/monitor";
import { type ReactNode, useMemo } from "react";
import { type Issue, request, servicePath } from "../api/request.js";
import type { Plugin } from "../api/responses.js";
import { useAction } from "../api/use-action.js";
import { SchemaForm, type Values } from "../form/schema-form.js";
import { navigate } from "../shell/route.js";
import { Notice } from "../ui/notice.js";
import { SCHEDULE, serviceSchema } from "./service-schema.js";

/** The form of a new service, or of `service`. */
export function ServiceForm({ plugin, service }: { plugin: Plugin; service?: Service }): ReactNode {
  const { isBusy, error, perform } = useAction();
  const schema = useMemo(() => serviceSchema(plugin.parameters), [plugin.parameters]);
  const issues = useMemo(() => error?.issues.map(placeInForm), [error]);

  async function save({ name = "", parameters, schedule }: Values): Promise<void> {
    const definition = { name, check: service?.check ?? plugin.id, parameters, ...Object(schedule) };
    const saved = service
      ? await request<Service>("PUT", servicePath(service.id), definition)
      : await request<Service>("POST", "/services", definition);

    navigate(servicePath(saved.id), { replace: true });
  }

  return (
    <SchemaForm
      schema={schema}
      initial={service ? toValues(service) : {}}
      issues={issues}
      onSubmit={(values) => perform(() => save(values))}
    >
      <Notice>{error && `Not saved: ${error.message}`}</Notice>
      <div className="row">
        <button type="submit" className="primary" aria-disabled={isBusy}>
          Save
        </button>
        <a className="button" href={service ? `#${servicePath(service.id)}` : "#/add"}>
          Cancel
        </a>
      </div>
    </SchemaForm>
  );
}

function toValues({ name, parameters, interval, timeout, retries, retryInterval }: Service): Values {
  return { name, parameters, schedule: { interval, timeout, retries, retryInterval } };
}

function placeInForm({ path, message }: Issue): Issue {
  return { path: Object.hasOwn(SCHEDULE, path[0] ?? "") ? ["schedule", ...path] : path, message };
}
