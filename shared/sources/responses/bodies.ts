/** The JSON that the app has fetched in this load, flags or not, so that a tester can search it. In memory only. */
import type { Source } from '../../formats/source.ts';
import { type Hook, hookState } from '../../page/hook.ts';

const MAX_BODIES = 300;
const MAX_CHARACTERS = 5_000_000;

const kept = hookState('bodies', () => ({ bodies: new Map<Source, string>(), size: 0 }));

/** The last from each address. */
export const keptBodies = (hook: Hook): ReadonlyMap<Source, string> => kept(hook).bodies;

export function keepBody(hook: Hook, source: Source, text: string): void {
  const state = kept(hook);
  const { bodies } = state;
  state.size += text.length - (bodies.get(source)?.length ?? 0);
  bodies.set(source, text);
  // The largest go first, and then those in the middle: config is small, and comes early.
  while (state.size > MAX_CHARACTERS || bodies.size > MAX_BODIES) {
    const all = [...bodies];
    const [spare, { length }] = all.reduce((chosen, one, index) => {
      const isBetter =
        state.size > MAX_CHARACTERS ? one[1].length > chosen[1].length : index === MAX_BODIES / 2;
      return isBetter ? one : chosen;
    });
    bodies.delete(spare);
    state.size -= length;
  }
}
