import type { Session } from '../session';

export function serveMemory(session: Session): void {
  void session;
}
