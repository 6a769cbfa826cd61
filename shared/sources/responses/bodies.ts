/** The JSON that the app has fetched in this load, flags or not, so that a tester can search it. In memory only. */
import type { Source } from '../../formats/source.ts';
import type { Hook } from '../../page/hook.ts';

const MAX_BODIES = 300;
const MAX_CHARACTERS = 5_000_000;

const sizes = new WeakMap<object, number>();

export function keepBody(hook: Hook, source: Source, text: string): void {
  hook.bodies ??= new Map();
  const { bodies } = hook;
  let size = (sizes.get(bodies) ?? 0) + text.length - (bodies.get(source)?.length ?? 0);
  bodies.set(source, text);
  // Settings are small, and come early.
  while (size > MAX_CHARACTERS || bodies.size > MAX_BODIES) {
    const all = [...bodies];
    const [spare, { length }] = (
      size > MAX_CHARACTERS
        ? all.reduce((a, b) => (b[1].length > a[1].length ? b : a))
        : all[MAX_BODIES / 2]
    ) as [Source, string];
    bodies.delete(spare);
    size -= length;
  }
  sizes.set(bodies, size);
}
