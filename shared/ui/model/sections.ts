import type { ComponentChildren } from 'preact';
import { groupBy } from '../../formats/edit.ts';
import { prefixOf } from '../../formats/source.ts';
import type { Row } from '../../places/model.ts';

/** The rows under one heading. */
export interface Section {
  /** A source, or the prefix of those that are one flag each. */
  key: string;
  rows: Row[];
  /** For a tool that arranges the list: in place of its source's. */
  names?: { about?: string; title: string };
  /** Beside the heading. */
  action?: ComponentChildren;
  /** The start of all its rows' names, such as `data.`, which the heading shows in their place. */
  prefix?: string;
  /** What to draw around the heading's text, and after the rows. */
  heading?(title: string): ComponentChildren;
  foot?: ComponentChildren;
}

const keyOf = ({ source, path }: Row): string => (path.length ? source : prefixOf(source));

export const bySource = (rows: Row[]): Section[] =>
  [...groupBy(rows, keyOf)].map(([key, rows]) => ({ key, rows }));
