/** Paces the search of a page's globals, so that an overlay that is left open does not stall the page. */
import type { Path } from '../../formats/edit.ts';
import { oncePerRead, type Page } from '../kind.ts';
import { explore } from './explore.ts';

/** An open interface reads more often than this. After a longer gap it has just been opened, so search in full. */
const FORGET_AFTER_MS = 6000;

interface Search {
  stages: Generator<void>;
  found: Path[];
}

interface Progress {
  readAt: number;
  /** What the last whole search found. */
  known: Path[];
  running?: Search;
}

const progressByDocument = new WeakMap<Document, Progress>();

function startSearch(page: Page): Search {
  const found: Path[] = [];
  return { stages: explore(page, found), found };
}

function searchAll(page: Page): Omit<Progress, 'readAt'> {
  const { stages, found } = startSearch(page);
  while (!stages.next().done);
  return { known: found };
}

/** On most pages, one stage is the whole search. */
function searchOneStage(page: Page, last: Progress): Omit<Progress, 'readAt'> {
  const { known, running = startSearch(page) } = last;
  return running.stages.next().done ? { known: running.found } : { known, running };
}

function findPaths(page: Page): Path[] {
  const { document } = page.win;
  const readAt = Date.now();
  const last = progressByDocument.get(document);
  const isFollowUp = last && readAt - last.readAt < FORGET_AFTER_MS;
  const { known, running } = isFollowUp ? searchOneStage(page, last) : searchAll(page);
  progressByDocument.set(document, { readAt, known, running });
  return known.concat(running?.found ?? []);
}

export const likelyPaths = oncePerRead(findPaths);
