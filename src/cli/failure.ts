import { isatty } from "node:tty";
import { getSystemErrorMap, stripVTControlCharacters } from "node:util";
import { thrownAt } from "../plugin";
import { printable } from "../source";
import { TokenError } from "../tokens";
import { UsageError } from "./usage";

/** How the command ends. */
export const enum Status {
  Success = 0,
  FaultyInput = 1,
  WrongUsage = 2,
}

/** The signals before which the command tidies up. */
export const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** An error that ends the command, with its exit status and the finished text for standard error. */
export class Failure extends Error {
  constructor(
    readonly status: Status,
    readonly text: string,
  ) {
    super(text);
  }
}

/** Whether what is written to a descriptor should be in colour. */
export function wantsColor(descriptor = 2): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  // In a worker thread, `process.stderr` is never a terminal.
  return isatty(descriptor) && !NO_COLOR && TERM !== "dumb";
}

function withPlace(text: string, cause: unknown, verb = "thrown"): string {
  const place = thrownAt(cause);
  return `${text}\n${place ? `note: ${verb} at ${printable(place)}\n` : ""}`;
}

function errorLine(message: string): string {
  return `error: ${stripVTControlCharacters(message).split(/\r?\n/).map(printable).join("\n")}`;
}

/** The failure of a macro that did something other than give tokens or throw. The stack of `cause` tells where. */
export function macroFailure(message: string, cause?: unknown, verb?: string): Failure {
  return new Failure(Status.FaultyInput, withPlace(errorLine(message), cause, verb));
}

/** What to tell the user of an exception. An exception that the command does not expect is thrown again. */
export function failureOf(error: unknown): Failure {
  if (error instanceof Failure) return error;
  if (error instanceof TokenError) {
    return new Failure(Status.FaultyInput, withPlace(error.render({ color: wantsColor() }), error.cause));
  }
  if (!(error instanceof UsageError)) throw error;
  return new Failure(Status.WrongUsage, withPlace(errorLine(error.message), error.cause));
}

/** The error for a file that the system would not let the command read or write. */
export function fileError(action: string, path: string, error: unknown): UsageError {
  if (error instanceof UsageError) return error;
  const { code, errno, message } = error as NodeJS.ErrnoException;
  // Node puts U+FFFD for the bytes of a name that it cannot decode, and then finds no file of that name.
  const isMisread = code === "ENOENT" && path.includes("\ufffd");
  const cause = isMisread ? "its name is not UTF-8; rename it" : (getSystemErrorMap().get(errno ?? 0)?.[1] ?? message);
  return new UsageError(`cannot ${action} ${path}: ${cause}`);
}
