import assert from "node:assert/strict";
import fc from "fast-check";
import { compareScopes } from "../../scripts/conformance/scopes";
import { ourVerdicts } from "../../scripts/conformance/scopes-ours";
import { produced, type Productions } from "../support/productions";

const lines = (text: string): string[] => text.trim().split(/\s*\n\s*/);

/**
 * TSX in which three names are declared and used in every way, so that they hide each other all the time. It avoids the
 * places where the checker refuses a name that is in scope, as it does a class's type parameter in a static block
 * or a computed key.
 */
const PRODUCTIONS: Productions = {
  N: ["a", "B", "c"],
  // The checker does not merge declarations that conflict, so namespaces, enums and type parameters have other names.
  R: ["n", "m"],
  K: ["T", "U"],
  // Statements of a module or a namespace.
  M: lines(`%S
    %S
    %D
    export %D
    export %Y %M
    %Y %M
    export namespace %R { %M %M }
    export namespace %R.%R { %M %M }
    export namespace n { export %D } export namespace n { %M }
    export enum e { %N = %E } export enum e { %N = %E }
    export declare namespace %R { const %N: %T; function %N(%N: %T): %T; }`),
  I: lines(`;
    import %N, { %N as %N } from "m";
    import { %N, type %N } from "m";
    import * as %N from "m";
    import %N = require("m");
    var z; export { z, %N as other };
    export { %N as far } from "m";
    export default %N;
    export default function f(%A) { %S }`),
  D: lines(`const %P = %E;
    let %N: %T = %E, %P = %E;
    var %P = %E;
    function %N%G(%A): %N<%K> { %S %S }
    class %N%G extends %N(%N) implements %N { %C %O }`),
  Y: ["type %N%G = %T;", "interface %N extends %N { %F }"],
  S: lines(`(%E);
    %D
    %D %S
    { %S %S }
    { %S %Y }
    { interface %N%G { %F } }
    if (%E) { %S } else (%E);
    for (let %P = %E; %E; %E) (%E);
    for (const %P of %E) { %S }
    for (var %N in %E) { %S }
    try { %S } catch (%P) { %S } finally { %S }
    switch (%E) { case %N: %S default: %S }
    a: while (%E) { %S continue a; }
    B: { %S break B; }`),
  E: lines(`%N
    %N
    %R.%N + e
    %N.%N(%E, ...%E)
    (%N => %E)
    (async (%A): %T => %E)
    (%G(%A) => { %S })
    (%E ? %N => %E : %N)
    function %N(%A) { %S }
    class %N%G { %O }
    ({ %N, %N: %E, [%E]: %E, %N(%A) { %S } })
    ({ [%N in %N]: %E })
    ({ %N = %E, %N: [%N] } = %E)
    (%E as %T)
    new %N<%T>(%E)
    \`\${%E}\`
    (<B %N={%E} {...%E}><a>{%E}</a><c.a /></B>)`),
  P: ["%N", "%N", "{ %N, %N: %P, ...%N }", "{ %N = %E, [%E]: %P }", "[%P = %E, , ...%N]"],
  A: ["", "%N", "%P: %T", "%P = %E, %N", "%N: %T, ...%N"],
  G: ["", "", "<%K,>", "<T extends %N<%K>, U = %K>"],
  C: lines(`;
    %N: %T = %E;
    [%N(%N => %N)]%G(%A) { (%E); }
    static { var %N = %N; }
    get %N(): %N { %S }
    @%N %N(%A) { %S }
    [%N: string]: %T;`),
  // A class's last member, since it may have only one constructor.
  O: ["%C", "%C", "%C", "constructor(@%N(%E) private %N: %T, %N = %E) { (%E); }"],
  F: ["%N: %T", "%N%G(%A): %T; %F", "%G(%N: %T): %T", "[%N: string]: %T", "[%N.%N]: %T"],
  T: lines(`%N
    %K
    %N<%T>
    %R.%N
    typeof %N.%N
    (%G(%N: %T) => %T)
    ((a: %T) => a is %T)
    { %F }
    { [%N in %T as %T]: %T }
    (%T extends [infer %N, %T] ? %T : %T)
    (%T extends %N<infer %N extends string> ? %T extends %T ? %T : %T : %T)
    [%N: %T]`),
};

export default fc.property(produced(PRODUCTIONS, "export {}; %I %M %M", 60), (text) => {
  compareScopes(
    { path: "a.tsx", text },
    {
      count: (outcome) => assert.notEqual(outcome, "files refused by the parser"),
      differ: (_, what) => assert.fail(what),
    },
  );
  // Asking for one name leaves groups unread, which must not change what that name means.
  const all = [...ourVerdicts(text, "a.tsx")].filter(([start]) => text[start] === "a");
  assert.deepEqual([...ourVerdicts(text, "a.tsx", new Set(["a"]))], all);
});
