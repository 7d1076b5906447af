package io.epistream.service.mirror.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * What a mirror has published: for each key of its source, the keys of the rows and a digest of each value. It is how
 * unchanged rows are left out and vanished ones get tombstones. The state topic holds it, as gzipped Avro.
 */
final class PublishedRows {
    private static final Schema ROW = SchemaBuilder.record("io.epistream.mirror.PublishedRow")
            .fields()
            .requiredBytes("key")
            .requiredLong("digest")
            .endRecord();
    private static final Schema ROWS = Schema.createArray(ROW);

    private final BinaryMessageEncoder<List<GenericRecord>> encoder =
            new BinaryMessageEncoder<>(GenericData.get(), ROWS);
    private final BinaryMessageDecoder<List<GenericRecord>> decoder =
            new BinaryMessageDecoder<>(GenericData.get(), ROWS);
    private final MessageDigest sha256;
    /** Kept zipped: millions of rows then take some ten bytes each. */
    private final Map<String, byte[]> bySourceKey = new HashMap<>();

    private final MirrorNames names;
    private final byte[] topicId;

    /** An encoded row. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or printed
    record KeyedRow(byte[] key, byte[] value) {}

    /** The mirror topic's id is part of every digest, so a topic that was deleted and made again gets every row. */
    PublishedRows(MirrorNames names, String topicId) {
        this.names = names;
        this.topicId = topicId.getBytes(UTF_8);
        try {
            sha256 = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Takes in a record of the state topic. */
    void restore(String sourceKey, byte @Nullable [] state) {
        bySourceKey.compute(sourceKey, (key, earlier) -> state);
    }

    Set<String> sourceKeys() {
        return Set.copyOf(bySourceKey.keySet());
    }

    /** The records, for the mirror's topic and the state topic, that make these the rows of a source key. */
    List<ProducerRecord<byte[], byte[]>> replace(String sourceKey, List<KeyedRow> rows) {
        Map<ByteBuffer, Long> before = unpack(bySourceKey.get(sourceKey));
        Map<ByteBuffer, Long> after = new LinkedHashMap<>();
        List<ProducerRecord<byte[], byte[]>> upserts = new ArrayList<>();
        for (KeyedRow row : rows) {
            ByteBuffer key = ByteBuffer.wrap(row.key);
            Long digest = digest(row.value);
            after.put(key, digest);
            if (!digest.equals(before.remove(key))) {
                upserts.add(new ProducerRecord<>(names.topic(), row.key, row.value));
            }
        }
        List<ProducerRecord<byte[], byte[]>> changes = new ArrayList<>();
        for (ByteBuffer vanished : before.keySet()) {
            byte[] key = new byte[vanished.remaining()];
            vanished.duplicate().get(key);
            changes.add(new ProducerRecord<>(names.topic(), key, null));
        }
        changes.addAll(upserts);
        if (!changes.isEmpty()) {
            byte[] state = after.isEmpty() ? null : pack(after);
            restore(sourceKey, state);
            changes.add(new ProducerRecord<>(names.stateTopic(), 0, sourceKey.getBytes(UTF_8), state));
        }
        return changes;
    }

    private long digest(byte[] value) {
        sha256.update(topicId);
        return ByteBuffer.wrap(sha256.digest(value)).getLong();
    }

    private byte[] pack(Map<ByteBuffer, Long> digests) {
        List<GenericRecord> rows = new ArrayList<>();
        digests.forEach((key, digest) -> {
            GenericRecord row = new GenericData.Record(ROW);
            row.put("key", key);
            row.put("digest", digest);
            rows.add(row);
        });
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            ByteBuffer encoded = encoder.encode(rows);
            byte[] plain = new byte[encoded.remaining()];
            encoded.get(plain);
            out.write(plain);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private Map<ByteBuffer, Long> unpack(byte @Nullable [] state) {
        Map<ByteBuffer, Long> digests = new LinkedHashMap<>();
        if (state != null) {
            try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(state))) {
                decoder.decode(in.readAllBytes())
                        .forEach(row -> digests.put((ByteBuffer) row.get("key"), (Long) row.get("digest")));
            } catch (IOException e) {
                throw new UncheckedIOException(names.stateTopic() + " holds a record that is no mirror's state", e);
            }
        }
        return digests;
    }
}
