import { languages, LanguageStatusSeverity, StatusBarAlignment, window, type Command, type Uri } from 'vscode';
import type { DocumentStatus } from '../../server/src/lsp/protocol';
import { count } from '../../server/src/text/wording';
import { DOCUMENT_SELECTOR } from './documents';
import { RESTART_COMMAND, SHOW_LOG_COMMAND } from './editor-commands';
import { INIT_COMMAND } from './project-commands';

type Counts = Extract<DocumentStatus, { checked: true }>;

/** A status bar item for documents that concern Specimen, and a language status item that speaks for all of them. */
export class StatusItems {
  private readonly bar = window.createStatusBarItem('status', StatusBarAlignment.Left);
  private readonly language = languages.createLanguageStatusItem('languageStatus', DOCUMENT_SELECTOR);
  /** Until then, a stopped server is no reason to appear in the status bar. */
  private hasBeenRelevant = false;

  constructor() {
    this.bar.name = this.language.name = this.language.text = 'Specimen';
  }

  show(status: DocumentStatus): void {
    this.language.severity = LanguageStatusSeverity.Information;
    this.language.command = { title: 'Show Log', command: SHOW_LOG_COMMAND };
    this.language.detail = asPlainText(status.checked ? summary(status) : status.reason);
    if (status.checked) {
      const tooltip = 'The examples in this file. Click to show the problems.';
      this.showInBar(`$(${icon(status)}) Specimen: ${summary(status)}`, tooltip, 'workbench.actions.view.problems');
    } else if (status.relevant) {
      this.showInBar('$(circle-slash) Specimen: not checking', status.reason, SHOW_LOG_COMMAND);
    } else {
      this.hide();
    }
  }

  showOffer(folder: Uri): void {
    const command = { title: 'Set Up Project', command: INIT_COMMAND, arguments: [folder] };
    const reason = 'The examples in this page could be checked against the schemas in this folder.';
    this.language.severity = LanguageStatusSeverity.Information;
    this.language.command = command;
    this.language.detail = reason;
    this.showInBar('$(lightbulb) Specimen: set up', `${reason} Click to write a specimen.json.`, command);
  }

  showServerDown(): void {
    this.language.severity = LanguageStatusSeverity.Error;
    this.language.command = { title: 'Restart', command: RESTART_COMMAND };
    this.language.detail = 'The server is not running.';
    if (this.hasBeenRelevant) {
      this.showInBar(
        '$(circle-slash) Specimen: stopped',
        'The server is not running. Click to restart it.',
        RESTART_COMMAND,
      );
    }
  }

  hide(): void {
    this.bar.hide();
  }

  dispose(): void {
    this.bar.dispose();
    this.language.dispose();
  }

  private showInBar(text: string, tooltip: string, command: string | Command): void {
    this.hasBeenRelevant = true;
    this.bar.text = text;
    this.bar.tooltip = tooltip;
    this.bar.command = command;
    this.bar.show();
  }
}

function summary({ passed, failed, errors, skipped, accepted }: Counts): string {
  const unchecked = errors > 0 ? ` ${errors} not checked,` : '';
  const excused = accepted > 0 ? ` · ${count(accepted, 'finding')} in the baseline` : '';
  return `${passed} passed, ${failed} failed,${unchecked} ${skipped} skipped${excused}`;
}

function icon({ passed, failed, errors, warnings }: Counts): string {
  if (failed + errors > 0) return 'error';
  return warnings > 0 ? 'warning' : passed > 0 ? 'pass' : 'circle-large-outline';
}

/** A reason can quote a file name, and VS Code would turn `[a](command:b)` into a link and `$(c)` into an icon. */
function asPlainText(text: string): string {
  return text.replace(/([\]$])\(/g, '$1\u200b(');
}
