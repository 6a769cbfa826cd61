/** What the page answers to a test's questions. */

export interface FlagReport {
  name: string;
  /** The override's value, or else the app's. Undefined for a flag that is not set. */
  value: unknown;
  appValue: unknown;
  /** The sources where the flag is overridden, or with no override, all the sources that have the flag. */
  places: string[];
  /** As its row says, such as `In effect`. Null with no override. */
  status: string | null;
}

export interface Miss {
  reason: string;
  /** The name looks like a typo, so there is no use in waiting for the app. */
  isSlip?: boolean;
  /** The override is in place, and the app may yet read it. */
  isUnread?: boolean;
}

/** Each override by its id: why it has not reached the app on this page, or null if it has. */
export type Verdicts = Record<string, Miss | null>;

/** The global function by which a page reports its verdicts to `trackOverrides`. */
export const REPORTER = '__flagletReport';
