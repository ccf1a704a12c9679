import { readHttpHead, type HttpHead } from '../notation/http/head';
import { parseJson, type ParsedJson } from '../notation/json/parse';
import { joinParsed, readBlock, type BlockValue } from '../notation/read-block';
import type { Dialect } from '../notation/json/tokens';
import type { JsonNode } from '../notation/tree';
import { isLoose } from '../page/annotation-comment';
import { isJson } from '../page/fence-line';
import type { Fence } from '../page/page';
import type { Document } from '../text/document';
import type { Span } from '../text/span';
import type { Declaration } from './declaration';
import type { FileSite, JsonSite, Pause } from './format';
import type { Project } from './project';
import type { Workspace } from './workspace';

/** A fence, read as its annotation says. All who are handed one `file` share the parse. */
export function fenceSite(file: FileSite, fence: Fence): JsonSite {
  const known = file.fenceSites?.get(fence);
  if (known?.document === file.document) return known;
  const site = new FenceSite(file, fence, undefined);
  (file.fenceSites ??= new Map()).set(fence, site);
  return site;
}

/** Any fence of a page, read as `specimen:example` would read it. */
export function looseSite(file: FileSite, fence: Fence): JsonSite {
  return new FenceSite(file, fence, true);
}

/** A JSON fence, read as `ucp:example` would read it. */
export function strictSite(file: FileSite, fence: Fence): JsonSite {
  return new FenceSite(file, fence, false);
}

/** Each keystroke makes one for every fence, so nothing is read until it is asked for. Spread its `values`, not it. */
class FenceSite implements JsonSite {
  readonly workspace: Workspace;
  readonly project: Project | undefined;
  readonly path: string;
  readonly document: Document;
  readonly pause: Pause | undefined;
  readonly span: Span;
  readonly declared: Declaration | undefined;
  private content: { values: JsonSite[]; parsed: ParsedJson } | undefined;

  constructor(
    file: FileSite,
    readonly fence: Fence,
    /** If undefined, the annotation says. */
    private readonly isLoose: boolean | undefined,
  ) {
    this.workspace = file.workspace;
    // What a page shows of a file is read as that page's block.
    this.path = fence.shownBy?.path ?? file.path;
    this.project = fence.shownBy ? file.workspace.projects.of(this.path) : file.project;
    this.document = file.document;
    this.pause = file.pause;
    this.span = fence;
    this.declared = fence.annotations.length > 0 ? undefined : this.project?.rules.forFence(this.path, fence);
  }

  get values(): JsonSite[] {
    return (this.content ??= this.read()).values;
  }

  get parsed(): ParsedJson {
    return (this.content ??= this.read()).parsed;
  }

  get http(): HttpHead | undefined {
    return this.values[0]?.http;
  }

  get root(): JsonNode {
    return this.parsed.root;
  }

  release(): void {
    this.content = undefined;
  }

  private read(): { values: JsonSite[]; parsed: ParsedJson } {
    const { workspace, project, path, document, pause, fence, declared } = this;
    const comment = fence.annotations.at(-1);
    const isLenient =
      this.isLoose ?? (comment ? isLoose(comment) : !!declared || !isJson(fence.language) || project?.infers(path));
    const reader = isLenient ? readBlock : readStrictly;
    const found = reader(fence, document, project?.variables ?? workspace.formats.variables);
    const values: JsonSite[] = [];
    for (const { start, end, http, parsed } of found) {
      const span = found.length > 1 ? { start, end } : fence;
      const { root } = parsed;
      values.push({ workspace, project, path, document, pause, fence, declared, span, http, parsed, root, values });
    }
    return { values, parsed: joinParsed(found) };
  }
}

function readStrictly({ body, bodyStart }: Fence, document: Document, variables: Dialect['variables']): BlockValue[] {
  const http = readHttpHead(body, bodyStart, document);
  const skipped = http?.length ?? 0;
  const parsed = parseJson(body.slice(skipped), bodyStart + skipped, { variables });
  return [{ start: bodyStart, end: bodyStart + body.length, http, parsed }];
}
