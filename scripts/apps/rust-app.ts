import { doesNotMatch, match, ok, strictEqual } from "node:assert";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { App, Check } from "./support";

const RUN = ["cargo", "run", "--quiet", "--offline"] as const;
const PRINTED = "/users [1, 2] 3 rust-app/0.1\nurl is not set\n";
const TEMPLATE = "templates/request.rs";
const REMAP = "npx --no tokentree remap";

/** Without `pipefail`, the status of a pipeline is that of `remap`. */
const remapped = (command: string) => ["sh", "-c", `${command} | ${REMAP}`] as const;
const cargo = (verb: string) => remapped(`cargo ${verb} --quiet --offline --message-format=json`);

/** Runs `action` while the app has some more files. */
async function withFiles(app: App, files: Record<string, string>, action: () => unknown): Promise<void> {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(app.folder, name), text);
  try {
    await action();
  } finally {
    for (const name of Object.keys(files)) rmSync(join(app.folder, name));
  }
}

async function checkBuilds(app: App, check: Check): Promise<void> {
  // Each edit starts from a fresh build, so that only the edit can be what makes Cargo run the script.
  const follows = (edit: Parameters<App["replace"]>, expected: RegExp) => {
    app.run(...RUN);
    return app.withEdit(edit, () => match(app.run(...RUN), expected));
  };
  await check("Cargo: builds and runs, with a source that starts with `//!`", () => {
    ok(readFileSync(join(app.folder, TEMPLATE), "utf8").startsWith("//!"));
    strictEqual(app.run(...RUN), PRINTED);
  });
  await check("Cargo: has nothing to do when nothing has changed", () =>
    match(app.run("sh", "-c", "cargo build --offline --verbose 2>&1"), /Fresh rust-app/),
  );
  await check("Cargo: follows an edit to a source", () => follows([TEMPLATE, "= 3", "= 4"], /\] 4 /));
  await check("Cargo: follows an edit to the macro", () =>
    follows(["macros.ts", "is not set", "is missing"], /url is missing/),
  );
  await check("Cargo: follows an edit to a declared file", () => follows(["settings.json", "0.1", "0.2"], /app\/0\.2/));
  await check("Cargo: follows an edit to a file that the macros import", () =>
    withFiles(app, { "words.ts": 'export const unset = "is unset";' }, () =>
      app.withEdit(["macros.ts", "import {", 'import { unset } from "./words";\nimport {'], () =>
        app.withEdit(["macros.ts", "is not set", "${unset}"], () =>
          follows(["words.ts", "is unset", "is absent"], /url is absent/),
        ),
      ),
    ),
  );
  await check("Cargo: notices a new source", () => {
    app.run(...RUN);
    return withFiles(app, { "templates/new.rs": "fn f(" }, () => match(app.failureOf(...RUN), /new\.rs:1:5/));
  });
  await check("Cargo: compiles no output of a source that is gone", () =>
    app.withEdit(["templates/mod.rs", "pub mod request;", "pub mod request;\nmod gone;"], async () => {
      await withFiles(app, { "templates/gone.rs": "" }, () => app.run(...RUN));
      match(app.failureOf(...RUN), /file not found for module `gone`/);
    }),
  );
  await check("Cargo: shows a fault as its frame", () =>
    app.withEdit([TEMPLATE, "default", "defualt"], () =>
      match(app.failureOf(...RUN), /--> templates.request\.rs:7:15\n.*\n.*defualt = 3\)\]\n.* \^{7}\n/),
    ),
  );
}

