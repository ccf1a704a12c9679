import { commands, Uri, window, type ExtensionContext } from 'vscode';
import { messageOf } from '../../../server/src/base/errors';
import {
  START_WIKI_PLAN_REQUEST,
  SUGGEST_WIKI_PAGES_REQUEST,
  type Refusal,
  type StartedPlan,
  type StartPlanParams,
  type SuggestedPages,
} from '../../../server/src/lsp/requests/memory-protocol';
import { notify } from '../notify';
import type { Server } from '../server';
import { pickProject } from './pick-project';

export function registerMemory(context: ExtensionContext, server: Server): void {
  async function request<Result extends object>(method: string, params: object): Promise<Result> {
    const answer = await (await server.running()).sendRequest<Result | Refusal>(method, params);
    if ('refused' in answer) throw new Error(answer.refused);
    return answer;
  }

  async function interview(folder: string): Promise<StartPlanParams | undefined> {
    // Asked first so that a project with a plan is refused before anything is typed.
    await request<SuggestedPages>(SUGGEST_WIKI_PAGES_REQUEST, { folder });
    const wiki = await ask(1, 'The root folder of the wiki, new or existing, relative to the project', 'wiki');
    if (wiki === undefined) return undefined;
    const suggested = await request<SuggestedPages>(SUGGEST_WIKI_PAGES_REQUEST, { folder, wiki });
    const index = await ask(2, 'The index of the wiki', suggested.index);
    const log = index && (await ask(3, 'The log of the wiki', suggested.log));
    const steward = log && (await ask(4, 'The steward, who reviews the wiki and approves promotions', ''));
    return steward ? { folder, wiki, index, log, steward } : undefined;
  }

  async function startWikiPlan(): Promise<void> {
    try {
      const project = await pickProject();
      const answers = project && (await interview(project.toString()));
      if (!answers) return;
      const { plan, created } = await request<StartedPlan>(START_WIKI_PLAN_REQUEST, answers);
      await window.showTextDocument(Uri.parse(plan), { preview: false });
      void notify('Information', `Created ${created.join(', ')}.`);
    } catch (error) {
      void notify('Error', `No plan was started: ${messageOf(error)}`);
    }
  }

  context.subscriptions.push(commands.registerCommand('specimen.startWikiPlan', startWikiPlan));
}

function ask(step: number, prompt: string, value: string): Thenable<string | undefined> {
  return window.showInputBox({
    title: `Start Wiki Memory Plan (${step}/4)`,
    prompt,
    value,
    ignoreFocusOut: true,
    validateInput: (text) => (text.trim() === '' ? 'An answer is needed.' : undefined),
  });
}
