import { h, type VNode } from 'preact';
import { keepView } from '../../formats/stored/view.ts';
import { useSession } from './controls.tsx';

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
