import { h, type VNode } from 'preact';
import { useSession } from './controls.tsx';

export function FramePicker(): VNode | null {
  const { survey, edits, act } = useSession();
  const { frames } = survey.page;
  function choose(frame: number): Promise<void> {
    survey.frame = frame;
    edits.discard();
    return survey.refresh();
  }
  return frames.length < 2 ? null : (
    <label class="bar">
      Frame
      <select onInput={({ currentTarget }) => act(() => choose(currentTarget.selectedIndex))}>
        {frames.map((path, index) => (
          <option key={path} selected={index === survey.frame}>
            {index ? path : 'Top page'}
          </option>
        ))}
      </select>
    </label>
  );
}
