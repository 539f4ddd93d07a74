import { CommanderError } from "commander";
import { createProgram } from "./create-program.js";
import { EXIT } from "./exit-codes.js";
import { SCAN_PROCESS_VARIABLE } from "./scanning/scan-process-variable.js";
import { describeError } from "./terminal/describe-error.js";
import { flush, reserveStandardOutput, writeMessage } from "./terminal/output.js";

reserveStandardOutput();

// Only an inline plugin can cause this. By default, Node would print a stack trace and exit with 1.
process.on("uncaughtException", (error) => {
  writeMessage(`partwise: stopped by an error that nothing handled: ${describeError(error).text}`);
  process.exit(EXIT.incomplete);
});

try {
  const poolFlags = process.send && process.env[SCAN_PROCESS_VARIABLE];
  if (poolFlags)
    await (await import("./commands/scan-process/scan-process-command.js")).scanProcessCommand(poolFlags);
  else await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.clean : EXIT.usage;
  } else {
    const { text, exitCode } = describeError(error);
    writeMessage(`partwise: ${text}`);
    process.exitCode = exitCode;
  }
}

// A timer that an inline plugin left running must not keep the command alive.
await flush();
process.exit();
