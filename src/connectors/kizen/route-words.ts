export const ROUTE_WORDS = `
  activities add api auth bootstrap categories client custom-objects download field-values fields
  files log-activity logged lookup move pipelines presigned-post records responses role s3
  scheduled-activity search stages success tags team`
  .trim()
  .split(/\s+/);
