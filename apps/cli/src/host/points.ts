import {
  checkPoint,
  compositeScannerPoint,
  extractorPoint,
  type IExtensionPoint,
  notifierPoint,
  reporterPoint,
  scannerPoint,
} from "@partwise/contracts";

/** The extension points that the command offers. */
export const POINTS: readonly IExtensionPoint[] = [
  scannerPoint,
  compositeScannerPoint,
  extractorPoint,
  reporterPoint,
  checkPoint,
  notifierPoint,
];
