// Three questions for rustc's parser, each about many pieces of code at once. Each piece is items on one line.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { run } from "../support/project";
import { CLOSERS, type Form, gapBefore, scan, type Word } from "./rust-pieces";
import { UNSTABLE } from "./rustc";

/** A value in the compiler's dump of its tree, such as `Expr { kind: Try(…) }`. Lists are named `[`. */
export interface Node {
  readonly name: string;
  readonly parent: Node | undefined;
  /** Its fields by name, or by number if they have none. */
  readonly fields: Record<string, Node>;
  /** Offsets in the file. They are negative if the node has no span, or is at code that a form added. */
  start: number;
  end: number;
}

let compiler: string | undefined;

function rustc(mode: string, lines: readonly string[]) {
  // Going past rustup's proxy halves the cost of each call.
  compiler ??= join(run(".", ["rustc", "--print=sysroot"]).trim(), "bin/rustc");
  const flags = ["--edition=2024", "--error-format=short", "--cap-lints=allow", `-Zunpretty=${mode}`, "-"];
  const env = { ...process.env, ...UNSTABLE };
  const result = spawnSync(compiler, flags, { input: lines.join("\n"), env, encoding: "latin1", maxBuffer: 500e6 });
  if (result.error) throw result.error;
  return result;
}

/** Groups items so that each group has about `size` characters. */
export function batches<T>(items: readonly T[], size: number, lengthOf: (item: T) => number): T[][] {
  const groups: T[][] = [];
  let filled = Infinity;
  for (const item of items) {
    if (filled + lengthOf(item) > size) {
      groups.push([]);
      filled = 0;
    }
    groups.at(-1)!.push(item);
    filled += lengthOf(item);
  }
  return groups;
}

const MODULE = "mod m { ";
const inModule = (code: string): string => `${MODULE}${code} }`;

/** Those of the codes that parse. A syntax error ends a file, but in a macro's argument it ends only that call. */
export function parsing(codes: Iterable<string>): Set<string> {
  const all = [...new Set(codes)];
  if (all.length === 0) return new Set();
  const head = "#![feature(no_core)] #![no_core] macro_rules! item { ($i:item) => {} }";
  const { status, stderr } = rustc("expanded", [head, ...all.map((code) => `item! { ${inModule(code)} }`)]);
  // E0658 is syntax that is not stable yet, which parses all the same.
  const errors = [...stderr.matchAll(/^<anon>:(\d+):\d+: error(\[E0658\])?/gm)];
  if (status !== 0 && errors.length === 0) throw new Error(`rustc failed:\n${stderr}`);
  const broken = new Set(errors.filter(([, , unstable]) => !unstable).map(([, line]) => Number(line) - 2));
  return new Set(all.filter((_, at) => !broken.has(at)));
}

/** What rustc prints in a mode. One bad code fails its whole batch, which is then halved until that one stands alone. */
function ask<T, R>(
  mode: string,
  items: readonly T[],
  codeOf: (item: T) => string,
  read: (output: string, items: readonly T[]) => R[],
): (R | undefined)[] {
  if (items.length === 0) return [];
  const { status, stdout } = rustc(mode, items.map(codeOf).map(inModule));
  if (status === 0) return read(stdout, items);
  const half = items.length >> 1;
  if (half === 0) return [undefined];
  return [items.slice(0, half), items.slice(half)].flatMap((some) => ask(mode, some, codeOf, read));
}

const END_OF_EXPRESSION = "\u00a7";

/** Printed words as text in which each expression is in `‹›`, without parentheses or commas that only spell it. */
function shapeOf(words: readonly Word[], isBraced = false): string {
  const shapes = words.map(({ text, inside }) => {
    if (!inside) return text;
    if (inside.at(-1)?.text === END_OF_EXPRESSION && text === "(") return shapeOfExpression(inside.slice(0, -1));
    const isTuple = text === "(" && words.length === 1;
    const content = inside.at(-1)?.text === "," && !isTuple ? inside.slice(0, -1) : inside;
    return isWrapper(text, content) ? shapeOf(content) : text + shapeOf(content, text === "{") + CLOSERS[text];
  });
  // An arm has a comma unless it is a block, and a block in parentheses is none to the printer.
  return shapes.filter((shape, at) => !(isBraced && shape === "," && shapes[at - 1]?.endsWith("›"))).join(" ");
}

