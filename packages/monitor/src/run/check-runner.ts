import { setTimeout as sleep } from "node:timers/promises";
import { type CheckResult, checkPoint, type ICheck } from "@partwise/contracts";
import { type Host, type Instance, PluginError } from "@partwise/host";
import { isProcessFailure } from "@partwise/internal";
import { invalid } from "../monitor-error.js";
import type { Definition } from "../services/definition.js";
import { forbiddenPrograms } from "../services/programs.js";
import type { Lanes } from "./lanes.js";

/** Failures that take a whole process down, and so may be another service's doing. */

/** After a timeout the host ends the process once it is idle. A call to clean up would keep it from that. */
const SETTLE_MS = 100;

/** A stuck process never answers the call to clean up. */
const CLEAN_UP_MS = 500;

/**
 * Runs one service's check. Services of one plugin share its process. When that breaks down, each that was
 * running tries again in a process of its own, and the one that fails there too stays apart until it answers.
 */
export class CheckRunner {
  readonly #host: Host;
  readonly #lanes: Lanes;
  readonly #definition: Definition;
  /** Absent for a fixed service, which may run any program. */
  readonly #programFolders: readonly string[] | undefined;
  #instance: Instance<ICheck> | undefined;
  #isQuarantined = false;
  #isRetired = false;
  #isRunning = false;

  constructor(host: Host, lanes: Lanes, definition: Definition, programFolders?: readonly string[]) {
    this.#host = host;
    this.#lanes = lanes;
    this.#definition = definition;
    this.#programFolders = programFolders;
  }

  /** Whatever the plugin returned, unchecked. */
  async run(): Promise<unknown> {
    this.#isRunning = true;
    try {
      if (this.#isQuarantined) return await this.#lanes.offenders(() => this.#runApart());
      return await this.#runShared();
    } catch (error) {
      if (this.#isQuarantined || !this.#isBreakdown(error)) throw error;
      return await this.#lanes.suspects(() => this.#runApart());
    } finally {
      this.#isRunning = false;
      if (this.#isRetired) await this.#release();
    }
  }

  /** Lets go of the instance, now or when the run in progress ends, and starts nothing more. */
  async retire(): Promise<void> {
    this.#isRetired = true;
    if (!this.#isRunning) await this.#release();
  }

  async #runShared(): Promise<CheckResult> {
    try {
      return await this.#execute(false);
    } catch (error) {
      if (!(error instanceof PluginError)) throw error;

      // Other services' failures can have disabled the plugin, and an unload disposes every instance.
      if (error.code === "disabled") await this.#host.unload(checkPoint, this.#definition.check);
      else if (error.code !== "disposed") throw error;

      return this.#execute(false);
    }
  }

  async #runApart(): Promise<CheckResult> {
    this.#isQuarantined = false;
    try {
      return await this.#execute(true);
    } catch (error) {
      this.#isQuarantined = this.#isBreakdown(error);
      throw error;
    } finally {
      await this.#release();
    }
  }

  async #execute(ownProcess: boolean): Promise<CheckResult> {
    if (this.#isRetired) throw new Error("The service was changed, removed or stopped.");

    const { check, parameters, timeout } = this.#definition;
    this.#refuseForbiddenPrograms();

    try {
      const options = { parameters, ownProcess, timeout: timeout && Math.round(timeout * 1000) };
      this.#instance ??= await this.#host.create(checkPoint, check, options);
      return await this.#instance.service.execute();
    } catch (error) {
      if (error instanceof PluginError && error.code === "timeout") await sleep(SETTLE_MS);
      if (error instanceof PluginError && error.code !== "threw") await this.#release();
      throw error;
    }
  }

  /** Before every run, since a link can be pointed elsewhere at any time. */
  #refuseForbiddenPrograms(): void {
    if (!this.#programFolders) return;

    const { check, parameters } = this.#definition;
    const issues = forbiddenPrograms(this.#host.info(checkPoint, check), parameters, this.#programFolders);
    if (issues.length > 0) throw invalid(issues);
  }

  #isBreakdown(error: unknown): boolean {
    if (!(error instanceof PluginError) || !isProcessFailure(error.code)) return false;
    return this.#host.info(checkPoint, this.#definition.check).isolation !== "inline";
  }

  async #release(): Promise<void> {
    const instance = this.#instance;
    if (!instance) return;
    this.#instance = undefined;

    // A failed clean-up says nothing about the service.
    const disposal = instance.dispose().catch(() => {});
    await Promise.race([disposal, sleep(CLEAN_UP_MS, undefined, { ref: false })]);
  }
}
