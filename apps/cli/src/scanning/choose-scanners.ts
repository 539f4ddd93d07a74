import { compositeScannerPoint, extractorPoint, reporterPoint, scannerPoint } from "@partwise/contracts";
import { parseSelector } from "@partwise/internal";
import type { ScannerChoice } from "@partwise/scan";
import { findDiscoveryFailure } from "../host/find-discovery-failure.js";
import { isBuiltIn } from "../host/host-options.js";
import type { HostContext } from "../host/with-host.js";
import { UsageError } from "../usage-error.js";

/** Lists every instance of the requested scanners. The default is `secrets` and all added scanners. */
export function chooseScanners(
  { host, config, parameterIds }: HostContext,
  requested: readonly string[] | undefined,
): ScannerChoice[] {
  const instances = config?.plugins ?? [];
  const scanners = [...host.list(scannerPoint), ...host.list(compositeScannerPoint)];
  const mentioned = [...parameterIds, ...instances.map(({ id }) => id)];
  const added = scanners.filter((plugin) => !isBuiltIn(plugin) || mentioned.includes(plugin.id));
  const use = [...new Set(requested ?? config?.scan?.use ?? ["secrets", ...added.map(({ id }) => id)])];

  const leftOut = parameterIds.filter(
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

  // A broken scanner is a problem in the report only if it is known by this very name. Otherwise the name may be wrong.
  for (const selector of use.filter((one) => !scanners.some(({ id }) => id === parseSelector(one).id))) {
    const failure = findDiscoveryFailure(host, selector);
    if (failure && failure.plugin !== selector) throw failure;
  }

  return use.flatMap((selector): ScannerChoice[] => {
    const { id, range } = parseSelector(selector);
    const own = instances.filter((instance) => instance.id === id);
    if (own.length === 0) return [{ id: selector }];
    return own.map(({ type, parameters }) => ({ id: range === undefined ? type : selector, parameters }));
  });
}

/** A scan has one instance of each extractor and reporter, so a config that asks for another is refused. */
export function checkSingleInstances({ host, config }: HostContext): void {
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
