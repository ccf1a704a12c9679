import {
  EVIDENCE_REQUEST,
  HAS_MESSAGE_REQUEST,
  PREVIEW_REQUEST,
  type MessageParams,
} from '../../formats/messages/keyless/protocol';
import { MESSAGE_HINT } from '../../formats/messages/keyless/recognise';
import type { FileSite } from '../../workspace/format';
import { fileSite } from '../../workspace/sites';
import type { Session } from '../session';

/** The requests behind the keyless preview and the export of evidence. Each answers null for a file that is not read. */
export function serveUai(session: Session): void {
  const serve = <Result>(method: string, answer: (file: FileSite, offset: number) => Promise<Result>): void => {
    session.connection.onRequest(method, async ({ uri, position }: MessageParams) => {
      const document = session.document(uri);
      return document ? answer(fileSite(session.workspace, document), document.offsetAt(position)) : null;
    });
  };

  serve(
    HAS_MESSAGE_REQUEST,
    async (file) =>
      MESSAGE_HINT.test(file.document.text) &&
      (await import('../../formats/messages/keyless/find')).messagesIn(file).length > 0,
  );
  serve(PREVIEW_REQUEST, async (file, offset) =>
    (await import('../../formats/messages/keyless/preview')).previewAt(file, offset),
  );
  serve(EVIDENCE_REQUEST, async (file, offset) => {
    const { messageIn, siteNear } = await import('../../formats/messages/keyless/find');
    const site = siteNear(file, offset);
    const message = site && messageIn(site);
    return message ? (await (await import('../../formats/messages/uai/evidence')).evidenceFor(message)).text : null;
  });
}
