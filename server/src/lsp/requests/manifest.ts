import type { Session } from '../session';

export function serveManifest(session: Session): void {
  void session;
}
