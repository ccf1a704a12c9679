import { messageOf } from '../../base/errors';
import { relative } from '../../base/paths';
import type { Session } from '../session';
import {
  START_WIKI_PLAN_REQUEST,
  SUGGEST_WIKI_PAGES_REQUEST,
  type Refusal,
  type StartedPlan,
  type StartPlanParams,
  type SuggestedPages,
  type SuggestParams,
} from './memory-protocol';

export function serveMemory(session: Session): void {
  const { connection, workspace } = session;
  const refusal = (error: unknown): Refusal => ({ refused: messageOf(error) });

  function projectAt(uri: string): string {
    if (uri.startsWith('file:') && workspace.files.isFolder(session.pathOf(uri))) return session.pathOf(uri);
    throw new Error('a plan can only be started in a folder on disk');
  }

  async function suggest({ folder, wiki }: SuggestParams): Promise<SuggestedPages> {
    return (await import('../../formats/memory/wiki/start-plan')).suggestPages(workspace, projectAt(folder), wiki);
  }

  async function start({ folder, ...answers }: StartPlanParams): Promise<StartedPlan> {
    const { draftPlan, planPathIn } = await import('../../formats/memory/wiki/start-plan');
    const { createFiles } = await import('../../node/create-files');
    const project = projectAt(folder);
    const files = await draftPlan(workspace, project, answers);
    createFiles(files);
    // The client opens the plan at once, which may be before its watcher has reported.
    for (const { path } of files) workspace.changed(path, true);
    return { plan: session.uriOf(planPathIn(project)), created: files.map(({ path }) => relative(project, path)) };
  }

  connection.onRequest(SUGGEST_WIKI_PAGES_REQUEST, (params: SuggestParams) => suggest(params).catch(refusal));
  connection.onRequest(START_WIKI_PLAN_REQUEST, (params: StartPlanParams) => start(params).catch(refusal));
}
