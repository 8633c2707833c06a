import { quote } from "tokentree";
import { d, decoder } from "tokentree/decode";
import type { DeriveMacro } from "tokentree/expand";

const options = decoder(d.struct({ rename: d.option(d.string), lowercase: d.flag }));

/** `#[derive(Named)]` implements a trait with the type's name, which `#[named(rename = "x", lowercase)]` can change. */
export const named: DeriveMacro = {
  attributes: ["named"],
  expand({ attributes, name, generics }) {
    let text = name!.name;
    for (const attribute of attributes.filter(({ path }) => path.is("named"))) {
      const { rename = text, lowercase } = attribute.parseArgs(options);
      text = lowercase ? rename.toLowerCase() : rename;
    }
    return quote`
      impl ${generics.implGenerics} Named for ${name}${generics.typeGenerics} ${generics.whereClause} {
          const NAME: &'static str = ${text};
      }
    `;
  },
};
