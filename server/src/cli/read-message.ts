import type { Remark } from '../base/finding';
import { mentionsMessage, messageIn } from '../formats/messages/keyless/find';
import type { Message } from '../formats/messages/keyless/message';
import { blockOf } from '../page/page';
import { Document } from '../text/document';
import { listOf, quote } from '../text/wording';
import { isLog } from '../workspace/carriers';
import type { FileSite, JsonSite } from '../workspace/format';
import { fileSite, jsonSites, wholeFile } from '../workspace/sites';
import type { Workspace } from '../workspace/workspace';
import { lineOption, readInput, UsageError, type Terminal } from './command';

/** The one message that `convert` or `evidence` is given: a JSON file, standard input, or a fence of a page. */
export class MessageInput {
  private readonly given: string;
  private readonly line: number | undefined;

  constructor(
    private readonly terminal: Terminal,
    [given, ...others]: string[],
    line: string | undefined,
  ) {
    if (given === undefined || others.length > 0) throw new UsageError('name one file, or - for standard input');
    this.given = given;
    this.line = lineOption(line);
  }

  /** Where there is no message, says why and gives undefined. */
  async read(workspace: Workspace): Promise<Message | undefined> {
    const document = await readInput(this.terminal, workspace.files, this.given);
    if (!(document instanceof Document)) return this.report(`not read: ${document.cause}`);
    if (document.encoding?.name === 'windows-1252')
      this.report('warning: it is not UTF-8, so it was read as Windows-1252; save it as UTF-8');
    const file = fileSite(workspace, document);
    const sites = workspace.isPage(file.path) || isLog(file.path) ? this.sitesAtLine(file) : [wholeFile(file)];
    const messages = sites.flatMap(({ values }) => values.flatMap((value) => messageIn(value) ?? []));
    if (messages.length > 1) {
      const lines = messages.map(({ site }) => String(document.positionAt(site.span.start).line + 1));
      throw new UsageError(`${quote(this.given)} has messages on lines ${listOf(lines, 'and')}; pick one with --line`);
    }
    if (messages[0]) return messages[0];
    const parsed = sites.find((site) => !site.fence || mentionsMessage(site))?.parsed;
    const fault = parsed?.limit ?? parsed?.errors[0];
    if (fault) return this.reportAt(document, fault);
    return this.report(`there is no UAI-1 or IOTA-1 message ${this.line ? `at line ${this.line}` : 'in it'}`);
  }

  reportAt(document: Document, { start, message }: Remark): undefined {
    const { line, character } = document.positionAt(start);
    return this.report(message, `:${line + 1}:${character + 1}`);
  }

  private report(message: string, position = ''): undefined {
    this.terminal.warn(`${this.given === '-' ? 'stdin' : this.given}${position}: ${message}`);
    return undefined;
  }

  private sitesAtLine(page: FileSite): JsonSite[] {
    const { line } = this;
    const lineOf = (offset: number): number => page.document.positionAt(offset).line + 1;
    return jsonSites(page).filter(
      ({ fence, span }) => !line || (lineOf((fence ? blockOf(fence) : span).start) <= line && line <= lineOf(span.end)),
    );
  }
}
