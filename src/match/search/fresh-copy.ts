/**
 * Copies an object literal that must live until the end of a search. After one file with hundreds of matches, V8 would
 * allocate every later object from that literal in its old generation. There the object would keep the tokens of its
 * file alive, and make a search twice as slow. V8 never does that with a copy, and the literal itself dies at once.
 */
export function freshCopy<T extends object>(literal: T): T {
  return { ...literal };
}
