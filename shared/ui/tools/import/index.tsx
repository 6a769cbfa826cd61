import { h, type VNode } from 'preact';
import { checkImportSize, decodeFile } from '../../../formats/import/decode.ts';
import type { Session } from '../../model/session.ts';
import { Form, section } from '../../views/controls.tsx';
import { stageImport } from './any-file.ts';

export function importTools(session: Session): VNode {
  async function importFile(input: HTMLInputElement): Promise<void> {
    const [file] = input.files ?? [];
    // So that the same file can be chosen again once it is mended.
    input.value = '';
    if (!file) return;
    checkImportSize(file.size);
    stageImport(session, decodeFile(new Uint8Array(await file.arrayBuffer())));
  }

  return section(
    'Import',
    <input
      type="file"
      aria-label="Import file"
      onChange={({ currentTarget }) => session.act(() => importFile(currentTarget))}
    />,
    <Form session={session} submit="Import text" onValues={(text) => stageImport(session, text)}>
      <textarea
        class="wide"
        aria-label="Text to import"
        placeholder="An export, JSON or .env lines"
      />
    </Form>,
  );
}
