import { useEffect, useRef } from 'preact/hooks';
import { parseLinkText } from '../../formats/stored/link.ts';
import type { Tool } from '../edition.ts';
import { useSession } from '../views/controls.tsx';

function namesIn(link: string | undefined): string[] {
  try {
    return link ? parseLinkText(link).flatMap(({ path }) => path[0] ?? []) : [];
  } catch {
    // The share tool reports a damaged link.
    return [];
  }
}

/** Stores a hashed flag's real name once a search or a link reveals it, so that the row keeps showing it. */
function NameLearner(): null {
  const { page, list, draw, say } = useSession();
  const hashed = page.catalog.rows.filter((row) => row.answersTo);
  const { link, record } = page.snapshot;
  // A search that is left over from before Reset all must not store the name again.
  const leftOver = useRef(list.query);
  if (record.watch) leftOver.current = list.query;
  else if (list.query !== leftOver.current) leftOver.current = '';
  const typed = record.watch || !leftOver.current ? list.query.trim() : '';
  const guesses = hashed.length ? [typed, ...namesIn(link)] : [];
  const name = guesses.find((guess) =>
    hashed.some((row) => row.path[0] !== guess && row.answersTo?.(guess)),
  );
  useEffect(() => {
    // Not through `act`, which would clear what the status line says of the link.
    if (name)
      page.change({ addName: name }).then(draw, (error: Error) => {
        say(error.message, { isError: true });
        draw();
      });
  }, [name, page, draw, say]);
  return null;
}

export const hashedNames: Tool = { Banner: NameLearner };
