export const auditOf = (_: unknown) => ({ unannotated: [] }),
  formatAudit = (_: unknown) => '';
