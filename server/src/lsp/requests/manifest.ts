import type { CancellationToken } from 'vscode-languageserver';
import { isManifest, signalledId } from '../../formats/manifest/recognise';
import { stringAt } from '../../notation/tree';
import { createWorkspace } from '../../specimen';
import { printable } from '../../text/escape';
import { holds } from '../../text/span';
import { quote } from '../../text/wording';
import { fileSite, jsonSites } from '../../workspace/sites';
import { toLspEdits } from '../edits';
import type { Session } from '../session';
import {
  ID_REQUEST,
  RESOLVE_REQUEST,
  SIGN_REQUEST,
  type PlaceParams,
  type ResolveParams,
  type ResolveResult,
  type SignParams,
  type SignResult,
} from './manifest-protocol';

export function serveManifest(session: Session): void {
  const { connection } = session;
  connection.onRequest(ID_REQUEST, (params: PlaceParams) => idAt(session, params) ?? null);
  connection.onRequest(SIGN_REQUEST, (params: SignParams) => signAt(session, params));
  connection.onRequest(RESOLVE_REQUEST, (params: ResolveParams, token: CancellationToken) =>
    resolve(session, params, token),
  );
}

function idAt(session: Session, { uri, offset }: PlaceParams): string | undefined {
  const document = session.document(uri);
  const sites = document ? jsonSites(fileSite(session.workspace, document)) : [];
  const site = sites.find(({ fence }) => !fence || holds(fence, offset));
  return site && (isManifest(site) ? stringAt(site.root, '@id') : signalledId(site.root));
}

async function signAt(session: Session, { uri, offset, keyPath }: SignParams): Promise<SignResult> {
  const { manifestToSign, sign, SigningError } = await import('../../formats/manifest/signature/sign');
  const { algorithmsOf } = await import('../../formats/manifest/signature/algorithms');
  const { KeyError, readSigner } = await import('../../node/signing-key');
  const { nodeFiles } = await import('../../node/host');
  const document = session.document(uri);
  if (!document) return { refused: 'the file cannot be read, or the setting specimen.enable is off' };
  try {
    const manifest = manifestToSign(fileSite(session.workspace, document), offset);
    if (keyPath === undefined) return { edits: [] };
    // Not through the workspace, which watches what it has read.
    const { edits, keyRef } = sign(manifest, readSigner(nodeFiles, keyPath, algorithmsOf(manifest)));
    return { keyRef, edits: toLspEdits(document, edits) };
  } catch (error) {
    if (error instanceof SigningError || error instanceof KeyError) return { refused: error.message };
    throw error;
  }
}

async function resolve(session: Session, params: ResolveParams, token: CancellationToken): Promise<ResolveResult> {
  const { accept, addressOf, RequestError, ResolveError, wantedId } = await import('../../formats/manifest/resolve');
  const { fetchManifest, FETCH_LIMITS } = await import('../../node/fetch-manifest');
  const cancelled = new AbortController();
  token.onCancellationRequested(() => cancelled.abort());
  let id = '';
  const log = (outcome: string): void => session.connection.console.info(printable(`Resolve ${quote(id)}: ${outcome}`));
  try {
    id = wantedId(params.wanted);
    const body = await fetchManifest(addressOf(params.resolver, id), FETCH_LIMITS, cancelled.signal);
    // A workspace of its own has the real clock: the `now` setting is for examples, and this manifest is live.
    const resolved = accept(createWorkspace(session.workspace.host), id, body);
    log('shown');
    return { id, ...resolved };
  } catch (error) {
    if (error instanceof RequestError) return { refused: error.message };
    if (!(error instanceof ResolveError)) throw error;
    log(error.message);
    return { refused: [quote(id), error.message, error.detail].filter(Boolean).join(': ') };
  }
}
