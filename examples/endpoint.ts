// The body of a macro: decodes its arguments, and writes a Rust constant from them.
import { ident, join, lex, quote, safeIdent, TokenError, type TokenStream } from "tokentree";
import { d, decode, syntax } from "tokentree/decode";
import { token } from "tokentree/parse";
import { z } from "zod";

const Endpoint = d.struct({
  name: d.parsed(token.ident),
  method: d.enum(["Get", "Post", "Delete"]),
  path: z.string().startsWith("/", "a path starts with a slash"),
  returns: d.parsed(token.type),
  tags: d.withDefault(d.array(d.string), []),
  retries: d.withDefault(d.u8, 3),
  deprecated: d.flag,
});

function endpoint(input: TokenStream): TokenStream {
  const args = decode(input, Endpoint, { syntax: syntax.rustyMeta });
  return quote`
    ${args.deprecated ? quote`#[deprecated]` : null}
    pub const ${safeIdent(args.name.name, "constant").withSpan(args.name.span)}: Endpoint<${args.returns}> = Endpoint {
        method: Method::${ident(args.method)},
        path: ${args.path},
        tags: &[${join(args.tags, ", ")}],
        retries: ${args.retries},
    };
  `;
}

const INPUTS = [
  `name = list_users, method = Get, path = "/users", returns = Map<UserId, User>, tags(users, public), deprecated`,
  `name = get_user,\nmethod = Gett,\npath = "users/1",\nreturns = User,\nretires = 5`,
];

for (const text of INPUTS) {
  try {
    console.log(`${endpoint(lex(text, { name: "api.rs" }))}\n`);
  } catch (error) {
    if (!(error instanceof TokenError)) throw error;
    console.log(error.render({ color: process.stdout.isTTY }));
  }
}
