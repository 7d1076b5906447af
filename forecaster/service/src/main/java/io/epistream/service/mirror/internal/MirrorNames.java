package io.epistream.service.mirror.internal;

import io.epistream.service.export.internal.TableName;

/** What one table's mirror in one format is called in Kafka. */
record MirrorNames(String prefix, MirrorFormat format, TableName table) {

    /** For logs and metrics, such as json.history. */
    String label() {
        return format + "." + table;
    }

    String topic() {
        return prefix + "." + label();
    }

    /** The transactional id, and the consumer group that holds the offsets. */
    String group() {
        return prefix + ".mirror." + label();
    }

    String electionGroup() {
        return group() + ".leader";
    }

    String stateTopic() {
        return group() + ".state";
    }
}
