import { isInside, join, relative } from '../../base/paths';
import { DownloadError, isPlainHttp } from '../../node/download';
import { gather, type Vendored } from '../../node/vendor/gather';
import { Places } from '../../node/vendor/places';
import { targetOf } from '../../node/vendor/references';
import { demandInside, withSetting, writeAll } from '../../node/vendor/store';
import { addressesIn, isAtHand } from '../../node/vendor/wanted';
import { parseFile } from '../../notation/parse-file';
import { nodeAt } from '../../notation/tree';
import { createWorkspace } from '../../specimen';
import { Document } from '../../text/document';
import { printable } from '../../text/escape';
import { count, quote } from '../../text/wording';
import { CONFIG_FILE } from '../../workspace/config';
import { Project } from '../../workspace/project';
import type { Workspace } from '../../workspace/workspace';
import { argumentPath, EXIT, parseOptions, UsageError, type Command } from '../command';

const USUAL_FOLDER = 'vendored-schemas';

export const command: Command = {
  help: `specimen vendor [URL...] [--folder DIR]

Downloads schemas, with all that they refer to, into a folder to commit, and writes the "schemaMap" in specimen.json.
With no URL, it takes the addresses that the project's $refs and rules name. Run it again to bring them up to date.

  --folder DIR   a folder within the project; ${USUAL_FOLDER} by default

Exit 0: written. 1: something could not be fetched. 2: wrong usage, or no room to write. On 1 and 2 nothing is changed.`,

  async run(args, terminal) {
    const { values, positionals } = parseOptions(args, { folder: { type: 'string' } });
    const { host, workingFolder } = terminal;
    const workspace = createWorkspace(host, { workingFolder });
    const { files, formats } = workspace;
    const found = workspace.projects.at(workingFolder);
    if (!found && positionals.length === 0)
      throw new UsageError(`there is no ${CONFIG_FILE} here; name an address, or run "specimen init" first`);
    const project = found ?? new Project(files, formats, workingFolder, {}, () => []);
    const { root, config } = project;
    const folder = values.folder === undefined ? join(root, USUAL_FOLDER) : argumentPath(terminal, values.folder);
    demandInside(files, root, folder);
    const settings = settingsOf(workspace, project);

    const named = positionals.length > 0 ? positionals.map(addressOption) : addressesIn(workspace, project, folder);
    const atHand = (url: URL): boolean => isAtHand(project, folder, url);
    const wanted = named.filter((url) => !atHand(url));
    if (wanted.length === 0) {
      const why = named.length > 0 ? 'has a schema for every address' : 'names no web address';
      terminal.print(`Nothing to fetch: the project ${why}.\n`);
      return EXIT.ok;
    }
    const fromRoot = (path: string): string => relative(root, join(folder, path));
    const places = new Places((prefix, path) => (config.schemaMap?.[prefix] ?? fromRoot(path)) === fromRoot(path));
    let vendored: Vendored[];
    try {
      vendored = await gather(wanted, places, atHand, terminal.progress).finally(() => terminal.progress?.());
    } catch (error) {
      if (!(error instanceof DownloadError)) throw error;
      terminal.warn(`specimen: could not fetch ${error.message}`, 'Nothing was changed.');
      return EXIT.errors;
    }

    const documents = vendored.map(({ path, text }) => new Document(join(folder, path), text));
    for (const { path } of documents) demandInside(files, root, path);
    let updated = settings;
    for (const [address, path] of new Map(vendored.map(({ mapping }) => mapping)))
      updated = withSetting(updated, ['schemaMap', address], fromRoot(path));
    // Somebody else's schemas are not this project's to mend.
    const isAmongOwn = [...project.store.bases, ...project.apis].some((base) => isInside(base, folder));
    if (isAmongOwn && !documents.every(({ path }) => project.excludes(path)))
      updated = withSetting(updated, ['exclude'], [...(config.exclude ?? []), `${fromRoot('.')}/**`]);
    const changed = await writeAll(files, [...documents, updated]);
    const lines = changed.map(({ path }) => `  ${printable(relative(workingFolder, path))}`);
    const outcome = changed.length > 0 ? 'Commit these:' : 'All were up to date.';
    terminal.print([`Fetched ${count(documents.length, 'schema')}. ${outcome}`, ...lines, ''].join('\n'));
    return EXIT.ok;
  },
};

function addressOption(given: string): URL {
  const url = targetOf(given);
  if (url && isPlainHttp(url)) return url;
  throw new UsageError(
    url?.username || url?.password
      ? 'an address cannot hold a user name or password, as it is written to specimen.json'
      : `${quote(given)} is not an http or https address`,
  );
}

function settingsOf({ files }: Workspace, { root, configFile }: Project): Document {
  if (!configFile) return new Document(join(root, CONFIG_FILE), '{}\n');
  const document = files.document(configFile.path);
  if (document && isEditable(document)) return document;
  throw new UsageError(configFile.findings[0]?.message ?? `${CONFIG_FILE} cannot be read`);
}

/** A mapped folder that is missing is no obstacle, since this brings it back. */
function isEditable(document: Document): boolean {
  const { root, sound, errors } = parseFile(document);
  const hasKind = (key: string, kind: string): boolean => (nodeAt(root, key)?.kind ?? kind) === kind;
  return (
    sound &&
    errors.length === 0 &&
    root.kind === 'object' &&
    hasKind('schemaMap', 'object') &&
    hasKind('exclude', 'array')
  );
}
