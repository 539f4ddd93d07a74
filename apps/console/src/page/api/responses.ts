import type { Permissions } from "@partwise/contracts";
import type { NotifierStatus, Service, ServiceState } from "@partwise/monitor";
import type { RJSFSchema } from "@rjsf/utils";

/** A check's status, or `"pending"`. */
export type Status = ServiceState["status"];

/** The answer of `GET /api/services`. */
export interface ServiceList {
  readonly services: readonly Service[];
  readonly total: number;
  readonly counts: Readonly<Record<Status, number>>;
}

/** One check or notifier. */
export interface Plugin {
  readonly id: string;
  readonly package: string;
  readonly version: string;
  readonly point: "partwise.check" | "partwise.notifier";
  readonly description?: string;
  readonly isolation: string;
  readonly state: "idle" | "loaded" | "disabled";
  readonly shadowedBy?: string;
  readonly parameters?: RJSFSchema;
  readonly permissions: Permissions;
  readonly withheld: readonly string[];
  readonly error?: string;
}

/** The answer of `GET /api/plugins`. */
export interface PluginList {
  readonly plugins: readonly Plugin[];
  readonly problems: readonly { readonly plugin: string; readonly message: string }[];
  readonly notifiers: readonly NotifierStatus[];
}
