import assert from 'node:assert/strict';
import { eventually } from '../harness/eventually.js';

export const workspace = { open: 'messages/request.json', display: { viewport: { width: 1600, height: 800 } } };

const previewOf = ({ page }) => page.locator('.monaco-editor[data-uri^="specimen-preview"] .view-lines');
const buttonOf = ({ page }) => page.getByRole('button', { name: 'Open Keyless Preview to the Side' });

/** The text that lies under the highlight in each editor group, read from the screen. */
function highlighted({ page }) {
  return page.locator('.editor-group-container').evaluateAll((groups) =>
    groups.map((group) => {
      const marks = [...group.querySelectorAll('.view-overlays [class*="TextEditorDecorationType"]')];
      const isMarked = (token) => {
        const { x, y, width, height } = token.getBoundingClientRect();
        return marks.some((mark) => {
          const { left, right, top, bottom } = mark.getBoundingClientRect();
          return left < x + width / 2 && x + width / 2 < right && top < y + height / 2 && y + height / 2 < bottom;
        });
      };
      const tokens = [...group.querySelectorAll('.view-line > span > span:not([class*="dyn-rule"])')];
      return tokens
        .filter(isMarked)
        .map((token) => token.textContent)
        .join('')
        .replace(/\s/g, '');
    }),
  );
}

export const tests = {
  async 'the preview names and explains its slots, and each cursor highlights its counterpart'(workbench) {
    const preview = previewOf(workbench);
    const expectHighlights = (texts) => eventually(async () => assert.deepEqual(await highlighted(workbench), texts));
    await buttonOf(workbench).click();
    await workbench.expectText(preview, /conversation_id:\s*"conv-88",\s*turn_id:\s*null/);
    await workbench.page.locator('.tab', { hasText: 'Keyless Preview' }).waitFor();
    await workbench.goTo('"conversation_id"', 3);
    await expectHighlights(['', '"conv-88"']);
    await preview.getByText('"msg-0412"').click();
    await expectHighlights(['"message_id":"msg-0412"', '']);
    await workbench.expectText(await workbench.showHover(), /Slot 3 of 12[^]*message_id/);
    await workbench.command('View: Close All Editors in Group');
    await expectHighlights(['']);
  },

  async 'the title button opens the preview, which changes with each keystroke'(workbench) {
    const preview = previewOf(workbench);
    await buttonOf(workbench).click();
    await workbench.expectText(preview, /source:\s*\[type:\s*"agent", id:\s*"night.planner"\]/);
    await workbench.goTo('night.planner', 5);
    await workbench.type('l');
    await workbench.expectText(preview, /"nightl.planner"/);
    await workbench.type('y');
    await workbench.expectText(preview, /"nightly.planner"/);
    await workbench.type('\\');
    await workbench.expectText(preview, /STALE[^]*The message does not parse[^]*"nightly.planner"/);
    await workbench.press('Backspace');
    await workbench.expectText(preview, /^(?![^]*STALE)[^]*"nightly.planner"/);
    await workbench.open('docs/observations.md');
    await buttonOf(workbench).first().waitFor({ state: 'detached' });
    await workbench.expectText(preview, /no UAI-1 or IOTA-1 message/);
  },

  async 'a keyless message has hints and hover, and its lens and the palette open the keyed form'(workbench) {
    const preview = previewOf(workbench);
    await workbench.open('messages/status.keyless.json');
    await workbench.expectText(workbench.line('obs-7'), /task_id:\s*"obs-7", state:\s*"running"/);
    await workbench.goTo('"mtls"', 2);
    await workbench.expectText(await workbench.showHover(), /proves who the peer is[^]*Slot 1 of 6/);
    await workbench.press('Escape');
    await workbench.lens('Preview keyed form').click();
    await workbench.expectText(preview, /"message_id": "msg-0413"/);
    await workbench.command('View: Close Editors in Other Groups');
    await preview.waitFor({ state: 'detached' });
    await workbench.goTo('msg-0413', 8);
    await workbench.type('b');
    await workbench.command('Specimen: Open Keyless Preview to the Side');
    await workbench.expectText(preview, /"message_id": "msg-0413b"/);
  },
};
