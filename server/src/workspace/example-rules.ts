import { basename, relative } from '../base/paths';
import { remember } from '../base/remember';
import { holdsCommands } from '../notation/curl';
import type { Member, ObjectNode } from '../notation/tree';
import { valueOf } from '../notation/value';
import { isReadable, titleOf } from '../page/fence-line';
import type { Fence } from '../page/page';
import type { Span } from '../text/span';
import { extensionOf, notationOfData } from './data-files';
import type { Attribute, Declaration } from './declaration';
import { nameMatcher, pathMatcher } from './globs';

/** An item of `examples` in `specimen.json`, as written. */
export interface ExampleRule {
  files?: string | string[];
  language?: string | string[];
  title?: string | string[];
  schema?: string;
  def?: string;
  op?: string;
  direction?: string;
  extract?: string;
  target?: string;
  partial?: boolean;
  invalid?: boolean;
  /** The reason. */
  skip?: string;
}

const SELECTORS = ['files', 'language', 'title'];
type Test = (...names: string[]) => boolean;

/** One rule: what it selects, and what it says of that. */
export class Rule implements Declaration {
  readonly start: number;
  readonly end: number;
  readonly attributes: Attribute[];
  readonly globs: string[] | undefined;
  private readonly files: Test | undefined;
  private readonly language: Test | undefined;
  private readonly title: Test | undefined;

  constructor(
    readonly node: ObjectNode,
    /** Of the configuration. */
    readonly path: string,
    private readonly root: string,
  ) {
    const { files, language, title } = valueOf(node) as ExampleRule;
    this.start = node.start;
    this.end = node.end;
    this.attributes = [...node.members.values()].filter(({ name }) => !SELECTORS.includes(name)).flatMap(attributesOf);
    this.globs = files === undefined ? undefined : [files].flat();
    this.files = this.globs && pathMatcher(this.globs);
    this.language = language === undefined ? undefined : nameMatcher([language].flat(), true);
    this.title = title === undefined ? undefined : nameMatcher([title].flat());
  }

  reaches(path: string): boolean {
    return this.files?.(relative(this.root, path)) ?? true;
  }

  /** With no `language`, only a fence that is marked as data: an unmarked one is as often a diagram. */
  selectsFence(fence: Fence): boolean {
    const { language } = fence;
    const notation = notationOfData(language);
    const fits = this.language?.(language, notation?.name ?? language) ?? notation !== undefined;
    return fits && (isReadable(language) || holdsCommands(fence)) && (this.title?.(titleOf(fence)) ?? true);
  }

  /** Among the docs, `docs/**` with a `language` is about fences, and must not take the site generator's own files. */
  selectsFile(path: string, isAmongDocs: boolean): boolean {
    const extension = extensionOf(path);
    const notation = notationOfData(extension);
    if (!notation || !this.globs || this.title || !this.reaches(path)) return false;
    if (!this.language) return true;
    const isSpeltOut = this.globs.some((glob) => basename(glob).includes(extension));
    return this.language(extension, notation.name) && (isSpeltOut || !isAmongDocs);
  }
}

/** A project's rules. The last that selects something speaks for it alone. */
export class ExampleRules {
  private readonly byPage = new Map<string, Rule[]>();

  constructor(readonly all: readonly Rule[]) {}

  reaching(page: string): Rule[] {
    return this.all.length === 0
      ? []
      : remember(this.byPage, page, () => this.all.filter((rule) => rule.reaches(page)));
  }

  forFence(page: string, fence: Fence): Rule | undefined {
    return this.reaching(page).findLast((rule) => rule.selectsFence(fence));
  }
}

function attributesOf({ name, key, value: node }: Member): Attribute[] {
  const nameSpan = withinQuotes(key);
  const word = { ...nameSpan, name, nameSpan };
  if (node.kind !== 'string') return valueOf(node) === true ? [word] : [];
  const given = { ...withinQuotes(node), name, nameSpan, value: node.value };
  return name === 'skip' ? [word, { ...given, name: 'reason' }] : [given];
}

function withinQuotes({ start, end }: Span): Span {
  return { start: start + 1, end: end - 1 };
}
