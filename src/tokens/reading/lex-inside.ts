import { Entry, type Lexicon, type LexOptions, type Tape, type TolerantScan } from "../../lexer";
import { countBelow, type Diagnostic, type Span, withSpansMoved } from "../../source";
import { rewrite } from "../editing/rewrite";
import { tapeOf, tolerantTapeOf } from "../lex";
import type { Group } from "../model/group";
import { HostValue, type TextLiteral } from "../model/host-value";
import { refuseSecondCopy } from "../model/second-copy";
import { lexedStream, type TokenStream } from "../model/stream";
import { Token, type TokenTree } from "../model/token";
import { TokenError } from "../model/token-error";

/** How the text of a host's string or template is read. */
export interface InsideOptions {
  /** Takes the text as it is written, as `String.raw` does, so that a backslash is the DSL's own. */
  readonly raw?: boolean | undefined;
  /** Is given each fault, which is then not thrown. Lexing goes on as in `lexTolerant`. */
  readonly onFault?: ((fault: Diagnostic) => void) | undefined;
}

/** The error for a `${…}` that a DSL would read as a part of one of its own tokens or comments. */
export function misplacedSubstitution(substitution: Group): TokenError {
  return new TokenError("`${…}` cannot stand inside a string or a comment", substitution, {
    code: "misplaced-substitution",
    help: "put the whole value into the substitution",
  });
}

/** The string or template that a token is, or that it holds in invisible groups. `caller` is named in errors. */
export function hostOf(token: TokenTree, caller: string): TextLiteral | Group {
  if (!(token instanceof Token)) {
    refuseSecondCopy(token);
    throw new TypeError(`\`${caller}\` takes the token of a string or a template literal; \`lex\` reads text`);
  }
  let host = token;
  while (host.type === "Group" && host.delimiter === "None" && host.stream.length === 1) host = host.stream.tokens[0]!;
  if (host.type === "Group" && host.delimiter === "Template") return host;
  if (host.type === "Literal" && (host.kind === "Str" || host.kind === "TemplateText" || host.kind === "JsxText")) {
    return host;
  }
  throw new TokenError("expected a string", host, { code: "unexpected-token" });
}

/** Moves faults from their places in the string's value to the matching places in the host's text. */
function hostFaults(faults: readonly Diagnostic[], value: HostValue): Diagnostic[] {
  const positions = [...value.substitutions.keys()];
  const moved = ({ start, end }: Span): Span => value.span(start, end);
  return faults.map((fault) => {
    const { code, span } = fault;
    // A fault that covers a substitution is reported as a misplaced substitution, since its message would describe the
    // stand-in character. An unterminated string is the exception: it is wrong whatever it holds.
    const next = positions[countBelow(positions, span.start)] ?? Infinity;
    if (next < span.end && !code.startsWith("unterminated")) {
      return misplacedSubstitution(value.substitutions.get(next)!).diagnostics[0]!;
    }
    return withSpansMoved(fault, moved);
  });
}

function scanInside(lexicon: Lexicon, value: HostValue, options?: LexOptions & InsideOptions): TolerantScan {
  const standIns = value.substitutions.size > 0 ? new Set(value.substitutions.keys()) : undefined;
  const whole = { ...options, name: undefined, start: undefined, end: undefined };
  try {
    if (options?.onFault) return tolerantTapeOf(lexicon, value.text, whole, standIns);
    return { tape: tapeOf(lexicon, value.text, whole, { standIns }), diagnostics: [] };
  } catch (error) {
    throw error instanceof TokenError ? TokenError.from(hostFaults(error.diagnostics, value)) : error;
  }
}

/** Puts the substitutions in the places of their stand-ins. Those that the DSL's text swallowed stay in `unplaced`. */
function filled(stream: TokenStream, tape: Tape, unplaced: Map<number, Group>): TokenStream {
  const replace = (standIn: TokenTree): Group | undefined => {
    const position = standIn.type === "Ident" && !standIn.raw ? tape.start(standIn.entry) : -1;
    const substitution = unplaced.get(position);
    unplaced.delete(position);
    return substitution?.inPlaceOf(standIn);
  };
  return rewrite(stream, { lexicon: tape.lexicon, isDeep: true, replace });
}

/** Lexes the value of a host's string or template, with spans in the host's text. */
export function lexInside(lexicon: Lexicon, token: TokenTree, options?: LexOptions & InsideOptions): TokenStream {
  const onFault = options?.onFault;
  if (onFault !== undefined && typeof onFault !== "function") throw new TypeError("`onFault` must be a function");
  const value = new HostValue(hostOf(token, "lexInside"), options?.raw);
  const scanned = scanInside(lexicon, value, options);
  const tape = scanned.tape.locatedBy(value.span);
  const faults = hostFaults(scanned.diagnostics, value);
  let stream = lexedStream(tape, Entry.Root);
  if (value.substitutions.size > 0) {
    const unplaced = new Map(value.substitutions);
    stream = filled(stream, tape, unplaced);
    // A substitution in unread text only follows from the fault that left it unread.
    for (const [start, end] of tape.lexed.unread ?? []) for (let at = start; at < end; at++) unplaced.delete(at);
    const reported = new Set(faults.map(({ span }) => span.start));
    for (const swallowed of unplaced.values()) {
      if (!onFault) throw misplacedSubstitution(swallowed);
      if (!reported.has(swallowed.span.start)) faults.push(...misplacedSubstitution(swallowed).diagnostics);
    }
  }
  for (const fault of faults) onFault!(fault);
  return stream;
}
