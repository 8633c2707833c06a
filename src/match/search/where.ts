import { closest } from "../../parse";
import type { Program } from "../program/program";
import type { Captured } from "../text/captures";
import { dollar } from "../text/parts";
import { bindingsOf, capturedAs, eventsUpTo } from "./bindings";
import type { Found } from "./search";

type CaptureTest = (capture: Captured) => unknown;

// `instanceof` fails for a value from another realm, such as Jest's.
const isA = (kind: string, value: unknown): boolean => Object.prototype.toString.call(value) === `[object ${kind}]`;

/** The text of each turn of a repetition. Where nothing was captured, there is one empty text. */
function textsOf(capture: Captured): string[] {
  const isList = (value: Captured): value is readonly Captured[] => Array.isArray(value);
  if (!isList(capture)) return [capture?.toString() ?? ""];
  return capture.length === 0 ? [""] : capture.flatMap(textsOf);
}

function captureTestOf(name: string, test: unknown): CaptureTest {
  if (typeof test === "function") return test as CaptureTest;
  if (!isA("RegExp", test)) throw new TypeError(`\`where\` needs a RegExp or a function for ${dollar(name)}`);
  // Unlike `test`, `search` always starts at 0, whatever the flags. It is given a copy, as the user's may be frozen.
  const expression = new RegExp(test as RegExp);
  return (capture) => textsOf(capture).every((text) => text.search(expression) >= 0);
}

function entriesOf(where: unknown): [string, unknown][] {
  if (!isA("Object", where)) throw new TypeError("`where` takes an object, with a test under the name of a capture");
  const entries = Object.entries(where as object);
  // In an object literal, `__proto__: test` sets the prototype and makes no property.
  const prototype: unknown = Object.getPrototypeOf(where);
  if (typeof prototype === "function" || isA("RegExp", prototype)) entries.push(["__proto__", prototype]);
  return entries.filter(([, test]) => test !== undefined);
}

/** Checks the option `where`, and gives the test of a match that it stands for. */
export function testOf(program: Program, where: unknown): (found: Found) => boolean {
  const tests = entriesOf(where).map(([name, test]) => {
    const variable = program.variables.get(name);
    if (variable) return { variable, passes: captureTestOf(name, test) };
    const similar = closest(name, [...program.variables.keys()]);
    const help = similar ? `; did you mean ${dollar(similar)}?` : "";
    throw new TypeError(`\`where\` tests ${dollar(name)}, which the pattern does not bind${help}`);
  });
  return ({ events }) => {
    const bindings = bindingsOf(program, eventsUpTo(events));
    return tests.every(({ variable, passes }) => passes(capturedAs(variable, bindings.get(variable)!)));
  };
}
