import type { Session } from '../session';

export function serveUai(session: Session): void {
  void session;
}
