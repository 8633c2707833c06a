import type { Rule } from "../../grammar";
import { CONTEXT_WORDS, type LexicalScope, type Mention, Scopes } from "../../languages/typescript";
import { type Ident, TokenError, type TokenStream, type TokenTree } from "../../tokens";
import type { Author } from "../macros/authors";

/** The function that a word such as `this` belongs to, if that is in the code that was read. */
function functionOf({ token: { name }, scope }: Pick<Mention, "scope" | "token">): LexicalScope | undefined {
  return name === "await" || name === "yield" ? scope.caller : scope.receiver;
}

function contextWordsIn(stream: TokenStream, rule?: Rule): Mention[] {
  const { mentions } = new Scopes(stream, { names: CONTEXT_WORDS, rule });
  return mentions.filter(({ role, token }) => role === "context" || (role === "unread" && token.name !== "new"));
}

/** Whether it is worth reading a stream's scopes. `new` is too common to tell that, so `target` stands for it. */
function mayHaveContextWord(stream: TokenStream): boolean {
  for (const at = stream.cursor(); at.next();) {
    const word = at.type === "Ident" ? at.text : "";
    if (word === "target" || (word !== "new" && CONTEXT_WORDS.has(word))) return true;
  }
  return false;
}

const HELP: Readonly<Record<string, string>> = {
  await: "await the value first and pass it in a variable, or have the macro write an `async` function",
  yield: "yield first, and pass the result in a variable",
};

function faultAt({ token }: Mention, { name }: Author, place: TokenTree | TokenStream = token): TokenError {
  const word = token.name === "new" ? "new.target" : token.name;
  const help = HELP[word] ?? "pass the value in a variable, or have the macro write an arrow function";
  const message = `\`${word}\` would change its meaning, because \`${name}\` wraps a function around it`;
  return new TokenError(message, place, { code: "wrapped-argument", help });
}

/**
 * The faults of the words in an invocation that belonged to a function around it, and in the output belong to one of
 * the macro's. An `await` may stay in a function that the macro has made `async`, since that is how a macro allows it.
 */
export function wrappedWords(
  invocation: TokenStream,
  output: TokenStream,
  rule: Rule | undefined,
  author: Author,
): TokenError[] {
  if (!mayHaveContextWord(invocation)) return [];
  const authors = author.among;
  const wrapped = contextWordsIn(output, rule).filter((mention) => {
    const owner = functionOf(mention);
    if (!owner || authors.isInFile(owner.mark!) || authors.of(mention.token) === author) return false;
    return mention.token.name !== "await" || !owner.isAsync;
  });
  if (wrapped.length === 0) return [];
  // A macro may take its caller's function apart and build it again, which wraps nothing.
  const enclosed = new Set(contextWordsIn(invocation).flatMap((each) => (functionOf(each) ? each.token : [])));
  const given = new Set<TokenTree>(invocation.walk());
  const captured = wrapped.filter((each) => !enclosed.has(each.token) && !given.has(functionOf(each)!.mark!));
  return [...new Map(captured.map((each) => [each.token, each])).values()].map((each) => faultAt(each, author));
}

/** One run of an imported macro, with the run in whose output it was invoked. */
export class MacroRun {
  private scopes: Scopes | undefined;
  private givenScopes: Scopes | undefined;
  private given: Set<TokenTree> | undefined;

  constructor(
    private readonly invocation: TokenStream,
    private readonly output: TokenStream,
    private readonly rule: Rule | undefined,
    private readonly author: Author,
    private readonly outer: MacroRun | undefined,
  ) {}

  /**
   * The fault for a word such as `this` that the macro has written, if an outer macro has wrapped a function around the
   * invocation. The outer one ran first, when the word was not there yet.
   */
  get wrappedWord(): TokenError | undefined {
    if (!this.outer || !mayHaveContextWord(this.output)) return undefined;
    for (const word of contextWordsIn(this.output, this.rule)) {
      const isFree = !functionOf(word) && this.author.among.of(word.token) === this.author;
      const fault = isFree ? this.faultOf(word) : undefined;
      if (fault) return fault;
    }
    return undefined;
  }

  /** Follows a word outwards, up to the first function that it belongs to. */
  private faultOf(word: Mention): TokenError | undefined {
    for (let { invocation, outer } = this as MacroRun; outer; { invocation, outer } = outer) {
      const name = invocation.tokens[0] as Ident;
      const scope = (outer.scopes ??= new Scopes(outer.output, { rule: outer.rule })).mentionOf(name)?.scope;
      const owner = scope && functionOf({ token: word.token, scope });
      if (!owner) continue;
      const isAllowed = word.token.name === "await" && owner.isAsync;
      return !isAllowed && outer.hasWrapped(name, owner, word)
        ? faultAt(word, outer.author, this.invocation)
        : undefined;
    }
    return undefined;
  }

  /** Whether a function in the output is the macro's own, and holds a name that its caller wrote outside any such. */
  private hasWrapped(name: Ident, { mark }: LexicalScope, { token }: Mention): boolean {
    const given = (this.given ??= new Set(this.invocation.walk()));
    const { among } = this.author;
    if (among.callerOf(name) === this.author || among.isInFile(mark!) || given.has(mark!)) return false;
    const scope = (this.givenScopes ??= new Scopes(this.invocation)).mentionOf(name)?.scope;
    return !scope || !functionOf({ token, scope });
  }
}
