import { basename, isPage } from '../../../base/paths';
import { kindOf, packageOf } from '../layout';
import type { MemoryFile } from '../memory-file';
import type { Mention } from '../text/mentions';
import { isFolderPath } from './written-path';

/** A path that is `related` is linked, and never reported. */
export type Role =
  'coordinator' | 'memory' | 'project root' | 'raw-source folder' | 'wiki root' | 'wiki index' | 'wiki log' | 'related';

const PLACE = '( (root|path|folder|dir|directory|location)){0,2}$';
const WIKI_ROOT = new RegExp(`(?<!\\b(raw|git ?hub|remote) )\\bwikis?( s)?${PLACE}`);
const RAW_FOLDER = new RegExp(`\\braw( sources?)?${PLACE}`);
const PROJECT_ROOT = /(?<!\bthe )\b(project|site|repo|repository|workspace|canonical|registered) root( path)?$/;
const BUILD_OUTPUT = /^(\.\/)?(dist|build|out|target|te?mp|node_modules)\/(?!(.*\/)?\.uai(\/|$))/;
const NO_VALUE = /^(none|null|n\/a|tbd|todo|unknown|unset|pending|external|true|false|yes|no|[-–—~>]|\d+)$/i;
const HOST_NAME = /^[\w.-]+\.(com|org|net|io|dev|app|ai)\/(?!$|\.uai(\/|$)|AGENTS\.md$)/i;

/** Not an address, a command, a sentence or what a build makes. */
export function couldBePointer({ form, whole, written }: Mention, path: string): boolean {
  // "AGENTS.md/.uai" and "a.uai/b.uai" are lists, not paths.
  if (NO_VALUE.test(path) || /[^/]\.(uai|md)\//i.test(path)) return false;
  if (form === 'link' || form === 'directive') return true;
  const isCommand =
    form === 'code' && path.includes(' ') && !/^(\.uai|\.\.?|[a-z]:)?\/(?!.* (-|\S*\.uai))|\/$/i.test(path);
  const isSentence = whole !== undefined && whole !== written && !/[/\\]$|[/\\].*\.\w+$/.test(written);
  return !isCommand && !isSentence && !HOST_NAME.test(path) && !BUILD_OUTPUT.test(path);
}

/** What a path is to memory, by its shape and its label; undefined if it is nothing to it. */
export function roleOf(file: MemoryFile, mention: Mention, path: string): Role | undefined {
  const { label, leads } = mention;
  const isRoot = PROJECT_ROOT.test(label) && (leads || isFolderPath(path)) && !isPage(path);
  const role = asMemory(file, mention, path) ?? asWiki(file, mention, path) ?? (isRoot ? 'project root' : undefined);
  if (role && couldBePointer(mention, path)) return role;
  return /(^|\/)(raw|\.uai|[\w.-]*wikis?)\/|^\.\.\/|.\.uai$|^AGENTS\.md$/i.test(path) ? 'related' : undefined;
}

function asMemory({ document }: MemoryFile, { form }: Mention, path: string): Role | undefined {
  const kind = /^\.([\w-]+\.)?uai$/.test(basename(path)) ? undefined : kindOf(path);
  const role = kind === 'coordinator' ? kind : 'memory';
  if (form === 'directive') return /[./]/.test(path) ? role : undefined;
  const isInPackage = /(^|\/)\.uai\/|\/\.uai$/.test(path);
  const isNamed = kind === 'coordinator' || kind === 'memory' || kind === 'plan' || /\w\.human$/.test(path);
  const isBeside = form === 'link' && packageOf(document.path) !== undefined && /^(\.\/)?[^./][^/]*\.\w+$/.test(path);
  if (!isInPackage && !isNamed && !isBeside && !(kind === 'entry' && path.includes('/'))) return undefined;
  // Among plain words, ".uai/public" is as likely to be "this or that".
  const isPlain = form === 'word' && !(path.includes('/') && /[^/]\.\w+$|\.\.\/\.uai\/$/.test(path));
  return isPlain ? undefined : role;
}

function asWiki({ kind }: MemoryFile, { label, line, leads, form }: Mention, path: string): Role | undefined {
  if (path.startsWith('/wiki')) return undefined;
  const isOfWiki = kind === 'plan' || [label, line.label, ...line.sections].some((each) => each.includes('wiki'));
  if (/\.(md|markdown|mdx|txt)$/i.test(path)) {
    const labelled = /(?:^|\b(?:wiki|s|its|the|root|episodic|evidence) )(index|log)( (path|file|page))?$/.exec(label);
    const named = form === 'word' ? null : /(?:^|[/_-])wikis?\/(?:.*\/)?(index|log)\.md$/i.exec(path);
    const page = ((isOfWiki ? labelled : null) ?? named)?.[1]?.toLowerCase();
    return page === undefined ? undefined : page === 'index' ? 'wiki index' : 'wiki log';
  }
  const isPlace =
    isFolderPath(path) || (leads && (form === 'link' || /(root|path|folder|dir\w*|location)$/.test(label)));
  const isOwnRoot = isOfWiki && /^root( path| folder)?$/.test(label);
  if (isPlace && RAW_FOLDER.test(label) && (isOfWiki || label.includes('source'))) return 'raw-source folder';
  if (isPlace && (WIKI_ROOT.test(label) || isOwnRoot)) return 'wiki root';
  if (form === 'word') return undefined;
  if (isOfWiki && /^(\.\.?\/)*raw\/$/.test(path)) return 'raw-source folder';
  return /(^|\/)(llm[-_])?wiki\/$|\.\/wiki$/i.test(path) ? 'wiki root' : undefined;
}
