/** What the readers of shapes have in common. `<Feature>` ships them, so they only report what they meet. */
import type { Path } from './edit.ts';
import type { Flag } from './flag.ts';
import type { JsonMap } from './json.ts';
import type { Definition } from './shapes/flagd.ts';

/** Where a reader stands in a source. */
export interface Cursor {
  path: Path;
  /** The dotted name so far; empty at the top of a collection. */
  name: string;
  /** The nearest name, which for the top of a source is the source's own. */
  key: string;
  /** For data that may not be flags: these reject a map or a list of names that only looks like flags. */
  isOtherData?(map: JsonMap): boolean;
  isLookalike?(names: string[], key: string, list: unknown): boolean;
}

export type Shape = 'map' | 'records' | 'names' | 'pairs';

/** A flag that a reader has met, or a collection if it has a shape. */
export interface ParsedNode extends Cursor {
  value: unknown;
  shape?: Shape;
  /** The object that has this value as its state, such as `{"name": "promo", "active": true}`. */
  owner?: JsonMap;
  item?: Flag['item'];
  /** The node is a list such as `disabledFeatures`, or a name in one. */
  isOff?: boolean;
  /** For a record with no switch of its own: a neighbour that has one. */
  model?: JsonMap;
  /** Set for a flag in flagd's format. */
  definition?: Definition;
}

export const childCursor = (cursor: Cursor, key: string): Cursor => ({
  isOtherData: cursor.isOtherData,
  isLookalike: cursor.isLookalike,
  path: [...cursor.path, key],
  name: cursor.name ? `${cursor.name}.${key}` : key,
  key,
});

export const flagsAmong = (nodes: ParsedNode[]): ParsedNode[] =>
  nodes.filter(({ shape }) => !shape);
