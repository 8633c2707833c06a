// In Node 20, `{ ...a, b }` gives each of its objects a hidden class of its own if `a` lacks `b`. That takes eight times as
// long as other ways to copy, and defeats every cache of the code that reads the objects. V8 takes that way only for the
// first member of a literal, so an empty spread is put before it.
const ts = require("typescript");

/** Whether a literal starts with a spread, and may then add a property that the spread object does not have. */
function extendsCopy({ properties: [first, ...others] }, checker) {
  if (!first || !ts.isSpreadAssignment(first)) return false;
  const copied = checker.getTypeAtLocation(first.expression);
  const isInCopy = ({ name }) => {
    const property = name && ts.isIdentifier(name) && checker.getPropertyOfType(copied, name.text);
    return property && (property.flags & ts.SymbolFlags.Optional) === 0;
  };
  return !others.every(isInCopy);
}

/** A transformer that writes `{ ...null, ...a, b }` for such a literal. */
function stableSpreads(checker) {
  return (context) => {
    const { factory } = context;
    const visit = (node) => {
      const visited = ts.visitEachChild(node, visit, context);
      if (!ts.isObjectLiteralExpression(node) || !extendsCopy(node, checker)) return visited;
      const nothing = factory.createSpreadAssignment(factory.createNull());
      return factory.updateObjectLiteralExpression(visited, [nothing, ...visited.properties]);
    };
    return visit;
  };
}

module.exports = { stableSpreads };
