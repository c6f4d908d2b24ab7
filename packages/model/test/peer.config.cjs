// business-objects reads its configuration from a file, and its connection manager from the file that this names.
const { dataAccess } = require('business-objects');

class Connections extends dataAccess.ConnectionManagerBase {}
for (const step of [
  'openConnection',
  'closeConnection',
  'beginTransaction',
  'commitTransaction',
  'rollbackTransaction',
])
  Connections.prototype[step] = async () => ({});

module.exports = Object.assign(Connections, { connectionManager: '/packages/model/test/peer.config.cjs' });
