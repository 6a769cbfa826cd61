import { h, type VNode } from 'preact';
import { keepView } from '../../../formats/stored/view.ts';
import { useSession } from '../../views/controls.tsx';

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
