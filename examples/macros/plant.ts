import { quote } from "tokentree";
import { d, decode } from "tokentree/decode";
import type { AttributeMacro } from "tokentree/expand";
import { parse, token } from "tokentree/parse";

const Plant = d.struct({
  name: d.string,
  details: d.struct({ kind: d.enum(["Coal", "Fission", "Hydroelectric"]), opened: d.u16 }),
});

/** `#[plant { name = "…", details = { … } }]` keeps its item, and adds a description of it. */
export const plant: AttributeMacro = (args, item) => {
  const { name, details } = decode(args, Plant);
  return quote`
    ${item}

    impl ${parse(item, token.item).name} {
        pub const ABOUT: &'static str = ${`${name}: ${details.kind}, since ${details.opened}`};
    }
  `;
};
