import { setTimeout as sleep } from "node:timers/promises";
import { type CheckResult, checkPoint, type ICheck } from "@partwise/contracts";
import { type Host, type Instance, PluginError } from "@partwise/host";
import { isProcessFailure } from "@partwise/internal";
import { invalid } from "../monitor-error.js";
import type { Definition } from "../services/definition.js";
import { forbiddenPrograms } from "../services/forbidden-programs.js";
import type { Limiters } from "./limiters.js";

/** After a timeout the host ends the process once it is idle, and an immediate dispose call would prevent that. */
const AFTER_TIMEOUT_MS = 100;

/** A stuck process never answers the call to clean up. */
const CLEAN_UP_MS = 500;

/**
 * Runs one service's check. Services of one plugin share a process. If it fails, each run is retried in its own
 * process. A service that fails there too keeps using its own process until it responds again.
 */
export class CheckRunner {
  readonly #host: Host;
  readonly #limiters: Limiters;
  readonly #definition: Definition;
  /** Absent for a fixed service, which may run any program. */
  readonly #programFolders: readonly string[] | undefined;
  #instance: Instance<ICheck> | undefined;
  #isQuarantined = false;
  #isDisposed = false;
  #isRunning = false;

  constructor(host: Host, limiters: Limiters, definition: Definition, programFolders?: readonly string[]) {
    this.#host = host;
    this.#limiters = limiters;
    this.#definition = definition;
    this.#programFolders = programFolders;
  }

  /** Whatever the plugin returned, unchecked. */
  async run(): Promise<unknown> {
    this.#isRunning = true;
    try {
      if (this.#isQuarantined) return await this.#limiters.quarantined(() => this.#runInOwnProcess());
      return await this.#runShared();
    } catch (error) {
      if (this.#isQuarantined || !this.#isProcessLost(error)) throw error;
      return await this.#limiters.retries(() => this.#runInOwnProcess());
    } finally {
      this.#isRunning = false;
      if (this.#isDisposed) await this.#release();
    }
  }

  /** Disposes the instance, now or when the run in progress ends, and refuses further runs. */
  async dispose(): Promise<void> {
    this.#isDisposed = true;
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

  async #runInOwnProcess(): Promise<CheckResult> {
    this.#isQuarantined = false;
    try {
      return await this.#execute(true);
    } catch (error) {
      this.#isQuarantined = this.#isProcessLost(error);
      throw error;
    } finally {
      await this.#release();
    }
  }

  async #execute(ownProcess: boolean): Promise<CheckResult> {
    if (this.#isDisposed) throw new Error("The service was changed, removed or stopped.");

    const { check, parameters, timeout } = this.#definition;
    this.#refuseForbiddenPrograms();

    try {
      const options = { parameters, ownProcess, timeout: timeout && Math.round(timeout * 1000) };
      this.#instance ??= await this.#host.create(checkPoint, check, options);
      return await this.#instance.service.execute();
    } catch (error) {
      if (error instanceof PluginError && error.code === "timeout") await sleep(AFTER_TIMEOUT_MS);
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

  #isProcessLost(error: unknown): boolean {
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
