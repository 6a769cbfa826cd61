import type { FunctionComponent } from 'preact';
import type { Row } from '../places/model.ts';
import type { StoreOptions } from '../store/store.ts';
import type { Session, SessionOptions } from './model/session.ts';

export interface RowProps {
  row: Row;
  tabIndex: number;
  /** Whether the row's options are open. */
  isExpanded: boolean;
}

/** A tool holds its own state, logic and view. The list only gives it places to appear. */
export interface Tool {
  Menu?: FunctionComponent;
  /** Above the list. */
  Banner?: FunctionComponent;
  /** Under the notes of a row that has variants, other places or an override, or whose options are open. */
  InRow?: FunctionComponent<RowProps>;
  /** A few words after a row's description. Called for every row, so keep it quick. */
  remark?(row: Row, session: Session): string | undefined;
  /** Among the buttons of a row's options. */
  Option?: FunctionComponent<RowProps>;
  /** Under the rows. */
  Below?: FunctionComponent;
  /** In place of a list that is empty. */
  Remedy?: FunctionComponent;
  /** First in a list that a search has left empty. */
  Miss?: FunctionComponent;
  /** For a tool that follows the page. Called once, before the first snapshot. */
  start?(session: Session): void;
}

export interface Mover {
  /** The handlers by which the title drags the overlay. */
  grip: object;
  otherSide(): 'left' | 'right';
  changeSide(): void;
  /** Whether the last press dragged the overlay. Asking resets the answer to false. */
  wasDragged(): boolean;
}

/** The overlay's window, whose title bar a view draws. */
export interface WindowControls {
  isCollapsed: boolean;
  mover?: Mover;
  toggle(): void;
  close(): void;
}

export interface MountOptions {
  edition: Edition;
  /** Ends the interface and all its listeners. */
  signal: AbortSignal;
  /** Absent in the DevTools panel, which has no window of its own. */
  controls?: WindowControls;
}

/** Returns a function that draws the session's current state into the container. */
export type View = (container: HTMLElement, session: Session, options: MountOptions) => () => void;

/** What one build of the interface is made of. */
export interface Edition extends StoreOptions, SessionOptions {
  name: string;
  view: View;
  tools: Tool[];
  /** The CSS that this edition's tools need. */
  styles?: string;
}
