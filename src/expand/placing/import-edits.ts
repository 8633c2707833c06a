// Takes the macros out of a file's imports, and writes the imports that macros have added. No line moves.
import { ident, quote, TYPESCRIPT } from "../../languages/typescript";
import { hasLineBreak, newlineOf } from "../../source";
import { isGroup, isPunct, join, printPlaced, type TokenStream } from "../../tokens";
import type { AddedImport, FileImports } from "../imports/file-imports";
import { isString, type ModuleStatement, nameOf, type TakenName } from "../imports/references";
import type { FileEdit } from "./edits";

/** Puts statements on one line in place of a range of the file, and keeps the line breaks of that range. */
function editOf(file: TokenStream, start: number, end: number, statements: TokenStream[], suffix: string): FileEdit {
  const { text, lineBreak } = file.tape.lexed.source;
  const lineBreaks = text.slice(start, end).match(lineBreak) ?? [];
  if (statements.length === 0) return { start, end, text: suffix + lineBreaks.join(""), locateTokens() {} };
  const { layout } = quote`${join(statements, " ")}`;
  const placement = { indent: "", newline: newlineOf(text), observer: undefined };
  const printed = printPlaced(layout, placement);
  const lostBreaks = lineBreaks.slice(printed.match(lineBreak)?.length ?? 0);
  return {
    start,
    end,
    text: printed + suffix + lostBreaks.join(""),
    locateTokens: (observer) => void printPlaced(layout, { ...placement, observer }),
  };
}

/** What stands between `import` and `from`: each name that is outside braces, and then all the others. */
function clausesOf(names: readonly TakenName[], write: (name: TakenName) => TokenStream): TokenStream[] {
  const braced = names.filter(({ isInBraces }) => isInBraces).map(write);
  const others = names.filter(({ isInBraces }) => !isInBraces).map(write);
  return braced.length > 0 ? [...others, quote`{ ${join(braced, ", ")} }`] : others;
}

/**
 * What is left of an import. If that is only types, it becomes `import type`, because some compilers would otherwise
 * keep an empty import, which runs the module.
 */
function remainsOf(
  { file, bindings }: FileImports,
  { names, source, sourceEnd }: ModuleStatement,
  inTypes: ReadonlySet<string>,
  inValues: ReadonlySet<string>,
): TokenStream[] {
  const isValue = (name: TakenName): boolean => {
    const binding = bindings.get(name);
    const isOnlyType =
      binding?.value === undefined && inTypes.has(nameOf(name.last)) && !inValues.has(nameOf(name.last));
    return !name.isType && binding?.isNeeded !== false && !isOnlyType;
  };
  const hasValues = names.some(isValue);
  const values = names.filter((name) => isValue(name) || (hasValues && name.isType));
  const types = names.filter((name) => (name.isType ? !hasValues : !isValue(name) && inTypes.has(nameOf(name.last))));
  const valueClauses = clausesOf(values, ({ isType, written }) => (isType ? quote`type ${written}` : written));
  return [
    ...(hasValues ? [quote`import ${join(valueClauses, ", ")} from ${file.slice(source, sourceEnd)};`] : []),
    ...clausesOf(types, ({ written }) => written).map(
      (clause) => quote`import type ${clause} from ${file.tokens[source]};`,
    ),
  ];
}

/** Whether a `;` must stay in place of a statement, lest the code around it join, or a string become a directive. */
function separates(
  { tokens }: TokenStream,
  { from, to }: ModuleStatement,
  previous: ModuleStatement | undefined,
): boolean {
  return isString(tokens[to]) || (from > 0 && !isPunct(tokens[from - 1], ";") && previous?.to !== from);
}

/** The index of the first token after a file's directives, such as `"use client"`. */
function afterDirectives({ tokens, layout }: TokenStream): number {
  let index = 0;
  for (; isString(tokens[index]); index += isPunct(tokens[index + 1], ";") ? 2 : 1) {
    const next = tokens[index + 1];
    const goesOn = next?.type === "Group" ? !isGroup(next, "Brace") : next?.type === "Punct" && !isPunct(next, "@!~");
    if (!isPunct(next, ";") && (goesOn || !hasLineBreak(layout.gaps[index + 1]))) break;
  }
  return index;
}

function statementOf({ exported, local, specifier }: AddedImport): TokenStream {
  if (exported === undefined) return quote`import * as ${local} from ${specifier};`;
  if (exported === "default") return quote`import ${local} from ${specifier};`;
  if (exported === local.name) return quote`import { ${local} } from ${specifier};`;
  return quote`import { ${TYPESCRIPT.spellWord(exported, false) ? ident(exported) : exported} as ${local} } from ${specifier};`;
}

/** The edits of a file's imports, in order. */
export function importEditsOf(imports: FileImports): FileEdit[] {
  const { file, statements, bindings } = imports;
  const { tokens } = file;
  const takesMacro = ({ names }: ModuleStatement): boolean =>
    names.some((name) => bindings.get(name)?.isNeeded === false);
  const namesUsed = (...roles: string[]): Set<string> => {
    const { mentions, top } = imports.scopes;
    const uses = mentions.filter(({ role, variable }) => roles.includes(role) && variable?.scope === top);
    return new Set(uses.map(({ token }) => token.name));
  };
  if (bindings.size === 0) return [];
  const [inTypes, inValues] = [namesUsed("type"), namesUsed("value", "tag", "export", "unread")];
  const edits = statements.flatMap((statement, index) => {
    if (!takesMacro(statement)) return [];
    const remains = remainsOf(imports, statement, inTypes, inValues);
    const suffix = remains.length === 0 && separates(file, statement, statements[index - 1]) ? ";" : "";
    return editOf(file, tokens[statement.from]!.span.start, tokens[statement.to - 1]!.span.end, remains, suffix);
  });

  const added = [...imports.added.values()].filter(({ isNeeded }) => isNeeded).map(statementOf);
  if (added.length === 0) return edits;
  // They take the place of the first import of a macro, unless there is code before that which may need them.
  const top = afterDirectives(file);
  const first = statements.find((each, index) => each.from !== (statements[index - 1]?.to ?? top) || takesMacro(each));
  const isAmongImports = first && first.from === (statements[statements.indexOf(first) - 1]?.to ?? top);
  const { start } = tokens[isAmongImports ? first.from : top]!.span;
  const isAlone = edits[0]?.start === start && edits[0].text.trim() === "";
  return [editOf(file, start, start, added, isAlone ? "" : " "), ...edits];
}
