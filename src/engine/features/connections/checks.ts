// What a host can check of a new connection before it opens a profile or asks for secrets.

export { checkApiUrl } from '../../../connectors/http/api-url.ts';
export { platformById, platforms } from '../../../connectors/registry.ts';
