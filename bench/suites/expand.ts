import { lex } from "tokentree";
import { expand, type ExpandResult, type Macros } from "tokentree/expand";
import { compare, type Suite } from "../harness";
import { readRustSources } from "../sources";

const MACROS: Macros = {
  macros: { string_enum: (input) => input },
  attributes: { http_route: (_, item) => item },
  derives: { Describable: () => [] },
};

/** Real code is full of these names, also in the arguments of its own macros. */
const IDENTITIES: Macros = {
  attributes: { inline: (_, item) => item, test: (_, item) => item },
  derives: { Clone: () => [], Debug: () => [] },
};

const suite: Suite = async ({ directory }) => {
  const texts = readRustSources(directory);
  const expandAll = (read: (result: ExpandResult, text: string) => unknown) => async () => {
    for (const text of texts) read(await expand(text, MACROS), text);
  };
  await expandAll(({ code }, text) => {
    if (code !== text) throw new Error("a file without invocations was changed");
  })();
  await compare(`Expanding ${texts.length} files without an invocation, each of which comes out unchanged`, {
    "lex, top-level tokens read": () => texts.forEach((text) => lex(text).tokens),
    expand: expandAll(({ code }) => code),
    "expand, and the source map": expandAll(({ map }) => map),
  });
  await compare("Expanding the same files, without a fault, with macros for `inline`, `test`, `Clone` and `Debug`", {
    "without an invocation": expandAll(({ code }) => code),
    "with identity macros": async () => {
      for (const text of texts) await expand(text, IDENTITIES);
    },
  });
};

export default suite;
