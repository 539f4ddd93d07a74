/** What differs between kinds of project, besides their templates. */
interface KindInfo {
  /** What this kind is for. */
  readonly hint: string;
  /** The package name, when the user gives neither a name nor a folder. */
  readonly name: string;
  /** What the example does. */
  readonly description: string;
  /** A command that shows the built example at work, from its folder. */
  tryIt(id: string): string;
}

/** The kinds of project, each with a folder under `templates/kinds`. */
export const KINDS = {
  scanner: {
    hint: "finds things in text",
    name: "partwise-plugin-todo",
    description: "Finds notes about unfinished work",
    tryIt: (id) => `partwise scan src --plugin . --use ${id}`,
  },
  extractor: {
    hint: "opens a container format",
    name: "partwise-plugin-bundle",
    description: "Opens bundles of Base64 files",
    tryIt: () => "partwise parts test/fixtures --plugin .",
  },
  reporter: {
    hint: "writes a report in a new format",
    name: "partwise-plugin-checklist",
    description: "Writes findings as a checklist",
    tryIt: (id) => `partwise scan src --plugin . --format ${id}`,
  },
  check: {
    hint: "measures something for the monitor",
    name: "partwise-plugin-memory-use",
    description: "Checks how much memory is in use",
    tryIt: (id) => `partwise plugins info ${id} --plugin .`,
  },
  notifier: {
    hint: "tells someone when a check changes state",
    name: "partwise-plugin-logbook",
    description: "Writes each change of state to the log",
    tryIt: (id) => `partwise plugins info ${id} --plugin .`,
  },
  host: {
    hint: "a new application with plugins of its own",
    name: "greeter",
    description: "An application that takes plugins",
    tryIt: () => "node dist/main.js Ada",
  },
  // --point chooses this one.
  plugin: {
    hint: "a plugin for another application",
    name: "my-plugin",
    description: "A plugin for another application",
    tryIt: () => "npx --no partwise-devkit check",
  },
} satisfies Record<string, KindInfo>;

/** The name of a kind of project. */
export type Kind = keyof typeof KINDS;

/** Whether this kind is a plugin for one of Partwise's own extension points. */
export function isForPartwise(kind: Kind): boolean {
  return kind !== "host" && kind !== "plugin";
}
