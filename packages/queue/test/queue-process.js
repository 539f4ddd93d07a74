// One side of a queue, in a process that a test can kill. Its arguments are its role and its options as JSON.
import { scanOnQueue, serveQueue } from "@partwise/queue";
import { createEngine } from "./create-engine.js";

const [, , role, json] = process.argv;
const options = { ...JSON.parse(json), log: console.error };
const engine = await createEngine(options);

if (role === "scan") await scanOnQueue(engine, ["data"], options);
else await serveQueue(engine, { ...options, roots: ["."], signal: new AbortController().signal });
