import { match, strictEqual } from "node:assert";
import type { App, Check } from "./support";

/** Tries examples/rust-app with Cargo. */
export async function checkRustApp(app: App, check: Check): Promise<void> {
  const cargoRun = ["cargo", "run", "--quiet", "--offline"] as const;
  await check("Cargo: builds and runs", () => strictEqual(app.run(...cargoRun), "/users [1, 2] 3\nurl is not set\n"));
  await check("Cargo: follows an edit to the macro", () =>
    app.withEdit(["macros.ts", "is not set", "is missing"], () => match(app.run(...cargoRun), /url is missing/)),
  );
  await check("Cargo: shows a fault as its frame", () =>
    app.withEdit(["templates/request.rs", "default", "defualt"], () =>
      match(app.failureOf(...cargoRun), /--> templates.request\.rs:5:15\n.*\n.*defualt = 3\)\]\n.* \^{7}\n/),
    ),
  );
}
