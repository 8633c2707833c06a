import { join, quote, TokenError, type TokenStream } from "tokentree";
import type { AttributeMacro } from "tokentree/expand";
import { parse, readType, token } from "tokentree/parse";

const has = ({ tokens }: TokenStream, word: string): boolean => tokens.some((tree) => String(tree) === word);

/**
 * A `static` cannot name `Self` or a type parameter. So the caches are kept by the type of a closure, which differs for
 * each instance of the function that it is in.
 */
const cacheFunction = (name: TokenStream): TokenStream => quote`
  fn ${name}<K: ::std::hash::Hash + Eq + 'static, V: Clone + 'static>(
      instance: impl ::std::any::Any, key: K, compute: impl FnOnce() -> V,
  ) -> V {
      use ::std::{any::{Any, TypeId}, cell::RefCell, collections::HashMap, rc::Rc};
      thread_local!(static CACHES: RefCell<HashMap<TypeId, Rc<dyn Any>>> = RefCell::default());
      let empty = || Rc::new(RefCell::new(HashMap::<K, V>::new())) as Rc<dyn Any>;
      let cache = CACHES.with_borrow_mut(|all| all.entry(instance.type_id()).or_insert_with(empty).clone());
      let cache = cache.downcast_ref::<RefCell<HashMap<K, V>>>().unwrap();
      let known = cache.borrow().get(&key).cloned();
      known.unwrap_or_else(|| {
          let value = compute();
          cache.borrow_mut().insert(key, value.clone());
          value
      })
  }
`;

/** `#[memoize]` makes a function or a method remember its result for each receiver and arguments. */
export const memoize: AttributeMacro = (_, tokens, context) => {
  const item = parse(tokens, token.item);
  if (item.keyword !== "fn" || !item.body) throw new TokenError("expected a function with a body", item.name ?? item);
  const { qualifiers, generics, receiver, parameters, output } = item;
  if (!output) throw new TokenError("this function has no result to remember", item.signature);
  if (has(qualifiers, "const") || has(qualifiers, "async")) throw new TokenError("this cannot be memoized", qualifiers);
  if (receiver && has(receiver, "&") && has(receiver, "mut")) throw new TokenError("`self` could change", receiver);

  // Each parameter gets a plain name, because its pattern may have none or several.
  const inputs = parameters.map(({ attributes, pattern, type }) => {
    const read = readType(type);
    if (read.kind === "Reference" && read.mutable) throw new TokenError("this argument could change", type);
    const name = context.fresh("argument");
    return { declared: quote`${attributes} ${name}: ${type}`, name, bound: quote`let ${pattern} = ${name};` };
  });
  const declared = join([receiver, ...inputs.map((input) => input.declared)], ", ");
  const key = [receiver && quote`self.to_owned()`, ...inputs.map(({ name }) => quote`${name}.to_owned()`)];
  const cached = quote`${context.fresh("cached")}`;
  return quote`
    ${item.attributes}
    ${item.visibility} ${qualifiers} fn ${item.name}${generics}(${declared}) -> ${output} ${generics.whereClause} {
        ${cacheFunction(cached)}
        ${cached}(|| (), (${join(key, ", ")}), move || -> ${output} {
            ${inputs.map(({ bound }) => bound)}
            ${item.body}
        })
    }
  `;
};
