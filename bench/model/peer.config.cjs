// business-objects reads its configuration from a file, and its connection manager from the file that this names.
const { dataAccess } = require('business-objects');

class NoConnections extends dataAccess.ConnectionManagerBase {
  async openConnection() {}
  async closeConnection() {}
}

module.exports = Object.assign(NoConnections, { connectionManager: '/bench/model/peer.config.cjs' });
