import type { Finding } from '../../base/finding';
import type { FileSystem } from '../../base/host';
import { basename, isInside, isJsonFile, isPage, relative } from '../../base/paths';
import { notationOfFile } from '../../notation/notations';
import { parseFile } from '../../notation/parse-file';
import { Document } from '../../text/document';
import { listOf, quote } from '../../text/wording';
import { apiDocumentsOf } from '../../workspace/api-documents';
import type { Project } from '../../workspace/project';
import { ReportBuilder, type Report } from '../../workspace/report';
import { fileSupportsFor } from '../../workspace/sites';
import type { Workspace } from '../../workspace/workspace';
import type { Scope } from './coverage';

const ANNOTATED_FENCE = /(<!--|\{\/\*)\s*(ucp|specimen):example\b[^\n]*\n\s*(```|~~~)/;
/** What is larger is mostly pictures, which are not worth reading. */
const LARGEST_MISNAMED_PAGE = 128 * 1024;

/** Warnings on what a run was asked to check and did not, so that it never looks green for that. */
export function passedOver(workspace: Workspace, scope: Scope, paths: string[], reports: Report[]): Report[] {
  const reported = reports.filter(({ examples, diagnostics }) => examples.length + diagnostics.length > 0);
  const reportedPaths = new Set(reported.map(({ document }) => document.path));
  const starts = scope.roots.length > 0 ? scope.roots : [scope.workingFolder];
  const folders = starts.filter((start) => workspace.files.isFolder(start));
  const warnings = [
    ...[...new Set(scope.named)].flatMap((path) => (reportedPaths.has(path) ? [] : unrecognised(workspace, path))),
    ...unreachable(workspace, scope, folders),
    ...misnamedPages(workspace, folders),
  ].filter(({ diagnostics }) => diagnostics.length > 0);
  const saysSomething = [...reported, ...warnings].some(
    ({ document: { path }, examples, diagnostics }) =>
      examples.some(({ status }) => status !== 'skipped' || !infersFromNothing(workspace.projects.of(path), path)) ||
      diagnostics.some(({ severity }) => severity !== 'info'),
  );
  return saysSomething || paths.some((path) => wasChecked(workspace, scope, path))
    ? warnings
    : [...warnings, nothingChecked(workspace, scope, paths)];
}

function unrecognised(workspace: Workspace, path: string): Report[] {
  const project = workspace.projects.of(path);
  const document = workspace.files.document(path);
  const isKnown = path === project?.configFile?.path || fileSupportsFor({ workspace, path, project }).length > 0;
  if (!document || isKnown || project?.excludes(path)) return [];
  const message = `this file is not checked: ${whyUnknown(document)}`;
  return [warningOn(workspace, path, project, { code: 'input/unrecognised', message })];
}

function whyUnknown(document: Document): string {
  const notation = notationOfFile(document.path);
  if (!notation) return 'by its name, it is neither a Markdown page (.md, .markdown, .mdx) nor JSON, YAML or TOML';
  const { limit, errors } = parseFile(document);
  const fault = limit ?? errors[0];
  return fault
    ? `it cannot be read as ${notation.name} (line ${document.positionAt(fault.start).line + 1}: ${fault.message})`
    : "it is no API document, message or manifest that Specimen knows, and no project's schema or scaffold";
}

/** Files among a project's docs that hold an annotated example, under a name that is not a page's. */
function misnamedPages(workspace: Workspace, folders: string[]): Report[] {
  const { files, projects } = workspace;
  return [...new Set(folders.flatMap((folder) => files.walkTracked(folder)))].flatMap((path) => {
    const project = isPage(path) || isJsonFile(path) ? undefined : projects.of(path);
    const isAmongDocs = project?.docs.some((docs) => isInside(docs, path)) && !project.excludes(path);
    if (!isAmongDocs || !holdsExample(files.host.files, path)) return [];
    const message =
      'this file has an annotated example, but is not checked: a page must be named .md, .markdown or .mdx';
    return warningOn(workspace, path, project, { code: 'input/unrecognised', message });
  });
}

function holdsExample(disk: FileSystem, path: string): boolean {
  if ((disk.stat(path)?.size ?? 0) > LARGEST_MISNAMED_PAGE) return false;
  try {
    return ANNOTATED_FENCE.test(Buffer.from(disk.read(path)).toString('latin1'));
  } catch {
    return false;
  }
}

/** Folders that cannot be listed, and broken links that stand for pages. */
function unreachable(workspace: Workspace, { workingFolder, roots }: Scope, folders: string[]): Report[] {
  const { files, projects } = workspace;
  const home = roots.length === 0 ? projects.at(workingFolder) : undefined;
  const listings = [
    ...folders.map((folder) => files.listing(folder, 'tracked')),
    ...(home?.docs.flatMap((docs) => (files.isFolder(docs) ? home.listingOf(docs) : [])) ?? []),
  ];
  const faults = new Map(listings.flatMap(({ faults }) => faults.map(({ path, cause }) => [path, cause])));
  return [...faults].flatMap(([path, cause]) => {
    const project = projects.of(path) ?? home;
    const matters =
      files.isFolder(path) || isPage(path) || (!basename(path).includes('.') && project?.demandsAnnotations(path));
    if (!matters || project?.excludes(path) || home?.excludes(path)) return [];
    const message = `this is not checked: ${cause}`;
    return warningOn(workspace, path, project, { code: 'input/unreadable', severity: 'warning', message });
  });
}

/** A page with no examples counts where examples are looked for; schemas and scaffolds count only when asked for. */
function wasChecked(workspace: Workspace, { roots }: Scope, path: string): boolean {
  const project = workspace.projects.of(path);
  if (project?.excludes(path)) return false;
  if (roots.includes(path)) return true;
  if (path === project?.configFile?.path) return false;
  if (project && apiDocumentsOf(workspace, project).some((api) => api.path === path)) return true;
  if (project?.holdsSchema(path) || project?.holdsScaffold(path))
    return roots.some((root) => project.holdsSchema(root) || project.holdsScaffold(root));
  if (isPage(path) && project?.demandsAnnotations(path) && !infersFromNothing(project, path)) return true;
  // Every page is claimed once, for the annotations that it might hold.
  return fileSupportsFor({ workspace, path, project }).length > (isPage(path) ? 1 : 0);
}

function infersFromNothing(project: Project | undefined, path: string): boolean {
  return project !== undefined && !project.schemas && project.apis.length === 0 && project.infers(path);
}

function nothingChecked(workspace: Workspace, { workingFolder, roots }: Scope, paths: string[]): Report {
  const { projects, files } = workspace;
  const [first = workingFolder] = roots;
  const project = files.isFile(first) ? projects.of(first) : projects.at(first);
  const nameOf = (path: string): string => quote(relative(workingFolder, path) || '.');
  const names = (all: string[]): string => listOf(all.map(nameOf), 'or');
  const why = (): string => {
    if (roots.length > 0 && paths.length > 0 && paths.every((path) => projects.of(path)?.excludes(path)))
      return '"exclude" in specimen.json leaves out all that was named';
    if (!project)
      return `there is no specimen.json at or above ${nameOf(first)}, and no annotated example, message, manifest or memory package was found`;
    if (paths.some((path) => infersFromNothing(project, path))) return 'no schema or API document was found';
    if (roots.length > 0 && !roots.includes(project.root))
      return `no annotated example, message, manifest or memory package was found in ${names(roots)}`;
    if (!project.schemas) return 'the project has no schemas; say where they are with "schemaBase" in specimen.json';
    const isLeftOut = project.docs.some((docs) => (files.isFile(docs) ? [docs] : files.walk(docs)).some(isPage));
    return isLeftOut
      ? `every page in ${names(project.docs)} is excluded by specimen.json or ignored by git`
      : `there is no page in ${names(project.docs) || 'the docs'}; say where the pages are with "docs" in specimen.json`;
  };
  const place = roots[0] ?? project?.configFile?.path ?? workingFolder;
  const message = `no example was checked: ${why()}`;
  return warningOn(workspace, place, project, { code: 'input/nothing-checked', message });
}

function warningOn(
  workspace: Workspace,
  path: string,
  project: Project | undefined,
  finding: Omit<Finding, 'start' | 'end'>,
): Report {
  const report = new ReportBuilder({ workspace, project, path, document: new Document(path, '') });
  report.add({ findings: [{ start: 0, end: 0, ...finding }] });
  return report.build();
}
