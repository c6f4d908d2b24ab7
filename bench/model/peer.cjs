// The same model in the npm package business-objects 2.0.3, which has no types.
const bo = require('business-objects');

bo.configuration.initialize('/bench/model/peer.config.cjs');

module.exports = function defineLines(members, rowsOf) {
  const properties = members.map(([name, type]) => new bo.common.PropertyInfo(name, bo.dataTypes[type]));
  const [, product, , quantity, price] = properties;
  const { required, maxLength, minValue } = bo.commonRules;
  const rules = new bo.rules.RuleManager(
    required(product),
    maxLength(product, 40),
    required(quantity),
    minValue(quantity, 1),
    minValue(price, 0),
  );

  const dao = Object.assign(new (class extends bo.dataAccess.DaoBase {})('Lines'), {
    fetch: (context, count) => context.fulfill(rowsOf(count)),
  });
  const extensions = () =>
    Object.assign(new bo.common.ExtensionManager('none', __filename), {
      daoBuilder: (_source, _path, _name) => dao,
    });
  const Line = new bo.EditableChildObject(
    'Line',
    new bo.common.PropertyManager(...properties),
    rules,
    extensions(),
  );
  return new bo.EditableRootCollection('Lines', Line, new bo.rules.RuleManager(), extensions());
};
