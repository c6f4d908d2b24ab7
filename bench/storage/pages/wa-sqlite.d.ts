declare module '@journeyapps/wa-sqlite/src/examples/*' {
  type Vfs = { create(name: string, module: unknown): Promise<SQLiteVFS> };
  export const AccessHandlePoolVFS: Vfs;
  export const OPFSCoopSyncVFS: Vfs;
  export const OPFSWriteAheadVFS: Vfs;
}
