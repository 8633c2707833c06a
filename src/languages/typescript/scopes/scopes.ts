import type { Ident, TokenStream } from "../../../tokens";
import { keyOf, type LexicalScope, Meaning, type Mention, type ScopedVariable } from "./model";
import { ScopeBuilder, type ScopeOptions } from "./scope-builder";
import { VisibleVariables } from "./visible";

/** What the names in a TypeScript or JavaScript module mean. */
export class Scopes {
  readonly top: LexicalScope;
  /** In the order of the text. */
  readonly mentions: readonly Mention[];
  private readonly visible = new VisibleVariables(({ name, author }) => keyOf(name, author));
  private byToken: Map<Ident, Mention> | undefined;

  constructor(stream: TokenStream, options: ScopeOptions = {}) {
    const { top, mentions } = new ScopeBuilder(stream, options);
    this.top = top;
    this.mentions = mentions;
    // A name may be used above its declaration, so uses are resolved once all are known.
    for (const mention of mentions) {
      mention.variable ??= this.lookup(mention.scope, mention.token.name, mention.meaning, mention.author);
    }
  }

  /** The mention that this very token is, if it is one. */
  mentionOf(token: Ident): Mention | undefined {
    return (this.byToken ??= new Map(this.mentions.map((mention) => [mention.token, mention]))).get(token);
  }

  /** What a name means in a scope, or `undefined` for a global. */
  lookup(scope: LexicalScope, name: string, meaning = Meaning.Value, author = 0): ScopedVariable | undefined {
    return this.visible.nearest(scope, keyOf(name, author), meaning);
  }
}
