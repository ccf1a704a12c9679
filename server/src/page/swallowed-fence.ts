import type { Remark } from '../base/finding';
import type { Document } from '../text/document';
import { unclosedCode } from './close-fence';
import { readFenceLine } from './fence-line';
import type { Fence } from './page';

/** Says so if a fence holds, at its own margin, the opening of another: what seems to close it closes that one. */
export function swallowedFence(document: Document, { openingLine, body, bodyStart }: Fence): Remark | undefined {
  const marker = readFenceLine(document.slice(openingLine))?.marker;
  const column = document.positionAt(openingLine.start).character;
  for (const { index, 0: margin } of marker && body.includes(marker) ? body.matchAll(/^ *(?=[`~]{3})/gm) : []) {
    const start = bodyStart + index + margin.length;
    const inner = readFenceLine(document.slice({ start, end: document.lineAt(start).end }));
    if (margin.length <= column && inner?.language && inner.marker === marker) {
      const message = 'this fence is never closed, so the text and the block below are shown as part of it';
      return { ...unclosedCode(document, openingLine), message };
    }
  }
  return undefined;
}
