// This is the loader that the plugin adds to webpack and Rspack. unplugin's own loader drops the source map when it
// runs first, and under Rspack it does not rebuild a module when one of its dependencies changes.
import { composeMaps } from "./compose-maps";
import type { ExpandModule } from "./expand-module";

/** What we use of a loader's `this`. */
interface LoaderContext {
  readonly resourcePath: string;
  readonly resourceQuery: string;
  readonly sourceMap?: boolean;
  getOptions(): { readonly expandModule: ExpandModule };
  addDependency(path: string): void;
  async(): (error: Error | null, code?: string, map?: unknown) => void;
}

/** Expands one module. */
export default function loader(this: LoaderContext, code: string, earlierMap: unknown): void {
  const done = this.async();
  const { expandModule } = this.getOptions();
  expandModule(code, this.resourcePath + this.resourceQuery, (path) => this.addDependency(path))
    .then((result): [string, unknown?] => {
      if (!result) return [code, earlierMap];
      if (!this.sourceMap) return [result.code];
      return [result.code, earlierMap ? composeMaps(result.map, earlierMap) : result.map];
    })
    // With `hideStack`, webpack prints the message once rather than twice.
    .then(
      (output) => done(null, ...output),
      (error: Error) => done(Object.assign(error, { hideStack: true })),
    );
}
