// rustc accepts a helper attribute only if a derive on the item declares it. Our derives are gone before rustc runs, so
// their helpers must be removed. A helper that a remaining derive reads must stay, or that derive would silently do
// something else.
import { BUILT_IN_ATTRIBUTES, token } from "../../languages/rust-syntax";
import { Level, ParseStream } from "../../parse";
import { quote, rewrite, Stretch, type TokenStream } from "../../tokens";
import { derivedPaths, editAttributes, nameOf, ownAttributes } from "../syntax/attributes";
import { allOf, anyOf, implies } from "../syntax/predicates";

const CLAP = "Parser Args Subcommand ValueEnum";
const DIESEL = "Queryable QueryableByName Selectable Insertable AsChangeset Identifiable Associations AsExpression";
const STRUM = "EnumString Display AsRefStr IntoStaticStr EnumIter EnumCount EnumMessage EnumProperty VariantNames";

/** For each helper attribute, the derives of the standard library and of widely used crates that declare it. */
const OWNERS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    arbitrary: "Arbitrary",
    arg: CLAP,
    backtrace: "Error",
    borsh: "BorshSerialize BorshDeserialize BorshSchema",
    builder: "Builder TypedBuilder",
    clap: CLAP,
    codec: "Encode Decode",
    command: CLAP,
    default: "Default SmartDefault",
    derivative: "Derivative",
    diagnostic: "Diagnostic",
    diesel: DIESEL,
    display: "Display",
    educe: "Educe",
    error: "Error",
    from: "Error From",
    group: CLAP,
    num_enum: "TryFromPrimitive IntoPrimitive FromPrimitive",
    proptest: "Arbitrary",
    prost: "Message Oneof Enumeration",
    schema: "ToSchema",
    schemars: "JsonSchema",
    serde: "Serialize Deserialize JsonSchema",
    snafu: "Snafu",
    source: "Error",
    sqlx: "FromRow Type",
    structopt: "StructOpt",
    strum: STRUM,
    ts: "TS",
    validate: "Validate JsonSchema",
    value: "ValueEnum",
    zeroize: "Zeroize ZeroizeOnDrop",
  }).map(([helper, owners]) => [helper, owners.split(" ")]),
);

/** An item without these helper attributes, except where a derive that it still has is known to own them. */
export function withoutHelpers(item: TokenStream, helpers: ReadonlySet<string>): TokenStream {
  if (helpers.size === 0) return item;
  const remaining = ownAttributes(item).flatMap(({ meta, conditions }) =>
    derivedPaths(meta).map((path) => ({ name: nameOf(path).split("::").at(-1)!, conditions })),
  );
  return editAttributes(item, "all", ({ meta, conditions }) => {
    const helper = nameOf(meta);
    if (!helpers.has(helper) || BUILT_IN_ATTRIBUTES.has(helper)) return meta;
    const owners = remaining.filter(({ name }) => OWNERS.get(helper)?.includes(name));
    if (owners.length === 0) return undefined;
    if (owners.some((owner) => implies(conditions, owner.conditions))) return meta;
    // The attribute is kept only where an owner is derived, because elsewhere the compiler would refuse it.
    const predicates = new Set(owners.map((owner) => owner.conditions));
    return quote`cfg_attr(${anyOf([...predicates].map(allOf))}, ${meta})`;
  });
}

/** Applies `withoutHelpers` to each item in the output of an attribute macro, which may have made several of one. */
export function eachWithoutHelpers(items: TokenStream, helpers: ReadonlySet<string>): TokenStream {
  const cursor = new ParseStream(new Level(items), 0);
  const changes = new Map<number, Stretch>();
  while (helpers.size > 0 && !cursor.isEmpty) {
    const from = cursor.index;
    const item = cursor.attempt(token.item);
    if (!item) break;
    if (!item.fields && !item.variants) continue;
    changes.set(from, new Stretch(withoutHelpers(item.toTokens(), helpers).layout, cursor.index - from));
  }
  return rewrite(items, { lexicon: items.lexicon, isDeep: false, replace: (_, index) => changes.get(index) });
}
