import { LIMITS } from '../formats/manifest/manifest';
import { isHttp, ResolveError } from '../formats/manifest/resolve';

export const FETCH_LIMITS = { milliseconds: 10_000, bytes: LIMITS.bytes, redirects: 3 };

const REDIRECTS = [301, 302, 303, 307, 308];
const ACCEPT = 'application/um+ld+json, application/ld+json, application/json';
const CAUSES = new Map([
  ['ECONNREFUSED', 'the connection was refused'],
  ['ENOTFOUND', 'no host has that name'],
  ['EAI_AGAIN', 'its name could not be looked up'],
  ['ECONNRESET', 'the connection was cut'],
  ['UND_ERR_SOCKET', 'the connection was cut'],
]);

/** The body at an address. The time limit covers every redirect and the whole of the body. */
export async function fetchManifest(address: URL, limits = FETCH_LIMITS, cancelled?: AbortSignal): Promise<Uint8Array> {
  const connections = new AbortController();
  const abort = (): void => connections.abort();
  const timer = setTimeout(abort, limits.milliseconds);
  cancelled?.addEventListener('abort', abort);
  let url = address;
  try {
    for (let hops = 0; hops <= limits.redirects; hops++) {
      const response = await fetch(url, {
        redirect: 'manual',
        signal: connections.signal,
        headers: { accept: ACCEPT },
      });
      if (!REDIRECTS.includes(response.status)) return await bodyOf(response, url, limits.bytes);
      url = redirected(url, response.headers.get('location'));
    }
    throw new ResolveError(`${address.origin} redirected more than ${limits.redirects} times`);
  } catch (error) {
    if (error instanceof ResolveError) throw error;
    if (cancelled?.aborted) throw new ResolveError('cancelled');
    if (connections.signal.aborted)
      throw new ResolveError(`${url.origin} did not answer in full within ${limits.milliseconds / 1000} seconds`);
    throw new ResolveError(`${url.origin} is unreachable: ${causeOf(error)}`);
  } finally {
    clearTimeout(timer);
    // Closes whatever was left unread.
    abort();
  }
}

export function redirected(from: URL, location: string | null): URL {
  const to = location !== null && URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (!to || !isHttp(to) || to.username || to.password)
    throw new ResolveError(`${from.origin} redirected to something other than a plain http or https address`);
  if (from.protocol === 'https:' && to.protocol === 'http:')
    throw new ResolveError(`${from.origin} redirected from https to http, which is not followed`);
  return to;
}

async function bodyOf({ status, body }: Response, { origin }: URL, mostBytes: number): Promise<Uint8Array> {
  if (status === 404) throw new ResolveError(`not found at ${origin} (HTTP 404)`);
  if (status === 410) throw new ResolveError(`revoked, according to ${origin} (HTTP 410)`);
  if (status !== 200 && status !== 203) throw new ResolveError(`${origin} answered HTTP ${status}, not a manifest`);
  const chunks: Uint8Array[] = [];
  let size = 0;
  // Counted as it is unpacked, since Content-Length may be absent, false, or that of a compressed body.
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > mostBytes) throw new ResolveError(`the answer is larger than ${mostBytes.toLocaleString('en')} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function causeOf(error: unknown): string {
  const { code, message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
  return CAUSES.get(code ?? '') ?? code ?? message;
}
