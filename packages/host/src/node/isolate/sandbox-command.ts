import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Access } from "../../core/policy/grants.js";
import { HostFailure } from "../../core/policy/host-failure.js";
import { outermost } from "./code-paths.js";
import type { Command } from "./plugin-command.js";
import { programsOnPath } from "./programs-on-path.js";

/** What Node itself needs in order to start. */
const SYSTEM = [
  "/lib",
  "/lib64",
  "/usr/lib",
  "/usr/lib64",
  "/usr/share/nodejs",
  "/usr/share/zoneinfo",
  "/etc/ld.so.cache",
  "/nix/store",
];
const LOCAL_TIME = "/etc/localtime";
const NETWORK = ["/etc/resolv.conf", "/etc/hosts", "/etc/nsswitch.conf", "/etc/ssl/certs"];
const PROGRAMS = ["/bin", "/usr/bin", "/usr/local/bin"];

const CONFINEMENT = ["--unshare-all", "--die-with-parent", "--new-session", "--cap-drop", "ALL"];

/** The copies of bubblewrap that have been seen to work. */
const working = new Set<string>();

/** Wraps a command so that the kernel shows it only the given paths and, if granted, the network. */
export function sandboxCommand(
  inner: Command,
  { granted: access, links: grantedLinks }: Access,
  workingFolder: string,
): Command {
  const cwd = existsSync(workingFolder) ? realpathSync(workingFolder) : workingFolder;

  // Node takes the time zone's name from where this link leads.
  const zone = existsSync(LOCAL_TIME) ? realpathSync(LOCAL_TIME) : LOCAL_TIME;
  const links = new Map([...grantedLinks, [LOCAL_TIME, zone]]);

  const readable = [
    ...SYSTEM,
    zone,
    inner.file,
    // Node's own libraries may lie beside it. An executable has none, and may lie anywhere.
    ...(inner.args.length === 0
      ? []
      : [join(dirname(inner.file), process.versions.electron ? "." : "../lib")]),
    ...(access.network ? NETWORK : []),
    ...(access.childProcesses ? PROGRAMS : []),
    ...access.read,
  ];

  // A link that lies in a visible folder is there already.
  const visible = outermost([...readable, ...access.write, ...links.keys()]);
  const missingLinks = [...links].filter(([alias]) => visible.includes(alias) && !readable.includes(alias));

  const args = [
    ...CONFINEMENT,
    ...(access.network ? ["--share-net"] : []),
    ...["--dir", cwd],
    ...readable.flatMap((path) => ["--ro-bind-try", path, path]),
    ...access.write.flatMap((path) => ["--bind-try", path, path]),
    ...missingLinks.flatMap(([alias, real]) => ["--symlink", real, alias]),
    ...["--proc", "/proc", "--dev", "/dev", "--remount-ro", "/dev"],
    ...(access.write.includes("/") ? [] : ["--remount-ro", "/"]),
    ...["--chdir", cwd, "--", inner.file, ...inner.args],
  ];
  return { ...inner, file: findBubblewrap(), args };
}

function findBubblewrap(): string {
  if (process.platform !== "linux") throw unavailable("it needs Linux", "Run on Linux");

  const [file] = programsOnPath("bwrap");
  if (!file) throw unavailable("bubblewrap (bwrap) is not on the PATH", "Install bubblewrap");
  if (working.has(file)) return file;

  const args = [...CONFINEMENT, "--ro-bind", "/", "/", "--proc", "/proc", "--", file, "--version"];
  const { status, stderr, error } = spawnSync(file, args, { encoding: "utf8", timeout: 10_000 });
  if (status !== 0) {
    throw unavailable(
      `bubblewrap cannot run here (${error?.message ?? stderr.trim()})`,
      "Allow user namespaces",
    );
  }

  working.add(file);
  return file;
}

function unavailable(why: string, remedy: string): HostFailure {
  return new HostFailure({
    code: "isolation-unavailable",
    reason: `the sandbox is not available: ${why}`,
    hint: `${remedy}, or choose the weaker "process" level.`,
  });
}
