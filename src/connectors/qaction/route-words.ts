export const ROUTE_WORDS = `
  api authentication classification complete document document-types download entry fire-event
  inbox login lov object put-back query search START start task v1 workflow`
  .trim()
  .split(/\s+/);
