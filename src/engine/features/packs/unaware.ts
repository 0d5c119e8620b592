import type { Connector } from '../../../connectors/connector.ts';
import type { DocumentOwner, Documents } from '../../../connectors/documents.ts';
import type { Collection } from '../../../domain/collections.ts';
import { asDescribed } from '../../../domain/packs/described.ts';

/** Every member must be written out, so a new method does not compile until it is handled here. */
type Every<T> = { readonly [Key in keyof Required<T>]: T[Key] };

function onCollection<Rest extends unknown[], Output>(
  method: (collection: Collection, ...rest: Rest) => Output,
): typeof method {
  return (collection, ...rest) => method(asDescribed(collection), ...rest);
}

function onOwner<Rest extends unknown[], Output>(
  method: (owner: DocumentOwner, ...rest: Rest) => Output,
): typeof method {
  return (owner, ...rest) =>
    method({ ...owner, collection: asDescribed(owner.collection) }, ...rest);
}

function unawareDocuments({
  upload,
  link,
  isLinked,
  fire,
  list,
  download,
}: Documents): Every<Documents> {
  return {
    upload: onOwner(upload),
    link: link && onOwner(link),
    isLinked: isLinked && onOwner(isLinked),
    fire: fire && onOwner(fire),
    list: list && onOwner(list),
    download,
  };
}

/** Gives a connector each collection as it described it, so no pack changes what is read or sent. */
export function unawareOfPacks(connector: Connector): Every<Connector> {
  const { check, describe, hasMetNewFields, locate, runTaskAction, count, documents } = connector;
  const { findActivity } = connector;
  return {
    check,
    checks: connector.checks,
    describe,
    hasMetNewFields,
    platformTime: connector.platformTime,
    locate,
    readTask: connector.readTask,
    runTaskAction: runTaskAction && onCollection(runTaskAction),
    list: onCollection(connector.list),
    findActivity:
      findActivity && ((collections, since) => findActivity(collections.map(asDescribed), since)),
    count: count && onCollection(count),
    read: onCollection(connector.read),
    create: onCollection(connector.create),
    update: onCollection(connector.update),
    delete: onCollection(connector.delete),
    findCandidates: onCollection(connector.findCandidates),
    documents: documents && unawareDocuments(documents),
  };
}
