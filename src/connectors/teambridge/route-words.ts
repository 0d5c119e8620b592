export const ROUTE_WORDS = `
  collections documents fields mappings oauth records token v1`
  .trim()
  .split(/\s+/);
