import { type LexicalScope, type Meaning, MEANINGS, type ScopedVariable } from "./model";

/** A variable, and the one that it hides. */
interface Layer {
  readonly variable: ScopedVariable;
  readonly depth: number;
  readonly hidden: Layer | undefined;
}

/**
 * Finds the nearest variable of a name. Searching outwards from each use would be quadratic in deep code, so this keeps
 * what is visible in the scope that was asked about last. It is quickest if it is asked in the order of the text.
 */
export class VisibleVariables {
  /** The scopes around the place that was asked about last, from the outside in. */
  private readonly path: LexicalScope[] = [];
  /** For each of `MEANINGS`, the nearest variable of each key. */
  private readonly nearestByKey = MEANINGS.map(() => new Map<string, Layer | undefined>());

  constructor(
    private readonly keyOf: (variable: ScopedVariable) => string,
    /** Whether to look past a variable. Once that is true of one, it must stay true. */
    private readonly isIgnored: (variable: ScopedVariable) => boolean = () => false,
  ) {}

  /** The nearest variable with this key that has one of these meanings. */
  nearest(scope: LexicalScope, key: string, meaning: Meaning): ScopedVariable | undefined {
    this.moveTo(scope);
    let found: Layer | undefined;
    for (let at = 0; at < MEANINGS.length; at++) {
      if ((MEANINGS[at]! & meaning) === 0) continue;
      const layers = this.nearestByKey[at]!;
      let layer = layers.get(key);
      while (layer && this.isIgnored(layer.variable)) {
        layer = layer.hidden;
        layers.set(key, layer);
      }
      if (layer && layer.depth > (found?.depth ?? -1)) found = layer;
    }
    return found?.variable;
  }

  private moveTo(scope: LexicalScope): void {
    const { path } = this;
    const entered: LexicalScope[] = [];
    let shared: LexicalScope | undefined = scope;
    for (; shared && path[shared.depth] !== shared; shared = shared.outer) entered.push(shared);
    while (path.at(-1) !== shared) this.leave(path.pop()!);
    for (const each of entered.reverse()) this.enter(each);
  }

  private enter(scope: LexicalScope): void {
    this.path.push(scope);
    this.update(scope, (hidden, variable) => ({ variable, depth: scope.depth, hidden }));
  }

  private leave(scope: LexicalScope): void {
    this.update(scope, (layer) => (layer?.depth === scope.depth ? layer.hidden : layer));
  }

  /** Replaces the nearest layer for each meaning of each variable of a scope. */
  private update(
    { variables }: LexicalScope,
    next: (layer: Layer | undefined, variable: ScopedVariable) => Layer | undefined,
  ): void {
    if (!variables) return;
    for (const variable of variables.values()) {
      const key = this.keyOf(variable);
      this.nearestByKey.forEach((layers, at) => {
        if (variable.meaning & MEANINGS[at]!) layers.set(key, next(layers.get(key), variable));
      });
    }
  }
}
