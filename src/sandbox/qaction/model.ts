export type Values = Readonly<Record<string, unknown>>;

export interface StoredObject {
  readonly id: string;
  readonly type: TypeName;
  readonly values: Values;
}

export interface Task extends Values {
  readonly id: string;
}

type Kind = 'text' | 'number' | 'boolean' | 'date' | 'opaque';

export interface ObjectType {
  readonly fields: Readonly<Record<string, Kind>>;
  readonly required: readonly string[];
  /** The value list behind each field that has one. */
  readonly lists: Readonly<Record<string, string>>;
}

/** Kept by the server, on the types that have it. */
export const MODIFIED = 'modifyDate';

export const VALUE_LISTS: Readonly<Record<string, readonly string[]>> = {
  Status: ['ACTIVE', 'SUSPENDED', 'CLOSED'],
  Program: ['Air quality', 'Hazardous waste', 'Stormwater', 'Storage tanks'],
  'Visit Outcome': ['Planned', 'Completed', 'Cancelled'],
};

export type TypeName = 'EntityCustomer' | 'QPerson' | 'Obligation' | 'SiteVisit';

export const TYPES: Readonly<Record<TypeName, ObjectType>> = {
  EntityCustomer: {
    fields: {
      Name: 'text',
      CustomerNumber: 'text',
      Status: 'text',
      City: 'text',
      Street: 'text',
      CreditLimit: 'number',
      Employees: 'number',
      Bonded: 'boolean',
      LicensedSince: 'date',
      LastInspected: 'date',
      PrimaryContact: 'text',
      Inspector: 'text',
      Email: 'text',
      Phone: 'text',
      Notes: 'text',
      Location: 'opaque',
      [MODIFIED]: 'date',
    },
    required: ['Name'],
    lists: { Status: 'Status' },
  },
  QPerson: {
    fields: { FirstName: 'text', LastName: 'text', Email: 'text', Phone: 'text', Employer: 'text' },
    required: ['LastName'],
    lists: {},
  },
  Obligation: {
    fields: {
      Title: 'text',
      Customer: 'text',
      Program: 'text',
      Amount: 'number',
      DueDate: 'date',
      Paid: 'boolean',
      Citations: 'opaque',
      [MODIFIED]: 'date',
    },
    required: ['Title'],
    lists: { Program: 'Program' },
  },
  SiteVisit: {
    fields: {
      Subject: 'text',
      VisitDate: 'date',
      RelatedTo: 'text',
      Notes: 'text',
      AssignedTo: 'text',
      Outcome: 'text',
      Minutes: 'number',
      externalId: 'text',
      [MODIFIED]: 'date',
    },
    required: ['Subject', 'VisitDate'],
    lists: { Outcome: 'Visit Outcome' },
  },
};

export function isTypeName(name: string): name is TypeName {
  return Object.hasOwn(TYPES, name);
}

/** The ways in which installations may differ. Tests change them while the sandbox runs. */
export interface Behaviour {
  tokenLifetimeMs: number;
  loginReply: 'text' | 'json-string' | 'token' | 'access_token';
  createReply: 'object' | 'id' | 'empty';
  patchReply: 'object' | 'empty';
  uploadReply: 'object' | 'id' | 'empty';
  unknownFields: 'refuse' | 'ignore';
  emptySearch: 'list' | 'refuse';
  emptyFields: 'omit' | 'null';
  /** Instants on read: as they were written, or all in one form. */
  dates: 'written' | 'offset' | 'epoch';
  order: 'stable' | 'shifting';
  listReply: 'paged' | 'array';
  /** Fields that only a read by id shows. */
  leftOutOfSearch: readonly string[];
  /** Fields that a write accepts and does not store. */
  dropped: readonly string[];
  hasInbox: boolean;
  /** A task's own reply names the actions that complete it. */
  listsTaskActions: boolean;
  hasValueLists: boolean;
}

export const USUAL_BEHAVIOUR: Readonly<Behaviour> = {
  tokenLifetimeMs: 3_600_000,
  loginReply: 'text',
  createReply: 'object',
  patchReply: 'object',
  uploadReply: 'object',
  unknownFields: 'refuse',
  emptySearch: 'list',
  emptyFields: 'omit',
  dates: 'written',
  order: 'stable',
  listReply: 'paged',
  leftOutOfSearch: [],
  dropped: [],
  hasInbox: true,
  listsTaskActions: true,
  hasValueLists: true,
};
