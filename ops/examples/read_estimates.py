#!/usr/bin/env python3
"""Print the estimates topic up to its end. Needs the packages avro and confluent-kafka.

usage: read_estimates.py [BOOTSTRAP_SERVERS [API_URL]]
"""
import io
import json
import sys
import urllib.request

import avro.io
import avro.schema
from confluent_kafka import OFFSET_BEGINNING, Consumer, KafkaError, KafkaException, TopicPartition

TOPIC = "epistream.estimates"


def main(servers="127.0.0.1:9092", api="http://127.0.0.1:8080"):
    with urllib.request.urlopen(api + "/api/v1/schemas") as answer:
        readers = {
            fingerprint: avro.io.DatumReader(avro.schema.parse(json.dumps(schema)))
            for fingerprint, schema in json.load(answer).items()
        }

    # This client reads committed records only by default; Java's has to be told to.
    consumer = Consumer({"bootstrap.servers": servers, "group.id": "example", "enable.auto.commit": False, "enable.partition.eof": True})
    unread = set(consumer.list_topics(TOPIC, timeout=10).topics[TOPIC].partitions)
    consumer.assign([TopicPartition(TOPIC, partition, OFFSET_BEGINNING) for partition in unread])
    while unread:
        record = consumer.poll()
        if not record.error():
            # Two marker bytes, the schema's fingerprint, then the record.
            value = record.value()
            estimate = readers[value[2:10].hex()].read(avro.io.BinaryDecoder(io.BytesIO(value[10:])))
            print(estimate["region"], estimate["date"], estimate["status"], estimate["rt"])
        elif record.error().code() == KafkaError._PARTITION_EOF:
            unread.discard(record.partition())
        else:
            raise KafkaException(record.error())
    consumer.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
