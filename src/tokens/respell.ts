import { blankTape, type CommentForm, Entry, type Lexicon, Origin } from "../lexer";
import { printable, shortened } from "../source";
import { docAttributeAt, docCommentLength } from "./doc-comments";
import { identIn } from "./ident";
import type { Layout, Piece } from "./layout";
import { lexSpelled } from "./lex";
import type { Literal } from "./literal";
import { Punct } from "./punct";
import { rewrite, Stretch } from "./rewrite";
import type { TokenStream } from "./stream";
import { TokenError } from "./token-error";
import type { TokenTree } from "./tree";

/** Space that both languages read alike. */
function plainSpace(space: string): string {
  return space.replace(/\r(?!\n)|[\u2028\u2029]/g, "\n").replace(/[^\t\n\r ]/g, " ");
}

/** Rewrites a stream for another dialect, so that every token keeps its value. */
export function respell(stream: TokenStream, lexicon: Lexicon): TokenStream {
  const from = stream.lexicon;

  function spelled(text: string | undefined, token: TokenTree): Layout {
    return lexSpelled(lexicon, text ?? refuse(token), token.span).layout;
  }

  function refuse(token: TokenTree): never {
    const what =
      token.type === "Punct" && token.kind === "'" ? "a lifetime" : `\`${printable(shortened(String(token)))}\``;
    throw new TokenError(`${what} has no counterpart in ${lexicon.title}`, token, { code: "no-counterpart" });
  }

  /** A run of doc comments becomes one, since only the last JSDoc before a declaration counts. */
  function docComments(siblings: readonly TokenTree[], start: number): Stretch {
    const lines: string[] = [];
    let index = start;
    for (let doc; (doc = docAttributeAt(siblings, index)); index += doc.length) {
      const { tape, entry } = siblings[index]!;
      const isComment = docCommentLength(siblings, index) > 0;
      lines.push(isComment ? from.docAttributes!.prose(tape.textOf(entry)) : doc.value.replace(/^ /, ""));
    }
    return new Stretch(spelled(lexicon.spellDocComment(lines.join("\n")), siblings[start]!), index - start);
  }

  function replace(token: TokenTree, index: number, siblings: readonly TokenTree[]): Piece | Stretch | undefined {
    switch (token.type) {
      case "Ident": {
        const text = lexicon.spellWord(token.name, !from.isKeyword(token.name)) ?? refuse(token);
        return identIn(lexicon, text, false, token.span);
      }
      case "Punct": {
        if (from.docAttributes && docAttributeAt(siblings, index)) return docComments(siblings, index);
        if (!lexicon.hasPunct(token.kind)) refuse(token);
        const next = siblings[index + 1];
        const spacing = next?.type === "Punct" && token.joins(next) ? "Joint" : "Alone";
        return new Punct(token.kind, spacing, undefined, new Origin(blankTape(lexicon), token.span), Entry.None);
      }
      case "Literal":
        return spelled(lexicon.respellLiteral(token), token);
      case "Group": {
        if (token.delimiter !== "Template" || lexicon.hasTemplates) return undefined;
        const parts = token.stream.tokens;
        if (parts.some((part) => part.type === "Group")) refuse(token);
        return spelled(lexicon.spellString(parts.map((part) => (part as Literal).value).join("")), token);
      }
    }
  }

  function respellComment(body: string, { close }: CommentForm): string {
    const comment = lexicon.comments.spell(body, close === "");
    return lexicon.docAttributes?.startsAt(comment, 0) ? lexicon.comments.spell(` ${body}`, close === "") : comment;
  }

  const mapGap = (gap: string): string => from.comments.map(gap, respellComment, plainSpace);
  return rewrite(stream, { lexicon, isDeep: true, replace, mapGap });
}
