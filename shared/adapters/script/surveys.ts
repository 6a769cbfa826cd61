import { ALL_SOURCES } from '../../sources/all.ts';
import { sameOriginFrames } from '../../store/frames.ts';
import { createStore } from '../../store/store.ts';
import { Survey } from '../../ui/model/survey.ts';
import type { Port } from '../../ui/port.ts';
import { joiner } from '../../ui/tools/places/joiner.ts';

/** The page as the overlay would see it, and then each of its frames of the same origin. */
export async function surveyFrames(): Promise<[Survey, ...Survey[]]> {
  const store = createStore(window, { sources: ALL_SOURCES, frames: sameOriginFrames });
  const port: Port = {
    read: async (frame) => store.read(frame),
    apply: async (...args) => store.apply(...args),
    subscribe() {},
  };
  async function surveyOf(frame: string): Promise<Survey> {
    const survey = Object.assign(new Survey(port, ALL_SOURCES, joiner), { frame });
    await survey.refresh();
    return survey;
  }
  const top = await surveyOf('');
  return [top, ...(await Promise.all(top.page.frames.slice(1).map(surveyOf)))];
}
