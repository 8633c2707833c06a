#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { TokenError } from "../core";
import { printable } from "../core/source/terminal-text";
import { expandFile } from "./expand-command";
import { print } from "./files";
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

function fail(status: Status, text: string): void {
  process.stderr.write(`${text}\n`);
  process.exitCode = status;
}

function report(error: unknown): void {
  if (error instanceof TokenError) {
    const color = process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
    return fail(Status.FaultyInput, error.render({ color }));
  }
  if (!(error instanceof UsageError)) throw error;
  fail(Status.WrongUsage, `error: ${stripVTControlCharacters(error.message).split(/\r?\n/).map(printable).join("\n")}`);
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // Whoever reads the output, such as `head`, has seen enough.
  if (error.code !== "EPIPE") fail(Status.WrongUsage, `error: cannot write the output: ${error.message}`);
  process.exit();
});
process.stderr.on("error", () => process.exit());

// The event loop runs dry, and Node would exit with success, if a macro's promise is never settled.
const reportStall = (): void => fail(Status.FaultyInput, "error: a macro returned a promise that never settled");
process.once("beforeExit", reportStall);
void run(process.argv.slice(2))
  .catch(report)
  .finally(() => process.off("beforeExit", reportStall));