async function checkRemapWithCargo(app: App, check: Check): Promise<void> {
  await check("remap: passes on what the program prints", () => strictEqual(app.run(...cargo("run")), PRINTED));
  await check("remap: draws an error in spliced tokens at those tokens", () =>
    app.withEdit([TEMPLATE, "= 3", '= "3"'], () =>
      match(app.failureOf(...cargo("build")), /--> templates.request\.rs:7:25\n.*\n.*\n +\| {25}\^{3} expected `u8`/),
    ),
  );
  await check("remap: draws an error in the macro's own code at its invocation", () =>
    app.withEdit(["macros.ts", "Some(value)", "Sum(value)"], () =>
      match(app.failureOf(...cargo("build")), /request\.rs:3:1\n.*\n.*Builder\)\]\n +\| \^{25}.*\n.*wrote `Sum`/),
    ),
  );
  await check("remap: draws a warning, and succeeds", () =>
    app.withEdit([TEMPLATE, "= 3", "= { let unused = 1; 3 }"], () =>
      match(app.run(...cargo("build")), /^warning: unused variable.*\n --> templates.request\.rs:7:31\n/),
    ),
  );
  await check("remap: draws a message about both a plain file and an expanded one", () =>
    app.withEdit([TEMPLATE, "pub struct", "struct"], () =>
      match(
        app.failureOf(...cargo("build")),
        /--> src.main\.rs:3:14\n[^]*?note: .*\n +--> templates.request\.rs:4:1\n/,
      ),
    ),
  );
  await check("remap: fails when the build script does", () =>
    app.withEdit([TEMPLATE, "default", "defualt"], () => match(app.failureOf(...cargo("build")), /defualt/)),
  );
}

const MACROS = `import { docComment, quote } from "tokentree";
import { parse, token } from "tokentree/parse";
export const macros = {
  byte: (input) => quote\`take(\${input})\`,
  same: (input) => quote\`assert_eq!(1, \${input})\`,
  documented: (input) => quote\`\${docComment(parse(input, token.str).value)} pub fn f() {}\`,
};`;

const FAULTY = `fn take(_: u8) {}
macro_rules! rule { () => { take(1.5) } }
fn main() {
    let _ = "é🦀"; byte!("é🦀".len());
    same!("a");
    rule!();
    byte!({ println!("é {nope}"); 1 });
}`;

const DOCS = ["a\n\n    b", "\tb", "a\n\n\tb", "# a\n    b", "- a\n\n      b", ">     b", "1.     b"];

async function checkWithCompiler(app: App, check: Check): Promise<void> {
  const withExpansion = (source: string, action: () => unknown) =>
    withFiles(app, { "m.mjs": MACROS, "a.rs": source, "out.rs": "", "out.rs.map": "" }, () => {
      app.run("npx", "--no", "tokentree", "expand", "a.rs", "--macros", "m.mjs", "-o", "out.rs", "--source-map");
      action();
    });
  const variants = { LF: FAULTY, "CRLF and a byte-order mark": `\ufeff${FAULTY.replaceAll("\n", "\r\n")}` };
  for (const [name, source] of Object.entries(variants)) {
    await check(`remap: draws rustc's messages, with ${name}`, () =>
      withExpansion(source, () => {
        const drawn = app.failureOf(...remapped("rustc --error-format=json --emit=metadata out.rs 2>&1"));
        match(drawn, /--> a\.rs:4:25\n[^]*?function defined here\n --> a\.rs:1:4\n[^]*?\^ add `\.try_into/);
        match(drawn, /can't compare.*\n --> a\.rs:5:5\n.*\n.*\n +\| {5}\^{10} /);
        match(drawn, /--> a\.rs:2:34\n[^]*?rule!\(\);\n +\| {5}-{7} in this macro invocation/);
        match(drawn, /--> a\.rs:7:26\n.*\n.*\n.* \^{4} not found/);
        doesNotMatch(drawn, /(?:-->|:::) out\.rs|has changed/);
      }),
    );
  }
  const documented = [...DOCS, "```\nlet _ = 1;\n```"].map(
    (text, index) => `pub mod m${index} {\ndocumented!(${JSON.stringify(text)});\n}`,
  );
  await check("rustdoc: finds a doctest in a `docComment` only where a fence asks for one", () =>
    withExpansion(documented.join("\n"), () =>
      match(app.run("rustdoc", "--test", "out.rs", "--test-args", "--list"), /^out\.rs - m7::f .*\n\n1 test/),
    ),
  );
}

/** Tries examples/rust-app with Cargo, and `remap` on what Cargo and rustc really print. */
export async function checkRustApp(app: App, check: Check): Promise<void> {
  await checkBuilds(app, check);
  await checkRemapWithCargo(app, check);
  await checkWithCompiler(app, check);
}
