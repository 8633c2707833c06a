import { join, TokenError, type TokenStream } from "tokentree";
import type { DeclarationDerive } from "tokentree/expand";
import type { Member } from "tokentree/parse";
import { quote } from "tokentree/typescript";

const PRIMITIVES = ["string", "number", "boolean", "bigint"];
const VALUES = ["null", "undefined", "true", "false"];

/** The test that `value` has a type. Any other name is taken to be that of an interface with a guard of its own. */
function test(type: TokenStream, value: TokenStream): TokenStream {
  const choices = type.split("|").filter((choice) => choice.length > 0);
  if (choices.length > 1)
    return quote`(${join(
      choices.map((choice) => test(choice, value)),
      " || ",
    )})`;

  const only = choices[0]!;
  const last = only.tokens.at(-1)!;
  if (only.length > 1 && last.type === "Group" && last.delimiter === "Bracket" && last.stream.length === 0) {
    return quote`Array.isArray(${value}) && ${value}.every((item) => ${test(only.slice(0, -1), quote`item`)})`;
  }
  if (only.length === 1 && last.type === "Group" && last.delimiter === "Parenthesis") return test(last.stream, value);
  if (only.length > 1 || last.type === "Group" || last.type === "Punct") {
    throw new TokenError("`Guard` cannot test this type", only);
  }
  if (last.type === "Literal" || VALUES.includes(last.name)) return quote`${value} === ${last}`;
  return PRIMITIVES.includes(last.name) ? quote`typeof ${value} === ${last.name}` : quote`is${last}(${value})`;
}

function testMember(member: Member): TokenStream {
  const { kind, name, optional, type } = member;
  if (kind !== "property" || !name || name.type === "Group" || !type) {
    throw new TokenError("`Guard` can test only a property with a plain name and a type", member);
  }
  const value = quote`fields[${name.type === "Ident" ? name.name : name}]`;
  return optional ? quote`(${value} === undefined || ${test(type, value)})` : test(type, value);
}

/** `@derive Guard` on `interface User` adds `isUser(value): value is User`. */
export const Guard: DeclarationDerive = {
  declaration({ keyword, name, exported, typeParameters, extends: bases, members }) {
    if (keyword !== "interface" || typeParameters.length > 0) {
      throw new TokenError("`Guard` is for interfaces without type parameters", name);
    }
    const tests = [quote`typeof value === "object"`, quote`value !== null`];
    tests.push(...bases.map((base) => test(base, quote`fields`)), ...members.map(testMember));
    return quote`
      ${exported ? quote`export` : []} function is${name}(value: unknown): value is ${name} {
        const fields = value as Record<string, unknown>;
        return ${join(tests, " && ")};
      }
    `;
  },
};
