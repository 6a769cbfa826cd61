/** Paces the search of a page's globals, so that an overlay that is left open does not stall the page. */
import type { Path } from '../../formats/edit.ts';
import type { Scene } from '../kind.ts';
import { perScene } from '../kind.ts';
import { explore } from './explore.ts';

/** Longer than any pause of an open interface: after it, the tester has just opened one. */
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

function startSearch(scene: Scene): Search {
  const found: Path[] = [];
  return { stages: explore(scene, found), found };
}

function searchAll(scene: Scene): Omit<Progress, 'readAt'> {
  const { stages, found } = startSearch(scene);
  while (!stages.next().done);
  return { known: found };
}

/** On most pages, one stage is the whole search. */
function searchOneStage(scene: Scene, last: Progress): Omit<Progress, 'readAt'> {
  const { known, running = startSearch(scene) } = last;
  return running.stages.next().done ? { known: running.found } : { known, running };
}

function findPaths(scene: Scene): Path[] {
  const { document } = scene.win;
  const readAt = Date.now();
  const last = progressByDocument.get(document);
  const isFollowUp = last && readAt - last.readAt < FORGET_AFTER_MS;
  const { known, running } = isFollowUp ? searchOneStage(scene, last) : searchAll(scene);
  progressByDocument.set(document, { readAt, known, running });
  return known.concat(running?.found ?? []);
}

export const likelyPaths = perScene(findPaths);
