#!/usr/bin/env node
import { Console } from "node:console";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { printable } from "../source";
import { TokenError } from "../tokens";
import { expandFile } from "./expand-command";
import { print } from "./files";
import { thrownAt } from "./thrown-at";
import { showTokens } from "./tokens-command";
import { HELP, readRequest, UsageError } from "./usage";

const enum Status {
  FaultyInput = 1,
  WrongUsage = 2,
}

function version(): string {
  return (JSON.parse(readFileSync(join(__dirname, "../../package.json"), "utf8")) as { version: string }).version;
}

async function run(args: string[]): Promise<void> {
  const request = readRequest(args);
  if (request.command === "tokens") return showTokens(request.input, request.json);
  if (request.command === "expand") return expandFile(request);
  return print([request.command === "help" ? HELP : `${version()}\n`]);
}

function fail(status: Status, text: string, cause?: unknown): void {
  const place = thrownAt(cause);
  process.stderr.write(`${text}\n${place ? `note: thrown at ${printable(place)}\n` : ""}`);
  process.exitCode = status;
}

function report(error: unknown): void {
  if (error instanceof TokenError) {
    const color = process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
    return fail(Status.FaultyInput, error.render({ color }), error.cause);
  }
  if (!(error instanceof UsageError)) throw error;
  fail(
    Status.WrongUsage,
    `error: ${stripVTControlCharacters(error.message).split(/\r?\n/).map(printable).join("\n")}`,
    error.cause,
  );
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // Whoever reads the output, such as `head`, has seen enough.
  if (error.code !== "EPIPE") fail(Status.WrongUsage, `error: cannot write the output: ${error.message}`);
  process.exit();
});
process.stderr.on("error", () => process.exit());

// What a macro logs must not end up in the expanded code.
globalThis.console = new Console(process.stderr);
// The event loop runs dry, and Node would exit with success, if a macro's promise is never settled.
process.once("beforeExit", () => fail(Status.FaultyInput, "error: a macro returned a promise that never settled"));

void run(process.argv.slice(2))
  .catch(report)
  // A timer that a macro left running is no reason to stay. The empty writes wait for all before them.
  .then(() => process.stdout.write("", () => process.stderr.write("", () => process.exit())));
