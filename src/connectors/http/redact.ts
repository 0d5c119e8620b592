type Texts = Readonly<Record<string, string>>;

/** Anything shorter would match ordinary words. */
const SHORTEST = 8;

/** A server's error may quote what it was sent, and that error is stored and shown. */
export function withoutSecrets(text: string, secrets: Texts, headers: Texts): string {
  const tokens = Object.entries(headers)
    .filter(([name]) => /auth|token|key/i.test(name))
    .map(([, value]) => value.replace(/^\w+ /, ''));
  return [...Object.values(secrets), ...tokens]
    .filter((secret) => secret.length >= SHORTEST)
    .flatMap((secret) => [
      secret,
      JSON.stringify(secret).slice(1, -1),
      secret.replaceAll('/', '\\/'),
    ])
    .reduce((rest, secret) => rest.replaceAll(secret, '(hidden)'), text);
}
