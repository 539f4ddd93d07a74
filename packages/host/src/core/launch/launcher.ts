import { type Candidate, identify, isInFile } from "../manifest/candidate.js";
import { HostFailure } from "../policy/host-failure.js";
import type { Platform } from "../policy/platform.js";
import type { HostPolicy, PluginPolicy } from "../policy/policy.js";
import { pluginRuntime } from "../runtime/plugin-runtime.js";
import type { Runtime } from "../runtime/runtime.js";
import { type GroupMember, groupFailure } from "./check-group.js";
import { launchInline } from "./launch-inline.js";
import { ProcessGroup } from "./process-group.js";
import { RunningProcess } from "./running-process.js";
import type { RuntimeHandle, RuntimeListener } from "./runtime-handle.js";

/** Picks where each plugin runs: here, in a process of its own, or in its group's. */
export class Launcher {
  readonly #platform: Platform;
  readonly #log: HostPolicy["log"];
  readonly #membersOf: (groupKey: string) => readonly GroupMember[];
  readonly #groups: Map<string, ProcessGroup> = new Map();

  constructor(
    platform: Platform,
    log: HostPolicy["log"],
    membersOf: (groupKey: string) => readonly GroupMember[],
  ) {
    this.#platform = platform;
    this.#log = log;
    this.#membersOf = membersOf;
  }

  /** The group that a policy names. */
  groupOf({ group }: PluginPolicy): ProcessGroup | undefined {
    if (!group) return undefined;

    const known = this.#groups.get(group.key) ?? new ProcessGroup(group.name, this.#platform, this.#log);
    this.#groups.set(group.key, known);
    return known;
  }

  /** `alongside` are the new builds that are loaded together with this one. They replace the known ones. */
  async launch(
    member: GroupMember,
    listener: RuntimeListener,
    alongside: readonly GroupMember[],
  ): Promise<RuntimeHandle> {
    const { candidate, policy } = member;
    const members = this.#groupMembers(member, alongside);
    const refusal = policy.refusal ?? groupFailure(members);
    if (refusal) throw new HostFailure(refusal);

    if (policy.isolation === "inline") return launchInline(() => this.#import(candidate), policy, listener);
    if (!isInFile(candidate)) {
      throw new HostFailure({
        code: "isolation-unavailable",
        reason: `a plugin object cannot move to the "${policy.isolation}" level`,
        hint: "Build it as a package, and name its folder.",
      });
    }

    const shared =
      members.length > 1 ? this.groupOf(policy)?.processFor(candidate, policy, members) : undefined;
    return (shared ?? new RunningProcess(this.#platform, [candidate], policy)).join(candidate, listener);
  }

  #groupMembers(member: GroupMember, alongside: readonly GroupMember[]): GroupMember[] {
    const key = member.policy.group?.key;
    if (key === undefined) return [member];

    const all = [...this.#membersOf(key), ...alongside, member];
    const latest = new Map(all.map((one) => [identify(one.candidate), one]));
    return [...latest.values()].filter(({ policy }) => policy.group?.key === key);
  }

  async #import(candidate: Candidate): Promise<Runtime> {
    const { code } = candidate;
    if (code.kind === "object") return pluginRuntime(code.plugin);
    return this.#platform.importPlugin({ ...candidate, code });
  }
}
