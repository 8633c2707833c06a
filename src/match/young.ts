/**
 * A copy of an object literal that is kept until the end of a search. After one file with hundreds of matches, V8 would
 * put every later object from that literal into its old generation. There it would keep the tokens of its file alive,
 * and make a search twice as slow. A copy is never put there, and the literal itself dies at once.
 */
export function young<T extends object>(literal: T): T {
  return { ...literal };
}
