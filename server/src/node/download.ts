import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import { pipeline, type Readable } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';

interface DownloadLimits {
  /** For every redirect and the whole of the body. */
  milliseconds: number;
  bytes: number;
  redirects: number;
}

export interface DownloadOptions {
  accept: string;
  limits: DownloadLimits;
  cancelled?: AbortSignal;
  /** Asked before each connection. It throws to refuse one, or says which addresses the host's name stands for. */
  admit?: (url: URL) => Promise<LookupFunction>;
}

export class DownloadError extends Error {
  constructor(
    message: string,
    /** The answer, if it was no success. */
    readonly answer?: { status: number; origin: string },
  ) {
    super(message);
  }
}

const REDIRECTS = [301, 302, 303, 307, 308];
const CAUSES = new Map([
  ['ECONNREFUSED', 'the connection was refused'],
  ['ENOTFOUND', 'no host has that name'],
  ['EAI_AGAIN', 'its name could not be looked up'],
  ['ECONNRESET', 'the connection was cut'],
]);

/** The body at an address, and the address that gave it after any redirects. */
export async function download(
  address: URL,
  { accept, limits, cancelled, admit }: DownloadOptions,
): Promise<{ bytes: Uint8Array; url: URL }> {
  const connections = new AbortController();
  const { signal } = connections;
  const abort = (): void => connections.abort();
  const aborted = new Promise<undefined>((resolve) => signal.addEventListener('abort', () => resolve(undefined)));
  const timer = setTimeout(abort, limits.milliseconds);
  cancelled?.addEventListener('abort', abort);
  if (cancelled?.aborted) abort();
  let url = address;
  try {
    for (let hops = 0; hops <= limits.redirects; hops++) {
      const lookup = await Promise.race([admit?.(url), aborted]);
      signal.throwIfAborted();
      const headers = { accept, 'accept-encoding': 'gzip, br', 'user-agent': 'specimen' };
      const response = await new Promise<IncomingMessage>((resolve, reject) =>
        (url.protocol === 'https:' ? https : http)
          .get(url, { signal, lookup, headers, agent: false }, resolve)
          .on('error', reject),
      );
      if (!REDIRECTS.includes(response.statusCode ?? 0))
        return { url, bytes: await bodyOf(response, url, limits.bytes) };
      response.destroy();
      url = redirected(url, response.headers.location ?? null);
    }
    throw new DownloadError(`${address.origin} redirected more than ${limits.redirects} times`);
  } catch (error) {
    if (error instanceof DownloadError) throw error;
    if (cancelled?.aborted) throw new DownloadError('cancelled');
    if (signal.aborted)
      throw new DownloadError(`${url.origin} did not answer in full within ${limits.milliseconds / 1000} seconds`);
    const { code, message } = error as NodeJS.ErrnoException;
    throw new DownloadError(`${url.origin} is unreachable: ${CAUSES.get(code ?? '') ?? code ?? message}`);
  } finally {
    clearTimeout(timer);
    cancelled?.removeEventListener('abort', abort);
    // Closes whatever was left unread.
    abort();
  }
}

export function isPlainHttp({ protocol, username, password }: URL): boolean {
  return (protocol === 'http:' || protocol === 'https:') && !username && !password;
}

export function redirected(from: URL, location: string | null): URL {
  const to = location !== null && URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (!to || !isPlainHttp(to))
    throw new DownloadError(`${from.origin} redirected to something other than a plain http or https address`);
  if (from.protocol === 'https:' && to.protocol === 'http:')
    throw new DownloadError(`${from.origin} redirected from https to http, which is not followed`);
  return to;
}

async function bodyOf(response: IncomingMessage, { origin }: URL, mostBytes: number): Promise<Uint8Array> {
  const { statusCode: status = 0, headers } = response;
  if (status !== 200 && status !== 203)
    throw new DownloadError(`${origin} answered HTTP ${status}`, { status, origin });
  const packing = headers['content-encoding']?.toLowerCase() ?? 'identity';
  const body: Readable =
    packing === 'identity'
      ? response
      : pipeline(response, packing === 'br' ? createBrotliDecompress() : createUnzip(), () => {});
  const chunks: Uint8Array[] = [];
  let size = 0;
  // Counted as it is unpacked, since Content-Length may be absent, false, or that of a compressed body.
  for await (const chunk of body as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > mostBytes) throw new DownloadError(`the answer is larger than ${mostBytes.toLocaleString('en')} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
