import { setTimeout as sleep } from "node:timers/promises";
import { checkPoint, type IExtensionPoint, notifierPoint } from "@partwise/contracts";
import type { Host, PluginError, PluginInfo } from "@partwise/host";

const POINTS: readonly IExtensionPoint[] = [checkPoint, notifierPoint];

/** A plugin that hangs while it loads must not hold up the forms of the others. */
const LOAD_WAIT_MS = 2000;

type Shown = "id" | "package" | "version" | "description" | "isolation" | "state" | "shadowedBy";

/** A plugin, as the API shows it. */
interface ListedPlugin extends Pick<PluginInfo, Shown | "parameters" | "permissions" | "withheld"> {
  readonly point: string;
  /** Why it fails to load. */
  readonly error: string | undefined;
}

/** The check and notifier plugins, and the packages that could not be read. */
interface Listing {
  readonly plugins: readonly ListedPlugin[];
  readonly problems: readonly Pick<PluginError, "plugin" | "code" | "stage" | "message">[];
}

/** One attempt to load every plugin. */
interface LoadAttempt {
  readonly errors: Map<string, string>;
  readonly ready: Promise<unknown>;
}

/** Lists the monitor's plugins, and loads each once to learn whether it can be. */
export class PluginCatalogue {
  readonly #host: Host;
  readonly #onLateError: () => void;
  #attempt: LoadAttempt | undefined;

  /** `onLateError` is called when a plugin fails after a listing has gone out without it. */
  constructor(host: Host, onLateError: () => void) {
    this.#host = host;
    this.#onLateError = onLateError;
  }

  async describe(): Promise<Listing> {
    this.#attempt ??= this.#loadAll();
    const { errors, ready } = this.#attempt;
    await ready;

    const plugins = this.#host
      .list()
      .filter((plugin) => POINTS.some(({ id }) => id === plugin.point.id))
      .map((plugin) => listed(plugin, plugin.shadowedBy ? undefined : errors.get(keyOf(plugin))));
    const problems = this.#host
      .problems(POINTS)
      .map(({ plugin, code, stage, message }) => ({ plugin, code, stage, message }));
    return { plugins, problems };
  }

  /** Makes the next listing load the plugins again. */
  forget(): void {
    this.#attempt = undefined;
  }

  #loadAll(): LoadAttempt {
    const errors = new Map<string, string>();
    let isLate = false;

    const loads = POINTS.flatMap((point) =>
      this.#host.list(point).map((plugin) =>
        // Validating loads a plugin without making an instance. That parameters are missing is no error.
        this.#host.validate(point, plugin.id, {}).catch((error: Error) => {
          errors.set(keyOf(plugin), error.message);
          if (isLate) this.#onLateError();
        }),
      ),
    );
    const timeout = sleep(LOAD_WAIT_MS, undefined, { ref: false }).then(() => {
      isLate = true;
    });
    return { errors, ready: Promise.race([Promise.all(loads), timeout]) };
  }
}

function keyOf({ point, id }: PluginInfo): string {
  return `${point.id} ${id}`;
}

function listed(plugin: PluginInfo, error: string | undefined): ListedPlugin {
  const { id, version, description, isolation, state, shadowedBy, parameters, permissions, withheld } =
    plugin;
  return {
    id,
    package: plugin.package,
    version,
    point: plugin.point.id,
    description,
    isolation,
    state,
    shadowedBy,
    parameters,
    permissions,
    withheld,
    error,
  };
}
