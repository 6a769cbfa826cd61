/** The port of the panel and of the icon's overlay: the page, its frames of other origins, and what the extension keeps. */
import { stringify } from '../shared/formats/json.ts';
import { fingerprint } from '../shared/formats/splice.ts';
import { parseRecord } from '../shared/formats/stored/record.ts';
import { uniqueName } from '../shared/store/frames.ts';
import type { Page } from '../shared/store/page.ts';
import type { Port } from '../shared/ui/port.ts';
import { keepPresets, withKeptPresets } from './kept-presets.ts';
import type { OtherFrame, Send } from './messages.ts';
import type { Calls } from './page.ts';

interface Shell {
  /** Gives what `callPage` does. */
  callTop(call: string): Promise<string | undefined>;
  send: Send;
  subscribe: Port['subscribe'];
  /** Throws unless the tester has just asked for a change to another origin. */
  checkConsent?(): void;
}

export function createPort({ callTop, send, subscribe, checkConsent }: Shell): Port {
  const known = new Map<string, { page: Page; mark: number }>();
  let others = new Map<string, OtherFrame>();
  let listing: Promise<void> | undefined;
  let top = unreachablePage({ origin: '' }, '');
  let reading = Promise.resolve(top);
  let kept: { loadedAt: number; link?: string } | undefined;

  /** Arguments cross as JSON, so no text of a page's or a tester's becomes code. */
  async function call<Name extends keyof Calls>(
    other: OtherFrame | undefined,
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<{ origin: string; answer: string }> {
    const json = stringify([name, ...args]);
    const result = await (other ? send('callFrame', other.frameId, json) : callTop(json)).catch(
      () => undefined,
    );
    if (typeof result !== 'string') throw Error('Flaglet cannot reach this page just now.');
    const space = result.indexOf(' ');
    return { origin: result.slice(0, space), answer: result.slice(space + 1) };
  }

  async function readFrame(name: string, other?: OtherFrame): Promise<Page> {
    const last = known.get(name);
    const { origin, answer } = await call(other, 'read', other ? '' : name, last?.mark ?? 0);
    // The origin is the browser's word, not the page's.
    const page: Page = { ...(answer ? JSON.parse(answer) : last?.page), origin };
    if (answer) known.set(name, { page, mark: fingerprint(answer) });
    return withKeptPresets(page);
  }

  async function listOthers(): Promise<void> {
    const frames = await send('listFrames').catch(() => []);
    others = new Map();
    for (const frame of frames ?? []) others.set(uniqueName(frame.origin, others), frame);
    listing = undefined;
  }

  async function linkOf({ link, loadedAt, origin }: Page): Promise<string | undefined> {
    if (link === undefined && kept?.loadedAt !== loadedAt)
      kept = { loadedAt, link: (await send('keptLink', origin)) ?? undefined };
    return link ?? kept?.link;
  }

  async function read(frame: string): Promise<Page> {
    top = await readFrame(others.has(frame) ? '' : frame);
    if (top.hasOtherFrames) {
      listing ??= listOthers();
      // A slow frame must not hold up every look.
      if (frame && !top.frames.includes(frame)) await listing;
    } else others = new Map();
    const other = others.get(frame);
    const page = other ? { ...(await readFrame(frame, other)), frame, url: top.url } : top;
    return {
      ...page,
      origin: top.origin,
      frames: [...top.frames, ...others.keys()],
      link: page.link ?? (await linkOf(top)),
    };
  }

  return {
    bringsHook: true,
    subscribe,
    read(frame) {
      // One at a time, so that a slow answer cannot undo a later one.
      reading = reading
        .then(() => read(frame))
        .catch((error) =>
          unreachablePage({ ...top, frame, link: top.link ?? kept?.link }, error.message),
        );
      return reading;
    },
    async apply(target, change, load) {
      const other = others.get(target.frame);
      if (other) checkConsent?.();
      // Before the change, whose reload may end this script.
      if (change.clearLink) {
        kept = { loadedAt: top.loadedAt };
        await send('forgetLink');
      }
      const { origin, answer } = await call(
        other,
        'apply',
        other ? { origin: other.origin, frame: '' } : target,
        change,
        load,
      );
      if (answer) throw Error(answer);
      await keepPresets(origin, change.shelve);
      if (other && load) await send('reloadTab');
    },
  };
}

/** Keeps the origin, the frame and the link, so that what is staged outlasts the moment of a reload. */
function unreachablePage(
  { origin, link, frame = '' }: Partial<Page> & Pick<Page, 'origin'>,
  problem: string,
): Page {
  return {
    origin,
    link,
    frame,
    url: '',
    loadedAt: 0,
    frames: [''],
    record: parseRecord(null),
    readings: [],
    elsewhere: [],
    suggestions: [],
    shelves: { presets: [], undo: [], bisect: [] },
    problems: [problem],
  };
}
