import { TokenError } from "../errors/token-error";
import type { Layout, Piece } from "../layout/layout";
import { mapLayout } from "../lexer/comments";
import type { Dialect } from "../lexer/dialect";
import { scan } from "../lexer/scan";
import { blankTape, Entry } from "../lexer/tape";
import { docValue } from "../rust/comments";
import type { Span } from "../source/span";
import { printable, shortened } from "../source/terminal-text";
import { docCommentLength } from "./doc-comments";
import { identIn } from "./ident";
import type { Literal } from "./literal";
import { Punct } from "./punct";
import { rewrite, Stretch } from "./rewrite";
import type { TokenStream } from "./stream";
import { NO_PREVIOUS } from "./token";
import type { Streams, TokenTree } from "./tree";

const UNLIMITED = { maxDepth: Infinity, maxLength: Infinity };

/** The tokens of a text that a dialect spelled itself, all at one span. */
export function lexSpelled(dialect: Dialect, text: string, span: Span, streams: Streams): TokenStream {
  return streams.lexed(scan(dialect, text, UNLIMITED).withSpan(span), Entry.Root);
}

/** Space that both languages read alike. */
function plainSpace(space: string): string {
  return space.replace(/\r(?!\n)|[\u2028\u2029]/g, "\n").replace(/[^\t\n\r ]/g, " ");
}

/** Rewrites a stream for another dialect, so that every token keeps its value. */
export function respell(stream: TokenStream, dialect: Dialect, streams: Streams): TokenStream {
  const from = stream.dialect;

  function spelled(text: string | undefined, token: TokenTree): Layout {
    return lexSpelled(dialect, text ?? refuse(token), token.span, streams).layout;
  }

  function refuse(token: TokenTree): never {
    const what =
      token.type === "Punct" && token.kind === "'" ? "a lifetime" : `\`${printable(shortened(String(token)))}\``;
    throw new TokenError(`${what} has no counterpart in ${dialect.title}`, token, { code: "no-counterpart" });
  }

  /** A run of doc comments becomes one, since only the last JSDoc before a declaration counts. */
  function docComments(siblings: readonly TokenTree[], start: number): Stretch {
    const lines: string[] = [];
    let index = start;
    for (let length; (length = docCommentLength(siblings, index)) > 0; index += length) {
      const { tape, entry } = siblings[index]!;
      const comment = tape.textOf(entry);
      const value = docValue(comment);
      lines.push(comment.startsWith("//") ? value.replace(/^ /, "") : value.replace(/^[ \t]*\* ?/gm, "").trim());
    }
    return new Stretch(spelled(dialect.spellDocComment(lines.join("\n")), siblings[start]!), index - start);
  }

  function replace(token: TokenTree, index: number, siblings: readonly TokenTree[]): Piece | Stretch | undefined {
    switch (token.type) {
      case "Ident": {
        const text = dialect.spellWord(token.name, !from.isKeyword(token.name)) ?? refuse(token);
        return identIn(dialect, text, false, token.span);
      }
      case "Punct": {
        if (docCommentLength(siblings, index) > 0) return docComments(siblings, index);
        if (!dialect.hasPunct(token.kind)) refuse(token);
        const next = siblings[index + 1];
        const spacing = next?.type === "Punct" && token.joins(next) ? "Joint" : "Alone";
        return new Punct(token.kind, spacing, token.span, blankTape(dialect), Entry.None, NO_PREVIOUS);
      }
      case "Literal":
        return spelled(dialect.respellLiteral(token), token);
      case "Group": {
        if (token.delimiter !== "Template" || dialect.hasTemplates) return undefined;
        const parts = token.stream.tokens;
        if (parts.some((part) => part.type === "Group")) refuse(token);
        return spelled(dialect.spellString(parts.map((part) => (part as Literal).value).join("")), token);
      }
    }
  }

  const mapGap = (gap: string): string =>
    mapLayout(from, gap, (comment) => dialect.respellComment(comment), plainSpace);
  return rewrite(stream, { dialect, isDeep: true, replace, mapGap }, streams);
}