const isWrapper = (bracket: string, inside: readonly Word[]): boolean =>
  bracket === "(" && inside.length === 1 && inside[0]!.inside?.at(-1)?.text === END_OF_EXPRESSION;

function shapeOfExpression(words: readonly Word[]): string {
  const [first] = words;
  const isParenthesized = words.length === 1 && isWrapper(first!.text, first!.inside ?? []);
  return isParenthesized ? shapeOf(words) : `‹${shapeOf(words)}›`;
}

/** For each code, a text that is the same for two codes only if their trees are, but for parentheses in expressions. */
export function shapes(codes: Iterable<string>): Map<string, string | undefined> {
  const all = [...parsing(codes)];
  // This printer puts each expression in parentheses, and a comment with its number after each expression and pattern.
  const found = ask("identified", all, String, (output) => {
    const marked = output.replace(/\/\*\s+(pat\s+)?\d+\s+\*\//g, (_, pat) => (pat ? " \u00b6 " : END_OF_EXPRESSION));
    return scan(marked).words.flatMap(({ inside }) => (inside ? [shapeOf(inside)] : []));
  });
  return new Map(all.map((code, at) => [code, found[at]]));
}

/** For each column of a form at which a word starts or ends, its offset in the file. */
function offsetsOf({ words }: Form): { starts: Map<number, number>; ends: Map<number, number> } {
  const offsets = { starts: new Map<number, number>(), ends: new Map<number, number>() };
  let column = MODULE.length + 1;
  for (const [at, { text, start, end }] of words.entries()) {
    column += gapBefore(words, at).length;
    offsets.starts.set(column, start);
    column += text.length;
    offsets.ends.set(column, end);
  }
  return offsets;
}

const SORTS = new Set(["Expr", "Ty", "Pat", "Stmt", "Arm"]);

/** Reads the dump, which has one value or bracket on each line. Gives the nodes of the `SORTS` in each form. */
function readDump(dump: string, forms: readonly Form[]): Node[][] {
  const offsets = forms.map(offsetsOf);
  const found = forms.map((): Node[] => []);
  let node: Node = { name: "", parent: undefined, fields: {}, start: -1, end: -1 };
  const counts = [0];
  for (const [, key, value] of dump.matchAll(/ *(?:(\w+): )?(.+)\n/g)) {
    if (key === "id") continue;
    const span = key === "span" ? /^<anon>:(\d+):(\d+): \d+:(\d+)/.exec(value!) : null;
    if (span) {
      const line = Number(span[1]) - 1;
      node.start = offsets[line]!.starts.get(Number(span[2])) ?? -1;
      node.end = offsets[line]!.ends.get(Number(span[3])) ?? -1;
      if (SORTS.has(node.name) && node.start >= 0 && node.end >= 0) found[line]!.push(node);
    } else if (key === undefined && ")]}".includes(value![0]!) && value !== "(),") {
      node = node.parent!;
      counts.pop();
    } else {
      const name = value!.length === 1 ? value! : value!.slice(0, value!.endsWith("{") ? -2 : -1);
      const child: Node = { name, parent: node, fields: {}, start: -1, end: -1 };
      node.fields[key ?? counts[counts.length - 1]!++] = child;
      if (value!.endsWith(",")) continue;
      node = child;
      counts.push(0);
    }
  }
  return found;
}

/** The dump is some hundred times as long as the code, so it is asked for in parts. */
const DUMPED_AT_ONCE = 150_000;

/** The expressions, types, patterns, statements and arms of each form. */
export function* nodesOf(forms: readonly Form[]): Generator<[Form, Node[] | undefined]> {
  for (const batch of batches(forms, DUMPED_AT_ONCE, ({ code }) => code.length)) {
    const found = ask("ast-tree", batch, ({ code }) => code, readDump);
    for (const [at, form] of batch.entries()) yield [form, found[at]];
  }
}
