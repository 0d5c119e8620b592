const page = (status: number) => () => new Response('<html><h1>Blocked</h1></html>', { status });
const json = (status: number) => () =>
  Response.json({ detail: 'No.', code: 'not_found' }, { status });

export const webFilter = page(403);

/** What something between the laptop and the platform may answer, each with its name. */
export const GATEWAYS = Object.entries({
  'a JSON 404': json(404),
  'a JSON 403': json(403),
  'a JSON 400': json(400),
  'an HTML 403': webFilter,
  'an HTML 404': page(404),
});
