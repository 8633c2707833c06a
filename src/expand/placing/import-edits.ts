// Takes the macros out of a file's imports, and writes the imports that macros have added. No line moves.
import { ident, quote, TYPESCRIPT } from "../../languages/typescript";
import { hasLineBreak, newlineOf } from "../../source";
import { type Group, holdsDirective, isGroup, isPunct, join, printPlaced, type TokenStream } from "../../tokens";
import type { AddedImport, FileImports } from "../imports/file-imports";
import { isString, type ModuleStatement, nameOf, type TakenName } from "../imports/references";
import type { FileEdit } from "./edits";

/** Puts statements on one line in place of a range of the file, and keeps the line breaks of that range. */
function editOf(
  file: TokenStream,
  start: number,
  end: number,
  statements: TokenStream[],
  suffix: string,
  prefix = "",
): FileEdit {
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
    text: prefix + printed + suffix + lostBreaks.join(""),
    locateTokens: (observer) =>
      void printPlaced(layout, {
        ...placement,
        observer: (token, at, isCloser) => observer(token, prefix.length + at, isCloser),
      }),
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

/** Removes the comments such as `// @ts-ignore` above a line that is left empty, since they would pass to the next one. */
function directiveEditsOf(file: TokenStream, { from, to }: ModuleStatement): FileEdit[] {
  if (to < file.length && !hasLineBreak(file.layout.gaps[to])) return [];
  const directives = file.tokens[from]!.comments.filter(({ text }) => holdsDirective(`${text}\n`, file.lexicon));
  return directives.map(({ span }) => editOf(file, span.start, span.end, [], ""));
}

/** Whether each name in a statement has a `type` of its own. */
function hasOnlyInlineTypes({ tokens }: TokenStream, { from, names }: ModuleStatement): boolean {
  return isGroup(tokens[from + 1], "Brace") && names.length > 0 && names.every(({ isType }) => isType);
}

/** Makes `import type { A }` of `import { type A }`, which some compilers keep, so that it would run the module. */
function typeEditsOf(file: TokenStream, { from }: ModuleStatement): FileEdit[] {
  const { span, stream } = file.tokens[from + 1] as Group;
  const modifiers = stream.split(",").flatMap(({ tokens }) => tokens[0]?.span ?? []);
  return [
    editOf(file, span.start, span.start, [], span.source.text[span.start - 1] === " " ? "type " : " type "),
    ...modifiers.map(({ start, end, source }) => editOf(file, start, end + Number(source.text[end] === " "), [], "")),
  ];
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

/**
 * An added import takes the place of the import of the macro that has asked for it, so that modules run in the order
 * which the user has chosen. But it never comes after other code, which may need it.
 */
function additionsOf({ file, statements, added }: FileImports, others: readonly FileEdit[]): FileEdit[] {
  const top = afterDirectives(file);
  const afterCode = statements.findIndex(({ from }, index) => from !== (statements[index - 1]?.to ?? top));
  const byPlace = new Map<number, TokenStream[]>();
  for (const each of added.values()) {
    const place = afterCode < 0 ? each.statement : Math.min(each.statement, afterCode);
    if (each.isNeeded && !byPlace.get(place)?.push(statementOf(each))) byPlace.set(place, [statementOf(each)]);
  }
  const emptied = new Set(others.filter(({ text }) => text.trim() === "").map(({ start }) => start));
  return Array.from(byPlace, ([place, imports]) => {
    if (place === afterCode && place > 0) {
      const last = file.tokens[statements[place - 1]!.to - 1]!;
      return editOf(file, last.span.end, last.span.end, imports, "", isPunct(last, ";") ? " " : "; ");
    }
    const { start } = file.tokens[place === afterCode ? top : statements[place]!.from]!.span;
    return editOf(file, start, start, imports, emptied.has(start) ? "" : " ");
  });
}

/**
 * The edits of a file's imports. Of two at one place, the earlier in the list comes first. `mayImport` tells whether a
 * text names one of the modules of macros.
 */
export function importEditsOf(imports: FileImports, mayImport: (text: string) => boolean): FileEdit[] {
  const { file, statements, bindings } = imports;
  const { tokens } = file;
  const ofTypes = statements
    .filter((statement) => hasOnlyInlineTypes(file, statement) && mayImport(`import ${statement.specifier.text}`))
    .flatMap((statement) => typeEditsOf(file, statement));
  if (bindings.size === 0) return ofTypes;
  const namesUsed = (...roles: string[]): Set<string> => {
    const { mentions, top } = imports.scopes;
    const uses = mentions.filter(({ role, variable }) => roles.includes(role) && variable?.scope === top);
    return new Set(uses.map(({ token }) => token.name));
  };
  const [inTypes, inValues] = [namesUsed("type"), namesUsed("value", "tag", "export", "unread")];
  const edits = statements.flatMap((statement, index) => {
    if (!statement.names.some((name) => bindings.get(name)?.isNeeded === false)) return [];
    const remains = remainsOf(imports, statement, inTypes, inValues);
    const suffix = remains.length === 0 && separates(file, statement, statements[index - 1]) ? ";" : "";
    const edit = editOf(file, tokens[statement.from]!.span.start, tokens[statement.to - 1]!.span.end, remains, suffix);
    return remains.length === 0 ? [...directiveEditsOf(file, statement), edit] : edit;
  });
  return [...additionsOf(imports, edits), ...edits, ...ofTypes];
}
