/** The JSON that the app has fetched in this load, flags or not, so that a tester can search it. In memory only. */
import type { Source } from '../../formats/source.ts';
import { type Hook, hookState } from '../../page/hook.ts';

const MAX_BODIES = 300;
const MAX_TOTAL_CHARACTERS = 5_000_000;

interface Body {
  source: Source;
  text: string;
}

const kept = hookState('bodies-by-query', () => ({ bodies: new Map<string, Body>(), size: 0 }));

/** The last answer to each query, the oldest first. */
export const keptBodies = (hook: Hook, source?: Source): Body[] =>
  [...kept(hook).bodies.values()].filter((body) => !source || body.source === source);

export function keepBody(hook: Hook, source: Source, query: string, text: string): void {
  const state = kept(hook);
  const { bodies } = state;
  const key = `${source} ${query}`;
  state.size += text.length - (bodies.get(key)?.text.length ?? 0);
  bodies.set(key, { source, text });
  // Too big: drop the largest body. Too many: drop the middle one. Config is small and comes early, so it stays.
  while (state.size > MAX_TOTAL_CHARACTERS || bodies.size > MAX_BODIES) {
    const all = [...bodies];
    const [spare, body] = all.reduce((chosen, one, index) => {
      const isBetter =
        state.size > MAX_TOTAL_CHARACTERS
          ? one[1].text.length > chosen[1].text.length
          : index === MAX_BODIES / 2;
      return isBetter ? one : chosen;
    });
    bodies.delete(spare);
    state.size -= body.text.length;
  }
}
