import { h, type VNode } from 'preact';
import { tabView } from '../../formats/stored/view.ts';
import type { Tool } from '../edition.ts';
import { Catalog } from '../model/catalog.ts';
import { allEdits, takeUpEdits } from '../model/kept-edits.ts';
import type { Session } from '../model/session.ts';
import { listSome } from '../model/wording.ts';
import { useSession } from '../views/controls.tsx';

const MAX_HOSTS = 4;

/** A page can read and click its overlay, so only the DevTools panel may show another origin's flags. */
function OtherFramesNote(): VNode | null {
  const { page, list } = useSession();
  const { otherFrames = [] } = page.snapshot;
  return otherFrames.length && !list.isFiltered ? (
    <p class="note aside">
      This page has frames of other origins. Their flags are in the extension’s Flags panel in
      DevTools. Reset all here leaves any overrides in {listSome(otherFrames, MAX_HOSTS)}.
    </p>
  ) : null;
}

function FramePicker(): VNode | null {
  const { page, act, win } = useSession();
  const { frames, frame: shown } = page.snapshot;
  function choose(frame: string): Promise<void> {
    tabView(win, { frame });
    page.frame = frame;
    return page.refresh();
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
function findFrame({ page, edits, win }: Session): void {
  let tried = '';
  page.onChange(async (previous) => {
    const { snapshot, catalog, kinds, port } = page;
    // The panel stays open across sites, so forget the frame that was chosen on the last site.
    if (previous && previous.origin !== snapshot.origin) tabView(win, { frame: undefined });
    const attempt = [snapshot.loadedAt, ...snapshot.frames].join();
    const isChosen = snapshot.frames.some((frame) => frame === tabView(win).frame);
    if (attempt === tried || isChosen || snapshot.frame || catalog.rows.length) return;
    tried = attempt;
    const others = await Promise.all(
      snapshot.frames.slice(1, MAX_FRAMES).map((frame) => port.read(frame)),
    );
    const [only, rival] = others.filter((other) => new Catalog(other, kinds).rows.length);
    if (!only || rival || page.snapshot.frame || edits.staged.size) return;
    page.frame = only.frame;
    await page.refresh();
  });
}

/** Staged edits belong to one frame of one site, so set them aside when another frame or site is shown. */
function changeEditsOnMove(session: Session): void {
  const { page, edits, list, say } = session;
  page.onChange((previous) => {
    const { origin, frame } = page.snapshot;
    if (!previous || (previous.origin === origin && previous.frame === frame)) return;
    const left = previous.origin === origin ? previous.frame || 'the top page' : previous.origin;
    say(edits.isEmpty ? '' : `Your edits for ${left} wait until you come back.`);
    edits.aside = allEdits(edits, previous);
    edits.discard();
    list.revealed.clear();
    list.show({ query: list.query });
    takeUpEdits(session);
  });
}

export const frames: Tool = {
  Banner: FramePicker,
  Below: OtherFramesNote,
  start(session) {
    changeEditsOnMove(session);
    findFrame(session);
  },
};
