// usage: read-avro.mjs REGISTRY_URL USER:PASSWORD FILE
// The file has one message a line, in hexadecimal. Each is printed as JSON, with the days of a date column as text.
import { readFileSync } from "node:fs";
import confluent from "@kafkajs/confluent-schema-registry";

const [host, login, file] = process.argv.slice(2);
const [username, password] = login.split(":");
const registry = new confluent.SchemaRegistry({ host, auth: { username, password } });
const dates = (name, value) =>
  /(date|_start)$/.test(name) && value !== null ? new Date(value * 86_400_000).toISOString().slice(0, 10) : value;

for (const line of readFileSync(file, "ascii").split("\n").filter(Boolean)) {
  console.log(JSON.stringify(await registry.decode(Buffer.from(line, "hex")), dates));
}
