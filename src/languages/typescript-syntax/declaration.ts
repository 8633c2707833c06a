import { RowReader } from "../../grammar";
import { type Level, type ParseStream, syntax, type TokenParser, tokenParser } from "../../parse";
import { type Ident, isGroup, type TokenStream } from "../../tokens";
import {
  type DeclarationOutline,
  skipDeclaration,
  skipDecorators,
  skipType,
  skipTypeParameter,
  type TypeParameterOutline,
} from "../typescript";
import { afterMark, faultOf, membersOf } from "./members";
import type { Declaration, TypeParameter } from "./nodes";

const KEYWORDS: ReadonlySet<string> = new Set(["interface", "type", "class", "enum"]);
const MODIFIERS: ReadonlySet<string> = new Set(["abstract", "const", "declare"]);
const DESCRIPTION = "`interface`, `type`, `class` or `enum`";

/** Steps over decorators and `export`, which may stand in either order, and says whether there was an `export`. */
function skipPreamble(reader: RowReader): boolean {
  if (!skipDecorators(reader) || !reader.eat("export")) return false;
  reader.eat("default");
  skipDecorators(reader);
  return true;
}

/** How far ahead the keyword is, if modifiers are all that stands before it. */
function findKeyword(reader: RowReader): number | undefined {
  let ahead = 0;
  while (MODIFIERS.has(reader.peek(ahead))) ahead++;
  const word = reader.peek(ahead);
  // These two are also ordinary names, as in `type = 1` and `export type { A }`.
  const isName = (word === "type" || word === "interface") && !reader.isWord(ahead + 1);
  return KEYWORDS.has(word) && !isName ? ahead : undefined;
}

function typeParametersIn(level: Level, [open, end]: readonly [number, number]): TypeParameter[] {
  const parameters: TypeParameter[] = [];
  for (const reader = new RowReader(level.row, open + 1, end - 1); !reader.atEnd;) {
    const start = reader.index;
    const outline: TypeParameterOutline = {};
    if (!skipTypeParameter(reader, outline)) throw faultOf(level, reader);
    parameters.push(
      syntax(level.slice(start, reader.index), {
        name: level.tokens[outline.name![0]] as Ident,
        constraint: afterMark(level, outline.constraint),
        default: afterMark(level, outline.default),
      }),
    );
    if (!reader.atEnd && !reader.need(",")) throw faultOf(level, reader);
  }
  return parameters;
}

/** The types after the `extends` of an interface, which the grammar has already found to be a list of them. */
function baseTypesIn(level: Level, [from, to]: readonly [number, number]): TokenStream[] {
  const types: TokenStream[] = [];
  for (const reader = new RowReader(level.row, from, to); !reader.atEnd;) {
    const start = ++reader.index;
    skipType(reader);
    types.push(level.slice(start, reader.index));
  }
  return types;
}

/** Reads a declaration. The grammar finds its end and where its parts are, and those parts are then made into nodes. */
function readDeclaration(input: ParseStream): Declaration {
  const { level, index: start } = input;
  const reader = new RowReader(level.row, start);
  const exported = skipPreamble(reader);
  const ahead = findKeyword(reader);
  if (ahead === undefined) throw level.errorAt(reader.index, `expected ${DESCRIPTION}`);
  const keyword = reader.peek(ahead) as Declaration["keyword"];
  const nameAt = reader.index + ahead + 1;
  const name = level.tokens[nameAt];
  if (name?.type !== "Ident" || name.name === "extends" || name.name === "implements") {
    throw level.errorAt(nameAt, `expected the name of the ${keyword}`);
  }

  const outline: DeclarationOutline = {};
  const closure = skipDeclaration(reader, true, outline);
  // The type parameters are read before the grammar's fault is thrown, because a fault among them is earlier in the
  // text.
  const typeParameters = outline.typeParameters ? typeParametersIn(level, outline.typeParameters) : [];
  if (closure === "failed") throw faultOf(level, reader);
  if (!outline.body) {
    if (keyword === "type" && level.row.texts[nameAt + 1] !== "=") throw level.errorAt(nameAt + 1, "expected `=`");
    throw level.errorAt(nameAt - ahead - 1, `expected ${DESCRIPTION}`);
  }
  if (closure === "open") reader.eat(";");
  input.index = reader.index;

  const { bases } = outline;
  const [from, to] = outline.body;
  const body = to === from + 1 ? level.tokens[from] : undefined;
  return syntax(input.since(start), {
    keyword,
    name,
    exported,
    typeParameters,
    extends: !bases ? [] : keyword === "class" ? [afterMark(level, bases)!] : baseTypesIn(level, bases),
    members: isGroup(body, "Brace") ? membersOf(body, keyword) : [],
    type: keyword === "type" ? level.slice(from, to) : undefined,
  });
}

function startsDeclaration(level: Level, index: number): boolean {
  const reader = new RowReader(level.row, index);
  skipPreamble(reader);
  return findKeyword(reader) !== undefined;
}

/**
 * Reads one declaration. It borrows only the members of a `tokenParser`, because calling one would report a fault at
 * `export`, and not at what is wrong after it.
 */
export const declaration: TokenParser<Declaration> = Object.assign(
  readDeclaration,
  tokenParser(DESCRIPTION, startsDeclaration, readDeclaration),
);
