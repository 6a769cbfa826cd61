import { fetchedUrls } from '../../page/fetched.ts';
import type { SourceKind } from '../kind.ts';
import { responseSource } from '../responses/address.ts';
import { VENDORS } from './all.ts';
import { protocolOfUrl } from './protocols.ts';

/** Hides SDKs' own entries, globals and requests from a kind's `find`. A source with an override is still read. */
export const withoutSdks = (kind: SourceKind): SourceKind => ({
  ...kind,
  find(page) {
    const { win, record } = page;
    const isHinting = kind.needs === 'watch' && !record.watch;
    const fetched = isHinting
      ? fetchedUrls(win)
          .filter(protocolOfUrl)
          .map((url) => responseSource(win, url))
      : [];
    return kind
      .find(page)
      .filter(
        (source) => !fetched.includes(source) && !VENDORS.some(({ noise }) => noise?.test(source)),
      );
  },
});
