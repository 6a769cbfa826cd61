/** Laying overrides over one source's answer, and noting it for the list. */
import { isContainer, parse } from '../../formats/json.ts';
import { mentionsFlags } from '../../formats/naming.ts';
import { enforce } from '../../formats/override.ts';
import { patch } from '../../formats/patch.ts';
import type { Source } from '../../formats/source.ts';
import { deliver, type Hook, type NotedResponse } from '../../page/hook.ts';
import { isNamedForFlags } from './address.ts';
import type { HandedList } from './handed.ts';

const MAX_RESPONSES = 100;
const MAX_ANSWERS = 10;

export function noteAnswer({ responses }: Hook, source: Source, latest: NotedResponse): void {
  const { earlier = [], ...previous } = responses.get(source) ?? latest;
  const others = [...earlier, previous].filter(({ own }) => own && own !== latest.own);
  responses.set(source, { ...latest, earlier: others.slice(-MAX_ANSWERS) });
}

/** `names` are all the sources that the answer goes by. Until it has an override, it is listed by the first. */
export function overlayAnswer(
  hook: Hook,
  handed: HandedList,
  names: Source[],
  own: string,
): string {
  const [name] = names as [Source];
  const holdsFlags = mentionsFlags(own) || names.some(isNamedForFlags);
  const overridden = (): Source[] => names.filter((source) => hook.overrides.has(source));
  if (!(holdsFlags || overridden().length) || !isContainer(own) || !parse(own)) return own;

  hook.meet?.(overridden()[0] ?? name, own);
  let seen = own;
  for (const source of overridden())
    seen = patch(seen, enforce(hook.overrides.get(source) ?? [])) ?? seen;
  for (const source of overridden()) {
    deliver(hook, source);
    handed.add(hook.overrides.get(source) ?? [], own, seen, { isFetched: true });
    if (holdsFlags || seen !== own) noteAnswer(hook, source, { own, seen });
  }
  if (!overridden().length) noteUntouched(hook, name, own);
  return seen;
}

export function noteUntouched(hook: Hook, source: Source, own: string): void {
  const holdsFlags = mentionsFlags(own) || isNamedForFlags(source);
  if (holdsFlags && hook.responses.size < MAX_RESPONSES)
    noteAnswer(hook, source, { own, seen: own });
}
