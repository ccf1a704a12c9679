import { basename } from '../../../base/paths';
import { kindOf, type Kind } from '../layout';
import { PROJECT_LIST } from '../text/lists';
import type { Mention } from '../text/mentions';
import { wordsOf } from '../text/outline';
import type { Table } from '../text/tables';

export type Role = 'coordinator' | 'memory' | 'project root' | 'wiki root' | 'wiki index' | 'wiki log' | 'related';

export interface Reading {
  role: Role;
  /** It could hardly be anything but a path of that role. One that is not sure is linked, and never reported. */
  isSure: boolean;
  /** A registry's entry that may be a folder or a mere name. It is a folder if others like it are. */
  isLikeItsPeers?: boolean;
}

const REGISTRY =
  /^(?!.*\b(rules?|polic\w+|conventions?|all|every|across|between|boundar\w+)\b).*\b(projects|sites|roots|repos|repositories|members|workspaces|regist\w+|(site|project) (map|list))\b/;
const PLACE = '(root|path|folder|dir|directory|location)';
const ONLY_PLACE = new RegExp(`^(local |relative )?${PLACE}( path)?$`);
const NAMED_ROOT = /\b(project|site|repo|repository|workspace|canonical|registered) root( path)?$/;
const WIKI_ROOT = new RegExp(`\\bwikis?( s)?( ${PLACE}){0,2}$`);
const NOT_A_ROOT =
  /\b(git ?hub|git ?lab|remote|url|route|domain|host|branch|package|image|build|output|deploy\w*|public|web|document|cache|logs?|tests?|intake|handoff)\b|^(name|id|title|status|role|owner|type|notes?)$/;
/** "Beta root" is a project's; these are not. */
const OTHER_ROOT =
  /\b(sources?|src|docs?|assets?|data|raw|memory|uai|content|static|media|uploads?|install\w*|te?mp|config\w*|backups?|archives?|exports?|server|container|api|app|themes?|templates?|storage|trust|import|module) root$/;
const MEDIA_TYPE = /^(application|text)\/(vnd\.|prs\.|x[-.])[^/]+$/i;
const BUILD_OUTPUT = /^(\.\/)?(dist|build|out|target|te?mp)\/(?!(.*\/)?\.uai(\/|$))/;
const NO_VALUE = /^(none|null|n\/a|tbd|todo|unknown|unset|pending|external|true|false|yes|no|[-~>]|\d+)$/i;
const HOST_NAME = /^[\w.-]+\.(com|org|net|io|dev|app|ai)(\/|$)/i;

