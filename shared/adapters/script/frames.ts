import { ALL_SOURCES } from '../../sources/all.ts';
import { FULL_STORE } from '../../store/full-store.ts';
import { createStore } from '../../store/store.ts';
import { joiner } from '../../ui/model/joiner.ts';
import { PageModel } from '../../ui/model/page-model.ts';
import type { Port } from '../../ui/port.ts';

/** The page as the overlay would see it, and then each of its frames of the same origin. */
export async function readFrames(): Promise<[PageModel, ...PageModel[]]> {
  const store = createStore(window, { ...FULL_STORE, sources: ALL_SOURCES });
  const port: Port = {
    read: async (frame) => store.read(frame),
    apply: async (...args) => store.apply(...args),
    subscribe() {},
  };
  async function readFrame(frame: string): Promise<PageModel> {
    const page = Object.assign(new PageModel(port, ALL_SOURCES, joiner), { frame });
    await page.refresh();
    return page;
  }
  const top = await readFrame('');
  return [top, ...(await Promise.all(top.snapshot.frames.slice(1).map(readFrame)))];
}
