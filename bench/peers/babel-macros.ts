import { type BabelFileResult, type NodePath, template, transformSync, types } from "@babel/core";
import macrosPlugin, { createMacro } from "babel-plugin-macros";

const assertion = template.statements(`
  const %%value%% = %%condition%%;
  if (!%%value%%) throw new Error(%%message%% + String(%%value%%));
`);

function expandQuery(call: NodePath<types.TaggedTemplateExpression>): void {
  const { quasis, expressions } = call.node.quasi;
  const text = quasis.map(({ value }, index) => (index === 0 ? "" : `$${index}`) + value.cooked).join("");
  call.replaceWith(
    types.objectExpression([
      types.objectProperty(types.identifier("text"), types.stringLiteral(text)),
      types.objectProperty(types.identifier("values"), types.arrayExpression(expressions as types.Expression[])),
    ]),
  );
}

function expandAssertion(call: NodePath<types.CallExpression>): void {
  const condition = call.get("arguments")[0]!;
  const message = types.stringLiteral(`${condition.getSource()} is `);
  const value = call.scope.generateUidIdentifier("value");
  call.parentPath.replaceWithMultiple(assertion({ value, condition: condition.node, message }));
}

const macro = createMacro(({ references: { sql = [], assert = [] } }) => {
  for (const name of sql) expandQuery(name.parentPath as NodePath<types.TaggedTemplateExpression>);
  // The name's parent is the `!`.
  for (const name of assert) expandAssertion(name.parentPath!.parentPath as NodePath<types.CallExpression>);
});

// The macro is handed over ready, so that Babel spends no time on finding it. The same options keep its plugin cached.
const plugins = [[macrosPlugin, { require: () => macro, resolvePath: (name: string) => name }]];

/** Expands `sql` and `assert!` with babel-plugin-macros. The types stay, and no configuration is looked for. */
export function expandWithBabel(code: string, filename: string): BabelFileResult {
  const parserOpts = { plugins: ["typescript" as const] };
  return transformSync(code, { filename, plugins, parserOpts, sourceMaps: true, babelrc: false, configFile: false })!;
}
