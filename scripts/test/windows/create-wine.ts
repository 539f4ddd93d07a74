import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync } from "node:fs";
import { join, relative, win32 } from "node:path";

/** A Wine of its own in `folder`, whose drive C is `drive`. Nothing runs until `boot`. */
export function createWine(folder) {
  const prefix = join(folder, "prefix");
  const drive = join(prefix, "drive_c");
  mkdirSync(drive, { recursive: true });

  const settings = {
    PATH: process.env.PATH,
    HOME: folder,
    // Wine reads file names and arguments in the locale's encoding.
    LC_ALL: "C.UTF-8",
    WINEPREFIX: prefix,
    WINEDEBUG: "-all",
    // Otherwise it offers to download .NET and a browser engine.
    WINEDLLOVERRIDES: "mscoree,mshtml=",
  };

  /** Under Wine, Node cannot use a Linux pipe as a standard stream, so the output goes to files. */
  async function run(program, args, { cwd = drive, env = {} } = {}) {
    const streams = mkdtempSync(join(folder, "output-"));
    const files = [join(streams, "stdout"), join(streams, "stderr")];
    const descriptors = files.map((file) => openSync(file, "w"));

    const child = spawn(program, args, {
      cwd,
      env: { ...settings, ...env },
      stdio: ["ignore", ...descriptors],
    });
    for (const descriptor of descriptors) closeSync(descriptor);
    const [code] = await once(child, "exit");

    const [stdout, stderr] = files.map((file) => readFileSync(file, "utf8"));
    return { code, stdout, stderr };
  }

  return {
    drive,

    /** What Windows programs call a path on the drive. */
    windowsPath: (path) => win32.join("C:\\", relative(drive, path)),

    /** Runs a Windows program. */
    run: (program, args, options) => run("wine", [program, ...args], options),

    async boot() {
      // A server that stays spares each program Wine's start.
      await run("wineserver", ["--persistent=600"]);

      // Node refuses the older Windows that Wine poses as by default.
      const { code, stderr } = await run("wine", ["winecfg", "-v", "win10"]);
      if (code !== 0) throw new Error(`Wine did not start: ${stderr}`);
    },

    /** Ends this Wine's server, and with it all its programs. */
    async stop() {
      await run("wineserver", ["--kill"]);
      await run("wineserver", ["--wait"]);
    },
  };
}
