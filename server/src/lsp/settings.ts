import { isInside } from '../base/paths';
import { parseClock } from '../workspace/clock';
import type { Settings } from './protocol';
import type { Session } from './session';

const SECTION = 'specimen';

/** The `specimen.*` settings, which each workspace folder may have its own of. */
export class FolderSettings {
  private general = settingsFrom(undefined);
  /** The innermost folder first. */
  private folders: { folder: string; settings: Settings }[] = [];
  private readings = 0;

  constructor(private readonly session: Session) {}

  at(path: string): Settings {
    return this.folders.find(({ folder }) => isInside(folder, path))?.settings ?? this.general;
  }

  /** Asks the client, or takes what it sent if it cannot be asked. Says whether anything changed. */
  async read(sent?: unknown): Promise<boolean> {
    const { session } = this;
    const { connection, capabilities, workspace } = session;
    const canAsk = capabilities.workspace?.configuration;
    if (!canAsk && sent === undefined) return false;
    const reading = ++this.readings;
    const roots = workspace.folders.toSorted((a, b) => b.length - a.length);
    const scopes = roots.map((root) => ({ section: SECTION, scopeUri: session.uriOf(root) }));
    const answers: unknown[] | null = canAsk
      ? await connection.workspace.getConfiguration([{ section: SECTION }, ...scopes])
      : [sent];
    if (reading !== this.readings) return false;

    const before = JSON.stringify([this.general, this.folders]);
    const general = settingsFrom(answers?.[0]);
    const folders = roots.map((folder, i) => ({ folder, settings: settingsFrom(answers?.[i + 1] ?? answers?.[0]) }));
    const isUniform = folders.every(({ settings }) => JSON.stringify(settings) === JSON.stringify(general));
    this.general = general;
    this.folders = isUniform ? [] : folders;
    if (JSON.stringify([this.general, this.folders]) === before) return false;
    if ([general, ...folders.map(({ settings }) => settings)].some(({ now }) => now && parseClock(now) === undefined)) {
      connection.console.warn('specimen.now is neither an ISO date-time nor "off", so the real clock is used.');
    }
    return true;
  }
}

function settingsFrom(answer: unknown): Settings {
  const given = answer as Partial<Settings> | null | undefined;
  return {
    enable: given?.enable !== false,
    backgroundCheck: given?.backgroundCheck !== false,
    now: String(given?.now ?? ''),
  };
}
