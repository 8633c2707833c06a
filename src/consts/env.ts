import { parse } from "../parse";
import type { Diagnostic } from "../source";
import { lex, lexTolerant, TokenError, TokenStream } from "../tokens";
import { listed } from "./output/listing";
import { RUST_TARGET } from "./output/rust";
import { TYPESCRIPT_TARGET } from "./output/typescript";
import { type Module, type Namespace, register } from "./registry/namespace";
import { type Constant, run } from "./run/statements";
import { program } from "./syntax/statement";
import { FaultLog } from "./values/fault-log";
import { type ConstValue, toPlain } from "./values/plain";

/** Options for `ConstEnv.process`. */
export interface ProcessOptions {
  /** The language of the output. The default is `"rust"`. */
  readonly target?: "rust" | "typescript" | undefined;
}

const TARGETS = { rust: RUST_TARGET, typescript: TYPESCRIPT_TARGET };

/**
 * The functions that programs in the constants language may call. No run leaves anything behind for the next.
 *
 * @example
 * ```ts
 * import { ConstEnv, fn, param } from "tokentree/consts";
 *
 * const env = new ConstEnv({ math: { double: fn([param.u16], (n) => n * 2) } });
 * console.log(String(env.process("pub const SIZE: u32 = math::double(21);"))); // pub const SIZE: u32 = 42;
 * ```
 */
export class ConstEnv {
  readonly #root: Module;

  /** `paths` is read once, here. A name that is no identifier, or that is given twice, is refused. */
  constructor(paths: Namespace = {}) {
    this.#root = register(paths);
  }

  /** Runs a program and gives its constants as declarations. Text is lexed as Rust. */
  process(input: string | TokenStream, { target = "rust" }: ProcessOptions = {}): TokenStream {
    if (!Object.hasOwn(TARGETS, target)) {
      throw new RangeError(`\`target\` must be "rust" or "typescript", not ${JSON.stringify(target)}`);
    }
    return FaultLog.collect((faults) => listed(this.#run(input, faults), TARGETS[target], faults));
  }

  /** Runs a program and gives the values of its constants by name. */
  evaluate(input: string | TokenStream): Record<string, ConstValue> {
    const constants = FaultLog.collect((faults) => this.#run(input, faults));
    return Object.fromEntries(constants.map(({ statement, value }) => [statement.name.name, toPlain(value)]));
  }

  /** The whole program is parsed first, so that one with a syntax error calls nothing. */
  #run(input: string | TokenStream, faults: FaultLog): Constant[] {
    // Respelling would hide a mistake: other dialects cut a text differently, and in SQL `"a"` is no string.
    if (input instanceof TokenStream && !input.lexicon.grammar) {
      throw new TypeError(
        `a program in the constants language must be text, or tokens of Rust or TypeScript, but these are tokens of ` +
          `${input.lexicon.title}; pass the text that they were lexed from`,
      );
    }
    const statements = parse(typeof input === "string" ? tokensOf(input) : input, (all) => program(all, faults));
    return run(statements, this.#root, faults);
  }
}

/** The tokens of a text, or its lexical faults. A text that has any is not read further. */
function tokensOf(text: string): TokenStream {
  try {
    return lex(text);
  } catch (error) {
    if (!(error instanceof TokenError)) throw error;
    // Where a delimiter or a quote is missing, what seems wrong further on may only follow from that.
    const later = lexTolerant(text).diagnostics.filter(({ span }) => span.start >= error.span.end);
    const isLocal = ({ code }: Diagnostic): boolean => !/delimiter|unterminated/.test(code);
    throw isLocal(error.diagnostics[0]!) ? TokenError.from([...error.diagnostics, ...later.filter(isLocal)]) : error;
  }
}
