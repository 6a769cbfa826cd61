import { h, type VNode } from 'preact';
import type { Source } from '../../../formats/source.ts';
import type { Tool } from '../../edition.ts';
import { isWatched } from '../../model/page-model.ts';
import { hasSender } from '../../model/wording.ts';
import { Button, useSession } from '../../views/controls.tsx';

/** A link may name an unlisted source. Nothing is staged there until the receiver has added that source. */
function OfferSources(): VNode | null {
  const { page, edits } = useSession();
  const { snapshot } = page;
  function mayAdd(source: Source): boolean {
    const { suggest, contents, needs } = page.kindOf(source) ?? {};
    if (snapshot.record.sources.includes(source)) return false;
    if (suggest) return snapshot.suggestions.includes(source);
    return !!contents && (needs !== 'watch' || isWatched(page));
  }
  const sources = [...new Set(edits.awaited.map(({ source }) => source).filter(mayAdd))];
  const titles = sources.map((source) => page.titleOf(source)).join(', ');
  async function add(): Promise<void> {
    for (const addSource of sources) await page.change({ addSource });
  }
  return sources.length ? (
    <div class="banner tools">
      <p class="name">
        Some of {edits.awaitedFrom} is for {titles}, which {sources[1] ? 'are' : 'is'} not listed.
        {hasSender(edits.awaitedFrom) &&
          ` Add ${sources[1] ? 'them' : 'it'} only if you trust the sender.`}
      </p>
      <Button action={add} label={`Add source ${titles}`}>
        Add source
      </Button>
    </div>
  ) : null;
}

export const offerSources: Tool = { Banner: OfferSources };
