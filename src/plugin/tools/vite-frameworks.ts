// What it takes to work with the plugins for Vue and Svelte, each of which handles source maps in its own way.
import type { ExpandedCode } from "../core/scripts";
import { composeMaps } from "../reporting/compose-maps";

type ViteHook = (this: object, ...args: unknown[]) => Promise<{ readonly map?: unknown } | undefined>;

/** What we use of another plugin. */
export interface VitePlugin {
  readonly name: string;
  readonly api?: { readonly tokentree?: unknown };
  readonly load?: ViteHook | { handler: ViteHook };
  readonly transform?: ViteHook | { handler: ViteHook };
}

/** The id of a script that Vue has made a module of its own, with the path of its component. */
export const VUE_SCRIPT = /^(.*\.vue)\?vue&type=script/;

/** Loads such a script through Vue's plugin. Its map leads only to the expanded component, so ours is added to it. */
export async function loadVueScript(
  plugins: readonly VitePlugin[],
  component: ExpandedCode,
  context: object,
  args: unknown[],
): Promise<object | undefined> {
  const load = plugins.find(({ name }) => name === "vite:vue")?.load;
  const script = await (typeof load === "object" ? load.handler : load)?.apply(context, args);
  return script?.map ? { ...script, map: composeMaps(script.map, component.map) } : script;
}

/** Whether Svelte's preprocessors, which may compile TypeScript, would see a component before a plugin does. */
export function followsSvelte(plugins: readonly object[], plugin: object): boolean {
  const earlier = plugins.slice(0, plugins.indexOf(plugin)) as VitePlugin[];
  return earlier.some(({ name }) => name.startsWith("vite-plugin-svelte"));
}

/** Svelte's compiler applies the maps so far, and Vite applies them again. So it is not shown those of an expansion. */
export function mapSvelteOnce(plugins: readonly VitePlugin[], isExpanded: (id: string) => boolean): void {
  const hook = plugins.find(({ name }) => name === "vite-plugin-svelte:compile")?.transform;
  if (typeof hook !== "object") return;
  const compile = hook.handler;
  const get = (context: object, key: PropertyKey): unknown => {
    const value: unknown = key === "getCombinedSourcemap" ? () => undefined : Reflect.get(context, key);
    return typeof value === "function" ? value.bind(context) : value;
  };
  hook.handler = function (...args): ReturnType<ViteHook> {
    return compile.apply(isExpanded(args[1] as string) ? new Proxy(this, { get }) : this, args);
  };
}
