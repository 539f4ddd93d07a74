import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { defineExtensionPoint } from "@partwise/contracts";

/** The folder of a small plugin that is built as any other is. */
export const ECHO_PACKAGE = fileURLToPath(new URL("../plugins/echo", import.meta.url));

/** Its id. Each copy has a number of its own. */
export const ECHO_ID = "echo-0";

/** Its service. */
export interface IEcho {
  echo(value: unknown): Promise<unknown>;
  /** Counts up to a limit, with one `await` for each step. */
  count(limit: number): Promise<number>;
}

/** The point that it serves. */
export const echoPoint = defineExtensionPoint<IEcho>({ id: "bench.echo", version: 1 });

/** Fills a folder with copies of the built plugin. */
export function copyEchoPlugin(folder: string, count: number): void {
  const names = [
    "package.json",
    ...readdirSync(join(ECHO_PACKAGE, "dist")).map((name) => join("dist", name)),
  ];
  const files = names.map((name) => ({ name, text: readFileSync(join(ECHO_PACKAGE, name), "utf8") }));

  for (let index = 0; index < count; index++) {
    const id = `echo-${index}`;
    mkdirSync(join(folder, id, "dist"), { recursive: true });

    for (const { name, text } of files) {
      writeFileSync(join(folder, id, name), text.replaceAll(ECHO_ID, id).replace("bench-echo", id));
    }
  }
}
