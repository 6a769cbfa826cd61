import type { FunctionComponent } from 'preact';
import type { Reach } from '../store/store.ts';
import type { Arrange } from './model/list-view.ts';
import type { Row } from './model/row.ts';
import type { Session } from './model/session.ts';
import type { Joiner } from './model/survey.ts';

export interface RowProps {
  row: Row;
  tabIndex: number;
  /** Whether its options are open. */
  isExpanded: boolean;
}

/** A tool holds its own state, logic and view. The list only gives it places to appear. */
export interface Tool {
  Menu?: FunctionComponent;
  /** Above the list. */
  Banner?: FunctionComponent;
  /** Under the notes of a row that has variants, other places or an override, or whose options are open. */
  InRow?: FunctionComponent<RowProps>;
  /** Under the rows. */
  Below?: FunctionComponent;
  /** In place of a list that is empty. */
  Remedy?: FunctionComponent;
  /** For a tool that follows the page. Called once, before the first reading. */
  start?(session: Session): void;
}

/** What a shell is made of. */
export interface Edition extends Reach {
  name: string;
  joiner?: Joiner;
  arrange?: Arrange;
  tools: Tool[];
  /** What its tools add to the style sheet. */
  styles?: string;
}

/** Where to get what an edition lacks. */
export const ELSEWHERE =
  'the Flaglet extension, or in Chrome and Edge the full bookmarklet, from the install page';
