import { h, type VNode } from 'preact';
import { checkDecoded, checkImportSize } from '../../../formats/import/decode.ts';
import { findLinkText, parseLinkText } from '../../../formats/stored/link.ts';
import type { Tool } from '../../edition.ts';
import { stageOverrides } from '../../model/incoming.ts';
import { LINK } from '../../model/wording.ts';
import { Field, Form, Section, useSession } from '../../views/controls.tsx';
import { stageImport } from './any-file.ts';

const LIKE_A_LINK = /^(https?:|[/#?])\S+$/;

const readAsText = (file: File): Promise<string> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(`${reader.result}`);
    reader.onerror = () => reject(reader.error);
    reader.readAsText(file);
  });

function ImportMenu(): VNode {
  const session = useSession();
  async function importFile(input: HTMLInputElement): Promise<void> {
    const [file] = input.files ?? [];
    // So that the same file can be chosen again once it is mended.
    input.value = '';
    if (!file) return;
    checkImportSize(file.size);
    const text = await readAsText(file);
    checkDecoded(text);
    stageImport(session, text);
  }
  function importText(text: string): void {
    const link = text.trim().replace(/^\?/, '#?');
    const linkText = LIKE_A_LINK.test(link) && findLinkText(link);
    if (linkText) stageOverrides(session, parseLinkText(linkText), LINK);
    else stageImport(session, text);
  }
  return (
    <Section title="Import">
      <Field label="Import file" isWide>
        <input
          type="file"
          aria-label="Import file"
          onChange={({ currentTarget }) => session.act(() => importFile(currentTarget))}
        />
      </Field>
      <Form submit="Import text" onValues={importText}>
        <Field label="Text to import" isWide>
          <textarea
            aria-label="Text to import"
            placeholder="A link, an export, JSON or .env lines"
          />
        </Field>
      </Form>
    </Section>
  );
}

export const importTool: Tool = { Menu: ImportMenu };
