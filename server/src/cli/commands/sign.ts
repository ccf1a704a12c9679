import { messageOf } from '../../base/errors';
import { relative } from '../../base/paths';
import { check } from '../../formats/manifest/check';
import { algorithmsOf } from '../../formats/manifest/signature/algorithms';
import { manifestToSign, sign, SigningError } from '../../formats/manifest/signature/sign';
import { readSigner, signerOf } from '../../node/signing-key';
import { rewriteFile } from '../../node/write-file';
import { createWorkspace } from '../../specimen';
import { Document } from '../../text/document';
import { encode } from '../../text/encoding';
import { applyEdits } from '../../text/span';
import { count, quote } from '../../text/wording';
import { applyRules } from '../../workspace/report';
import { fileSite } from '../../workspace/sites';
import type { Workspace } from '../../workspace/workspace';
import {
  argumentPath,
  clockOption,
  existingPath,
  EXIT,
  lineOption,
  parseOptions,
  UsageError,
  type Command,
  type ExitCode,
  type Terminal,
} from '../command';

const OPTIONS = {
  key: { type: 'string' },
  'key-ref': { type: 'string' },
  line: { type: 'string' },
  stdout: { type: 'boolean' },
  now: { type: 'string' },
} as const;

export const command: Command = {
  help: `specimen sign FILE --key PEM|- [options]

Signs the Universal Manifest in a JSON file or a page, in place. Only its "signature" changes.

  --key PEM|-     a file with an Ed25519 private key, or from version 0.5 a P-256 one; - reads standard input
  --key-ref URI   what "keyRef" is to say; by default, what it says already, or else the key's did:key
  --line N        in a page with several manifests, any line of the one to sign
  --stdout        print the signed file, and leave FILE as it is
  --now ISO       the time to write as "created"

Exit 0: signed. 1: the manifest cannot be signed. 2: wrong usage, or a key or file that cannot be used.`,
  run: signFile,
};

async function signFile(args: string[], terminal: Terminal): Promise<ExitCode> {
  // The usual errors would quote it back, into a terminal or a CI log.
  if (args.some((arg) => arg.includes('PRIVATE KEY-----')))
    throw new UsageError('--key takes the name of a file, not the key itself; or pipe the key to --key -');
  const { values, positionals } = parseOptions(args, OPTIONS);
  const [given] = positionals;
  if (given === undefined || positionals.length > 1) throw new UsageError('name one file to sign');
  if (!values.key) throw new UsageError('name the private key, with --key PEM');
  if (values['key-ref'] !== undefined && !URL.canParse(values['key-ref']))
    throw new UsageError(`--key-ref must be a URI, such as did:web:example.com#key-1; not ${quote(values['key-ref'])}`);
  const line = lineOption(values.line);
  const { host, workingFolder } = terminal;
  const path = existingPath(terminal, given, 'file');
  const name = relative(workingFolder, path);
  const workspace = createWorkspace(host, { workingFolder, now: clockOption(values.now) });
  const document = workspace.files.read(path);
  if (!(document instanceof Document)) throw new UsageError(`${name} is not signed: ${document.cause}`);
  try {
    // A signature over a guess at the characters would hold for Specimen alone.
    if (!document.encoding || document.encoding.name === 'windows-1252')
      throw new SigningError('it is not UTF-8; save it as UTF-8');
    const offset = line === undefined ? undefined : document.line(line - 1).end;
    const manifest = manifestToSign(fileSite(workspace, document), offset);
    const algorithms = algorithmsOf(manifest);
    const signer =
      values.key === '-'
        ? signerOf(await terminal.readInput(), algorithms)
        : readSigner(host.files, argumentPath(terminal, values.key), algorithms);
    const { edits, keyRef } = sign(manifest, signer, values['key-ref']);
    const signed = new Document(path, applyEdits(document.text, edits));
    if (values.stdout) terminal.print(signed.text);
    else await write(path, name, encode(signed.text, document.encoding));
    terminal.warn(`Signed ${name} as ${keyRef}`);
    const errors = errorsIn(workspace, signed, manifest.site.span.start);
    if (errors > 0)
      terminal.warn(`It still has ${count(errors, 'error')}; see "specimen check", and sign again once mended.`);
    return EXIT.ok;
  } catch (error) {
    if (!(error instanceof SigningError)) throw error;
    terminal.warn(`specimen: ${name} is not signed: ${error.message}`);
    return EXIT.errors;
  }
}

async function write(path: string, name: string, bytes: Uint8Array): Promise<void> {
  try {
    await rewriteFile(path, bytes);
  } catch (error) {
    throw new UsageError(`${name} is left as it was: ${messageOf(error)}`);
  }
}

function errorsIn(workspace: Workspace, document: Document, offset: number): number {
  const { site } = manifestToSign(fileSite(workspace, document), offset);
  return applyRules(check(site).findings, site).filter(({ severity }) => severity === 'error').length;
}
