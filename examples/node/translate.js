// Sends one document to Wataru and prints its translation.
//   npm ci && node translate.js '犬が走る。'
import { randomUUID } from "node:crypto";
import { SchemaRegistry } from "@kafkajs/confluent-schema-registry";
import { Kafka, Partitioners, logLevel } from "kafkajs";

const {
  WATARU_BOOTSTRAP_SERVER: brokers = "127.0.0.1:9092",
  WATARU_SCHEMA_REGISTRY: registryUrl = "http://127.0.0.1:8081",
  WATARU_PREFIX: prefix = "wataru.",
} = process.env;
const documents = `${prefix}documents`;
const translations = `${prefix}translations`;
const TIMEOUT_MS = 120_000;

const text = process.argv[2];
if (!text || !brokers || !registryUrl) {
  console.error("usage: node translate.js TEXT, with each WATARU_ address either unset or not empty");
  process.exit(2);
}

// The service has registered the schemas, so the client needs no copy of them.
const registry = new SchemaRegistry({ host: registryUrl });
const schemaId = await registry.getLatestSchemaId(`${documents}-value`);

const key = randomUUID();
const kafka = new Kafka({ brokers: brokers.split(","), logLevel: logLevel.NOTHING });
const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
// KafkaJS reads only committed records by default, as Wataru's output must be read.
const consumer = kafka.consumer({ groupId: `example-${key}`, maxWaitTimeInMs: 200 });

try {
  await Promise.all([producer.connect(), consumer.connect()]);
  await consumer.subscribe({ topic: translations });
  const reply = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("no translation came")), TIMEOUT_MS).unref();
    consumer.on(consumer.events.CRASH, ({ payload }) => reject(payload.error));
    // A translation comes under its document's key.
    const eachMessage = async ({ message }) => {
      if (message.key?.toString() === key) resolve(message.value);
    };
    consumer.run({ eachMessage, autoCommit: false }).catch(reject);
  });
  // After its first fetch the consumer has its place, and cannot miss the reply.
  await Promise.race([reply, new Promise((resolve) => consumer.on(consumer.events.FETCH, resolve))]);

  const value = await registry.encode(schemaId, { text, to: "en" });
  await producer.send({ topic: documents, messages: [{ key, value }] });

  const translation = await registry.decode(await reply);
  console.log(translation.text);
  console.error(`${translation.status}, by ${translation.pack} ${translation.version}`);
} finally {
  await Promise.all([producer.disconnect(), consumer.disconnect()]);
}
