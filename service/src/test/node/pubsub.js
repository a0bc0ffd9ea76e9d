// Prints a PubSub data set message in each JSON encoding, its fields written by node-opcua. A is 2.5, B is 0, C has failed and
// D is an array. Where fields are no DataValues, a failed one is sent as its status, as OPC 10000-14 has it.
const {DataValue, StatusCodes, VariantArrayType} = require('node-opcua');
const {JsonEncodingScheme, opcuaJsonEncodeDataValueMQTT} = require('node-opcua-json');

const masks = {variant: 0, raw: 32, dataValue: 3};
const sourceTimestamp = new Date('2024-01-08T00:00:00Z');
const failure = StatusCodes.BadNoCommunication;

for (const scheme of ['Verbose', 'Compact', 'DeprecatedNonReversible', 'DeprecatedReversible']) {
  for (const [form, mask] of Object.entries(masks)) {
    const encode = (value, statusCode = StatusCodes.Good) =>
      opcuaJsonEncodeDataValueMQTT(
        new DataValue({value, statusCode, sourceTimestamp}),
        JsonEncodingScheme[scheme],
        mask,
        [],
      );
    const Payload = {
      A: encode({dataType: 'Double', value: 2.5}),
      B: encode({dataType: 'Double', value: 0}),
      C:
        form === 'dataValue'
          ? encode({dataType: 'Double', value: 9}, failure)
          : encode({dataType: 'StatusCode', value: failure}),
      D: encode({dataType: 'Double', arrayType: VariantArrayType.Array, value: [1, 2]}),
      E: encode({
        dataType: 'DataValue',
        value: new DataValue({value: {dataType: 'Double', value: 9}, statusCode: failure}),
      }),
    };
    console.log(JSON.stringify({DataSetWriterId: 1, Timestamp: sourceTimestamp, Payload}));
  }
}
