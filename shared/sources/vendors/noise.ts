import { fetchedUrls } from '../../page/fetched.ts';
import type { SourceKind } from '../kind.ts';
import { responseSource } from '../responses/address.ts';
import { VENDORS } from './all.ts';
import { protocolOfUrl } from './protocols.ts';

/** A kind that finds none of an SDK's own entries, globals and requests. One that has an override is still read. */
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
