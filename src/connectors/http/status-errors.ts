import { MINUTE, SECOND } from '../../domain/clock.ts';
import { RemoteError, type RemoteErrorCode } from '../../domain/errors.ts';
import type { RawReply } from './exchange.ts';
import { redirectMessage, timeoutMessage } from './network-errors.ts';
import { reasonIn, type Labels } from './reasons.ts';
import { isWebPage, tryJson } from './reply-body.ts';

interface Circumstances {
  /** The platform's title. */
  readonly platform: string;
  readonly retryAfterMs: number | undefined;
  readonly labels: Labels | undefined;
  readonly errorsInXml: boolean;
  readonly isNotFound: ((body: unknown) => boolean) | undefined;
}

type Diagnosis = readonly [RemoteErrorCode, string];

/** Null when the reply is a success that came from an API. */
export function statusError(reply: RawReply, circumstances: Circumstances): RemoteError | null {
  const { status } = reply;
  if (status >= 200 && status < 300 && !isWebPage(reply.text)) return null;
  const isClientError = status >= 400 && status < 500;
  const [code, message] = (isClientError ? clientError : otherError)(reply, circumstances);
  return new RemoteError(code, message, {
    status,
    retryAfterMs: circumstances.retryAfterMs,
    // Whatever answered in the platform's place may have passed the request on first.
    surelyNotApplied: isClientError && !['timeout', 'blocked', 'wrong-address'].includes(code),
  });
}

function otherError({ host, status, headers }: RawReply, { platform }: Circumstances): Diagnosis {
  if (status === 511 || (status >= 200 && status < 300)) {
    return [
      'captive-portal',
      `A web page answered in place of ${platform}. If this Wi-Fi needs a sign-in, open a ` +
        'browser and sign in. Otherwise check the API address.',
    ];
  }
  if (status >= 500) {
    return [
      'server-error',
      `${platform} has a problem of its own (error ${status}). Try again later.`,
    ];
  }
  const location = headers.get('location') ?? '';
  const target = URL.canParse(location) ? new URL(location).origin : undefined;
  return ['wrong-address', redirectMessage(host, target)];
}

function clientError({ host, status, text }: RawReply, circumstances: Circumstances): Diagnosis {
  const { platform, labels, retryAfterMs, isNotFound, errorsInXml } = circumstances;
  const body = tryJson(text);
  const isPlainText = body === undefined && !/^\s*[<{[]/.test(text);
  const reason = reasonIn(isPlainText ? text : body, labels);
  const noApi: Diagnosis = [
    'wrong-address',
    `${host} answers, but ${platform}'s API is not at this address. Check the API address.`,
  ];
  const isPage = isWebPage(text) && !errorsInXml;
  const blocked: Diagnosis = [
    'blocked',
    `A web page answered in place of ${platform} (error ${status}). A web filter or proxy may be blocking ${host}. Satchel will try again.`,
  ];

  switch (status) {
    case 401:
      // The server's words are left out, as they may quote the credentials.
      return [
        'unauthorized',
        `${platform} did not accept the credentials. Check them, or replace them with new ones.`,
      ];
    case 403: {
      if (isPage) return blocked;
      const advice = `Ask your ${platform} administrator for access.`;
      const parts = [`${platform} does not allow this for your account.`, reason, advice];
      return ['forbidden', parts.filter(Boolean).join(' ')];
    }
    case 404:
      if (body === undefined || isNotFound?.(body) === false) return noApi;
      return [
        'not-found',
        `${platform} cannot find this. It was removed, or you lost access to it.`,
      ];
    case 405:
      return noApi;
    case 407:
      return ['captive-portal', "This network's proxy wants a sign-in. Sign in, then try again."];
    case 408:
      return ['timeout', timeoutMessage(host)];
    case 409:
      // A clash with a simultaneous write passes by itself, so the outbox tries a few times.
      return [
        'server-error',
        reason
          ? `${platform} reports a conflict. ${reason}`
          : `${platform} was busy with another change to this record. Try again.`,
      ];
    case 413:
      if (isPage || /<html\b/i.test(text)) {
        return [
          'blocked',
          `A proxy or gateway in front of ${platform} finds this too large (error 413).`,
        ];
      }
      return ['too-large', `This is too large for ${platform}. Shorten it and try again.`];
    case 429:
      return [
        'rate-limited',
        `${platform} is getting too many requests. Try again ${inWords(retryAfterMs)}.`,
      ];
    default:
      if (isPage) return blocked;
      return [
        'refused',
        reason
          ? `${platform} refused this. ${reason}`
          : `${platform} refused this without a reason (error ${status}). Check the values.`,
      ];
  }
}

export function inWords(ms: number | undefined): string {
  if (ms === undefined || ms <= SECOND) return 'shortly';
  return ms < 2 * MINUTE
    ? `in ${Math.ceil(ms / SECOND)} seconds`
    : `in ${Math.ceil(ms / MINUTE)} minutes`;
}
