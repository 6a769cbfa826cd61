import { h, type VNode } from 'preact';
import { keepView } from '../../formats/stored/view.ts';
import type { Tool } from '../edition.ts';
import { Catalog } from '../model/catalog.ts';
import type { Session } from '../model/session.ts';
import { useSession } from '../views/controls.tsx';

/** Whatever is drawn in a page is the page's to read and to press, so no overlay offers these. */
export function OtherFramesNote(): VNode | null {
  const { survey, list } = useSession();
  return survey.page.hasOtherFrames && !list.isFiltered ? (
    <p class="note aside">
      This page has frames of other origins. Their flags are in the extension’s Flags panel in
      DevTools.
    </p>
  ) : null;
}

export function FramePicker(): VNode | null {
  const { survey, act, win } = useSession();
  const { frames, frame: shown } = survey.page;
  function choose(frame: string): Promise<void> {
    keepView(win, { frame });
    survey.frame = frame;
    return survey.refresh();
  }
  return frames.length < 2 ? null : (
    <label class="bar">
      Frame
      <select onInput={({ currentTarget }) => act(() => choose(currentTarget.value))}>
        {frames.map((frame) => (
          <option key={frame} value={frame} selected={frame === shown}>
            {frame || 'Top page'}
          </option>
        ))}
      </select>
    </label>
  );
}

const MAX_FRAMES = 12;

/** Moves to the only frame that has flags, unless the tester has chosen one. */
function findFrame({ survey, edits, win }: Session): void {
  let tried = '';
  survey.onChange(async (previous) => {
    const { page, catalog, kinds, port } = survey;
    // The panel outlives a site, and a choice made for one says nothing of the next.
    if (previous && previous.origin !== page.origin) keepView(win, { frame: undefined });
    const attempt = [page.loadedAt, ...page.frames].join();
    const isChosen = page.frames.some((frame) => frame === keepView(win).frame);
    if (attempt === tried || isChosen || page.frame || catalog.rows.length) return;
    tried = attempt;
    const others = await Promise.all(
      page.frames.slice(1, MAX_FRAMES).map((frame) => port.read(frame)),
    );
    const [only, rival] = others.filter((other) => new Catalog(other, kinds).rows.length);
    if (!only || rival || survey.page.frame || edits.staged.size) return;
    survey.frame = only.frame;
    await survey.refresh();
  });
}

export const frames: Tool = { Banner: FramePicker, Below: OtherFramesNote, start: findFrame };
