import { useEffect } from 'preact/hooks';
import { isWorthASearch } from '../../store/search.ts';
import type { Tool } from '../edition.ts';
import { useSession } from '../views/controls.tsx';

const TYPING_PAUSE_MS = 120;

/** Has the page searched for the name, once the tester has stopped typing. */
function SearchPage(): null {
  const { page, list, win } = useSession();
  const query = isWorthASearch(list.query) ? list.query : '';
  useEffect(() => {
    if (query === page.query) return;
    const timer = win.setTimeout(() => {
      page.query = query;
      page.refresh();
    }, TYPING_PAUSE_MS);
    return () => win.clearTimeout(timer);
  }, [query, page, win]);
  return null;
}

export const searchPage: Tool = { Banner: SearchPage };
