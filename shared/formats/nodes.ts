/** Finding the objects and arrays in JSON that pass a test, inside JSON strings too. */
import type { Edit, Path } from './edit.ts';
import { type JsonMap, stringify } from './json.ts';
import { MAX_DEPTH } from './limits.ts';
import { decode } from './shapes/encoded.ts';
import { stepAt } from './shapes/positions.ts';

export interface Match<Result> {
  path: Path;
  node: JsonMap;
  /** The node was encoded in a string inside the JSON. */
  isEncoded: boolean;
  result: Result;
}

/** Returns an object's entries, or undefined to skip the object. */
export type Entries = (value: object) => [string, unknown][] | undefined;

/** A match is not searched further. Its `node` is a copy if it lay in a string. */
export function findNodes<Result>(
  value: unknown,
  test: (node: JsonMap, path: Path) => Result | undefined | false,
  entriesOf: Entries = Object.entries,
  path: Path = [],
  isInString = false,
): Match<Result>[] {
  const node = decode(value) as JsonMap;
  const entries = node && typeof node === 'object' && path.length < MAX_DEPTH && entriesOf(node);
  if (!entries) return [];
  const result = test(node, path);
  const isEncoded = isInString || (path.length > 0 && node !== value);
  if (result) return [{ path, node, result, isEncoded }];
  return entries.flatMap(([key, child]) =>
    findNodes(
      child,
      test,
      entriesOf,
      [...path, Array.isArray(node) ? stepAt(key) : key],
      isEncoded,
    ),
  );
}

/** The edit that puts a changed node back, in a string if it came from one. */
export const asEdit = ({ path, node }: Match<unknown>): Edit => ({
  path,
  update: (current) => (current?.[0] === '"' ? stringify(stringify(node)) : stringify(node)),
});
