import { openFoundation, type SandboxOptions } from '../kit/sandbox.ts';
import type { SandboxServer } from '../kit/server.ts';
import { openInstallation, type Installation } from './installation.ts';
import { MODIFIED, TYPES } from './model.ts';
import { BASE_PATH, createApp } from './routes.ts';
import { ME } from './seed.ts';
import { WORKFLOW_SETTINGS } from './workflow.ts';

export interface QActionServer
  extends
    SandboxServer,
    Pick<Installation, 'secrets' | 'behaviour' | 'objects' | 'inbox' | 'files' | 'restricted'> {
  readonly settings: Readonly<Record<string, string>>;
  readonly expireTokens: () => void;
}

// Customers are declared in full, so that they can be made on an empty server. Most other
// fields are left to inference.
const FIELDS = [
  'EntityCustomer.Name: text required',
  'EntityCustomer.CustomerNumber: text',
  'EntityCustomer.Status: choice(Status)',
  'EntityCustomer.City: text',
  'EntityCustomer.Street: text',
  'EntityCustomer.CreditLimit: money(USD)',
  'EntityCustomer.Employees: integer',
  'EntityCustomer.Bonded: boolean',
  'EntityCustomer.LicensedSince: date',
  'EntityCustomer.LastInspected: datetime',
  'EntityCustomer.PrimaryContact: link(QPerson)',
  'EntityCustomer.Inspector: person',
  'EntityCustomer.Email: email',
  'EntityCustomer.Phone: phone',
  'EntityCustomer.Notes: longtext',
  'QPerson.FirstName: text',
  'QPerson.LastName: text required',
  'Obligation.Title: text required',
  'SiteVisit.Subject: text required',
  'SiteVisit.VisitDate: datetime required',
  'SiteVisit.Outcome: choice(Visit Outcome)',
];

const SETTINGS = {
  types: Object.keys(TYPES).join(','),
  fields: FIELDS.join('; '),
  modifiedField: MODIFIED,
  user: ME,
  activities: 'SiteVisit',
  activityTitle: 'Subject',
  activityDue: 'VisitDate',
  activityLink: 'RelatedTo',
  activityNote: 'Notes',
  activityAssignee: 'AssignedTo',
  activityDone: 'Outcome',
  activityMarker: 'externalId',
  documentField: 'RelatedTo',
  ...WORKFLOW_SETTINGS,
};

/** Serves a made-up county environmental office's QAction installation on loopback. */
export async function serveQAction(options: SandboxOptions = {}): Promise<QActionServer> {
  const foundation = openFoundation('qaction', { ...options, size: options.size ?? 300 });
  const installation = openInstallation(foundation, options.maxPageSize);
  const { secrets, behaviour, objects, inbox, restricted, tokens } = installation;
  const app = createApp(installation);
  return {
    ...(await foundation.listen(BASE_PATH, (request) => app.fetch(request))),
    secrets,
    settings: SETTINGS,
    behaviour,
    objects,
    inbox,
    files: foundation.files,
    restricted,
    expireTokens: () => tokens.clear(),
  };
}
