import { type JestConfig, requireNearJest } from "./next-transformer";

interface Resolver {
  resolveStubModuleName(importer: string, specifier: string, options: object): string | null;
  resolveModule(importer: string, specifier: string, options: object): string;
}

/** Macros are files or packages, so they need none of the names that Jest collects. */
const NO_HASTE_MODULES = { getModule: () => null, getPackage: () => null, getMockModule: () => null };

/** Resolves an import as Jest would, with `moduleNameMapper` and the like. A transformer is not given Jest's resolver. */
export function resolveAsJest(specifier: string, importer: string, config: JestConfig): string | undefined {
  try {
    const JestResolver = requireNearJest("jest-resolve", config.rootDir) as new (...args: object[]) => Resolver;
    const resolver = new JestResolver(NO_HASTE_MODULES, {
      ...config,
      ...config.haste,
      hasCoreModules: true,
      extensions: config.moduleFileExtensions?.map((ending) => `.${ending}`),
      moduleNameMapper: config.moduleNameMapper?.map(([regex, moduleName]) => ({ regex: RegExp(regex), moduleName })),
    });
    const options = { conditions: ["node", "import", "require", "default"] };
    return (
      resolver.resolveStubModuleName(importer, specifier, options) ??
      resolver.resolveModule(importer, specifier, options)
    );
  } catch {
    return undefined;
  }
}
