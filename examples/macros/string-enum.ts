import { type Ident, ident, join, type LiteralOf, quote, TokenError, type TokenStream } from "tokentree";
import { pattern } from "tokentree/match";
import { parse } from "tokentree/parse";

const INPUT = pattern("$written:ident: $($strings:str),*");

/** `"dark blue"` gives `DarkBlue`. If that is no identifier, `ident` reports it at the string. */
function variantFor({ value, span }: LiteralOf<"Str">): Ident {
  const words = value.split(/[\s_-]+/).map((word) => word.replace(/^./u, (first) => first.toUpperCase()));
  const variant = ident(words.join(""), span);
  if (variant.name === "Self") throw new TokenError("a variant cannot be called `Self`", span);
  return variant;
}

/** Turns `Color: "red", "green"` into an enum with an `as_str` method. */
export function stringEnum(tokens: TokenStream): TokenStream {
  const { written, strings } = parse(tokens, INPUT);
  const name = ident(written.name, written.span);

  const variants = new Map<string, Ident>();
  const arms = strings.map((string) => {
    const variant = variantFor(string);
    const earlier = variants.get(variant.name);
    if (earlier) {
      const labels = [{ span: earlier.span, message: "it comes from here first" }];
      throw new TokenError(`there is already a variant \`${variant}\``, string, { labels });
    }
    variants.set(variant.name, variant);
    return quote`Self::${variant} => ${string.value},`;
  });

  return quote`
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum ${name} {
        ${join(variants.values(), ",", { trailing: true })}
    }

    impl ${name} {
        pub const fn as_str(self) -> &'static str {
            match self {
                ${arms}
            }
        }
    }
  `;
}
