import { type Ident, join, quote, safeIdent, TokenError, type TokenStream } from "tokentree";
import { pattern } from "tokentree/match";
import { parse } from "tokentree/parse";

const INPUT = pattern("$written:ident: $($strings:str),*");

/** Turns `Color: "red", "green"` into an enum with an `as_str` method. */
export function stringEnum(tokens: TokenStream): TokenStream {
  const { written, strings } = parse(tokens, INPUT);
  const name = safeIdent(written.name).withSpan(written.span);

  const variants = new Map<string, Ident>();
  const arms = strings.map((string) => {
    // "dark blue" gives `DarkBlue`, and "0 unlimited" gives `_0Unlimited`.
    const variant = safeIdent(string.value, "pascal").withSpan(string.span);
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
