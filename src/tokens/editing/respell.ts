import {
  blankTape,
  type CommentForm,
  DELIMITER_TEXT,
  Entry,
  type ForeignLiteral,
  type Lexicon,
  Origin,
} from "../../lexer";
import { shown } from "../../source";
import type { Layout, Piece } from "../layout/layout";
import { lexSpelled, soleLiteral } from "../lex";
import { docAttributeAt, docCommentLength } from "../model/doc-comments";
import type { Group } from "../model/group";
import { type Ident, spelledIdent } from "../model/ident";
import { type Literal, literalIn } from "../model/literal";
import { stringValueOf } from "../model/markup-text";
import { Punct } from "../model/punct";
import type { TokenStream } from "../model/stream";
import { lexedMarks } from "../model/template-forms";
import { isPunct, isSymbol, type TokenTree } from "../model/token";
import { TokenError } from "../model/token-error";
import { rewrite, Stretch } from "./rewrite";

/** Converts white space to characters that every dialect reads alike. */
function plainSpace(space: string): string {
  return space.replace(/\r(?!\n)|[\u2028\u2029]/g, "\n").replace(/[^\t\n\r ]/g, " ");
}

const COMMON_NUMERAL = /^(?:0b_*[01][01_]*|0o_*[0-7][0-7_]*|0x_*[\da-fA-F][\da-fA-F_]*|\d[\d_]*)$/;

function asForeign(token: Literal): ForeignLiteral {
  const { kind, text, suffix, digits, namedForm, lexicon } = token;
  const value = stringValueOf(token) ?? token.value;
  const written = text.slice(0, text.length - suffix.length);
  const isCommon = kind === "Int" && COMMON_NUMERAL.test(written) && BigInt(written.replaceAll("_", "")) === value;
  const namesType = (kind === "Int" || kind === "Float") && lexicon.typeSuffixes.includes(suffix);
  const numeral = isCommon ? written : (digits ?? "");
  return { kind, value, text, suffix: namesType ? "" : suffix, numeral, digits: digits!, form: namedForm };
}

/** Whether `text` is one number with the value and the unit of `number`. A unit can read as digits, as in `0b1`. */
function isSameNumber(lexicon: Lexicon, text: string, { value, suffix }: ForeignLiteral): boolean {
  const token = soleLiteral(lexicon, text);
  return token !== undefined && Object.is(token.value, value) && asForeign(token).suffix === suffix;
}

/** Rewrites a stream for another dialect, so that every token keeps its value. */
export function respell(stream: TokenStream, lexicon: Lexicon): TokenStream {
  const from = stream.lexicon;

  function spelled(text: string | undefined, token: TokenTree): Layout {
    return lexSpelled(lexicon, text ?? refuse(token), token.span).layout;
  }

  function refuse(token: TokenTree): never {
    const what = isPunct(token, "'") && from.sigil === "'" ? "a lifetime" : shown(String(token));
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

  function word(token: Ident): Ident {
    const { name, raw } = token;
    // Where case is ignored, only its quotes keep a name's case.
    const quoted = raw && from.ignoresCase && lexicon.ignoresCase ? lexicon.spellIdent(name, true) : undefined;
    const text = quoted ?? lexicon.spellWord(name, raw || !from.isKeyword(name)) ?? refuse(token);
    const ident = spelledIdent(lexicon, text, token.span, token.signature ?? token);
    return ident.name === name || ident.name === name.normalize() ? ident : refuse(token);
  }

  function literal(token: Literal): Piece {
    const [form] = lexicon.templates;
    if (form && token.kind === "TemplateText") {
      return literalIn(lexicon, form.textForm, form.spellText(token.value) ?? refuse(token), token.span);
    }
    if (isSymbol(token) && !lexicon.symbols?.has(token.text)) refuse(token);
    const foreign = asForeign(token);
    const text = lexicon.respellLiteral(foreign) ?? refuse(token);
    // The respelled number is checked, since a defined dialect's rule can give a number any value, and a unit can be
    // any word.
    if ((token.kind === "Int" || token.kind === "Float") && (foreign.form || foreign.suffix !== "")) {
      const losesForm = foreign.form?.isDistinct && !lexicon.namedForms.some((own) => own?.name === token.form);
      if (losesForm || !isSameNumber(lexicon, text, foreign)) refuse(token);
    }
    return spelled(text, token);
  }

  /** A template without code is a string wherever it could not be printed as a template. */
  function template(token: Group): Piece | undefined {
    const parts = token.stream.tokens;
    const [form] = lexicon.templates;
    const substitutions = parts.filter((part) => part.type === "Group");
    if (substitutions.length === 0 && (!form || lexicon.probe)) {
      return spelled(lexicon.spellString(parts.map((part) => (part as Literal).value).join("")), token);
    }
    // A substitution with other marks than the usual ones, such as HCL's `%{`, does not stand for a value.
    const isUsual = (marks = from.templates[0]?.substitutions[0]): boolean =>
      !marks ||
      from.templates.some(({ substitutions: [usual] }) => usual === marks) ||
      form!.substitutions.some(([open]) => open === marks[0]);
    return form && substitutions.every((part) => isUsual(lexedMarks(part))) ? undefined : refuse(token);
  }

  function replace(token: TokenTree, index: number, siblings: readonly TokenTree[]): Piece | Stretch | undefined {
    switch (token.type) {
      case "Ident":
        return word(token);
      case "Punct": {
        if (from.docAttributes && docAttributeAt(siblings, index)) return docComments(siblings, index);
        if (!lexicon.hasPunct(token.kind)) refuse(token);
        const next = siblings[index + 1];
        const spacing = next?.type === "Punct" && token.joins(next) ? "Joint" : "Alone";
        return new Punct(token.kind, spacing, undefined, new Origin(blankTape(lexicon), token.span), Entry.None);
      }
      case "Literal":
        return literal(token);
      case "Group":
        if (token.holdsHostCode) return token.inPlaceOf(token, lexicon);
        if (lexicon.symbols?.has(DELIMITER_TEXT[token.delimiter][0]) && token.delimiter !== "Template") refuse(token);
        return token.delimiter === "Template" ? template(token) : undefined;
    }
  }

  function respellComment(body: string, { close }: CommentForm): string {
    // A block comment must stay inline here. As a line comment it would add a line break, which has a meaning in this
    // dialect.
    if (close !== "" && lexicon.lineBreaksMatter) return lexicon.comments.inline(body);
    const comment = lexicon.comments.spell(body, close === "");
    return lexicon.docAttributes?.startsAt(comment, 0) ? lexicon.comments.spell(` ${body}`, close === "") : comment;
  }

  const mapGap = (gap: string): string => from.comments.map(gap, respellComment, plainSpace);
  return rewrite(stream, { lexicon, isDeep: true, replace, mapGap });
}
