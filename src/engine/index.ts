// The engine's front door. Code outside the engine imports only this file.

export type { EngineApi } from './api.ts';
export type { Scheduling } from './features/activities/views.ts';
export type {
  AgendaEvent,
  AgendaGroup,
  CalendarDay,
  Moved,
  Whose,
} from './features/agenda/views.ts';
export type { ConnectionStatus, ConnectionView, Status } from './features/connections/views.ts';
export type { DemoEngine } from './features/demo/demo.ts';
export type { DocumentView, DocumentsView } from './features/documents/listing.ts';
export type { Exported } from './features/export/exporter.ts';
export type { EntryPage, EntryView } from './features/outbox/views.ts';
export type { PackOffer, PackSummary } from './features/packs/views.ts';
export type { ParsedRlx, SavedQueryView, SourceView } from './features/queries/views.ts';
export type {
  ChangeView,
  EventView,
  RecordSummary,
  RecordView,
  RelatedGroup,
  Saved,
  TimelineItem,
  TimelinePage,
} from './features/records/views.ts';
export type { SearchHit } from './features/search/views.ts';
export type { FieldChoice, FieldChoices } from './features/settings/field-choices.ts';
export type { SettingView } from './features/settings/listing.ts';
export type { Engine } from './profile/engine.ts';
export type { Keys } from './profile/profile.ts';
export type { SessionApi } from './profile/session/api.ts';
export type { DesktopApi, DesktopRequest } from './profile/session/desktop-api.ts';
export type { FileMethod, WindowApi } from './profile/session/session.ts';
export type { Host } from './runtime/host.ts';
export type { CollectionAddress, RecordAddress } from './runtime/lookups.ts';
export type { EngineEvent, Topic } from './runtime/topics.ts';
export type { Secret, TraitTable } from './runtime/traits.ts';

// The main process and every command load these at launch, so they import no SQLite and no connector.
export { systemSettingsPath } from './features/settings/system-path.ts';
export { realProfileDir } from './profile/locations.ts';
export { profileExists } from './profile/manifest.ts';
export { saveSupportLog } from './profile/support-log/support-log.ts';
export { osKeychain } from './profile/vault/keychain.ts';
export { saveChosenFile, suggesting, type FileDialog } from './runtime/chosen-files.ts';
export { bindHandlers, callSafely, handler } from './runtime/handlers.ts';
export {
  createReadRouter,
  type ReadRouter,
  type SharedReads,
} from './runtime/readers/read-router.ts';

/** The heavy parts, each loaded when it is first needed. */
export const load = {
  engine: () => import('./profile/engine.ts'),
  profiles: () => import('./profile/profile.ts'),
  restore: () => import('./profile/restore.ts'),
  demo: () => import('./features/demo/demo.ts'),
  connectionChecks: () => import('./features/connections/checks.ts'),
  packs: () => import('./features/packs/read.ts'),
  savedJson: () => import('./runtime/saved-json.ts'),
};
