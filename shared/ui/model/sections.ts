import type { ComponentChildren } from 'preact';
import { groupBy } from '../../formats/edit.ts';
import { prefixOf } from '../../formats/source.ts';
import type { Row } from '../../places/model.ts';

/** The rows under one heading. */
export interface Section {
  /** A source, or just its kind, such as `localStorage`, for the sources that are one flag each. */
  key: string;
  rows: Row[];
  /** A heading such as `Pinned`, in place of the source's name. */
  names?: { about?: string; title: string };
  /** Beside the heading. */
  action?: ComponentChildren;
  /** The start of every row's name, such as `data.`, which is shown once in the heading instead. */
  prefix?: string;
  /** What to draw around the heading's text, and after the rows. */
  heading?(title: string): ComponentChildren;
  foot?: ComponentChildren;
}

const keyOf = ({ source, path }: Row): string => (path.length ? source : prefixOf(source));

export const bySource = (rows: Row[]): Section[] =>
  [...groupBy(rows, keyOf)].map(([key, rows]) => ({ key, rows }));
