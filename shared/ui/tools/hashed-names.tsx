import { useEffect } from 'preact/hooks';
import type { Tool } from '../edition.ts';
import { useSession } from '../views/controls.tsx';

/** When the search text turns out to be a hashed flag's name, stores it, so that the row keeps it. */
function NameLearner(): null {
  const { survey, list, act } = useSession();
  const name = list.query.trim();
  const isNews = survey.catalog.rows.some((row) => row.answersTo?.(name));
  useEffect(() => {
    if (isNews) act(() => survey.change({ addName: name }));
  }, [isNews, name, survey, act]);
  return null;
}

export const hashedNames: Tool = { Banner: NameLearner };
