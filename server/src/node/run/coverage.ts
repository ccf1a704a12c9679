import { basename, dirname, isInside, isPage } from '../../base/paths';
import { CONFIG_FILE } from '../../workspace/config';
import { candidatesIn, filesOf } from '../../workspace/discover';
import type { Project } from '../../workspace/project';
import type { Workspace } from '../../workspace/workspace';

/** What a run is asked to cover. With no roots, that is the working folder and the whole of its project. */
export interface Scope {
  workingFolder: string;
  roots: string[];
  /** The roots that were named as paths, rather than by `--docs`. */
  named: string[];
}

export function pathsToCheck(workspace: Workspace, { workingFolder, roots, named }: Scope): string[] {
  const { files, projects } = workspace;
  const isWhole = roots.length === 0;
  const home = isWhole ? projects.at(workingFolder) : undefined;
  // The working folder's exclusions hold for projects nested in it too.
  const isWanted = (path: string): boolean => !home?.excludes(path) || path === home.configFile?.path;
  const starts = isWhole ? [workingFolder] : roots;
  const found = starts.flatMap((root) => candidatesIn(workspace, root)).filter(isWanted);
  const folders = starts.filter((root) => files.isFolder(root));
  const covered = new Set([
    ...folders.flatMap((folder) => projects.at(folder) ?? []),
    ...projectsAmong(workspace, found),
  ]);
  // A page with no project above it may be among the docs of one that lies elsewhere.
  if (!isWhole && found.some((path) => isPage(path) && !projects.of(path)))
    projectsAmong(workspace, files.walkTracked(workingFolder));

  // A project's own files may be ignored by git, or lie beside it.
  const own = [...covered].flatMap((project) =>
    filesOf(workspace, project).filter(
      (path) => isWhole || named.includes(project.root) || folders.some((folder) => isInside(folder, path)),
    ),
  );
  return oncePerPage(workspace, [...new Set([...found, ...own.filter(isWanted)])]);
}

function projectsAmong({ projects }: Workspace, paths: string[]): Project[] {
  return paths.flatMap((path) => (basename(path).toLowerCase() === CONFIG_FILE && projects.at(dirname(path))) || []);
}

/** Links can give a page several names in one project. The first stands for them all. */
function oncePerPage({ files, projects }: Workspace, paths: string[]): string[] {
  const seen = new Set<string>();
  return paths.filter((path) => {
    const project = isPage(path) ? projects.of(path) : undefined;
    if (!project || project.excludes(path)) return true;
    const key = `${project.root}\0${files.realPath(path)}`;
    return !seen.has(key) && seen.add(key);
  });
}
