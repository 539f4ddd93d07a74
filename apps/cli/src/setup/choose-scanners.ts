import { compositeScannerPoint, extractorPoint, reporterPoint, scannerPoint } from "@partwise/contracts";
import { parseSelector } from "@partwise/internal";
import type { ScannerChoice } from "@partwise/scan";
import { UsageError } from "../usage-error.js";
import { isBuiltIn } from "./host-options.js";
import type { Setup } from "./open-host.js";

/** The scanners of a run: those asked for, or else `secrets` and all that were added. Each instance runs. */
export function chooseScanners(
  { host, config, configured }: Setup,
  asked: readonly string[] | undefined,
): ScannerChoice[] {
  const instances = config?.plugins ?? [];
  const scanners = [...host.list(scannerPoint), ...host.list(compositeScannerPoint)];
  const mentioned = [...configured, ...instances.map(({ id }) => id)];
  const added = scanners.filter((plugin) => !isBuiltIn(plugin) || mentioned.includes(plugin.id));
  const use = [...new Set(asked ?? config?.scan?.use ?? ["secrets", ...added.map(({ id }) => id)])];

  const leftOut = configured.filter(
    (id) =>
      scanners.some((plugin) => plugin.id === id) &&
      !use.some((selector) => parseSelector(selector).id === id),
  );
  if (leftOut.length > 0) {
    throw new UsageError(
      ...leftOut.map(
        (id) =>
          `--param names "${id}", which is not among the scanners to run. Add --use ${id}, or drop the --param.`,
      ),
    );
  }

  return use.flatMap((selector): ScannerChoice[] => {
    const { id, range } = parseSelector(selector);
    const own = instances.filter((instance) => instance.id === id);
    if (own.length === 0) return [{ id: selector }];
    return own.map(({ type, parameters }) => ({ id: range === undefined ? type : selector, parameters }));
  });
}

/** A scan has one instance of each extractor and reporter, so a config that asks for another is refused. */
export function checkSingleInstances({ host, config }: Setup): void {
  for (const point of [extractorPoint, reporterPoint]) {
    for (const { id, version } of host.list<unknown>(point)) {
      const [first, second] = config?.plugins.filter((instance) => instance.id === id) ?? [];
      if (second)
        throw new UsageError(`The config lists "${id}" twice, but only scanners can run twice. Keep one.`);

      if (first && host.info<unknown>(point, first.type).version !== version)
        throw new UsageError(
          `The config asks for "${first.type}", but ${version} comes first. Remove that version.`,
        );
    }
  }
}
