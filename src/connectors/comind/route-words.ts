export const ROUTE_WORDS = `
  a api apialpha.ashx common download history list multi projects schema tickets upload-tus w`
  .trim()
  .split(/\s+/);
