import { readFileSync } from "node:fs";
import { quote, TokenError, type TokenStream } from "tokentree";
import type { DeriveFunction, Macro, Macros } from "tokentree/expand";
import { type Field, parse, token } from "tokentree/parse";

/** The expression in a field's `#[builder(default = …)]`, if it has one. */
function defaultOf({ attributes }: Field): TokenStream | undefined {
  let value: TokenStream | undefined;
  for (const attribute of attributes.filter(({ path }) => path.is("builder"))) {
    attribute.parseNestedMeta((meta) => {
      if (!meta.path.is("default")) throw meta.error("expected `default = …`");
      value = meta.value().parse(token.expr);
    });
  }
  return value;
}

function finalValue(field: Field): TokenStream {
  const [{ name }, fallback] = [field, defaultOf(field)];
  if (fallback) return quote`self.${name}.unwrap_or_else(|| ${fallback})`;
  return quote`self.${name}.ok_or(${`${name!.name} is not set`})?`;
}

/** Gives `struct A` a method `builder()`, whose result has a setter for each field, and `build()`. */
const builder: DeriveFunction = (item) => {
  if (item.keyword !== "struct" || item.style !== "Named") {
    throw new TokenError("`Builder` is for structs with named fields", item.name);
  }
  const { name, visibility, fields } = item;
  const { implGenerics, typeGenerics, whereClause } = item.generics;
  const setters = fields.map(
    (field) => quote`
      ${field.cfg} ${visibility} fn ${field.name}(mut self, value: ${field.type}) -> Self {
          self.${field.name} = Some(value);
          self
      }
    `,
  );
  return quote`
    ${visibility} struct ${name}Builder ${implGenerics} ${whereClause} {
        ${fields.map((field) => quote`${field.cfg} ${field.name}: Option<${field.type}>,`)}
    }

    impl ${implGenerics} ${name} ${typeGenerics} ${whereClause} {
        ${visibility} fn builder() -> ${name}Builder ${typeGenerics} {
            ${name}Builder { ${fields.map((field) => quote`${field.cfg} ${field.name}: None,`)} }
        }
    }

    impl ${implGenerics} ${name}Builder ${typeGenerics} ${whereClause} {
        ${setters}

        ${visibility} fn build(self) -> Result<${name} ${typeGenerics}, &'static str> {
            Ok(${name} {
                ${fields.map((field) => quote`${field.cfg} ${field.name}: ${finalValue(field)},`)}
            })
        }
    }
  `;
};

/** `setting!(name)` is the text of that name in settings.json. */
const setting: Macro = (input, context) => {
  const key = parse(input, token.ident);
  context.addDependency("settings.json");
  const settings = JSON.parse(readFileSync("settings.json", "utf8")) as Record<string, string>;
  if (!Object.hasOwn(settings, key.name)) throw new TokenError("settings.json has no such name", key);
  return quote`${settings[key.name]}`;
};

export default {
  macros: { setting },
  derives: { Builder: { attributes: ["builder"], expand: builder } },
} satisfies Macros;
