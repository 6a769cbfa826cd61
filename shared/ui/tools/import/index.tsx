import { h, type VNode } from 'preact';
import { checkImportSize } from '../../../formats/import/decode.ts';
import { findPayload, parsePayload } from '../../../formats/stored/link.ts';
import type { Tool } from '../../edition.ts';
import { matchSettings, stageWishes } from '../../model/incoming.ts';
import type { Session } from '../../model/session.ts';
import { Form, Section, useSession } from '../../views/controls.tsx';

const LINK = /^https?:\S+$/;

export interface Importer {
  read(file: File): Promise<string>;
  stage(session: Session, text: string): void;
  /** What it reads, in the tester's words. */
  takes: string;
}

function ImportMenu({ read, stage, takes }: Importer): VNode {
  const session = useSession();
  async function importFile(input: HTMLInputElement): Promise<void> {
    const [file] = input.files ?? [];
    // So that the same file can be chosen again once it is mended.
    input.value = '';
    if (!file) return;
    checkImportSize(file.size);
    stage(session, await read(file));
  }
  function importText(text: string): void {
    const payload = LINK.test(text.trim()) && findPayload(text.trim());
    if (payload)
      stageWishes(
        session,
        matchSettings(session.survey.catalog, parsePayload(payload)),
        'the link',
      );
    else stage(session, text);
  }
  return (
    <Section title="Import">
      <input
        type="file"
        aria-label="Import file"
        onChange={({ currentTarget }) => session.act(() => importFile(currentTarget))}
      />
      <Form submit="Import text" onValues={importText}>
        <textarea class="wide" aria-label="Text to import" placeholder={takes} />
      </Form>
    </Section>
  );
}

export const importTool = (importer: Importer): Tool => ({
  // biome-ignore lint/correctness/noComponentHookFactories: made once, with the edition
  Menu: () => <ImportMenu {...importer} />,
});
