import { Entry, type Lexicon, type LexOptions, type Tape } from "../../lexer";
import type { Diagnostic, Span } from "../../source";
import { rewrite } from "../editing/rewrite";
import { tapeOf } from "../lex";
import type { Group } from "../model/group";
import { HostValue, type TextLiteral } from "../model/host-value";
import { refuseSecondCopy } from "../model/second-copy";
import { lexedStream, type TokenStream } from "../model/stream";
import { Token } from "../model/token";
import { TokenError } from "../model/token-error";
import type { TokenTree } from "../model/tree";

/** How the text of a host's string or template is read. */
export interface InsideOptions {
  /** Takes the text as it is written, as `String.raw` does, so that a backslash is the DSL's own. */
  readonly raw?: boolean | undefined;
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

/** Moves a fault from its place in the string's value to the matching place in the host's text. */
function hostFault(fault: Diagnostic, value: HostValue): TokenError {
  const { code, span, labels } = fault;
  // A fault that covers a substitution is reported as a misplaced substitution, since its message would describe the
  // stand-in character. An unterminated string is the exception: it is wrong whatever it holds.
  const covered = [...value.substitutions].find(([position]) => position >= span.start && position < span.end);
  if (covered && !code.startsWith("unterminated")) return misplacedSubstitution(covered[1]);
  const moved = ({ start, end }: Span): Span => value.span(start, end);
  const movedLabels = labels.map((label) => ({ ...label, span: moved(label.span) }));
  return TokenError.from([{ ...fault, span: moved(span), labels: movedLabels }]);
}

function tapeInside(lexicon: Lexicon, value: HostValue, options: LexOptions | undefined): Tape {
  const standIns = value.substitutions.size > 0 ? new Set(value.substitutions.keys()) : undefined;
  const whole = { ...options, name: undefined, start: undefined, end: undefined };
  try {
    return tapeOf(lexicon, value.text, whole, { standIns }).locatedBy(value.span);
  } catch (error) {
    throw error instanceof TokenError ? hostFault(error.diagnostics[0]!, value) : error;
  }
}

/** Lexes the value of a host's string or template, with spans in the host's text. */
export function lexInside(lexicon: Lexicon, token: TokenTree, options?: LexOptions & InsideOptions): TokenStream {
  const value = new HostValue(hostOf(token, "lexInside"), options?.raw);
  const tape = tapeInside(lexicon, value, options);
  const stream = lexedStream(tape, Entry.Root);
  if (value.substitutions.size === 0) return stream;

  const unplaced = new Map(value.substitutions);
  const replace = (standIn: TokenTree): Group | undefined => {
    const position = standIn.type === "Ident" && !standIn.raw ? tape.start(standIn.entry) : -1;
    const substitution = unplaced.get(position);
    unplaced.delete(position);
    return substitution?.inPlaceOf(standIn);
  };
  const filled = rewrite(stream, { lexicon, isDeep: true, replace });
  const [swallowed] = unplaced.values();
  if (swallowed) throw misplacedSubstitution(swallowed);
  return filled;
}
