import { join } from "node:path";
import { TestEnvironment } from "jest-environment-node";
import { RELEASES } from "./releases";

/** A test or a `describe` block. The outermost block is the file, which has no parent. */
interface Block {
  name: string;
  parent?: Block;
  mode?: unknown;
}

const titlesOf = ({ name, parent }: Block): string[] => (parent ? [...titlesOf(parent), name] : []);

/** Jest's own environment, but it skips tests by file and name. A name pattern would apply to every file. */
export default class SkippingEnvironment extends TestEnvironment {
  readonly #skipped: (string | undefined)[];

  constructor(...[config, context]: ConstructorParameters<typeof TestEnvironment>) {
    super(config, context);
    // On a terminal Jest sets this for its workers, and the command would colour the faults that the tests compare.
    delete this.global.process.env.FORCE_COLOR;
    const { skipped } = RELEASES.find(({ name }) => name === config.projectConfig.testEnvironmentOptions.release)!;
    const here = skipped.filter(({ file }) => join(config.projectConfig.rootDir, file) === context.testPath);
    this.#skipped = here.map(({ name }) => name);
  }

  handleTestEvent({ name, test }: { name: string; test?: Block }): void {
    if (name === "test_start" && test && this.#skipped.includes(titlesOf(test).join(" "))) test.mode = "skip";
  }
}
