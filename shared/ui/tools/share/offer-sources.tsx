import { h, type VNode } from 'preact';
import type { Source } from '../../../formats/source.ts';
import type { Tool } from '../../edition.ts';
import { isWatched } from '../../model/page-model.ts';
import { Button, useSession } from '../../views/controls.tsx';

const MAX_OFFERS = 3;

/** A link may name a place that is not listed. Nothing is staged there until the receiver has added it. */
function OfferSources(): VNode[] {
  const { page, edits } = useSession();
  const { snapshot } = page;
  function mayAdd(source: Source): boolean {
    const { suggest, contents, needs } = page.kindOf(source) ?? {};
    if (snapshot.record.sources.includes(source)) return false;
    if (suggest) return snapshot.suggestions.includes(source);
    return !!contents && (needs !== 'watch' || isWatched(page));
  }
  const sources = new Set(edits.awaited.map(({ source }) => source).filter(mayAdd));
  return [...sources].slice(0, MAX_OFFERS).map((addSource) => (
    <div key={addSource} class="banner tools">
      <p class="name">
        Some of {edits.awaitedFrom} is for {page.titleOf(addSource)}, which is not listed. Add it
        only if you trust the sender.
      </p>
      <Button
        action={() => page.change({ addSource })}
        label={`Add source ${page.titleOf(addSource)}`}
      >
        Add source
      </Button>
    </div>
  ));
}

export const offerSources: Tool = { Banner: OfferSources };
