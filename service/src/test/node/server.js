// A secured OPC UA server on loopback: node server.js PORT FOLDER. It trusts what is in FOLDER/pki/trusted/certs, takes the
// user "operator" with the password "s3cret-word" or any user certificate, and counts FT-1 up ten times a second.
// Its historian records both variables. With a third argument, `open`, it has no security but on the password; with `issued`, its
// certificate and key are FOLDER/server.pem and FOLDER/server.key, and it trusts anyone. SIGUSR2 makes it skip a notification.
const {
  OPCUAServer,
  OPCUACertificateManager,
  MessageSecurityMode,
  SecurityPolicy,
  DataType,
  standardUnits,
} = require('node-opcua');

const [port, folder, variant] = process.argv.slice(2);

async function serve() {
  const server = new OPCUAServer({
    port: Number(port),
    host: '127.0.0.1',
    hostname: 'no-such-host.invalid',
    allowAnonymous: false,
    securityModes: [MessageSecurityMode.Sign, MessageSecurityMode.SignAndEncrypt],
    securityPolicies: [SecurityPolicy.Basic256Sha256, SecurityPolicy.Aes256_Sha256_RsaPss],
    serverCertificateManager: new OPCUACertificateManager({
      rootFolder: `${folder}/pki`,
      automaticallyAcceptUnknownCertificate: variant === 'issued',
    }),
    userCertificateManager: new OPCUACertificateManager({
      rootFolder: `${folder}/users`,
      automaticallyAcceptUnknownCertificate: true,
    }),
    ...(variant === 'open' && {
      securityModes: [MessageSecurityMode.None, MessageSecurityMode.SignAndEncrypt],
      securityPolicies: [SecurityPolicy.None, SecurityPolicy.Basic256Sha256, SecurityPolicy.Aes256_Sha256_RsaPss],
    }),
    ...(variant === 'issued' && {
      certificateFile: `${folder}/server.pem`,
      privateKeyFile: `${folder}/server.key`,
      serverInfo: {applicationUri: 'urn:issued'},
    }),
    userManager: {isValidUser: (name, password) => name === 'operator' && password === 's3cret-word'},
  });
  await server.initialize();
  const space = server.engine.addressSpace;
  const names = space.registerNamespace('urn:steamlens:demo');
  const boiler = names.addObject({organizedBy: space.rootFolder.objects, browseName: 'Boiler'});
  const flow = names.addAnalogDataItem({
    componentOf: boiler,
    browseName: 'FT-1',
    nodeId: 's=FT-1',
    dataType: 'Double',
    engineeringUnits: standardUnits.kilogram_per_second,
    engineeringUnitsRange: {low: 0, high: 100000},
  });
  const drop = names.addVariable({componentOf: boiler, browseName: 'PDT-1', nodeId: 's=PDT-1', dataType: 'UInt16'});
  drop.setValueFromSource({dataType: DataType.UInt16, value: 40000});
  for (const recorded of [flow, drop]) space.installHistoricalDataNode(recorded, {maxOnlineValues: 100000});
  let count = 0;
  setInterval(() => flow.setValueFromSource({dataType: DataType.Double, value: ++count}), 100);
  const sessions = [];
  server.on('create_session', session => sessions.push(session));
  process.on('SIGUSR2', () => {
    for (const subscription of sessions.flatMap(session => session.publishEngine?.subscriptions ?? []))
      subscription._get_next_sequence_number();
  });
  await server.start();
  for (const endpoint of variant === 'open' ? server.endpoints[0].endpointDescriptions() : []) {
    for (const token of endpoint.userIdentityTokens) token.securityPolicyUri = SecurityPolicy.Aes256_Sha256_RsaPss;
  }
  console.log('serving');
}

serve();