/** What a path is to memory, by its shape and its label; undefined if it is nothing to it. */
export function readingOf(mention: Mention, path: string, file: Kind): Reading | undefined {
  // "AGENTS.md/.uai" and "a.uai/b.uai" are lists, not paths.
  if (NO_VALUE.test(path) || /[^/]\.(uai|md)\//i.test(path)) return undefined;
  return asMemory(mention, path) ?? asWiki(mention, path, file) ?? asRoot(mention, path, file) ?? asRelated(path);
}

function asMemory({ form, whole, written }: Mention, path: string): Reading | undefined {
  const kind = basename(path) === '.uai' ? undefined : kindOf(path);
  const isNamed = kind === 'coordinator' || kind === 'memory' || kind === 'plan';
  const role = kind === 'coordinator' ? kind : 'memory';
  const isPackage = /(^|\/)\.uai\/$|\/\.uai$/.test(path);
  if (form === 'directive') return /[./]/.test(path) ? { role, isSure: true } : undefined;
  if (!isNamed && !isPackage && kind !== 'entry' && !/(^|\/)\.uai\//.test(path)) return undefined;
  // A site's folder is often named after its domain.
  const isAddress = HOST_NAME.test(path) && !/^[^/]+\/(\.uai(\/|$)|AGENTS\.md$)/i.test(path);
  if (form !== 'link' && (isAddress || MEDIA_TYPE.test(path) || BUILD_OUTPUT.test(path)))
    return { role, isSure: false };
  const standsAlone = form === 'link' || (form === 'value' && (whole ?? written) === written);
  if (standsAlone) return { role, isSure: kind !== 'entry' || path.includes('/') };
  const isCommand = path.includes(' ') && !/^(\.uai|\.\.?|[a-z]:)?\/(?!.* (-|\S*\.uai))/i.test(path);
  const isFile = isNamed || (/\.md$/i.test(path) && path.includes('/'));
  const isMarked = form === 'code' || (path.includes('/') && !/(?<!\.\.\/)\.uai\/$/.test(path));
  return { role, isSure: !isCommand && isMarked && (isFile || isPackage) && !/^\.[\w-]+\.uai$/.test(path) };
}

function asWiki(mention: Mention, path: string, file: Kind): Reading | undefined {
  const { label, line, leads, form } = mention;
  const section = line.sections.find((each) => /wiki/.test(each) || REGISTRY.test(each));
  const isOnWikiLine = /wiki/.test(line.label) && /^(root|index|log)( (path|file|page|folder))?$/.test(label);
  const isOfWiki = /wiki/.test(label) || isOnWikiLine || file === 'plan' || /wiki/.test(section ?? '');
  const isPageName = /\.(md|markdown|mdx|txt)$/i.test(path);
  const isLocal = !HOST_NAME.test(path) && !path.startsWith('/wiki');
  const page = /\b(index|log)( (path|file|page))?$/.exec(label)?.[1];
  if (
    isOfWiki &&
    page &&
    isPageName &&
    !/\b(deploy\w*|build|error|change|site|docs)\b/.test(label.replace(/.*wiki/, ''))
  ) {
    return { role: page === 'index' ? 'wiki index' : 'wiki log', isSure: isLocal && !isSentence(mention) };
  }
  const isWikiRoot =
    WIKI_ROOT.test(label) || ((leads || isOnWikiLine) && isOfWiki && /^root( path| folder)?$/.test(label));
  if (isWikiRoot && !isPageName && !/\b(raw|git ?hub|remote|url)\b/.test(label)) {
    const isPath =
      path.endsWith('/') ||
      path.startsWith('.') ||
      (isOnWikiLine && form === 'code' && !path.includes(' ')) ||
      (leads && (!/wikis?$/.test(label) || form === 'link'));
    return { role: 'wiki root', isSure: isLocal && isPath && !isSentence(mention) };
  }
  const isSure = isLocal && form !== 'word' && !isSentence(mention) && (!path.includes(' ') || form === 'link');
  const named = /(?:^|\/)(?:[\w.]+[-_])?wikis?\/(?:.*\/)?(index|log)\.md$/i.exec(path)?.[1]?.toLowerCase();
  if (named) return { role: named === 'index' ? 'wiki index' : 'wiki log', isSure };
  return /(^|\/)(llm[-_])?wiki\/$|\.\/wiki$/i.test(path) ? { role: 'wiki root', isSure } : undefined;
}

function asRoot(mention: Mention, path: string, file: Kind): Reading | undefined {
  const { label, line, leads, form } = mention;
  const role = 'project root';
  if (/\.(md|txt|json|ya?ml|toml|html|sh|ps1|py|[jt]s)$/i.test(path)) return undefined;
  const isFolderPath = /\/$|^(\.\.?|[a-z]:)\//i.test(path);
  const isCommand = form === 'code' && path.includes(' ') && !isFolderPath;
  const isSure = mention.isIntroduced && !isSentence(mention) && !isCommand && (leads || isFolderPath);
  if (NAMED_ROOT.test(label)) return { role, isSure: isSure && !/\b(from|in|to|at|under)\b/.test(label) };
  if (file !== 'coordinator') return undefined;
  if (mention.table) return asTabledRoot(mention, mention.table, isFolderPath);
  const registry = line.sections.findIndex((section) => REGISTRY.test(section));
  const within = registry < 0 ? line.sections.slice(0, 1) : line.sections.slice(0, registry);
  if ((leads && label === 'root') || (ONLY_PLACE.test(label) && registry >= 0)) {
    const isOfSomethingElse = within.slice(0, registry < 0 ? 1 : -1).some((section) => NOT_A_ROOT.test(section));
    return isOfSomethingElse ? undefined : { role, isSure };
  }
  // Deeper in, it describes one project, and may start from that.
  if (registry <= 0 && isSure && leads && !within.some((section) => NOT_A_ROOT.test(section))) {
    const named = asNamedOrListedRoot(mention, path, isFolderPath);
    if (named) return named;
  }
  if (registry < 0 && /^(project|site)\b/.test(line.label) && isFolderPath && !NOT_A_ROOT.test(label)) {
    return { role, isSure: isSure && form !== 'word' };
  }
  // An entry of the registry itself: "- Shop: `shop/`", or a sentence that says where the project is.
  const isEntry = registry === 0 && (line.isItem || line.label !== '');
  if (!leads && /\b(project|site)( \w+)?$/.test(label) && !NOT_A_ROOT.test(label))
    return { role, isSure: isSure && form !== 'word' };
  if (!isEntry || (leads && NOT_A_ROOT.test(label) && !(isFolderPath && isNamesake(label, path)))) return undefined;
  const isPlaced = leads || (form !== 'word' && label.split(' ').length <= 2 && !NOT_A_ROOT.test(label));
  const isPath = isFolderPath || (leads && /^[a-z\d_-]+\//.test(path) && !HOST_NAME.test(path));
  const isLikeItsPeers = isSure && leads && (label !== '' || form === 'code');
  return { role, isSure: isSure && isPlaced && (isPath || form === 'link'), isLikeItsPeers };
}

/** "Beta root: beta/", "Projects: `a/`, `b/`", or an item under "roots:". */
function asNamedOrListedRoot(mention: Mention, path: string, isFolderPath: boolean): Reading | undefined {
  const { label, line, form, isListed } = mention;
  const role = 'project root';
  const isLocal = !HOST_NAME.test(path);
  const list = isListed ? label : line.isItem && label === '' ? (line.sections[0] ?? '') : '';
  if (PROJECT_LIST.test(list) && /(roots|paths|folders)$/.test(list)) {
    const isName = form === 'value' && /^\p{Lu}[^/]*$/u.test(path);
    return { role, isSure: isFolderPath || (isLocal && !isName), isLikeItsPeers: true };
  }
  if (isListed) {
    return { role, isSure: isFolderPath || form === 'link', isLikeItsPeers: form === 'code' || path.includes('/') };
  }
  if (!/^(\S+ ){1,3}root$/.test(label)) return undefined;
  const isOfProject = /^(project|site) /.test(label) && isNamesake(label, path);
  if (!isOfProject && (NOT_A_ROOT.test(label) || OTHER_ROOT.test(label))) return undefined;
  return { role, isSure: isFolderPath || (isLocal && path.includes('/')), isLikeItsPeers: true };
}

function asTabledRoot(mention: Mention, { header }: Table, isFolderPath: boolean): Reading | undefined {
  const { column = '', line, leads } = mention;
  const first = wordsOf(header.cells[0]?.text.slice(0, 80) ?? '');
  const isRegistry = /^(project|site|repo)/.test(first) || REGISTRY.test(line.sections[0] ?? '');
  if (!isRegistry || !leads) return undefined;
  const isPlaceColumn =
    ONLY_PLACE.test(column) || (/^(project|site|repo)/.test(column) && /(path|folder|directory)$/.test(column));
  if (!isPlaceColumn && column !== first) return undefined;
  return { role: 'project root', isSure: !isSentence(mention) && (isPlaceColumn || isFolderPath) };
}

function asRelated(path: string): Reading | undefined {
  return /(^|\/)(raw|[\w.-]*wikis?)\/|^\.\.\//i.test(path) ? { role: 'related', isSure: false } : undefined;
}

/** "Web: `web/`" is a project that happens to be called so. */
function isNamesake(label: string, path: string): boolean {
  return label.split(' ').includes(basename(path).toLowerCase());
}

/** A plain value that only starts like a path: "Root: wherever you cloned it". */
function isSentence({ whole, written }: Mention): boolean {
  return whole !== undefined && whole !== written && !/[/\\]$|\.md$/i.test(written);
}
