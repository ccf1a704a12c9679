import { LIMITS } from '../formats/manifest/manifest';
import { ResolveError } from '../formats/manifest/resolve';

export const FETCH_LIMITS = { milliseconds: 10_000, bytes: LIMITS.bytes, redirects: 3 };

const ACCEPT = 'application/um+ld+json, application/ld+json, application/json';

export async function fetchManifest(address: URL, limits = FETCH_LIMITS, cancelled?: AbortSignal): Promise<Uint8Array> {
  const { download, DownloadError } = await import('./download');
  try {
    return (await download(address, { accept: ACCEPT, limits, cancelled })).bytes;
  } catch (error) {
    if (!(error instanceof DownloadError)) throw error;
    const { answer, message } = error;
    if (answer?.status === 404) throw new ResolveError(`not found at ${answer.origin} (HTTP 404)`);
    if (answer?.status === 410) throw new ResolveError(`revoked, according to ${answer.origin} (HTTP 410)`);
    throw new ResolveError(answer ? `${message}, not a manifest` : message);
  }
}
